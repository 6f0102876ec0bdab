import { pathShownFor } from '../analysis/index.js';
import { lateWaitsIn } from '../analysis/races/index.js';
import { isSkippedOrFailing, isSuiteCode, testsIn } from '../analysis/specs/index.js';
import { calleeName, calleeNameNode } from '../syntax/names.js';
import { contains } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';

export default createRule<[], 'late' | 'navigation' | 'blocking'>({
  name: 'no-late-wait',
  meta: {
    type: 'problem',
    docs: { description: 'Require a wait for an event to start before the action that causes it', preset: 'flaky' },
    schema: [],
    messages: {
      late: '`{{name}}`{{where}} starts to wait for the {{event}} only after `{{action}}` is over, so it misses a quick one and times out. Start the wait before `{{action}}`, and await it after.',
      navigation:
        '`{{name}}`{{where}} starts to wait for the {{event}} only after `{{action}}` is over, so it misses a quick one and times out. Wait for the new address with `waitForURL`, which cannot come too late.',
      blocking:
        '`{{name}}`{{where}} is awaited inside `Promise.all`, so `{{action}}` cannot start and cause the {{event}} until the wait has timed out. Remove each `await` inside the list.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { call, wait, event, action, blocksAction } of lateWaitsIn(file)) {
        if (!isSuiteCode(file)) return;
        // The cure for a navigation is in the helper, which the tests that do run will point to.
        const test = event === 'navigation' && testsIn(file).find((each) => contains(each.call, call));
        if (test && isSkippedOrFailing(test, file)) continue;
        const where = wait === call ? '' : ` (${pathShownFor(wait, file)})`;
        const data = { name: calleeName(call), where, event, action: calleeName(action) };
        yield {
          node: calleeNameNode(call),
          messageId: blocksAction ? 'blocking' : event === 'navigation' ? 'navigation' : 'late',
          data,
        };
      }
    });
  },
});
