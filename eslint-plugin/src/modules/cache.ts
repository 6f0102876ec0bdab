import { Module } from '../syntax/module.js';
import type { FileVersion } from './file-versions.js';
import { parseModule } from './parse.js';
import { readText } from './read.js';

interface Entry {
  version: FileVersion;
  text: string | undefined;
  module: Module | undefined;
  /** The lint that last asked for it. */
  usedIn: number;
}

/** A syntax tree takes about thirty times the memory of its source. */
const MAX_CACHED_CHARACTERS = 6_000_000;
const ENTRY_OVERHEAD = 200;
const IDLE_LINTS = 80;
const CHARACTERS_PER_EXTRA_LINT = 500;
const LINTS_BETWEEN_SWEEPS = 10;

function weightOf({ text }: Entry): number {
  return (text?.length ?? 0) + ENTRY_OVERHEAD;
}

/** Parsed files, each kept until it changes, lies idle, or is the least recently used of a full cache. */
export class ModuleCache {
  private readonly entries = new Map<string, Entry>();
  private weight = 0;
  private lint = 0;
  private keptUntil = 0;

  constructor(private readonly capacity: number = MAX_CACHED_CHARACTERS) {}

  /** A run moves through a suite folder by folder, so memory need hold only the part that it is in. */
  startLint(): void {
    if (++this.lint % LINTS_BETWEEN_SWEEPS !== 0 || this.lint < this.keptUntil) return;
    for (const [file, entry] of this.entries) {
      // A large file costs more to parse again, so it may lie idle for longer.
      if (this.lint - entry.usedIn > IDLE_LINTS + weightOf(entry) / CHARACTERS_PER_EXTRA_LINT) this.remove(file);
    }
  }

  /** Drops no file for lying idle during the next lints, which are expected to ask for it. */
  keepFor(lints: number): void {
    this.keptUntil = this.lint + lints;
  }

  /** `text` spares a second read where the caller has just read the file. */
  get(file: string, version: FileVersion, text?: string): Module | undefined {
    const cached = this.remove(file);
    const entry = cached?.version === version ? cached : this.parse(file, version, text ?? readText(file), cached);
    entry.usedIn = this.lint;
    for (const oldest of this.entries.keys()) {
      if (this.weight + weightOf(entry) <= this.capacity) break;
      this.remove(oldest);
    }
    this.entries.set(file, entry);
    this.weight += weightOf(entry);
    return entry.module;
  }

  private parse(file: string, version: FileVersion, text: string | undefined, cached: Entry | undefined): Entry {
    if (cached && cached.text === text) return { ...cached, version };
    return { version, text, module: text === undefined ? undefined : parseModule(file, text), usedIn: this.lint };
  }

  private remove(file: string): Entry | undefined {
    const entry = this.entries.get(file);
    if (entry && this.entries.delete(file)) this.weight -= weightOf(entry);
    return entry;
  }
}

export const moduleCache = new ModuleCache();
