// Files as they would be after an edit, opened before anything is written.
import path from 'node:path';
import { readSettings, type SourceFile } from '../../../analysis/index.js';
import type { FileVersions } from '../../../modules/file-versions.js';
import { Neighbours, type Imported } from '../../../modules/neighbours.js';
import { isRelative, resolveImport } from '../../../modules/resolve.js';
import { proveAgainst, type SuiteCode } from '../../../proof/changes/suite-code.js';
import { memoize, remembered } from '../../../syntax/memo.js';
import type { Module } from '../../../syntax/module.js';
import { createRootEnv } from '../../../values/env.js';

/** Files that are new or changed, and the aliases that lead to the folders of new ones. */
export interface Drafts {
  modules: Map<string, Module>;
  aliases: Map<string, string>;
}

const EXTENSIONS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs'];

/** An import that does not resolve would otherwise be looked for anew each time. */
const resolvedIn = memoize<FileVersions, Map<string, string | undefined>>(() => new Map());

class DraftNeighbours extends Neighbours {
  constructor(
    own: Module,
    versions: FileVersions,
    private readonly drafts: Drafts,
  ) {
    super(own, versions);
  }

  override import(importer: Module, specifier: string): Imported {
    const { modules } = this.drafts;
    if (modules.size === 0) return super.import(importer, specifier);
    const existing = remembered(resolvedIn(this.versions), `${path.dirname(importer.path)}\0${specifier}`, () =>
      resolveImport(importer.path, specifier, this.versions),
    );
    const files = existing ? [existing] : this.newFilesFor(importer, specifier);
    return files.map((file) => modules.get(file)).find(Boolean) ?? super.import(importer, specifier);
  }

  private newFilesFor(importer: Module, specifier: string): string[] {
    const prefix = path.posix.dirname(specifier);
    const folder = isRelative(specifier)
      ? path.resolve(path.dirname(importer.path), prefix)
      : this.drafts.aliases.get(prefix);
    const name = path.posix.basename(specifier).replace(/\.[cm]?[jt]s$/, '');
    return folder ? EXTENSIONS.map((extension) => path.join(folder, name + extension)) : [];
  }
}

/** Every proof about the file holds against `code`, which is the suite as it is on the disk. */
export function openAmongDrafts(module: Module, cwd: string, code: SuiteCode, drafts?: Drafts): SourceFile {
  const { versions } = code.env.session.neighbours;
  const neighbours = new DraftNeighbours(module, versions, drafts ?? { modules: new Map(), aliases: new Map() });
  const env = createRootEnv(neighbours);
  proveAgainst(code, env);
  return { module, cwd, settings: readSettings(undefined), env };
}
