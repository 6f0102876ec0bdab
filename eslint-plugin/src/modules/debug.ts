import { load } from './lazy-packages.js';

/** Something that the analysis did not read. For an import, `file` is the importer. */
export interface Skipped {
  file: string;
  cause: 'unresolved' | 'missing' | 'tooLarge' | 'binary' | 'unreadable' | 'tooDeep' | 'syntaxError' | 'brokenTsconfig';
  /** The cause in words, such as "it is binary". */
  reason: string;
  /** For an import that does not resolve. One that is not the project's own is a package that is not installed. */
  import?: { specifier: string; isOwnCode: boolean };
}

const listeners = new Set<(skipped: Skipped) => void>();

/** Listens until the returned function is called. A file that is cached is not told of again, and an import may be. */
export function onSkipped(listener: (skipped: Skipped) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Tells the listeners, and the user under `DEBUG=playwright-pom`. */
export function logSkipped(skipped: Skipped): undefined {
  for (const listener of listeners) listener(skipped);
  const what = skipped.import ? `'${skipped.import.specifier}' in ${skipped.file}` : skipped.file;
  if (process.env.DEBUG) load('debug')('playwright-pom')('skipped %s: %s', what, skipped.reason);
}
