// Turns the paths of a call into files, and sorts those into suites.
import path from 'node:path';
import { statOf, type FileVersions } from '../../modules/file-versions.js';
import { isSourceFile, matchesGlobs } from '../../modules/paths.js';
import { listSuiteFiles, suiteRootOf } from '../../modules/suite-files.js';
import { UsageError } from '../command.js';
import { isInside, isPartOf, projectOf, realLocationOf } from '../project/locations.js';
import { groupBy } from './tally.js';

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
