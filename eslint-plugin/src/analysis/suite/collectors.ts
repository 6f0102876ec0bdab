// The plain facts that the suite index keeps of each file.
import { moduleCache } from '../../modules/cache.js';
import { FileVersions, IS_SINGLE_RUN, type FileVersion } from '../../modules/file-versions.js';
import { parseModule } from '../../modules/parse.js';
import { readText } from '../../modules/read.js';
import type { Module } from '../../syntax/module.js';
import { shortcuts } from '../../syntax/shortcuts.js';
import { openModule, type SourceFile } from '../source-file.js';

/** Gathers one kind of fact from every file of the suite, such as the selectors that it defines. */
export interface Collector {
  /** A look at the text, which spares most files from being parsed. */
  mayHaveFacts(text: string): boolean;
  factsOf(file: SourceFile): Facts;
  /** What to assume of a file that cannot be parsed. */
  factsOfBroken?(text: string): Facts;
}

/** One file's facts: keys, each with short notes. They hold no syntax, so they are cheap to keep. */
export type Facts = Map<string, string[]>;

export interface FileFacts {
  facts: Map<Collector, Facts>;
  isParsed: boolean;
  /** The file itself, and whatever was opened to understand it. */
  dependencies: [string, FileVersion][];
  hasUnresolvedImport: boolean;
}

/** No file will ask for one that exports nothing, and a tree that is let go at once costs far less to collect. */
function moduleFor(file: string, version: FileVersion, text: string): Module | undefined {
  return /\bexports?\b/.test(text) ? moduleCache.get(file, version, text) : parseModule(file, text);
}

interface Reading {
  file: string;
  versions: FileVersions;
  text: string;
  wanted: Collector[];
}

function read(file: string, collectors: Collector[], shared: FileVersions): Reading {
  const versions = new FileVersions((path) => shared.of(path));
  // Its version is taken first, so that a change during the read is noticed later.
  versions.of(file);
  const text = readText(file);
  const wanted = text ? collectors.filter((collector) => !shortcuts.areOn || collector.mayHaveFacts(text)) : [];
  return { file, versions, wanted, text: text && wanted.length > 0 ? text : '' };
}

function analyse({ file, versions, text, wanted }: Reading, like: SourceFile): FileFacts {
  const module = wanted.length > 0 ? moduleFor(file, versions.of(file), text) : undefined;
  const source = module && openModule(module, like.settings, like.cwd, versions);
  const factsOf = (collector: Collector): Facts =>
    (source ? collector.factsOf(source) : collector.factsOfBroken?.(text)) ?? new Map();
  return {
    facts: new Map(wanted.map((collector) => [collector, factsOf(collector)])),
    isParsed: !!module,
    dependencies: IS_SINGLE_RUN ? [] : [...versions.seen],
    hasUnresolvedImport: !!source?.env.session.neighbours.hasUnresolvedImport,
  };
}

/** Parses each file once for all the collectors. `like` is the linted file, whose settings apply. */
export function readFacts(
  files: string[],
  collectors: Collector[],
  versions: FileVersions,
  like: SourceFile,
): Map<string, FileFacts> {
  return new Map(files.map((file) => [file, analyse(read(file, collectors, versions), like)]));
}
