// The code that can run in a test's process. A proof that nothing changes a thing is a search through all of it.
import { moduleCache } from '../../modules/cache.js';
import { memoizeByVersion } from '../../modules/file-versions.js';
import { isInstalled, isSourceFile, realPathOf } from '../../modules/paths.js';
import { playwrightConfigOf } from '../../modules/playwright-config.js';
import { resolveImport } from '../../modules/resolve.js';
import { sourcesOf } from '../../syntax/exports.js';
import { memoize, remembered } from '../../syntax/memo.js';
import type { Module } from '../../syntax/module.js';
import { append } from '../../syntax/outline.js';
import type { Env, Session } from '../../values/env.js';
import { digestOf, type Digest } from './digests.js';

const MAX_DIGESTS = 20_000;
/** A spec that loads more than this loads its application, which a lint has no time to read. */
const MAX_FILES_IN_A_LINT = 1000;
const IMPORTED_LATE = /\bimport\(\s*['"`]([^'"`\n]+)['"`]\s*\)/g;

interface Entry {
  sources: string[];
  digest: Digest;
}

function entryOf(module: Module): Entry {
  const late = [...module.text.matchAll(IMPORTED_LATE)].map(([, source = '']) => source);
  return { sources: [...sourcesOf(module), ...late], digest: digestOf(module) };
}

/** Filled by the first who has the file's tree, and kept when that tree is gone. */
const entriesKept = memoizeByVersion(MAX_DIGESTS, (): { entry?: Entry } => ({}));

interface Graph {
  digests: Map<string, Digest>;
  importers: Map<string, string[]>;
  packages: Set<string>;
  isComplete: boolean;
}

/** Some files and all of the project that they import. Nothing is read before the first question. */
export class SuiteCode {
  /** How each opened file sees the others, which for an edited one includes those that are not saved yet. */
  readonly envs = new WeakMap<Module, Env>();
  private graph?: Graph;
  private readonly signs = new Map<string, boolean>();

  constructor(
    readonly env: Env,
    private readonly starts: () => string[],
    private readonly limit = Infinity,
  ) {}

  /** False where there is too much to read, so that anything may happen in it. */
  get isComplete(): boolean {
    return this.read().isComplete;
  }

  /** The digests that pass a test, which needs no file to be parsed again. */
  digests(test: (digest: Digest) => unknown): Digest[] {
    return [...this.read().digests.values()].filter(test);
  }

  importsPackage(source: string): boolean {
    return this.read().packages.has(source);
  }

  has(sign: 'setsTestIdAttribute' | 'changesMatching'): boolean {
    return remembered(this.signs, sign, () => this.digests((digest) => digest[sign]).length > 0);
  }

  modules(test: (digest: Digest) => unknown): Module[] {
    return [...this.read().digests].flatMap(([file, digest]) => (test(digest) ? (this.open(file) ?? []) : []));
  }

  importersOf({ path }: Module): Module[] {
    const { importers } = this.read();
    return (importers.get(path) ?? importers.get(realPathOf(path)) ?? []).flatMap((file) => this.open(file) ?? []);
  }

  private open(file: string): Module | undefined {
    const { own, versions } = this.env.session.neighbours;
    return file === own.path ? own : moduleCache.get(file, versions.of(file));
  }

  private entryFor(file: string): Entry | undefined {
    const { own, versions } = this.env.session.neighbours;
    const kept = file === own.path ? {} : entriesKept(file, versions);
    const module = kept.entry ? undefined : this.open(file);
    return (kept.entry ??= module && entryOf(module));
  }

  private read(): Graph {
    if (this.graph) return this.graph;
    const { versions } = this.env.session.neighbours;
    const graph: Graph = { digests: new Map(), importers: new Map(), packages: new Set(), isComplete: true };
    const files = new Set(this.starts());
    for (const file of files) {
      if (files.size > this.limit) return (this.graph = { ...graph, isComplete: false });
      // A file that is missing or broken cannot run either.
      const entry = this.entryFor(file);
      if (entry) graph.digests.set(file, entry.digest);
      for (const source of new Set(entry?.sources)) {
        const imported = source.startsWith('node:') ? undefined : resolveImport(file, source, versions);
        if (!imported || isInstalled(imported)) {
          graph.packages.add(source);
          continue;
        }
        append(graph.importers, imported, file);
        if (isSourceFile(imported)) files.add(imported);
      }
    }
    return (this.graph = graph);
  }
}

const chosenFor = memoize<Session, { code?: SuiteCode }>(() => ({}));

/** Makes every proof about a file hold against a whole suite. */
export function proveAgainst(code: SuiteCode, env: Env): void {
  chosenFor(env.session).code = code;
  code.envs.set(env.session.neighbours.own, env);
}

/** The code that was chosen, or else the file itself, its Playwright config and all that those load. */
export function suiteCodeOf(env: Env): SuiteCode {
  const { own, versions } = env.session.neighbours;
  const starts = (): string[] => [own.path, playwrightConfigOf(own.path, versions) ?? []].flat();
  return (chosenFor(env.session).code ??= new SuiteCode(env.root, starts, MAX_FILES_IN_A_LINT));
}
