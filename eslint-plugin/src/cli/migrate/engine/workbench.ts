// The suite's files while the pass works on them. Nothing here touches the disk.
import path from 'node:path';
import type { SourceFile } from '../../../analysis/index.js';
import { moduleCache } from '../../../modules/cache.js';
import { parseModule } from '../../../modules/parse.js';
import { ASYNC_MATCHERS, LOCATOR_ACTIONS } from '../../../playwright/api.js';
import { remembered } from '../../../syntax/memo.js';
import { inRunningOrder, type Module } from '../../../syntax/module.js';
import { calleeName } from '../../../syntax/names.js';
import { endOf, type Call } from '../../../syntax/nodes.js';
import { Aborted } from '../../project/saving/aborted.js';
import { openAmongDrafts, type Drafts } from '../suite/drafts.js';
import { fixtureSetsIn } from '../suite/fixture-sets.js';
import { knownClassesIn } from '../suite/known-classes.js';
import type { Reading, Suite } from '../suite/survey.js';
import { groupBy } from '../tally.js';
import { applyEdits, type Edit } from '../text/edits.js';

/** The calls of the specs as they were, by where each ends now. Traces and the layout know only those. */
type Originals = Map<number, Call>;

function stepCallsIn({ outline }: Module): Map<string, Call[]> {
  const isStep = (name: string): boolean => LOCATOR_ACTIONS.has(name) || ASYNC_MATCHERS.has(name) || name === 'goto';
  const calls = outline.calls.filter((call) => isStep(calleeName(call)));
  return groupBy(inRunningOrder(calls), calleeName);
}

/** Moving locators adds and removes no action, so the third click is still the third click. */
function originalsOf(before: Module, after: Module): Originals {
  const earlier = stepCallsIn(before);
  return new Map(
    [...stepCallsIn(after)].flatMap(([name, calls]) => {
      const twins = earlier.get(name) ?? [];
      return twins.length === calls.length ? calls.map((call, at) => [endOf(call), twins[at] as Call] as const) : [];
    }),
  );
}

function shifted(originals: Originals, edits: Edit[]): Originals {
  const kept = [...originals].filter(([at]) => !edits.some(({ start, end }) => start < at && at <= end));
  const growthBefore = (at: number): number =>
    edits.reduce((sum, { start, end, text }) => sum + (end < at ? text.length - (end - start) : 0), 0);
  return new Map(kept.map(([at, call]) => [at + growthBefore(at), call]));
}

export class Workbench {
  private surveyed?: Suite;
  /** What is worked out about a file hangs off it, so the check and the next round share one. */
  private readonly opened = new Map<Module, SourceFile>();

  private constructor(
    readonly first: Suite,
    readonly reading: Reading,
    private readonly drafts: Drafts,
    private readonly originals: Map<string, Originals>,
  ) {}

  static of(suite: Suite, texts: Map<string, string>, aliases: Drafts['aliases'], reading: Reading): Workbench {
    const bench = new Workbench(suite, reading, { modules: new Map(), aliases }, new Map()).with(texts);
    for (const { module } of suite.specs.map(({ file }) => file)) {
      bench.originals.set(module.path, originalsOf(module, bench.drafts.modules.get(module.path) ?? module));
    }
    return bench;
  }

  static unchanged(suite: Suite, reading: Reading): Workbench {
    const bench = new Workbench(suite, reading, { modules: new Map(), aliases: new Map() }, new Map());
    bench.surveyed = suite;
    return bench;
  }

  /** The same files with some of them edited, or given a whole text. */
  with(changes: Map<string, Edit[] | string>): Workbench {
    if (changes.size === 0) return this;
    const [modules, originals] = [new Map(this.drafts.modules), new Map(this.originals)];
    for (const [file, change] of changes) {
      const text = typeof change === 'string' ? change : applyEdits(this.moduleAt(file).text, change).text;
      const module = parseModule(file, text);
      const name = path.relative(this.reading.cwd, file);
      if (!module) throw new Aborted(`The new text of ${name} does not parse. This is a fault of migrate.`);
      modules.set(file, module);
      const calls = originals.get(file);
      if (calls && typeof change !== 'string') originals.set(file, shifted(calls, change));
    }
    return new Workbench(this.first, this.reading, { ...this.drafts, modules }, originals);
  }

  /** The files that differ from the disk. */
  get drafted(): Module[] {
    return [...this.drafts.modules.values()];
  }

  private moduleAt(file: string): Module {
    const { first, drafts, reading } = this;
    const spec = first.specs.find((candidate) => candidate.file.module.path === file)?.file.module;
    return (drafts.modules.get(file) ??
      spec ??
      moduleCache.get(file, reading.versions.of(file), first.saved.get(file)?.text)) as Module;
  }

  open(file: string, module = this.moduleAt(file)): SourceFile {
    return remembered(this.opened, module, () =>
      openAmongDrafts(module, this.reading.cwd, this.first.code, this.drafts),
    );
  }

  originalOf(file: SourceFile, call: Call): Call | undefined {
    return this.originals.get(file.module.path)?.get(endOf(call));
  }

  /** The suite as a survey would find it with these files on the disk. */
  get suite(): Suite {
    if (this.surveyed) return this.surveyed;
    const { specs, saved } = this.first;
    // What this migration writes is made to be imported.
    const canImport = (module: Module): boolean =>
      !saved.has(module.path) ||
      this.first.canImport(moduleCache.get(module.path, this.reading.versions.of(module.path)) ?? module);
    const specPaths = new Set(specs.map(({ file }) => file.module.path));
    const others = [...new Set([...saved.keys(), ...this.drafts.modules.keys()])].filter((at) => !specPaths.has(at));
    // While only specs change, what is known of the classes holds.
    const isSupportSaved = this.drafted.every(({ path: file }) => specPaths.has(file));
    const support = isSupportSaved ? [] : others.sort().map((file) => this.open(file));
    const unsaved = this.drafted.map(
      ({ path: file, text }) => [file, { text, bytes: Buffer.alloc(0), hasBom: false, isExact: true }] as const,
    );
    return (this.surveyed = {
      ...this.first,
      canImport,
      specs: [...specPaths].map((file) => ({ file: this.open(file), sites: [], stuck: [] })),
      classes: isSupportSaved ? this.first.classes : support.flatMap((file) => knownClassesIn(file, canImport)),
      fixtureSets: isSupportSaved ? this.first.fixtureSets : support.flatMap(fixtureSetsIn),
      saved: new Map([...saved, ...unsaved]),
    });
  }
}
