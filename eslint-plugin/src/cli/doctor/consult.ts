// Runs the user's linter and reads its config, either of which may fail in any way.
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { readSettings } from '../../analysis/index.js';
import { suiteCandidatesAmong } from '../../analysis/survey/index.js';
import type { Gate } from '../project/gate.js';
import { lintProject, type Lint } from '../project/lint.js';
import type { Finding } from './findings.js';
import { configReaderFor, type FileConfig } from './linter-config.js';

export interface Linter {
  gate: Gate;
  lint: Lint;
  /** For each file that may be suite code. */
  configs: Map<string, FileConfig>;
}

/** Settings can make suite code of any file. They are looked for in the suite, and in one file of each main folder. */
async function configsOfSuite(root: string, gate: Gate, files: string[]): Promise<Linter['configs']> {
  const readConfig = configReaderFor(root, gate);
  const known = new Map<string, FileConfig>();
  const configsOf = async (paths: string[]): Promise<Linter['configs']> => {
    for (const file of paths) if (!known.has(file)) known.set(file, await readConfig(file));
    return new Map(paths.map((file) => [file, known.get(file) as FileConfig]));
  };
  const mainFolderOf = (file: string): string => path.relative(root, path.dirname(file)).split(path.sep, 2).join();
  const configs = await configsOf(suiteCandidatesAmong(files, [root]));
  await configsOf([...new Map(files.map((file) => [mainFolderOf(file), file])).values()]);
  const distinct = new Map(
    [...known.values()].map(({ settings }) => [JSON.stringify(settings), readSettings(settings)]),
  );
  const naming = [...distinct.values()].filter(({ specs, pageObjects }) => specs[0] ?? pageObjects[0]);
  return naming[0] ? configsOf(suiteCandidatesAmong(files, [root], naming)) : configs;
}

export async function consult(root: string, gate: Gate, files: string[]): Promise<Linter | Finding> {
  // The linter is a process of its own, which starts in the first turn and then works beside this one.
  const configs = nextTurn().then(() => configsOfSuite(root, gate, files));
  const [linted, read] = await Promise.allSettled([lintProject(root, gate), configs]);
  if (linted.status === 'fulfilled' && read.status === 'fulfilled')
    return { gate, lint: linted.value, configs: read.value };
  const error: unknown = [linted, read].find((result) => result.status === 'rejected')?.reason;
  // The system's refusal, such as a library that Windows lacks, is no fault of the config.
  if (read.status === 'rejected' && (read.reason as NodeJS.ErrnoException | undefined)?.syscall === 'dlopen')
    throw read.reason;
  const explanation = `Nothing is linted. ${error instanceof Error ? error.message : String(error)}`;
  return {
    level: 'problem',
    cause: 'linterFails',
    explanation,
    cure: 'Mend the config, or install what it needs.',
    files: [],
  };
}
