import {
  assertsOnEveryPath,
  failedAttemptsIn,
  isHollow,
  missingAwaitIn,
  placesForAssertionIn,
  verdictOfFunction,
  verifyFunctionsIn,
  type Hollow,
  type Verdict,
} from '../analysis/assertions/index.js';
import type { SourceFile } from '../analysis/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import type { FunctionNode } from '../syntax/nodes.js';
import { awaitCureFor } from './support/await-cure.js';
import { createRule } from './support/create-rule.js';
import { inspect, type Finding } from './support/inspect.js';
import { listOption, namePatterns, optionsSchema } from './support/options.js';
import { webFirstSuggestion } from './support/web-first.js';
import { hollowWording } from './support/wording.js';

type Options = [{ allowWaits: boolean; everyPath: boolean; ignore: string[] }];
type MessageId = Hollow | 'notEveryPath' | 'useAssertion' | 'addAwait';

export default createRule<Options, MessageId>({
  name: 'verify-prefix-must-assert',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require a function named as a check to reach an assertion that can fail',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: optionsSchema({
      allowWaits: { type: 'boolean', description: 'Count a wait for a condition as an assertion.' },
      everyPath: { type: 'boolean', description: 'Require an assertion on every branch.' },
      ignore: listOption('Regular expressions for names to leave alone.'),
    }),
    defaultOptions: [{ allowWaits: false, everyPath: false, ignore: [] }],
    messages: {
      nothing:
        '`{{name}}` reaches no assertion{{where}}, so a test that trusts it checks nothing. Add an `expect`, or rename it.',
      onlyReturns:
        '`{{name}}` returns a value and asserts nothing{{where}}, so a caller that ignores the value checks nothing. Assert it with `expect`, or name the function as a question.',
      onlyWaits:
        '`{{name}}` waits but asserts nothing{{where}}, so it states no expectation. Use a web-first assertion, or name it as a wait.',
      noMatcher:
        '`{{name}}` has an `expect` with no matcher called{{where}}, which checks nothing. Call one, such as `toBeVisible()`.',
      notAwaited: '`{{name}}` never awaits its assertion{{where}}, so the test can end before it fails. {{cure}}.',
      swallowed:
        '`{{name}}` catches the failure of its check{{where}}, so that check cannot fail the test. Remove the `catch`, or rethrow.',
      skipped: '`{{name}}` asserts only in a skipped step{{where}}, which never runs. Run the step, or skip the test.',
      cannotFail:
        '`{{name}}` asserts only what is always true{{where}}, which proves nothing. Assert a state of the page that can be wrong.',
      notEveryPath: '`{{name}}` asserts on some paths only, so it can pass without checking. Assert on every branch.',
      useAssertion: 'Assert with `{{matcher}}`.',
      addAwait: 'Add `await`.',
    },
  },
  create(context, [options]) {
    const isIgnored = namePatterns(options.ignore, 'ignore');

    function suggestions(verdict: Verdict, fn: FunctionNode, file: SourceFile): Finding<MessageId>['suggest'] {
      if (verdict.kind === 'notAwaited') {
        const promise = missingAwaitIn(fn, verdict);
        const fix = promise && awaitCureFor(promise, file).fix;
        return fix ? [{ messageId: 'addAwait', fix }] : [];
      }
      if (verdict.kind === 'swallowed' || verdict.kind === 'skipped') return [];
      const last = placesForAssertionIn(fn)
        .flatMap((call) => webFirstSuggestion(call, file, context.sourceCode) ?? [])
        .at(-1);
      return last ? [{ messageId: 'useAssertion', ...last }] : [];
    }

    return inspect(context, function* (file) {
      for (const { name, fn } of verifyFunctionsIn(file)) {
        if (isIgnored(name.text)) continue;
        const verdict = verdictOfFunction(fn, file, options);
        const place = { node: name.node, data: { name: name.text } };
        if (isHollow(verdict)) {
          if (!isSuiteCode(file)) return;
          const about = failedAttemptsIn(fn.node, verdict, file);
          yield {
            ...place,
            messageId: verdict.kind,
            about,
            whenShown: () => ({
              data: { ...place.data, ...hollowWording(fn.node, verdict, file) },
              suggest: suggestions(verdict, fn.node, file),
            }),
          };
        } else if (options.everyPath && !assertsOnEveryPath(fn, file, options) && isSuiteCode(file)) {
          yield { ...place, messageId: 'notEveryPath' };
        }
      }
    });
  },
});
