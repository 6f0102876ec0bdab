import { assertsOnEveryPath } from '../analysis/assertions/every-path.js';
import { lossAt } from '../analysis/assertions/losses.js';
import { runOf } from '../analysis/assertions/runs.js';
import { isHollow, verdictOf, type Hollow, type Verdict } from '../analysis/assertions/verdict.js';
import { verifyFunctionsIn } from '../analysis/assertions/verify-functions.js';
import { isDiscardedCheck } from '../analysis/checks.js';
import { isSuiteCode } from '../analysis/roles.js';
import type { SourceFile } from '../analysis/source-file.js';
import { promiseChain } from '../syntax/fate.js';
import { callsWithin, moduleOf } from '../syntax/module.js';
import { calleeName } from '../syntax/names.js';
import { contains, enclosingFunction, invocationTaking, type FunctionNode, type Invocation } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { addAwait } from './support/edits.js';
import { inspect, type Finding } from './support/inspect.js';
import { listOption, namePatterns } from './support/options.js';
import { webFirstSuggestion } from './support/web-first.js';

type Options = [{ allowWaits: boolean; everyPath: boolean; ignore: string[] }];
type MessageId = Hollow | 'notEveryPath' | 'useAssertion' | 'addAwait';

/** Whether an assertion in the place of a call would fail a function: it is run, awaited and not caught. */
function wouldFail(call: Invocation, fn: FunctionNode, isAsync = false): boolean {
  if (lossAt(call, () => isAsync)) return false;
  const owner = enclosingFunction(call);
  const taker = owner && invocationTaking(owner);
  return owner === fn || (!!taker && wouldFail(taker, fn, true));
}

export default createRule<Options, MessageId>({
  name: 'verify-prefix-must-assert',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require a function named as a check to reach an assertion that can fail',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          allowWaits: { type: 'boolean', description: 'Count a wait for a condition as an assertion.' },
          everyPath: { type: 'boolean', description: 'Require an assertion on every branch.' },
          ignore: listOption('Regular expressions for names to leave alone.'),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allowWaits: false, everyPath: false, ignore: [] }],
    messages: {
      nothing:
        '`{{name}}` reaches no assertion, so a test that trusts it checks nothing. Add an `expect`, or rename it.',
      onlyReturns:
        '`{{name}}` only returns a value, so a caller that ignores it checks nothing. Assert the value with `expect`, or name it as a question.',
      onlyWaits:
        '`{{name}}` only waits, so it states no expectation and at best times out. Use a web-first assertion, or name it as a wait.',
      noMatcher:
        '`{{name}}` has an `expect` with no matcher called, which checks nothing. Call one, such as `toBeVisible()`.',
      notAwaited: '`{{name}}` never awaits its assertion, so the test can end before it fails. Await or return it.',
      swallowed:
        '`{{name}}` catches its own assertion, so it cannot fail the test by itself. Remove the `catch`, or rethrow.',
      cannotFail:
        '`{{name}}` asserts only what is always true, so it passes on any page. Assert a state of the page, such as `toBeVisible()`.',
      notEveryPath: '`{{name}}` asserts on some paths only, so it can pass without checking. Assert on every branch.',
      useAssertion: 'Assert with `{{matcher}}`.',
      addAwait: 'Add `await`.',
    },
  },
  create(context, [options]) {
    const isIgnored = namePatterns(options.ignore, 'ignore');

    function suggestions({ kind, site }: Verdict, fn: FunctionNode, file: SourceFile): Finding<MessageId>['suggest'] {
      if (kind === 'notAwaited') {
        const end = site && moduleOf(site) === file.module && contains(fn, site) ? promiseChain(site).end : undefined;
        // Awaiting `forEach` or `map` does not wait for their callbacks.
        const isLoop = end?.type === 'CallExpression' && /^(forEach|map)$/.test(calleeName(end));
        const fix = end?.parent?.type === 'ExpressionStatement' && !isLoop ? addAwait(end) : undefined;
        return fix ? [{ messageId: 'addAwait', fix }] : [];
      }
      if (kind === 'swallowed') return [];
      const last = callsWithin(fn)
        .filter((call) => wouldFail(call, fn))
        .flatMap((call) => webFirstSuggestion(call, file, context.sourceCode) ?? [])
        .at(-1);
      return last ? [{ messageId: 'useAssertion', ...last }] : [];
    }

    return inspect(context, function* (file) {
      for (const { name, fn } of verifyFunctionsIn(file)) {
        if (isIgnored(name.text)) continue;
        const run = runOf(fn);
        const verdict = verdictOf(run, options);
        const place = { node: name.node, data: { name: name.text } };
        if (isHollow(verdict)) {
          if (!isSuiteCode(file)) return;
          const about = callsWithin(fn.node).filter((call) => call === verdict.site || isDiscardedCheck(call, file));
          yield { ...place, messageId: verdict.kind, suggest: suggestions(verdict, fn.node, file), about };
        } else if (options.everyPath && !assertsOnEveryPath(run, options) && isSuiteCode(file)) {
          yield { ...place, messageId: 'notEveryPath' };
        }
      }
    });
  },
});
