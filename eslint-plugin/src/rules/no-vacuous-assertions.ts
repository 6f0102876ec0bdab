import { caughtAssertionsIn, vacuousAssertionsIn, type Vacuity } from '../analysis/assertions/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import { calleeName, calleeNameNode } from '../syntax/names.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { codeOf } from './support/wording.js';

export default createRule<[], Vacuity | 'caught'>({
  name: 'no-vacuous-assertions',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow assertions that hold on any page', preset: 'bugs' },
    schema: [],
    messages: {
      constant:
        '`{{subject}}` is a constant, so this assertion always holds. Assert something that the page shows, or remove it.',
      locator:
        '`{{subject}}` is a locator, which exists whether or not its element does, so this assertion always holds. Use a web-first matcher, such as `toBeVisible()`.',
      function:
        '`{{subject}}` is a method that is not called, so this assertion always holds. Call it, and assert on the result.',
      promise: '`{{subject}}` is a promise, so this assertion holds whatever its result is. Await it.',
      count:
        'A count is never missing or below zero, so this assertion on `{{subject}}` always holds. Assert the number that you expect, or `toBeGreaterThan(0)`.',
      answer:
        '`{{subject}}` is defined on yes and on no, so this assertion always holds. Assert the answer that you expect.',
      read: '`{{subject}}` is a read that never gives what this assertion rules out, so it always holds. Assert the value that you expect.',
      type: '`{{subject}}` has the same type on any page, so this assertion always holds. Assert the value that you expect.',
      address:
        'Every page has an address, an error page too, so this assertion on `{{subject}}` always holds. Assert the address that you expect, with `toHaveURL`.',
      pattern:
        'What `{{subject}}` is compared with matches any text, so this assertion always holds. Name a part of the text that you expect.',
      orTrue:
        '`{{subject}}` is true either way, so this assertion always holds. Assert the one outcome that you expect.',
      guarded:
        'This assertion on `{{subject}}` runs only when its `if` has found the same, so it adds no check. Remove the condition, or assert something else.',
      toPass:
        '`toPass` retries only what throws, and this callback only asks, so it passes at once. Put an `expect` inside it, or use `expect.poll`.',
      caught:
        'A failure of `{{name}}` is caught and at most logged, so this check cannot fail the test. Remove the `catch`, or use `expect.soft` to go on and still fail.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { matcher, subject, why } of vacuousAssertionsIn(file)) {
        if (!isSuiteCode(file)) return;
        yield { node: calleeNameNode(matcher), messageId: why, data: { subject: codeOf(subject) }, about: [matcher] };
      }
      for (const call of caughtAssertionsIn(file)) {
        if (!isSuiteCode(file)) return;
        yield { node: calleeNameNode(call), messageId: 'caught', data: { name: calleeName(call) }, about: [call] };
      }
    });
  },
});
