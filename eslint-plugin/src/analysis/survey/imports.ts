import { resolveImport } from '../../modules/resolve.js';
import { exportsOf, sourcesOf } from '../../syntax/exports.js';
import type { SourceFile } from '../source-file.js';

export interface Import {
  specifier: string;
  /** The project's file that it names, readable or not. Absent for a package, and where it does not resolve. */
  path?: string;
}

/** Opens every import, where a rule opens only those that its question leads to. */
export function importsOf({ module, env }: SourceFile): Import[] {
  const { neighbours } = env.session;
  return [...new Set(sourcesOf(module))].map((specifier) => {
    const found = neighbours.import(module, specifier);
    if (found === 'package') return { specifier };
    const path = found === 'unreadable' ? resolveImport(module.path, specifier, neighbours.versions) : found.path;
    return { specifier, path };
  });
}

export function isBarrel({ module }: SourceFile): boolean {
  const { named, stars } = exportsOf(module.program);
  return stars.length > 0 || [...named.values()].some(({ kind }) => kind === 'forwarded');
}
