import { versionsForLint } from '../../modules/file-versions.js';
import { matchesGlobs } from '../../modules/paths.js';
import { searchForSuite } from '../../modules/suite-search.js';
import { readSettings, type Settings } from '../settings.js';
import { closeFile, openFile } from '../source-file.js';
import { isSuiteCode } from '../specs/file-roles.js';
import { isBarrel } from './imports.js';

/** `settings` are all that a config has. Their globs are matched from each of `bases`. */
export function suiteCandidatesAmong(files: string[], bases: string[], settings: Settings[] = []): string[] {
  const globLists = settings.flatMap(({ specs, pageObjects }) => [specs, pageObjects]);
  return searchForSuite(files, versionsForLint(), {
    isNamed: (path) => globLists.some((globs) => matchesGlobs(globs, bases, path)),
    passesOnSuite(path) {
      const file = openFile(path, settings.at(-1) ?? readSettings(undefined), bases[0] ?? '.');
      if (!file) return true;
      const answer = isSuiteCode(file) || isBarrel(file);
      closeFile(file);
      return answer;
    },
  });
}
