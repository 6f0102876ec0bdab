// Points out a word that a suite uses for its checks, and that the rules do not take for one.
import { ALSO_ACTIONS, type CheckWord } from '../../analysis/survey/index.js';
import { NAMESPACE } from '../../package-info.js';
import { counted } from '../project/wording.js';
import { note, type Finding } from './findings.js';
import type { SurveyedFile } from './survey.js';

/** Fewer asserting functions than this are no habit. */
const MIN_ASSERTING = 3;
/** A word that may also name an action takes more assertions to convince, and no wait counts. */
const MIN_ASSERTING_IF_ALSO_ACTION = 5;

export function checkWordFindings(files: SurveyedFile[], prefixes: string[]): Finding[] {
  const all = files.flatMap(({ path, checkWords }) => checkWords.map((use) => ({ ...use, path })));
  const count = (word: string, verdict?: CheckWord['verdict']): number =>
    all.filter((use) => use.word === word && use.verdict === (verdict ?? use.verdict)).length;
  const words = [...new Set(all.map(({ word }) => word))].filter((word) => {
    const [asserting, waiting, hollow] = [count(word, 'asserts'), count(word, 'waits'), count(word, 'hollow')];
    // With the word as a prefix, each action that starts with it would draw a wrong report.
    if (count(word, 'acts') > 0) return false;
    if (ALSO_ACTIONS.has(word)) return asserting >= Math.max(MIN_ASSERTING_IF_ALSO_ACTION, waiting + hollow);
    return asserting >= MIN_ASSERTING && asserting + waiting >= hollow;
  });
  const setting = `"settings": { "${NAMESPACE}": { "verifyPrefixes": [${[...prefixes, ...words].map((word) => `"${word}"`).join(', ')}] } }`;
  return words.map((word) => {
    const hollow = all.filter((use) => use.word === word && use.verdict === 'hollow');
    const waiting = count(word, 'waits') > 0 ? ` Another ${count(word, 'waits')} only wait.` : '';
    const explanation = `${counted(count(word), 'function')} start with "${word}", which seems to be your word for a check. The rules do not take it for one, and ${hollow.length} of them cannot fail.${waiting}`;
    return {
      ...note('checkWord', explanation, `Add this to the config: ${setting}`),
      files: [...new Set(hollow.map(({ path }) => path))],
    };
  });
}
