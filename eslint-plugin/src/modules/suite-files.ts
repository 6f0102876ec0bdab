import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { memoizeByVersion, statOf, type FileVersions } from './file-versions.js';
import { entriesOf, nearestFile } from './folders.js';
import { load } from './lazy-packages.js';
import { foldersFrom, isSourceFile } from './paths.js';
import { playwrightConfigOf } from './playwright-config.js';
import { readText } from './read.js';

/** The folder of the nearest Playwright config, else of the nearest `package.json`. */
export function suiteRootOf(file: string, versions: FileVersions): string | undefined {
  const marker = playwrightConfigOf(file, versions) ?? nearestFile(file, ['package.json'], versions);
  return marker && path.dirname(marker);
}

interface IgnoreFile {
  folder: string;
  patterns: Ignore;
}

const MAX_IGNORE_FILES = 1000;
const patternsIn = memoizeByVersion(MAX_IGNORE_FILES, (file) =>
  load('ignore')({ ignorecase: false }).add(readText(file) ?? ''),
);

function ignoreFileAt(folder: string, name: string, versions: FileVersions): IgnoreFile[] {
  const file = path.join(folder, name);
  return versions.exists(file) ? [{ folder, patterns: patternsIn(file, versions) }] : [];
}

/** The ignore files that apply to a folder from above it, as far up as the top of its repository. */
function ignoreFilesAbove(root: string, versions: FileVersions): IgnoreFile[] {
  const folders = foldersFrom(root);
  const top = folders.findIndex((folder) => fs.existsSync(path.join(folder, '.git')));
  if (top < 0) return [];
  const above = folders.slice(1, top + 1).reverse();
  const files = [
    ...ignoreFileAt(folders[top] ?? root, '.git/info/exclude', versions),
    ...above.flatMap((folder) => ignoreFileAt(folder, '.gitignore', versions)),
  ];
  // A suite that lies in an ignored folder is still a suite.
  return isIgnored(
    root,
    true,
    files.filter(({ folder }) => folder !== root),
  )
    ? []
    : files;
}

/** The innermost file with an opinion decides. */
function isIgnored(entry: string, isFolder: boolean, ignoreFiles: IgnoreFile[]): boolean {
  for (const { folder, patterns } of ignoreFiles.toReversed()) {
    const relative = entry.slice(path.join(folder, path.sep).length).replaceAll(path.sep, '/') + (isFolder ? '/' : '');
    if (!load('ignore').isPathValid(relative)) continue;
    const { ignored, unignored } = patterns.test(relative);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** A linked worktree inside a project is a second copy of it. A submodule is a part of it. */
export function isWorktree(folder: string): boolean {
  const marker = path.join(folder, '.git');
  return !!statOf(marker)?.isFile() && /[\\/]worktrees[\\/][^\\/]+\s*$/.test(readText(marker) ?? '');
}

/** Whether `listSuiteFiles` passes over this file or folder, given that it enters the folder above. */
export function isPassedOver(entry: string, isFolder: boolean, root: string, versions: FileVersions): boolean {
  const above = foldersFrom(path.dirname(entry));
  const own = above.slice(0, above.indexOf(root) + 1).flatMap((folder) => ignoreFileAt(folder, '.gitignore', versions));
  return (
    (isFolder && isWorktree(entry)) ||
    isIgnored(entry, isFolder, [...ignoreFilesAbove(root, versions), ...own.reverse()])
  );
}

/**
 * A suite's source files, sorted. Links are not followed, so there is no loop and no file is seen twice.
 * `versions` ends up with the folders and ignore files that the list depends on.
 */
export function listSuiteFiles(root: string, versions: FileVersions): string[] {
  const files: string[] = [];
  const visit = (folder: string, outer: IgnoreFile[]): void => {
    versions.of(folder);
    const entries = entriesOf(folder);
    if (folder !== root && entries.some(({ name }) => name === '.git') && isWorktree(folder)) return;
    const own = entries.some(({ name }) => name === '.gitignore') ? ignoreFileAt(folder, '.gitignore', versions) : [];
    const ignoreFiles = [...outer, ...own];
    for (const entry of entries) {
      const full = path.join(folder, entry.name);
      if (entry.isDirectory()) {
        if (entry.name !== 'node_modules' && entry.name !== '.git' && !isIgnored(full, true, ignoreFiles))
          visit(full, ignoreFiles);
      } else if (entry.isFile() && isSourceFile(full) && !isIgnored(full, false, ignoreFiles)) files.push(full);
    }
  };
  visit(root, ignoreFilesAbove(root, versions));
  return files.sort();
}
