import { ignoredTimeoutsIn } from '../analysis/assertions/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import { STATE_CHECKS } from '../playwright/api.js';
import { calleeName } from '../syntax/names.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';

export default createRule<[], 'ignored'>({
  name: 'no-ignored-timeout',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow the `timeout` that `isVisible` and `isHidden` ignore', preset: 'bugs' },
    schema: [],
    messages: {
      ignored:
        '`{{name}}` ignores its `timeout` and answers at once, so a slow page gets the wrong answer. Wait with `waitFor`, or assert with `{{matcher}}`.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { call, timeout } of ignoredTimeoutsIn(file)) {
        if (!isSuiteCode(file)) return;
        const name = calleeName(call);
        yield { node: timeout, messageId: 'ignored', data: { name, matcher: STATE_CHECKS.get(name) }, about: [call] };
      }
    });
  },
});
