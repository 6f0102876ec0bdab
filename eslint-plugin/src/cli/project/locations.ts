// Where a path really leads, and whether that is inside the project.
import fs from 'node:fs';
import path from 'node:path';
import { statOf, type FileVersions } from '../../modules/file-versions.js';
import { canonicalPath, foldersFrom, isInstalled } from '../../modules/paths.js';
import { suiteRootOf } from '../../modules/suite-files.js';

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
