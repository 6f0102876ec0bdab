import { isSuiteCode } from '../analysis/roles.js';
import { isInSleepHelper, isPurposefulTimer, pauseAt, waitsByItself, type Sleep } from '../analysis/sleeps.js';
import type { SourceFile } from '../analysis/source-file.js';
import { chainOf } from '../analysis/selectors/uses.js';
import { SYNC_METHODS } from '../playwright/api.js';
import { callsWithin } from '../syntax/module.js';
import { calleeName, calleeNameNode, declaredName } from '../syntax/names.js';
import { closest, contains, isFunction, statementsOf, wrapped, type Invocation } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scopes.js';
import { createRule } from './support/create-rule.js';
import { removeStatement } from './support/edits.js';
import { inspect, type Finding } from './support/inspect.js';
import { listOption } from './support/options.js';

type Options = [{ timers: boolean; allow: string[] }];
type MessageId = Sleep | 'remove';

/** Whether a sleep holds a call that may do more than find the page, set the timer or end it. */
function hasOtherWork(sleep: Invocation): boolean {
  return callsWithin(sleep).some((call) => {
    const resolver = bindingOf(call.callee);
    if (call === sleep || (resolver && contains(sleep, resolver.id))) return false;
    return calleeName(call) !== 'setTimeout' && !SYNC_METHODS.has(calleeName(call));
  });
}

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
      remove: 'Remove the sleep: the next statement waits by itself.',
    },
  },
  create(context, [{ timers, allow }]) {
    function isApproved(node: Invocation): boolean {
      const isInApproved = closest(node, (up) => isFunction(up) && allow.includes(declaredName(up)?.text ?? ''));
      return !!isInApproved || allow.includes(calleeName(node));
    }

    function disguisedSleepAt(node: Invocation, file: SourceFile): Sleep | undefined {
      const sleep = pauseAt(node, file.env);
      if (!sleep) return undefined;
      return isPurposefulTimer(node) || isInSleepHelper(node, file.env) || !isSuiteCode(file) ? undefined : sleep;
    }

    function removal(node: Invocation, { env }: SourceFile): Finding<MessageId>['suggest'] {
      const { parent } = wrapped(node);
      const statement = parent?.type === 'AwaitExpression' ? parent.parent : parent;
      if (statement?.type !== 'ExpressionStatement') return [];
      const siblings = statementsOf(statement.parent);
      const next = siblings.includes(statement) ? siblings[siblings.indexOf(statement) + 1] : undefined;
      const isSpare = next && waitsByItself(next, env) && !hasOtherWork(node);
      const fix = isSpare ? removeStatement(statement, context.sourceCode) : undefined;
      return fix ? [{ messageId: 'remove', fix }] : [];
    }

    return inspect(context, function* (file) {
      const { calls, news } = file.module.outline;
      for (const node of [...calls, ...news]) {
        const name = calleeName(node);
        const sleep = name === 'waitForTimeout' ? name : timers && disguisedSleepAt(node, file);
        if (!sleep || (allow.length > 0 && isApproved(node))) continue;
        const start = sleep === 'timer' ? node : calleeNameNode(node);
        yield {
          node: start,
          through: node,
          messageId: sleep,
          data: { name },
          suggest: removal(node, file),
          about: [chainOf(node)],
        };
      }
    });
  },
});
