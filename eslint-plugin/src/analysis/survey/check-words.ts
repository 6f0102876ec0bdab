import { bodyOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import type { FunctionValue } from '../../values/value.js';
import { callsMadeBy, does } from '../assertions/made-calls.js';
import { isHollow, verdictOfFunction } from '../assertions/verdict.js';
import { verifyFunctionsIn } from '../assertions/verify-functions.js';
import { hasVerifyPrefix } from '../settings.js';
import type { SourceFile } from '../source-file.js';

/** A function whose name starts with a word that some teams use for a check. */
export interface CheckWord {
  word: string;
  /** One that `waits` can fail on a wait for a condition, and on no assertion. One that `acts` is no check at all. */
  verdict: 'asserts' | 'waits' | 'acts' | 'hollow' | 'unknown';
}

const WORDS = ['validate', 'check', 'ensure', 'confirm', 'should', 'must', 'see', 'verify', 'assert', 'expect'];
/** `check` may tick a box, and `confirm` press a button. */
export const ALSO_ACTIONS: ReadonlySet<string> = new Set(['check', 'confirm', 'ensure']);

/** `checkTerms` ticks a box, even if it then asserts the tick. `checkOut` ends on a click, and asserts nothing. */
function isAction({ node }: FunctionValue, isWithoutAssertion: boolean, { env }: SourceFile): boolean {
  const steps = callsMadeBy(bodyOf(node).calls, env).filter((made) => does('acts', made) || does('reads', made));
  const last = steps.at(-1);
  return !!last && does('acts', last) && (isWithoutAssertion || /^(check|setChecked)$/.test(calleeName(last.call)));
}

export function checkWordsIn(file: SourceFile): CheckWord[] {
  const { settings } = file;
  return WORDS.filter((word) => !hasVerifyPrefix(word, settings)).flatMap((word) =>
    verifyFunctionsIn({ ...file, settings: { ...settings, verifyPrefixes: [word] } }).map(({ fn }): CheckWord => {
      const verdict = verdictOfFunction(fn, file, { allowWaits: false });
      if (ALSO_ACTIONS.has(word) && isAction(fn, isHollow(verdict), file)) return { word, verdict: 'acts' };
      if (!isHollow(verdict)) return { word, verdict: verdict.kind === 'asserts' ? 'asserts' : 'unknown' };
      return { word, verdict: isHollow(verdictOfFunction(fn, file, { allowWaits: true })) ? 'hollow' : 'waits' };
    }),
  );
}
