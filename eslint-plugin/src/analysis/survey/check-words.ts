import { isHollow, verdictOfFunction } from '../assertions/verdict.js';
import { verifyFunctionsIn } from '../assertions/verify-functions.js';
import { hasVerifyPrefix } from '../settings.js';
import type { SourceFile } from '../source-file.js';

/** A function whose name starts with a word that some teams use for a check. */
export interface CheckWord {
  word: string;
  /** One that `waits` can fail on a wait for a condition, and on no assertion. */
  verdict: 'asserts' | 'waits' | 'hollow' | 'unknown';
}

const WORDS = ['validate', 'check', 'ensure', 'confirm', 'should', 'must', 'see', 'verify', 'assert', 'expect'];

export function checkWordsIn(file: SourceFile): CheckWord[] {
  const { settings } = file;
  return WORDS.filter((word) => !hasVerifyPrefix(word, settings)).flatMap((word) =>
    verifyFunctionsIn({ ...file, settings: { ...settings, verifyPrefixes: [word] } }).map(({ fn }): CheckWord => {
      const verdict = verdictOfFunction(fn, file, { allowWaits: false });
      if (!isHollow(verdict)) return { word, verdict: verdict.kind === 'asserts' ? 'asserts' : 'unknown' };
      return { word, verdict: isHollow(verdictOfFunction(fn, file, { allowWaits: true })) ? 'hollow' : 'waits' };
    }),
  );
}
