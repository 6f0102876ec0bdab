// The source of a test as it was in one run: the files in its trace, and the files that they import.
import path from 'node:path';
import { FileVersions, statOf } from '../../modules/file-versions.js';
import { parseModule } from '../../modules/parse.js';
import { isInstalled } from '../../modules/paths.js';
import { readText } from '../../modules/read.js';
import { resolveImport } from '../../modules/resolve.js';
import { remembered } from '../../syntax/memo.js';
import type { Module } from '../../syntax/module.js';
import type { Call } from '../../syntax/nodes.js';
import { callAt, type Position, type Trace } from '../traces/index.js';

const MOST_CHARACTERS = 500_000;

export interface Code {
  modules: Module[];
  callAt(position: Position | undefined): Call | undefined;
  imported(importer: Module, specifier: string): Module | undefined;
}

const stemOf = (file: string): string =>
  path.posix.normalize(file.replaceAll('\\', '/')).replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, '');

export function codeReader(cwd: string): (trace: Trace) => Code {
  // Most traces of a run hold the same few files, so each text is parsed once.
  const parsed = new Map<string, Module | undefined>();
  const [versions, resolved] = [new FileVersions(), new Map<string, string | undefined>()];
  let characters = 0;

  function parse(file: string, text: string | undefined): Module | undefined {
    if (text === undefined || text.length > MOST_CHARACTERS || isInstalled(file)) return undefined;
    return remembered(parsed, `${file} ${text}`, () => ((characters += text.length), parseModule(file, text)));
  }

  /** A trace lacks the files in which no step ran, such as test data. One on disk will do if it is older than the run. */
  function fromDisk(file: string, startedAt: number): Module | undefined {
    const isAsItWas = file.startsWith(cwd + path.sep) && (statOf(file)?.ctimeMs ?? Infinity) <= startedAt;
    return isAsItWas && /\.([cm]?[jt]sx?|json)$/.test(file) ? parse(file, readText(file)) : undefined;
  }

  return ({ sources, startedAt }) => {
    if (characters > MOST_CHARACTERS) [characters] = [0, parsed.clear()];
    const modules = [...sources].flatMap(([file, text]) => parse(file, text) ?? []);
    const byPath = new Map<string, Module | undefined>(modules.map((module) => [module.path, module]));
    return {
      modules,
      callAt(position) {
        const module = position && byPath.get(position.file);
        return module && callAt(module, position);
      },
      imported({ path: importer }, specifier) {
        const stem = stemOf(`${importer}/../${specifier}`);
        const traced = specifier.startsWith('.') ? modules.find((module) => stemOf(module.path) === stem) : undefined;
        if (traced) return traced;
        const file = remembered(resolved, `${importer} ${specifier}`, () =>
          resolveImport(importer, specifier, versions),
        );
        return file === undefined ? undefined : remembered(byPath, file, () => fromDisk(file, startedAt));
      },
    };
  };
}
