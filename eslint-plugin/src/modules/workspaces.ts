// Packages that are the project's own code. Their source is followed, so that building them changes no report.
import path from 'node:path';
import { memoizeByVersion, type FileVersions } from './file-versions.js';
import { entriesOf, folderHolds } from './folders.js';
import { manifestIn, packageNameOf } from './manifests.js';
import { foldersFrom, isInstalled, realPathOf } from './paths.js';
import { readText } from './read.js';
import { resolveAsPlaywright } from './resolvers.js';

const BUILD_FOLDER = /^(\.\/)?(dist|build|out|lib)\/((cjs|esm?|commonjs|types|src)\/)?/;
const ALWAYS_BUILT = /^(\.\/)?(dist|build|out)\//;
const MAX_GLOB_DEPTH = 4;
const MAX_ROOTS = 100;

function foldersMatching(folder: string, [segment, ...rest]: string[], depth = 0): string[] {
  if (segment === undefined) return [folder];
  if (!segment.includes('*')) return foldersMatching(path.join(folder, segment), rest, depth);
  const children = entriesOf(folder)
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name) && depth < MAX_GLOB_DEPTH)
    .map(({ name }) => path.join(folder, name));
  if (segment !== '**') return children.flatMap((child) => foldersMatching(child, rest, depth + 1));
  return [
    ...foldersMatching(folder, rest, depth),
    ...children.flatMap((child) => foldersMatching(child, [segment, ...rest], depth + 1)),
  ];
}

function workspaceGlobsOf(root: string, versions: FileVersions): string[] {
  const workspaces = manifestIn(root, versions)?.workspaces as { packages?: unknown } | undefined;
  const listed: unknown = Array.isArray(workspaces) ? workspaces : workspaces?.packages;
  const yaml = folderHolds(root, 'pnpm-workspace.yaml', versions)
    ? readText(path.join(root, 'pnpm-workspace.yaml'))
    : '';
  const block = /^packages:.*\n((?:[ \t#-].*\n?|\r?\n)*)/m.exec((yaml ?? '').replaceAll('\r', ''))?.[1] ?? '';
  const inYaml = [...block.matchAll(/^\s*-\s*['"]?([^'"\s#]+)/gm)].map(([, glob]) => glob);
  return [...(Array.isArray(listed) ? listed : []), ...inYaml].filter(
    (glob) => typeof glob === 'string' && !glob.startsWith('!'),
  );
}

const membersByRoot = memoizeByVersion(MAX_ROOTS, (): { folders?: string[] } => ({}));

function memberNamed(name: string, root: string, versions: FileVersions): string | undefined {
  if (!manifestIn(root, versions)) return undefined;
  const members = membersByRoot(path.join(root, 'package.json'), versions);
  members.folders ??= workspaceGlobsOf(root, versions).flatMap((glob) => foldersMatching(root, glob.split('/')));
  return members.folders.find((folder) => manifestIn(folder, versions)?.name === name);
}

/** The folder of a package that is linked into `node_modules`, or would be by an install. */
export function workspaceFolderOf(importer: string, specifier: string, versions: FileVersions): string | undefined {
  const name = packageNameOf(specifier);
  const folders = foldersFrom(path.dirname(importer));
  const installed = folders
    .filter((folder) => folderHolds(folder, 'node_modules', versions))
    .map((folder) => path.join(folder, 'node_modules', name))
    .find((folder) => versions.exists(folder));
  if (installed) return isInstalled(realPathOf(installed)) ? undefined : realPathOf(installed);
  for (const folder of folders) {
    const range = manifestIn(folder, versions)?.dependencies.get(name);
    const linked =
      typeof range === 'string' ? /^(?:file|link|portal):(?!.*\.t(?:ar\.)?gz$)(.+)/.exec(range)?.[1] : undefined;
    const found = linked ? path.resolve(folder, linked) : memberNamed(name, folder, versions);
    if (found) return found;
  }
  return undefined;
}

/** The files that an `exports` field names for a subpath, under any condition. */
function targetsIn(exports: unknown, subpath: string): string[] {
  if (typeof exports === 'string') return subpath === '.' ? [exports] : [];
  return Object.entries(exports ?? {}).flatMap(([key, value]) => {
    if (!key.startsWith('.')) return targetsIn(value, subpath);
    const [before = '', after] = key.split('*');
    if (after === undefined) return key === subpath ? targetsIn(value, '.') : [];
    if (!subpath.startsWith(before) || !subpath.endsWith(after)) return [];
    const matched = subpath.slice(before.length, subpath.length - after.length);
    return targetsIn(value, '.').map((target) => target.replaceAll('*', matched));
  });
}

/** `src/cart.ts` for an entry such as `dist/cart.js`. What is only there after a build is never the answer. */
export function sourceInWorkspace(folder: string, specifier: string, versions: FileVersions): string | undefined {
  const subpath = `.${specifier.slice(packageNameOf(specifier).length)}`;
  const entries = manifestIn(folder, versions)?.entries ?? [];
  const targets = [...entries.flatMap((entry) => targetsIn(entry, subpath)), subpath === '.' ? 'index' : subpath];
  const candidates = targets
    .toSorted((one, other) => Number(/\.d\.[cm]?ts$/.test(one)) - Number(/\.d\.[cm]?ts$/.test(other)))
    .flatMap((target) => {
      const stem = target.replace(BUILD_FOLDER, '').replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
      const sources = [`src/${stem}`, stem];
      return ALWAYS_BUILT.test(target)
        ? sources
        : BUILD_FOLDER.test(target)
          ? [`src/${stem}`, target]
          : [target, ...sources];
    });
  for (const candidate of candidates) {
    const file = resolveAsPlaywright(path.join(folder, 'package.json'), `./${candidate}`, versions);
    if (file) return file;
  }
  return undefined;
}

/** The folder whose code a package offers to others. `"main": "index.js"` alone is what `npm init` writes for anything. */
export function publishedFolderOf(folder: string, versions: FileVersions): string | undefined {
  const isPublished = manifestIn(folder, versions)?.entries.some(
    (entry) => entry && (typeof entry !== 'string' || entry.includes('/')),
  );
  const source = isPublished ? sourceInWorkspace(folder, '', versions) : undefined;
  return source && path.dirname(source);
}
