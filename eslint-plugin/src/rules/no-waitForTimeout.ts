import { chainOf } from '../analysis/selectors/index.js';
import { sleepsIn, type Sleep } from '../analysis/sleeps/index.js';
import { calleeName, calleeNameNode, declaredName } from '../syntax/names.js';
import { closest, isFunction, type Invocation } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { listOption, optionsSchema } from './support/options.js';

type Options = [{ timers: boolean; allow: string[] }];

export default createRule<Options, Sleep>({
  name: 'no-waitForTimeout',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow `waitForTimeout` and other fixed sleeps', preset: 'recommended' },
    schema: optionsSchema({
      timers: { type: 'boolean', description: 'Also report timers and helpers that only sleep.' },
      allow: listOption('Names of approved sleep helpers.'),
    }),
    defaultOptions: [{ timers: true, allow: [] }],
    messages: {
      waitForTimeout:
        '`waitForTimeout` sleeps for a fixed time, which is slow when the page is quick and flaky when it is not. Wait for a condition with a web-first assertion.',
      timer:
        'This timer is a fixed sleep, which is slow when the page is quick and flaky when it is not. Wait for a condition with a web-first assertion.',
      helper:
        '`{{name}}` only sleeps, which is slow when the page is quick and flaky when it is not. Wait for a condition with a web-first assertion.',
    },
  },
  create(context, [{ timers, allow }]) {
    function isApproved(node: Invocation): boolean {
      const isInApproved = closest(node, (up) => isFunction(up) && allow.includes(declaredName(up)?.text ?? ''));
      return !!isInApproved || allow.includes(calleeName(node));
    }

    return inspect(context, function* (file) {
      for (const { node, kind } of sleepsIn(file, timers)) {
        if (allow.length > 0 && isApproved(node)) continue;
        yield {
          node: kind === 'timer' ? node : calleeNameNode(node),
          through: node,
          messageId: kind,
          data: { name: calleeName(node) },
          about: [chainOf(node)],
        };
      }
    });
  },
});
