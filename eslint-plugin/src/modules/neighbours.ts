import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Module } from '../syntax/module.js';
import { isAlias } from './aliases.js';
import { moduleCache } from './cache.js';
import { logSkipped } from './debug.js';
import { memoizeByVersion, versionsForLint, type FileVersions } from './file-versions.js';
import { isInstalled, isSourceFile, realPathOf } from './paths.js';
import { readText } from './read.js';
import { isRelative, resolveImport } from './resolve.js';
import { workspaceFolderOf } from './workspaces.js';

/** A `package` is other people's code, which is not read. An `unreadable` file is the project's, but missing or broken. */
export type Imported = Module | 'package' | 'unreadable';

const QUOTED = /'([^'\n]*)'|"([^"\n]*)"|`([^`\n]*)`/g;
const MAX_SCANNED_FILES = 1000;

const quotedIn = memoizeByVersion(MAX_SCANNED_FILES, (file) => {
  const quoted = new Set<string | undefined>();
  for (const match of readText(file)?.matchAll(QUOTED) ?? []) quoted.add(match[1] ?? match[2] ?? match[3]);
  return quoted;
});

/** The other files as one lint sees them: each is looked at once, and the linted text stands in for its own file. */
export class Neighbours {
  private readonly imported = new Map<string, Imported>();
  private readonly opened = new Map<string, Module | undefined>();
  private readonly quoted = new Map<string, ReadonlySet<string | undefined>>();
  hasUnresolvedImport = false;

  constructor(
    readonly own: Module,
    readonly versions: FileVersions = versionsForLint(),
  ) {
    moduleCache.startLint();
  }

  import(importer: Module, specifier: string): Imported {
    const key = `${importer.path}\0${specifier}`;
    let found = this.imported.get(key);
    if (!found) this.imported.set(key, (found = this.find(importer, specifier)));
    return found;
  }

  /** The texts that stand in quotes in the file that an import names. Finding them needs no parse. */
  quotedBy(importer: Module, specifier: string): ReadonlySet<string | undefined> {
    const key = `${importer.path}\0${specifier}`;
    let quoted = this.quoted.get(key);
    if (!quoted) {
      const file = resolveImport(importer.path, specifier, this.versions);
      this.quoted.set(key, (quoted = file && !isInstalled(file) ? quotedIn(file, this.versions) : new Set()));
    }
    return quoted;
  }

  private find(importer: Module, specifier: string): Imported {
    if (specifier.startsWith('node:') || (isBuiltin(specifier) && specifier !== 'constants')) return 'package';
    const file = resolveImport(importer.path, specifier, this.versions);
    if (file) return isInstalled(file) ? 'package' : (this.open(file) ?? 'unreadable');
    this.hasUnresolvedImport = true;
    const isOwnCode =
      isRelative(specifier) ||
      isAlias(importer.path, specifier, this.versions) ||
      !!workspaceFolderOf(importer.path, specifier, this.versions);
    logSkipped({
      file: importer.path,
      cause: 'unresolved',
      reason: 'it does not resolve',
      import: { specifier, isOwnCode },
    });
    return isOwnCode ? 'unreadable' : 'package';
  }

  private open(file: string): Module | undefined {
    if (!isSourceFile(file) && !file.endsWith('.json')) return undefined;
    if (!this.opened.has(file)) {
      const isOwn = path.basename(file) === path.basename(this.own.path) && file === realPathOf(this.own.path);
      this.opened.set(file, isOwn ? this.own : moduleCache.get(file, this.versions.of(file)));
    }
    return this.opened.get(file);
  }
}
