// Turns the paths of a call into files, and sorts those into suites.
import fs from 'node:fs';
import path from 'node:path';
import { statOf, type FileVersions } from '../../../modules/file-versions.js';
import { canonicalPath, foldersFrom, isInstalled, isSourceFile, matchesGlobs } from '../../../modules/paths.js';
import { listSuiteFiles, suiteRootOf } from '../../../modules/suite-files.js';
import { UsageError } from '../../command.js';
import { groupBy } from '../tally.js';

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** Whether a file or folder is in a project, and not in one of its installed packages. */
export function isPartOf(project: string, target: string): boolean {
  return isInside(project, target) && !isInstalled(`${path.sep}${path.relative(project, target)}${path.sep}`);
}

/** Where a path leads through any links, whether or not its last parts exist yet. */
export function realLocationOf(file: string): string {
  const existing = foldersFrom(file).find((folder) => statOf(folder)) ?? file;
  return canonicalPath(path.join(fs.realpathSync.native(existing), path.relative(existing, file)));
}

/** The folder that nothing is written outside of: the suite that the current folder is in, or else that folder. */
export function projectOf(cwd: string, versions: FileVersions): string {
  return suiteRootOf(path.join(cwd, 'any-file'), versions) ?? cwd;
}

const GLOB = /[*?[{]|[!+@]\(/;

/** A shell on Windows leaves a glob as it is, and so does any shell within quotes. */
function filesMatching(given: string, cwd: string, versions: FileVersions): string[] {
  const names = (path.sep === '/' ? given : given.replaceAll('\\', '/')).split('/');
  const fixed = names.findIndex((name) => GLOB.test(name));
  const folder =
    names
      .slice(0, fixed)
      .map((name) => `${name}/`)
      .join('') || '.';
  const [base, glob] = [realLocationOf(path.resolve(cwd, folder)), names.slice(fixed).join('/')];
  const all = statOf(base)?.isDirectory() ? filesAt(folder, cwd, versions) : [];
  const files = all.filter((file) => matchesGlobs([glob], base, file));
  if (files.length === 0) throw new UsageError(`"${given}" matches no JavaScript or TypeScript file.`);
  return files;
}

function filesAt(given: string, cwd: string, versions: FileVersions): string[] {
  const target = realLocationOf(path.resolve(cwd, given));
  const stats = statOf(target);
  const project = projectOf(cwd, versions);
  if (!stats && GLOB.test(given)) return filesMatching(given, cwd, versions);
  if (!stats) throw new UsageError(`"${given}" does not exist.`);
  if (!isPartOf(project, target)) {
    throw new UsageError(`"${given}" is not part of the project in ${project}. Run the command from its own project.`);
  }
  if (stats.isDirectory()) return listSuiteFiles(target, versions);
  if (!stats.isFile() || !isSourceFile(target))
    throw new UsageError(`"${given}" is not a JavaScript or TypeScript file.`);
  return [target];
}

/** The source files at the given paths and globs, by the folder of their suite. A `!` before one leaves its files out. */
export function filesBySuite(paths: string[], cwd: string, versions: FileVersions): Map<string, string[]> {
  const project = projectOf(cwd, versions);
  const isExclusion = (given: string): boolean => /^!(?!\()/.test(given);
  const wanted = paths.filter((given) => !isExclusion(given));
  const files = new Set((wanted.length > 0 ? wanted : ['.']).flatMap((given) => filesAt(given, cwd, versions)));
  for (const file of paths.filter(isExclusion).flatMap((given) => filesAt(given.slice(1), cwd, versions)))
    files.delete(file);
  return groupBy([...files].sort(), (file) => {
    const root = suiteRootOf(file, versions);
    return root && isInside(project, root) ? root : project;
  });
}
