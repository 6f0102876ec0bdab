// Keeps, for each file of a suite, the plain facts that the suite-wide rules ask for.
import { moduleCache } from '../../modules/cache.js';
import { realPathOf } from '../../modules/neighbours.js';
import { readText } from '../../modules/read.js';
import { IS_SINGLE_RUN, Stamps, stampsForLint, type Stamp } from '../../modules/stamps.js';
import { listSuiteFiles, suiteRootOf } from '../../modules/suite-files.js';
import { memoize } from '../../syntax/memo.js';
import { openSourceFile, type SourceFile } from '../source-file.js';

/** One kind of fact. A file's facts are keys, each with a short note, and hold no syntax. */
export interface Facet {
  /** A look at the text, which spares most files from being parsed. */
  mayHaveFacts(text: string): boolean;
  factsOf(file: SourceFile): Facts;
  /** What to assume of a file that cannot be parsed. */
  factsOfBroken?(text: string): Facts;
}

export type Facts = Map<string, string[]>;

interface Entry {
  facts: Facts;
  /** The file itself, and whatever was opened to understand it. */
  witnesses: [string, Stamp][];
  hasUnresolvedImport: boolean;
}

class FacetIndex {
  private readonly entries = new Map<string, Entry>();
  /** For each key, the notes of each file that has it. */
  readonly byKey = new Map<string, Map<string, string[]>>();

  constructor(private readonly facet: Facet) {}

  update(files: string[], isListChanged: boolean, stamps: Stamps, like: SourceFile): void {
    const present = new Set(files);
    for (const [file, entry] of this.entries) {
      const isStale =
        !present.has(file) || !stamps.match(entry.witnesses) || (isListChanged && entry.hasUnresolvedImport);
      if (isStale) this.remove(file, entry);
    }
    for (const file of files) if (!this.entries.has(file)) this.add(file, this.read(file, stamps, like));
  }

  private read(file: string, shared: Stamps, { settings, cwd }: SourceFile): Entry {
    const stamps = new Stamps((path) => shared.of(path));
    const stamp = stamps.of(file);
    const text = readText(file);
    const isWanted = text !== undefined && this.facet.mayHaveFacts(text);
    const module = isWanted ? moduleCache.get(file, stamp) : undefined;
    const source = module && openSourceFile(module, settings, cwd, stamps);
    const facts = source ? this.facet.factsOf(source) : isWanted ? this.facet.factsOfBroken?.(text) : undefined;
    return {
      facts: facts ?? new Map(),
      witnesses: IS_SINGLE_RUN ? [] : [...stamps.seen],
      hasUnresolvedImport: !!source?.env.session.neighbours.hasUnresolvedImport,
    };
  }

  private add(file: string, entry: Entry): void {
    this.entries.set(file, entry);
    for (const [key, notes] of entry.facts) this.byKey.set(key, (this.byKey.get(key) ?? new Map()).set(file, notes));
  }

  private remove(file: string, { facts }: Entry): void {
    this.entries.delete(file);
    for (const key of facts.keys()) {
      const holders = this.byKey.get(key);
      if (holders?.delete(file) && holders.size === 0) this.byKey.delete(key);
    }
  }
}

/** Looking for changes on every lint would make a run over a large suite quadratic, so it gets this share of the time. */
const SWEEP_SHARE = 1 / 50;
const MAX_STALE_MS = 5000;
const ALWAYS_SWEPT_FILES = 100;

class SuiteIndex {
  private files: string[] = [];
  private listWitnesses?: [string, Stamp][];
  private readonly facets = new Map<Facet, FacetIndex>();
  private readonly lintedSinceSweep = new Set<string>();
  private nextSweepAt = 0;

  constructor(private readonly root: string) {}

  /** A file that is linted a second time means an editor or a new run, and either must see every change. */
  refreshFor(file: SourceFile): void {
    if (IS_SINGLE_RUN && this.listWitnesses) return;
    const { path } = file.module;
    const isDue =
      this.files.length <= ALWAYS_SWEPT_FILES ||
      this.lintedSinceSweep.has(path) ||
      performance.now() >= this.nextSweepAt;
    if (isDue) this.sweep(file);
    this.lintedSinceSweep.add(path);
  }

  facet(facet: Facet, like: SourceFile): FacetIndex {
    let index = this.facets.get(facet);
    if (!index) {
      this.facets.set(facet, (index = new FacetIndex(facet)));
      index.update(this.files, false, stampsForLint(), like);
    }
    return index;
  }

  private sweep(like: SourceFile): void {
    const startedAt = performance.now();
    const stamps = stampsForLint();
    const before = this.files;
    if (!this.listWitnesses || !stamps.match(this.listWitnesses)) {
      const listed = new Stamps((path) => stamps.of(path));
      this.files = listSuiteFiles(this.root, listed);
      this.listWitnesses = [...listed.seen];
    }
    const isListChanged = before.length !== this.files.length || before.some((file, at) => file !== this.files[at]);
    for (const index of this.facets.values()) index.update(this.files, isListChanged, stamps, like);
    const now = performance.now();
    this.nextSweepAt = now + Math.min((now - startedAt) / SWEEP_SHARE, MAX_STALE_MS);
  }
}

const MAX_SUITES = 16;
const suites = new Map<string, SuiteIndex>();

const suiteOf = memoize((file: SourceFile): { index: SuiteIndex; root: string; own: string } | undefined => {
  const own = realPathOf(file.module.path);
  const root = suiteRootOf(own, file.env.session.neighbours.stamps);
  if (root === undefined) return undefined;
  const key = JSON.stringify([root, file.cwd, file.settings]);
  const index = suites.get(key) ?? new SuiteIndex(root);
  suites.delete(key);
  suites.set(key, index);
  for (const oldest of suites.keys()) if (suites.size > MAX_SUITES) suites.delete(oldest);
  index.refreshFor(file);
  return { index, root, own };
});

export interface SuiteView {
  root: string;
  /** The notes on a key from all files. The linted file's come from its current text, not from the disk. */
  holdersOf(key: string): { file: string; notes: string[] }[];
  has(key: string): boolean;
}

/** The facts of the suite that a file belongs to. Gives nothing for a file outside any project. */
export function suiteFacts(file: SourceFile, facet: Facet): SuiteView | undefined {
  const suite = suiteOf(file);
  if (!suite) return undefined;
  const { byKey } = suite.index.facet(facet, file);
  const own: Facts = facet.mayHaveFacts(file.module.text) ? facet.factsOf(file) : new Map();
  return {
    root: suite.root,
    has: (key) => own.has(key) || (byKey.get(key)?.size ?? 0) > (byKey.get(key)?.has(suite.own) ? 1 : 0),
    holdersOf(key) {
      const others = [...(byKey.get(key) ?? [])]
        .filter(([path]) => path !== suite.own)
        .map(([path, notes]) => ({ file: path, notes }));
      const notes = own.get(key);
      return notes ? [...others, { file: suite.own, notes }] : others;
    },
  };
}
