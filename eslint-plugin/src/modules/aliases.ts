// Tells, for an import that does not resolve, a package that is not installed from an alias for the project's own code.
import path from 'node:path';
import { memoizeByVersion, type FileVersions } from './file-versions.js';
import { folderHolds } from './folders.js';
import { foldersFrom } from './paths.js';
import { readText } from './read.js';

const NO_PACKAGE_NAME = /^([#~$]|@\/)|^(@[^/]*\/)?[^/]*[A-Z]/;
const PACKAGE_NAME = /^(@[^/]*\/)?[^/]*/;
const LISTS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
const MAX_MANIFESTS = 1000;

const listedIn = memoizeByVersion(MAX_MANIFESTS, (manifest): string[] => {
  try {
    const fields = JSON.parse(readText(manifest) ?? '{}') as Record<string, object | undefined>;
    return LISTS.flatMap((list) => Object.keys(fields[list] ?? {}));
  } catch {
    // A broken manifest lists nothing.
    return [];
  }
});

function dependenciesIn(folder: string, versions: FileVersions): string[] {
  return folderHolds(folder, 'package.json', versions) ? listedIn(path.join(folder, 'package.json'), versions) : [];
}

/** `@pages/cart` is an alias in a project that lists its dependencies and has no such one. A bare `lodash` may come with another. */
export function isAlias(importer: string, specifier: string, versions: FileVersions): boolean {
  if (NO_PACKAGE_NAME.test(specifier)) return true;
  if (!specifier.includes('/')) return false;
  const listed = foldersFrom(path.dirname(importer)).flatMap((folder) => dependenciesIn(folder, versions));
  return listed.length > 0 && !listed.includes(PACKAGE_NAME.exec(specifier)?.[0] ?? '');
}
