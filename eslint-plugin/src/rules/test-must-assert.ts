import { failedAttemptsIn, isHollow, verdictOfTest, type Hollow } from '../analysis/assertions/index.js';
import { isSetup, isSkippedOrFailing, testsIn } from '../analysis/tests/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { codeOf } from './support/wording.js';

type Options = [{ allowWaits: boolean }];

export default createRule<Options, Exclude<Hollow, 'onlyReturns'>>({
  name: 'test-must-assert',
  meta: {
    type: 'problem',
    docs: { description: 'Require each test to reach an assertion that can fail', preset: 'recommended' },
    schema: [
      {
        type: 'object',
        properties: { allowWaits: { type: 'boolean', description: 'Count a wait for a condition as an assertion.' } },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allowWaits: false }],
    messages: {
      nothing:
        'The test {{title}} reaches no assertion, so it passes whatever the outcome. Add an `expect`, or call a method that has one.',
      onlyWaits:
        'The test {{title}} acts and waits but reaches no assertion, so it states no outcome. Add an `expect`, or call a method that has one.',
      noMatcher:
        'The test {{title}} reaches only an `expect` with no matcher called, which checks nothing. Call one, such as `toBeVisible()`.',
      notAwaited:
        'The test {{title}} reaches only an assertion that is never awaited, so it can end before that fails. Await it.',
      swallowed:
        'The test {{title}} reaches only checks whose failure is caught, so it passes whatever the outcome. Remove the `catch`, or rethrow.',
      cannotFail:
        'The test {{title}} asserts only what is always true, so it passes on any page. Assert a state of the page, such as `toBeVisible()`.',
    },
  },
  create(context, [options]) {
    return inspect(context, function* (file) {
      for (const test of testsIn(file)) {
        if (isSkippedOrFailing(test, file) || isSetup(test, file)) continue;
        const verdict = verdictOfTest(test, file, options);
        if (!isHollow(verdict) || verdict.kind === 'onlyReturns') continue;
        const [title = test.call] = test.call.arguments;
        const about = failedAttemptsIn(test.call, verdict, file);
        yield { node: title, messageId: verdict.kind, data: { title: codeOf(title) }, about };
      }
    });
  },
});
