// Which tsconfig files may explain an alias.
import path from 'node:path';
import { exportsOf } from '../syntax/exports.js';
import { literalText, propertyNamed } from '../syntax/names.js';
import { memoizeByVersion, type FileVersions } from './file-versions.js';
import { folderHolds } from './folders.js';
import { parseModule } from './parse.js';
import { foldersFrom } from './paths.js';
import { filesOfPlaywrightConfig, playwrightConfigOf, playwrightOption } from './playwright-config.js';
import { readText } from './read.js';
import { filesOfTsconfig } from './resolvers.js';

export const TSCONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];
const MAX_CONFIGS = 1000;

/** A tsconfig may hold comments, so it is parsed as code. */
const referencesIn = memoizeByVersion(MAX_CONFIGS, (file): string[] => {
  const text = readText(file);
  const module = text?.includes('references') ? parseModule(file, text) : undefined;
  const list = module && propertyNamed(exportsOf(module.program).whole, 'references')?.value;
  return (list?.type === 'ArrayExpression' ? list.elements : []).flatMap((reference) => {
    const written = literalText(propertyNamed(reference ?? undefined, 'path')?.value);
    if (written === undefined) return [];
    const target = path.resolve(path.dirname(file), written);
    return target.endsWith('.json') ? [target] : [`${target}.json`, path.join(target, 'tsconfig.json')];
  });
});

/**
 * The one that the Playwright config names, then each above the importer, as a suite's own may leave the aliases to an
 * outer one. Each is followed by its references, whatever they include. `lookedAt` gains every file that had a say.
 */
export function tsconfigsFor(importer: string, versions: FileVersions, lookedAt: string[]): string[] {
  const config = playwrightConfigOf(importer, versions);
  if (config) lookedAt.push(...filesOfPlaywrightConfig(config, versions));
  const named = playwrightOption(importer, 'tsconfig', versions).flatMap(({ value, base }) =>
    config && typeof value === 'string' ? path.resolve(base ?? path.dirname(config), value) : [],
  );
  const above = foldersFrom(path.dirname(importer)).flatMap((folder) =>
    TSCONFIG_NAMES.filter((name) => folderHolds(folder, name, versions)).map((name) => path.join(folder, name)),
  );
  const seen = new Set<string>();
  const withReferences = (tsconfig: string): string[] => {
    if (seen.has(tsconfig) || seen.size >= MAX_CONFIGS) return [];
    seen.add(tsconfig);
    lookedAt.push(tsconfig);
    const files = versions.exists(tsconfig) ? filesOfTsconfig(tsconfig, importer, versions) : undefined;
    if (!files) return [];
    lookedAt.push(...files);
    return [tsconfig, ...[tsconfig, ...files].flatMap((file) => referencesIn(file, versions)).flatMap(withReferences)];
  };
  return [...named, ...above].flatMap(withReferences);
}
