// oxlint's config cannot say which files are the suite, so under its command the rules pass over the others themselves.
import path from 'node:path';
import { readSettings } from '../analysis/index.js';
import { suiteCandidatesAmong } from '../analysis/survey/index.js';
import { FileVersions } from '../modules/file-versions.js';
import { canonicalPath } from '../modules/paths.js';
import { isWorktree, listSuiteFiles } from '../modules/suite-files.js';
import { signsIn } from '../modules/suite-signs.js';

/** The same program serves an editor, with `--lsp`. */
export const IS_OXLINT_COMMAND = path.basename(process.argv[1] ?? '') === 'oxlint' && !process.argv.includes('--lsp');

/** A search of the whole project pays only once a run has met this many files with no sign of Playwright. */
const STRANGERS_BEFORE_SEARCH = 100;

let strangers = 0;
let applicationFiles: Set<string> | undefined;
let latest: { file: string; isOutside: boolean } | undefined;
const worktrees = new Map<string, boolean>();

function liesInWorktree(folder: string, cwd: string): boolean {
  if (!folder.startsWith(cwd + path.sep)) return false;
  let answer = worktrees.get(folder);
  if (answer === undefined)
    worktrees.set(folder, (answer = liesInWorktree(path.dirname(folder), cwd) || isWorktree(folder)));
  return answer;
}

function searchBelow(cwd: string): Set<string> {
  const files = listSuiteFiles(cwd, new FileVersions());
  const candidates = new Set(suiteCandidatesAmong(files, [cwd]));
  return new Set(files.filter((file) => !candidates.has(file)));
}

interface Linted {
  physicalFilename: string;
  cwd: string;
  sourceCode: { text: string };
}

function judge(context: Linted, givenSettings: unknown): boolean {
  const [file, cwd] = [canonicalPath(context.physicalFilename), canonicalPath(context.cwd)];
  if (liesInWorktree(path.dirname(file), cwd)) return true;
  // These globs may make suite code of any file, and differ from one folder's config to the next.
  const { specs, pageObjects } = readSettings(givenSettings);
  if (specs[0] ?? pageObjects[0]) return false;
  if (!applicationFiles) {
    if (signsIn(context.sourceCode.text).verdict === 'likely' || ++strangers < STRANGERS_BEFORE_SEARCH) return false;
    applicationFiles = searchBelow(cwd);
  }
  return applicationFiles.has(file);
}

/** oxlint runs all the rules on one file before it goes on to the next. */
export function isOutsideSuite(context: Linted, givenSettings: unknown): boolean {
  const file = context.physicalFilename;
  if (latest?.file !== file) latest = { file, isOutside: judge(context, givenSettings) };
  return latest.isOutside;
}
