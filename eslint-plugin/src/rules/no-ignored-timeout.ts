import { ignoredTimeoutsIn, type IgnoredTimeout } from '../analysis/assertions/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import { STATE_CHECKS } from '../playwright/api.js';
import { calleeName } from '../syntax/names.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';

export default createRule<[], IgnoredTimeout['kind']>({
  name: 'no-ignored-timeout',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a `timeout` that Playwright ignores', preset: 'bugs' },
    schema: [],
    messages: {
      ignored:
        '`{{name}}` ignores its `timeout` and answers at once, so a slow page gets the wrong answer. Wait with `waitFor`, or assert with `{{matcher}}`.',
      misplaced:
        '`waitForFunction` hands its second argument to the function, so this `timeout` is never read. Put `undefined` before the options.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { kind, call, timeout } of ignoredTimeoutsIn(file)) {
        if (!isSuiteCode(file)) return;
        const name = calleeName(call);
        yield { node: timeout, messageId: kind, data: { name, matcher: STATE_CHECKS.get(name) }, about: [call] };
      }
    });
  },
});
