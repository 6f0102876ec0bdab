// What the project's tsconfig files ask of the code that a migration writes.
import path from 'node:path';
import { createFilesMatcher, parseTsconfig, type TsConfigJson } from 'get-tsconfig';
import type { FileVersions } from '../../../modules/file-versions.js';
import { entriesOf } from '../../../modules/folders.js';
import { foldersFrom } from '../../../modules/paths.js';
import { tsconfigsFor } from '../../../modules/tsconfigs.js';
import { memoize, remembered } from '../../../syntax/memo.js';
import type { Module } from '../../../syntax/module.js';
import { isTypeScript } from '../text/format.js';
import { isInside } from '../../project/locations.js';

export interface Tsconfig {
  file: string;
  /** With all that it extends. */
  options: TsConfigJson.CompilerOptions;
  /** Whether it names its files one by one, so that a new one is compiled only by being imported. */
  listsFiles: boolean;
  includes(file: string): boolean;
}

type Flag =
  'checkJs' | 'erasableSyntaxOnly' | 'exactOptionalPropertyTypes' | 'isolatedDeclarations' | 'noUnusedParameters';

const TSCONFIG = /^[jt]sconfig([.-].*)?\.json$/;

function readTsconfig(file: string): Tsconfig | undefined {
  try {
    const read = parseTsconfig(file);
    const options = {
      allowJs: path.basename(file).startsWith('js') || read.compilerOptions?.checkJs,
      ...read.compilerOptions,
    };
    const matches = createFilesMatcher({ path: file, config: { ...read, compilerOptions: options } });
    return { file, options, listsFiles: !!read.files && !read.include, includes: (other) => !!matches(other) };
  } catch {
    // What the compiler cannot read either holds no one to anything.
    return undefined;
  }
}

const readIn = memoize<FileVersions, Map<string, Tsconfig | undefined>>(() => new Map());
const aboveIn = memoize<FileVersions, Map<string, Tsconfig[]>>(() => new Map());

/** Every tsconfig that compiles a file. `tsc -p` may be given any of them, so all count. */
export function tsconfigsOf(file: string, versions: FileVersions): Tsconfig[] {
  const above = remembered(aboveIn(versions), path.dirname(file), () => {
    const beside = foldersFrom(path.dirname(file)).flatMap((folder) =>
      entriesOf(folder).flatMap(({ name }) => (TSCONFIG.test(name) ? path.join(folder, name) : [])),
    );
    const files = new Set([...tsconfigsFor(file, versions, []), ...beside]);
    return [...files].flatMap((each) => remembered(readIn(versions), each, () => readTsconfig(each)) ?? []);
  });
  return above.filter((tsconfig) => tsconfig.includes(file));
}

export function compilesWith(flag: Flag, file: string, versions: FileVersions): boolean {
  return tsconfigsOf(file, versions).some(({ options }) => options[flag]);
}

/** Whether the compiler reports errors in this file. */
export function isTypeChecked({ path: file, text }: Module, versions: FileVersions): boolean {
  if (/^\s*\/\/\s*@ts-nocheck/m.test(text)) return false;
  return isTypeScript(file) || /^\s*\/\/\s*@ts-check/m.test(text) || compilesWith('checkJs', file, versions);
}

/** Whether the compiler resolves this file's imports as Node does, which in an ES module needs their extensions. */
export function resolvesAsNode(file: string, versions: FileVersions): boolean {
  return tsconfigsOf(file, versions).some(
    ({ options }) =>
      /^node(next|\d\d)$/i.test(options.moduleResolution ?? options.module ?? '') &&
      options.moduleResolution !== 'node10',
  );
}

/** Whether importing a file from under this tsconfig is an error, as it is from outside `rootDir` or a composite project. */
export function refusesImportOf({ file: config, options, includes }: Tsconfig, file: string): boolean {
  const isOutside = !!options.rootDir && !isInside(path.resolve(path.dirname(config), options.rootDir), file);
  return isOutside || (!!options.composite && !includes(file));
}

export function compilesIfImported(file: string, importer: string, versions: FileVersions): boolean {
  // TypeScript cannot import untyped JavaScript, unless it is told to read it.
  const isRead = ({ options }: Tsconfig): boolean => isTypeScript(file) || !isTypeScript(importer) || !!options.allowJs;
  return tsconfigsOf(importer, versions).every((tsconfig) => isRead(tsconfig) && !refusesImportOf(tsconfig, file));
}
