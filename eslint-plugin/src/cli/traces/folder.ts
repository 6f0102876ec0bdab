// Finds the traces below a folder, and reads them one at a time.
import fs from 'node:fs';
import path from 'node:path';
import { statOf } from '../../modules/file-versions.js';
import { portablePath } from '../../modules/paths.js';
import { UsageError } from '../command.js';
import { UnusableTrace } from './limits.js';
import type { Trace } from './model.js';
import { readTrace, type ReadOptions } from './read-trace.js';

export interface PassedOver {
  /** Relative to the current folder. */
  file: string;
  reason: string;
}

export interface TraceFolder {
  /** As the user typed it. */
  given: string;
  cwd: string;
  /** Playwright's own archives, and others that may be one. */
  archives: string[];
}

const RECORD = 'Record them with "playwright test --trace on --output DIR".';

function archivesBelow(folder: string): string[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory())
      return /^(node_modules|\.git|\.playwright-artifacts.*)$/.test(entry.name) ? [] : archivesBelow(file);
    return /\.zip$/i.test(entry.name) && statOf(file)?.isFile() ? [file] : [];
  });
}

/** `given` may also be one archive. */
export function findTraces(given: string, cwd: string): TraceFolder {
  const target = path.resolve(cwd, given);
  const stats = given === '' ? undefined : statOf(target);
  if (!stats) throw new UsageError(`"${given}" does not exist. It should be a folder of traces.`);
  const archives = stats.isDirectory() ? archivesBelow(target) : stats.isFile() ? [target] : [];
  if (archives.length === 0) throw new UsageError(`There is no trace in "${given}". ${RECORD}`);
  return { given, cwd, archives };
}

export function passedOverLines(all: PassedOver[]): string[] {
  return all.map(({ file, reason }) => `  ${file}: ${reason}.`);
}

/** Gives the trace, or why it is passed over. */
export async function tryTrace(file: string, cwd: string, options: ReadOptions): Promise<Trace | PassedOver> {
  try {
    return await readTrace(file, options);
  } catch (error) {
    if (!(error instanceof UnusableTrace)) throw error;
    return { file: portablePath(cwd, file), reason: error.message };
  }
}

export function refuseIfNoneIsUsable({ given, archives }: TraceFolder, passedOver: PassedOver[]): void {
  if (passedOver.length < archives.length) return;
  throw new UsageError([`No trace in "${given}" can be used. ${RECORD}`, ...passedOverLines(passedOver)].join('\n'));
}
