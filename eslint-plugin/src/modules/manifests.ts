import path from 'node:path';
import { memoizeByVersion, type FileVersions } from './file-versions.js';
import { folderHolds } from './folders.js';
import { foldersFrom } from './paths.js';
import { readText } from './read.js';

/** The parts of a `package.json` that matter here. Their values are as the user wrote them, so each use checks its own. */
export interface Manifest {
  name?: unknown;
  workspaces?: unknown;
  /** The names of all kinds of dependencies, with their ranges. */
  dependencies: Map<string, unknown>;
  /** `exports`, then `source`, `module` and `main`. */
  entries: unknown[];
}

const LISTS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
const MAX_MANIFESTS = 1000;

const readManifest = memoizeByVersion(MAX_MANIFESTS, (file): Manifest => {
  try {
    const fields = JSON.parse(readText(file) ?? '{}') as Record<string, object | undefined>;
    return {
      name: fields.name,
      workspaces: fields.workspaces,
      dependencies: new Map(LISTS.flatMap((list) => Object.entries(fields[list] ?? {}))),
      entries: [fields.exports, fields.source, fields.module, fields.main],
    };
  } catch {
    // A broken manifest lists nothing.
    return { dependencies: new Map(), entries: [] };
  }
});

export function manifestIn(folder: string, versions: FileVersions): Manifest | undefined {
  return folderHolds(folder, 'package.json', versions)
    ? readManifest(path.join(folder, 'package.json'), versions)
    : undefined;
}

/** The packages that the manifests above a file list. */
export function dependenciesOf(file: string, versions: FileVersions): string[] {
  return foldersFrom(path.dirname(file)).flatMap((folder) => [
    ...(manifestIn(folder, versions)?.dependencies.keys() ?? []),
  ]);
}

/** `@shop/kit` for `@shop/kit/cart`. */
export function packageNameOf(specifier: string): string {
  return /^(@[^/]*\/)?[^/]*/.exec(specifier)?.[0] ?? '';
}
