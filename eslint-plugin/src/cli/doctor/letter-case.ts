// An import that differs from its file only in letter case works on Windows and macOS, and fails on Linux.
import fs from 'node:fs';
import path from 'node:path';
import { isRelative } from '../../modules/resolve.js';

const withSlashes = (file: string): string => file.replaceAll(path.sep, '/');
const withoutExtension = (name: string): string => name.replace(/\.([cm]?[jt]sx?|json)$/i, '');

/** The endings that the file of an import may have, the longest first. An alias stands for up to two of its words. */
function endingsOf(importer: string, specifier: string): string[] {
  if (isRelative(specifier)) return [withSlashes(path.resolve(importer, '..', specifier))];
  const words = specifier.split('/');
  return [0, 1, 2].filter((from) => from < words.length).map((from) => `/${words.slice(from).join('/')}`);
}

/** The one of these files that an import names in the wrong case, if none has exactly that name. */
export function miscasedAmong(files: string[], importer: string, specifier: string): string | undefined {
  const namesOf = (file: string): string[] => {
    const name = withoutExtension(withSlashes(file));
    return name.endsWith('/index') ? [name, name.slice(0, -'/index'.length)] : [name];
  };
  for (const ending of endingsOf(importer, specifier).map(withoutExtension)) {
    const lower = ending.toLowerCase();
    const alike = files.filter((file) => namesOf(file).some((name) => name.toLowerCase().endsWith(lower)));
    if (alike[0])
      return alike.some((file) => namesOf(file).some((name) => name.endsWith(ending))) ? undefined : alike[0];
  }
  return undefined;
}

export function ignoresCase(file: string): boolean {
  const name = path.basename(file);
  return [name.toUpperCase(), name.toLowerCase()].every((spelling) => fs.existsSync(path.join(file, '..', spelling)));
}
