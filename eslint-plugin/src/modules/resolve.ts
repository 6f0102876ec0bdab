import path from 'node:path';
import { IS_SINGLE_RUN, type FileVersion, type FileVersions } from './file-versions.js';
import { folderHolds } from './folders.js';
import { foldersFrom } from './paths.js';
import { resolveAsPlaywright } from './resolvers.js';
import { TSCONFIG_NAMES, tsconfigsFor } from './tsconfigs.js';
import { sourceInWorkspace, workspaceFolderOf } from './workspaces.js';

const DECIDING_NAMES = [...TSCONFIG_NAMES, 'package.json', 'node_modules'];
const MAX_REMEMBERED = 50_000;

interface Resolution {
  file: string | undefined;
  /** The folders and config files that decided it. It holds for as long as they stay as they are. */
  dependencies?: [string, FileVersion][];
}

interface Attempt {
  file: string | undefined;
  /** What was looked at. */
  paths: string[];
  /** Whether an alias or a package may come to hold the file with no change to any of that. */
  mayAppearAnywhere?: boolean;
}

const resolutions = new Map<string, Resolution>();

export function isRelative(specifier: string): boolean {
  return /^\.\.?($|[\\/])/.test(specifier) || path.isAbsolute(specifier);
}

function resolveBare(importer: string, specifier: string, versions: FileVersions): Attempt {
  const paths: string[] = [];
  let mayAppearAnywhere = specifier.startsWith('#');
  for (const folder of foldersFrom(path.dirname(importer))) {
    const holds = (name: string): boolean => folderHolds(folder, name, versions);
    // A busy folder, such as the system's temporary one, changes too often to depend on. There the missing files speak for themselves.
    const isBusy = Number.isNaN(versions.of(folder));
    if (!isBusy) paths.push(folder);
    for (const name of DECIDING_NAMES) if (isBusy || holds(name)) paths.push(path.join(folder, name));
    mayAppearAnywhere ||= holds('node_modules');
  }
  const plain = resolveAsPlaywright(importer, specifier, versions);
  for (const tsconfig of tsconfigsFor(importer, versions, paths)) {
    mayAppearAnywhere = true;
    // Where no alias matches, the resolver goes on to the packages.
    const file = resolveAsPlaywright(importer, specifier, versions, tsconfig);
    if (file && file !== plain) return { file, paths };
  }
  const workspace = workspaceFolderOf(importer, specifier, versions);
  if (!workspace) return { file: plain, paths, mayAppearAnywhere };
  paths.push(path.join(workspace, 'package.json'));
  return { file: sourceInWorkspace(workspace, specifier, versions), paths, mayAppearAnywhere: true };
}

function resolveRelative(importer: string, specifier: string, versions: FileVersions): Attempt {
  const target = path.resolve(path.dirname(importer), specifier);
  const file = resolveAsPlaywright(importer, specifier, versions);
  return { file, paths: [path.dirname(target), ...(file ? [] : [target])] };
}

function resolveAnew(importer: string, specifier: string, versions: FileVersions): Resolution {
  const resolve = isRelative(specifier) ? resolveRelative : resolveBare;
  const { file, paths, mayAppearAnywhere } = resolve(importer, specifier, versions);
  if (IS_SINGLE_RUN || (!file && mayAppearAnywhere)) return { file };
  if (file) paths.push(path.dirname(file));
  if (file && path.parse(file).name === 'index') paths.push(path.dirname(path.dirname(file)));
  return { file, dependencies: [...new Set(paths)].map((dependency) => [dependency, versions.of(dependency)]) };
}

/** The real path of the file that an import names. */
export function resolveImport(importer: string, specifier: string, versions: FileVersions): string | undefined {
  const key = `${path.dirname(importer)}\0${specifier}`;
  const known = resolutions.get(key);
  if (known && (IS_SINGLE_RUN || (known.dependencies && versions.match(known.dependencies)))) return known.file;
  const resolution = resolveAnew(importer, specifier, versions);
  if (resolutions.size >= MAX_REMEMBERED) resolutions.clear();
  resolutions.set(key, resolution);
  return resolution.file;
}
