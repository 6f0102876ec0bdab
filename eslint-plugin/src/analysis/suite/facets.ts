// The plain facts that the suite index keeps of each file.
import { moduleCache } from '../../modules/cache.js';
import { expectToParse, parseModule } from '../../modules/parse.js';
import { readText } from '../../modules/read.js';
import { IS_SINGLE_RUN, Stamps, type Stamp } from '../../modules/stamps.js';
import type { Module } from '../../syntax/module.js';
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

export interface FileFacts {
  facts: Map<Facet, Facts>;
  isParsed: boolean;
  /** The file itself, and whatever was opened to understand it. */
  witnesses: [string, Stamp][];
  hasUnresolvedImport: boolean;
}

/** No file will ask for one that exports nothing, and a tree that is let go at once costs far less to collect. */
function moduleFor(file: string, stamp: Stamp, text: string): Module | undefined {
  return /\bexports?\b/.test(text) ? moduleCache.get(file, stamp, text) : parseModule(file, text);
}

interface Reading {
  file: string;
  stamps: Stamps;
  text: string;
  wanted: Facet[];
}

function read(file: string, facets: Facet[], shared: Stamps): Reading {
  const stamps = new Stamps((path) => shared.of(path));
  // Stamped first, so that a change during the read is noticed later.
  stamps.of(file);
  const text = readText(file);
  const wanted = text ? facets.filter((facet) => facet.mayHaveFacts(text)) : [];
  return { file, stamps, wanted, text: text && wanted.length > 0 ? text : '' };
}

function analyse({ file, stamps, text, wanted }: Reading, like: SourceFile): FileFacts {
  const module = wanted.length > 0 ? moduleFor(file, stamps.of(file), text) : undefined;
  const source = module && openSourceFile(module, like.settings, like.cwd, stamps);
  const factsOf = (facet: Facet): Facts => (source ? facet.factsOf(source) : facet.factsOfBroken?.(text)) ?? new Map();
  return {
    facts: new Map(wanted.map((facet) => [facet, factsOf(facet)])),
    isParsed: !!module,
    witnesses: IS_SINGLE_RUN ? [] : [...stamps.seen],
    hasUnresolvedImport: !!source?.env.session.neighbours.hasUnresolvedImport,
  };
}

/** Parses each file once for all the facets. `like` is the linted file, whose settings apply. */
export function readFacts(files: string[], facets: Facet[], stamps: Stamps, like: SourceFile): Map<string, FileFacts> {
  const readings = files.map((file) => read(file, facets, stamps));
  expectToParse(readings.reduce((sum, { text }) => sum + text.length, 0));
  return new Map(readings.map((reading) => [reading.file, analyse(reading, like)]));
}
