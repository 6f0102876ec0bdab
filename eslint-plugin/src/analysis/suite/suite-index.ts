// Keeps the facts of a suite's files current, for the suite-wide rules to look up.
import { moduleCache } from '../../modules/cache.js';
import { FileVersions, IS_SINGLE_RUN, versionsForLint, type FileVersion } from '../../modules/file-versions.js';
import { realPathOf } from '../../modules/paths.js';
import { readText } from '../../modules/read.js';
import { suiteRootOf } from '../../modules/suite-files.js';
import { listWholeSuite } from '../../modules/whole-suite.js';
import { memoize } from '../../syntax/memo.js';
import { append } from '../../syntax/outline.js';
import type { SourceFile } from '../source-file.js';
import { readFacts, type Collector, type Facts, type FileFacts } from './collectors.js';

/** Looking for changes on every lint would make a run over a large suite quadratic, so it gets this share of the time. */
const SWEEP_SHARE = 1 / 50;
const MAX_STALE_MS = 5000;
const ALWAYS_SWEPT_FILES = 100;
const MAX_SUITES = 16;
/** The run goes on to ask for the page objects that the index parses. A longer run needs the memory back. */
const LINTS_TO_KEEP_TREES = 1000;

/** For each key, the files that have it. */
type Table = Map<string, string[]>;

const plannedFor = memoize<SourceFile, Collector[]>(() => []);

/** Says what will be asked of the index, so that it can gather all of it in one pass over the suite. */
export function planToCollect(file: SourceFile, collectors: Collector[]): void {
  plannedFor(file).push(...collectors);
}

class SuiteIndex {
  private files: string[] = [];
  private listDependencies?: [string, FileVersion][];
  private readonly entries = new Map<string, FileFacts>();
  private readonly tables = new Map<Collector, Table>();
  private readonly lintedSinceSweep = new Set<string>();
  private nextSweepAt = 0;

  constructor(private readonly root: string) {}

  /** A file that is linted a second time means an editor or a new run, and either must see every change. */
  refreshFor(file: SourceFile): void {
    const { path } = file.module;
    const mayHaveChanged =
      this.files.length <= ALWAYS_SWEPT_FILES ||
      this.lintedSinceSweep.has(path) ||
      performance.now() >= this.nextSweepAt;
    if (!this.listDependencies || (mayHaveChanged && !IS_SINGLE_RUN)) this.sweep(file);
    this.lintedSinceSweep.add(path);
  }

  tableOf(collector: Collector, like: SourceFile): Table {
    if (!this.tables.has(collector)) {
      for (const wanted of [collector, ...plannedFor(like), ...this.tables.keys()]) this.tables.set(wanted, new Map());
      this.entries.clear();
      moduleCache.keepFor(LINTS_TO_KEEP_TREES);
      this.readMissing(versionsForLint(), like);
    }
    return this.tables.get(collector) as Table;
  }

  entryOf(file: string): FileFacts | undefined {
    return this.entries.get(file);
  }

  private sweep(like: SourceFile): void {
    const startedAt = performance.now();
    const versions = versionsForLint();
    const before = this.files;
    if (!this.listDependencies || !versions.match(this.listDependencies)) {
      const listed = new FileVersions((path) => versions.of(path));
      this.files = listWholeSuite(this.root, listed);
      this.listDependencies = [...listed.seen];
    }
    const isListChanged = before.length !== this.files.length || before.some((file, at) => file !== this.files[at]);
    const present = new Set(this.files);
    for (const [file, entry] of this.entries) {
      const isStale =
        !present.has(file) || !versions.match(entry.dependencies) || (isListChanged && entry.hasUnresolvedImport);
      if (isStale) this.remove(file, entry);
    }
    if (this.tables.size > 0) this.readMissing(versions, like);
    const now = performance.now();
    this.nextSweepAt = now + Math.min((now - startedAt) / SWEEP_SHARE, MAX_STALE_MS);
  }

  private readMissing(versions: FileVersions, like: SourceFile): void {
    const missing = this.files.filter((file) => !this.entries.has(file));
    for (const [file, entry] of readFacts(missing, [...this.tables.keys()], versions, like)) {
      this.entries.set(file, entry);
      for (const [collector, table] of this.tables) {
        for (const key of entry.facts.get(collector)?.keys() ?? []) append(table, key, file);
      }
    }
  }

  private remove(file: string, { facts }: FileFacts): void {
    this.entries.delete(file);
    for (const [collector, table] of this.tables) {
      for (const key of facts.get(collector)?.keys() ?? []) {
        const holders = table.get(key) ?? [];
        holders.splice(holders.indexOf(file), 1);
        if (holders.length === 0) table.delete(key);
      }
    }
  }
}

const suites = new Map<string, SuiteIndex>();

const suiteOf = memoize((file: SourceFile): { index: SuiteIndex; root: string; own: string } | undefined => {
  const own = realPathOf(file.module.path);
  const root = suiteRootOf(own, file.env.session.neighbours.versions);
  if (root === undefined) return undefined;
  const key = JSON.stringify([root, file.cwd, file.settings]);
  const index = suites.get(key) ?? new SuiteIndex(root);
  suites.delete(key);
  suites.set(key, index);
  for (const oldest of suites.keys()) if (suites.size > MAX_SUITES) suites.delete(oldest);
  index.refreshFor(file);
  return { index, root, own };
});

const isSaved = memoize(({ module }: SourceFile): boolean => readText(module.path) === module.text);

/** Whether the index has the facts of the very text that is linted, which spares working them out again. */
function isCurrent(entry: FileFacts | undefined, file: SourceFile): boolean {
  return !!entry?.isParsed && file.env.session.neighbours.versions.match(entry.dependencies) && isSaved(file);
}

export interface SuiteView {
  root: string;
  /** The notes on a key from all files. The linted file's come from its current text, not from the disk. */
  holdersOf(key: string): { file: string; notes: string[] }[];
}

/** The facts of the suite that a file belongs to. Gives nothing for a file outside any project. */
export function suiteFacts(file: SourceFile, collector: Collector): SuiteView | undefined {
  const suite = suiteOf(file);
  if (!suite) return undefined;
  const { index, root, own } = suite;
  const table = index.tableOf(collector, file);
  const indexed = (path: string): Facts | undefined => index.entryOf(path)?.facts.get(collector);
  const isIndexed = isCurrent(index.entryOf(own), file);
  const ownFacts = isIndexed
    ? indexed(own)
    : collector.mayHaveFacts(file.module.text)
      ? collector.factsOf(file)
      : undefined;
  return {
    root,
    holdersOf(key) {
      const others = (table.get(key) ?? [])
        .filter((path) => path !== own)
        .map((path) => ({ file: path, notes: indexed(path)?.get(key) ?? [] }));
      const notes = ownFacts?.get(key);
      return notes ? [...others, { file: own, notes }] : others;
    },
  };
}
