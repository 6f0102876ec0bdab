// Keeps a linter to the suite, so that its time follows the size of the suite and not that of the application.
import path from 'node:path';
import type { Linter } from 'eslint';
import { readSettings } from '../analysis/index.js';
import { suiteCandidatesAmong } from '../analysis/survey/index.js';
import { IS_SINGLE_RUN, versionsForLint } from '../modules/file-versions.js';
import { canonicalPath, foldersFrom } from '../modules/paths.js';
import { isPassedOver, listSuiteFiles } from '../modules/suite-files.js';
import { NAMESPACE } from '../package-info.js';
import { sparingForeignComments } from './foreign-comments.js';

/** An editor lints one file at a time, and from text that the disk may not have. So does `--stdin`. */
const LINTS_THE_DISK_ONCE = IS_SINGLE_RUN && !process.argv.includes('--stdin');

/** The files that may be suite code, and the folders that lead to them. */
function wayToSuite(root: string, configs: readonly Linter.Config[]): Set<string> {
  const settings = configs.flatMap(({ settings: all }) => (all?.[NAMESPACE] ? readSettings(all[NAMESPACE]) : []));
  const files = suiteCandidatesAmong(listSuiteFiles(root, versionsForLint()), [root, process.cwd()], settings);
  return new Set(files.flatMap((file) => foldersFrom(file.toLowerCase())));
}

export function onlySuite(configs: readonly Linter.Config[], folder: string): Linter.Config[] {
  if (!Array.isArray(configs) || typeof folder !== 'string' || !path.isAbsolute(folder)) {
    throw new TypeError('onlySuite takes a list of configs and their folder: onlySuite(config, import.meta.dirname).');
  }
  const root = canonicalPath(path.resolve(folder));
  let wanted: Set<string> | undefined;
  const isLeftOut = (given: string): boolean => {
    const relative = path.relative(root, given);
    if (!relative || relative.split(path.sep)[0] === '..' || path.isAbsolute(relative)) return false;
    const entry = path.join(root, relative);
    if (!LINTS_THE_DISK_ONCE) return isPassedOver(entry, /[\\/]$/.test(given), root, versionsForLint());
    return !(wanted ??= wayToSuite(root, configs.flat())).has(entry.toLowerCase());
  };
  const processor = sparingForeignComments(configs.flat().flatMap(({ rules = {} }) => Object.keys(rules)));
  // ESLint takes a function here, though its types do not say so.
  return [{ name: `${NAMESPACE}/only-suite`, ignores: [isLeftOut as unknown as string] }, { processor }, ...configs];
}
