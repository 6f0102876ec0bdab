import type { TSESLint } from '@typescript-eslint/utils';
import { chainOf } from '../analysis/selectors/index.js';
import { sleepsIn, type Sleep } from '../analysis/sleeps/index.js';
import { spareSleepAt, type SpareSleep } from '../proof/spare-sleeps.js';
import { calleeName, calleeNameNode, declaredName } from '../syntax/names.js';
import { closest, isFunction, type Invocation } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { removeStatement, setOption } from './support/edits.js';
import { inspect } from './support/inspect.js';
import { listOption } from './support/options.js';

type Options = [{ timers: boolean; allow: string[] }];
type MessageId = Sleep | 'remove';

export default createRule<Options, MessageId>({
  name: 'no-waitForTimeout',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow `waitForTimeout` and other fixed sleeps', preset: 'recommended' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          timers: { type: 'boolean', description: 'Also report timers and helpers that only sleep.' },
          allow: listOption('Names of approved sleep helpers.'),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ timers: true, allow: [] }],
    messages: {
      waitForTimeout:
        '`waitForTimeout` sleeps for a fixed time, which is slow when the page is quick and flaky when it is not. Wait for a condition with a web-first assertion.',
      timer:
        'This timer is a fixed sleep, which is slow when the page is quick and flaky when it is not. Wait for a condition with a web-first assertion.',
      helper:
        '`{{name}}` only sleeps, which is slow when the page is quick and flaky when it is not. Wait for a condition with a web-first assertion.',
      remove: 'Remove the sleep, and give its time to the assertion that follows.',
    },
  },
  create(context, [{ timers, allow }]) {
    function isApproved(node: Invocation): boolean {
      const isInApproved = closest(node, (up) => isFunction(up) && allow.includes(declaredName(up)?.text ?? ''));
      return !!isInApproved || allow.includes(calleeName(node));
    }

    function handTimeOn({
      statement,
      assertion,
      options,
      timeout,
    }: SpareSleep): TSESLint.ReportFixFunction | undefined {
      const remove = removeStatement(statement, context.sourceCode);
      const extend = setOption(assertion, options, 'timeout', String(timeout), context.sourceCode);
      return remove && extend && ((fixer) => [remove(fixer), extend(fixer)]);
    }

    return inspect(context, function* (file) {
      for (const { node, kind } of sleepsIn(file, timers)) {
        if (allow.length > 0 && isApproved(node)) continue;
        const spare = spareSleepAt(node, file.env);
        const fix = spare && handTimeOn(spare);
        yield {
          node: kind === 'timer' ? node : calleeNameNode(node),
          through: node,
          messageId: kind,
          data: { name: calleeName(node) },
          suggest: fix ? [{ messageId: 'remove', fix }] : [],
          about: [chainOf(node)],
        };
      }
    });
  },
});
