import {
  checksOnEveryPath,
  failedAttemptsIn,
  isHollow,
  verdictOfTest,
  type Hollow,
} from '../analysis/assertions/index.js';
import { isSetup, isSkippedOrFailing, testsIn } from '../analysis/specs/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { optionsSchema } from './support/options.js';
import { codeOf, hollowWording } from './support/wording.js';

type Options = [{ allowWaits: boolean | 'last'; everyPath: boolean }];

export default createRule<Options, Exclude<Hollow, 'onlyReturns'> | 'notEveryPath'>({
  name: 'test-must-assert',
  meta: {
    type: 'problem',
    docs: { description: 'Require each test to reach an assertion that can fail', preset: 'recommended' },
    schema: optionsSchema({
      allowWaits: {
        type: ['boolean', 'string'],
        enum: [true, false, 'last'],
        description: 'Count a wait for a condition: always, never, or after the last action.',
      },
      everyPath: { type: 'boolean', description: 'Require an assertion on every branch.' },
    }),
    defaultOptions: [{ allowWaits: 'last', everyPath: false }],
    messages: {
      nothing:
        'The test {{title}} reaches no assertion{{where}}, so it shows only that its steps ran. Add an `expect`, or call a method that has one.',
      onlyWaits:
        'The test {{title}} waits but reaches no assertion{{where}}, so it states no outcome. End it with an `expect`, or a method that has one.',
      noMatcher:
        'The test {{title}} reaches only an `expect` with no matcher called{{where}}, which checks nothing. Call one, such as `toBeVisible()`.',
      notAwaited:
        'The test {{title}} reaches only an assertion that is never awaited{{where}}, so it can end before that fails. {{cure}}.',
      swallowed:
        'The test {{title}} reaches only checks whose failure is caught{{where}}, so they cannot fail it. Remove the `catch`, or rethrow.',
      skipped:
        'The test {{title}} asserts only in a skipped step{{where}}, which never runs. Run the step, or skip the test.',
      cannotFail:
        'The test {{title}} asserts only what is always true{{where}}, which proves nothing. Assert a state of the page that can be wrong.',
      notEveryPath:
        'The test {{title}} asserts on some paths only, so it can pass without checking. Assert on every branch, or skip the test on the others.',
    },
  },
  create(context, [options]) {
    return inspect(context, function* (file) {
      for (const test of testsIn(file)) {
        if (isSkippedOrFailing(test, file) || isSetup(test, file)) continue;
        const verdict = verdictOfTest(test, file, options);
        const [node = test.call] = test.call.arguments;
        if (isHollow(verdict) && verdict.kind !== 'onlyReturns') {
          yield {
            node,
            messageId: verdict.kind,
            about: failedAttemptsIn(test.call, verdict, file),
            whenShown: () => ({ data: { title: codeOf(node), ...hollowWording(test.call, verdict, file) } }),
          };
        } else if (options.everyPath && !checksOnEveryPath(test, file, options)) {
          yield { node, messageId: 'notEveryPath', data: { title: codeOf(node) } };
        }
      }
    });
  },
});
