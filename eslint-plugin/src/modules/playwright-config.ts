// The options that a Playwright config spells out. It is read, never run.
import path from 'node:path';
import { constantNumber, initialValueOf } from '../syntax/constants.js';
import { textOf, type Module } from '../syntax/module.js';
import { calleeName, keyName, literalText } from '../syntax/names.js';
import { unwrap, type Node } from '../syntax/nodes.js';
import { bindingOf, initializerOf } from '../syntax/scopes.js';
import { walk } from '../syntax/walk.js';
import { memoizeByVersion, type FileVersions } from './file-versions.js';
import { nearestFile } from './folders.js';
import { parseModule } from './parse.js';
import { foldersFrom, isSourceFile } from './paths.js';
import { readText } from './read.js';
import { resolveAsPlaywright } from './resolvers.js';

const CONFIG_NAMES = ['ts', 'js', 'mjs', 'cjs', 'mts', 'cts'].map((extension) => `playwright.config.${extension}`);
const RELATIVE_IMPORT = /(?:from|require\()\s*['"](\.\.?\/[^'"\n]*)['"]/g;
const WAY_UP = /\.\.(?:\/[\w.@-]+)+/g;
const MAX_CONFIGS = 200;

type Option = 'testDir' | 'testIdAttribute' | 'tsconfig';

/** What one file gives for an option. `value` is absent where only running the file would tell. */
export interface WrittenOption {
  value?: string | number;
  /** The folder that a path in it starts from, if it is not the config's. */
  base?: string;
  /** The code that gives the value. */
  code?: string;
}

export function playwrightConfigOf(file: string, versions: FileVersions): string | undefined {
  return nearestFile(file, CONFIG_NAMES, versions);
}

function optionIn(written: Node, module: Module): WrittenOption {
  const node = unwrap(initializerOf(bindingOf(unwrap(written))) ?? written);
  if (node.type !== 'CallExpression') return { value: literalText(node) ?? constantNumber(node) };
  // `path.join(__dirname, 'tsconfig.e2e.json')` and `require.resolve('./tsconfig.e2e.json')`.
  const parts = /^(join|resolve)$/.test(calleeName(node))
    ? node.arguments.flatMap((part) => literalText(part) ?? [])
    : [];
  return parts.length > 0 ? { value: path.join(...parts), base: path.dirname(module.path) } : {};
}

const readConfig = memoizeByVersion(MAX_CONFIGS, (file) => {
  const text = readText(file) ?? '';
  const found = new Map<Option, WrittenOption[]>();
  const find = (option: Option): WrittenOption[] => {
    const module = text.includes(option) ? parseModule(file, text) : undefined;
    const options: WrittenOption[] = [];
    if (!module) return options;
    walk(module.program, module.keys, (node) => {
      if (node.type === 'Property' && keyName(node.key, node.computed) === option)
        options.push({ ...optionIn(node.value, module), code: textOf(initialValueOf(node.value)) });
      return true;
    });
    return options;
  };
  return {
    imports: [...text.matchAll(RELATIVE_IMPORT)].map(([, specifier = '']) => specifier),
    written: (option: Option): WrittenOption[] =>
      found.get(option) ?? (found.set(option, find(option)).get(option) as WrittenOption[]),
  };
});

/** A config and the files that it imports, one of which may be its base. */
export function filesOfPlaywrightConfig(config: string, versions: FileVersions): string[] {
  const imported = readConfig(config, versions).imports.map((specifier) =>
    resolveAsPlaywright(config, specifier, versions),
  );
  return [config, ...imported.filter((file) => file !== undefined).filter(isSourceFile)];
}

/** Each value that the config nearest to a file gives an option, at its top or in a project. */
export function playwrightOption(file: string, option: Option, versions: FileVersions): WrittenOption[] {
  const config = playwrightConfigOf(file, versions);
  const files = config ? filesOfPlaywrightConfig(config, versions) : [];
  return files.flatMap((each) => readConfig(each, versions).written(option));
}

/** The one value that an option has throughout a suite. Gives nothing if there are several, or it cannot be read. */
export function soleOption(
  file: string,
  option: Option,
  byDefault: string | number,
  versions: FileVersions,
): string | number | undefined {
  const values = new Set(playwrightOption(file, option, versions).map(({ value }) => value));
  return values.size === 0 ? byDefault : values.size === 1 ? [...values][0] : undefined;
}

/** The `testDir` folders that lie outside the folder of their config. One that holds far more than the project is left out. */
export function outlyingTestDirsOf(file: string, versions: FileVersions): string[] {
  const config = playwrightConfigOf(file, versions);
  if (!config) return [];
  const home = path.dirname(config);
  const folders = playwrightOption(file, 'testDir', versions).flatMap(({ value, base = home, code = '' }) => {
    // In `${__dirname}/../specs` or `new URL('../specs', import.meta.url)`, the way up is still spelled out.
    const paths = typeof value === 'string' ? [value] : (code.match(WAY_UP) ?? []);
    return paths.map((each) => path.resolve(base, each));
  });
  const isInProject = (folder: string): boolean =>
    !foldersFrom(home).includes(folder) || !!nearestFile(path.join(folder, 'any'), ['package.json'], versions);
  return [...new Set(folders)].filter((folder) => !foldersFrom(folder).includes(home) && isInProject(folder));
}
