// Points out a word that a suite uses for its checks, and that the rules do not take for one.
import type { CheckWord } from '../../analysis/survey/index.js';
import { NAMESPACE } from '../../package-info.js';
import { counted } from '../project/wording.js';
import { note, type Finding } from './findings.js';
import type { SurveyedFile } from './survey.js';

/** Fewer asserting functions than this are no habit. */
const MIN_ASSERTING = 3;
/** `check` may tick a box and `confirm` press a button, so this share of the functions with the word must assert. */
const MIN_SHARE = 1 / 2;

export function checkWordFindings(files: SurveyedFile[], prefixes: string[]): Finding[] {
  const all = files.flatMap(({ path, checkWords }) => checkWords.map((use) => ({ ...use, path })));
  const count = (word: string, verdict?: CheckWord['verdict']): number =>
    all.filter((use) => use.word === word && use.verdict === (verdict ?? use.verdict)).length;
  const words = [...new Set(all.map(({ word }) => word))].filter((word) => {
    const asserting = count(word, 'asserts');
    return asserting >= MIN_ASSERTING && asserting / (asserting + count(word, 'hollow')) >= MIN_SHARE;
  });
  const setting = `"settings": { "${NAMESPACE}": { "verifyPrefixes": [${[...prefixes, ...words].map((word) => `"${word}"`).join(', ')}] } }`;
  return words.map((word) => {
    const hollow = all.filter((use) => use.word === word && use.verdict === 'hollow');
    const explanation = `${counted(count(word), 'function')} start with "${word}", which seems to be your word for a check. The rules do not take it for one, and ${hollow.length} of them cannot fail.`;
    return {
      ...note('checkWord', explanation, `Add this to the config: ${setting}`),
      files: [...new Set(hollow.map(({ path }) => path))],
    };
  });
}
