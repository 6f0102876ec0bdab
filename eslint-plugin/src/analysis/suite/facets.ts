// The plain facts that the suite index keeps of each file.
import { moduleCache } from '../../modules/cache.js';
import { readText } from '../../modules/read.js';
import { IS_SINGLE_RUN, Stamps, type Stamp } from '../../modules/stamps.js';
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
  /** The file itself, and whatever was opened to understand it. */
  witnesses: [string, Stamp][];
  hasUnresolvedImport: boolean;
}

/** Parses a file once for all the facets. `like` is the linted file, whose settings apply. */
export function readFacts(file: string, facets: Facet[], shared: Stamps, like: SourceFile): FileFacts {
  const stamps = new Stamps((path) => shared.of(path));
  const stamp = stamps.of(file);
  const text = readText(file) ?? '';
  const wanted = text === '' ? [] : facets.filter((facet) => facet.mayHaveFacts(text));
  const module = wanted.length > 0 ? moduleCache.get(file, stamp, text) : undefined;
  const source = module && openSourceFile(module, like.settings, like.cwd, stamps);
  const factsOf = (facet: Facet): Facts => (source ? facet.factsOf(source) : facet.factsOfBroken?.(text)) ?? new Map();
  return {
    facts: new Map(wanted.map((facet) => [facet, factsOf(facet)])),
    witnesses: IS_SINGLE_RUN ? [] : [...stamps.seen],
    hasUnresolvedImport: !!source?.env.session.neighbours.hasUnresolvedImport,
  };
}
