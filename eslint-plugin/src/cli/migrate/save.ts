// Writes all files or none.
import fs from 'node:fs';
import path from 'node:path';
import { foldersFrom } from '../../modules/paths.js';
import { MigrationError } from './migration-error.js';

export interface FileToSave {
  file: string;
  content: string;
  /** What the file held when it was read. Absent for a new file. */
  bytes?: Buffer;
}

interface Staged extends FileToSave {
  /** The new content, complete, beside its file. */
  draft: string;
}

const OWNER_MAY_WRITE = 0o200;

function problemWith({ file, bytes }: FileToSave): string | undefined {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!bytes) return stats && 'appeared while migrate was running. Run it again';
  if (!stats?.isFile() || !fs.readFileSync(file).equals(bytes))
    return 'changed while migrate was running. Run it again';
  // Renaming a draft over the file would succeed, against its owner's wish.
  if ((stats.mode & OWNER_MAY_WRITE) === 0) return 'is read-only. Make it writable, or leave its specs out';
  fs.accessSync(file, fs.constants.W_OK);
  return undefined;
}

function explain(error: unknown, name: string): Error {
  if (!(error instanceof Error) || !('code' in error)) return error as Error;
  const cause = error.code === 'ENOSPC' || error.code === 'EDQUOT' ? 'the disk is full' : error.message;
  return new MigrationError(`${name} cannot be written: ${cause}.`, { cause: error });
}

/** Runs every step, last first, and gives the files that could not be put back. */
function undoAll(steps: { file: string; undo(): void }[]): string[] {
  return steps.toReversed().flatMap(({ file, undo }) => {
    try {
      undo();
      return [];
    } catch {
      return file;
    }
  });
}

/** `pause` may throw, to stop. Once it has been called for the last time, nothing gives way until all is in place. */
export async function saveAll(files: FileToSave[], cwd: string, pause: () => Promise<void>): Promise<void> {
  const steps: { file: string; undo(): void }[] = [];
  const backups: string[] = [];
  let current = cwd;
  const each = <File extends FileToSave>(all: File[], act: (file: File) => void): void => {
    for (const file of all) {
      current = file.file;
      act(file);
    }
  };
  const check = (file: FileToSave): void => {
    const problem = problemWith(file);
    if (problem) throw new MigrationError(`${path.relative(cwd, file.file)} ${problem}.`);
  };
  const stage = ({ file, draft, content, bytes }: Staged): void => {
    const missing = foldersFrom(path.dirname(file)).filter((folder) => !fs.existsSync(folder));
    for (const folder of missing.reverse()) {
      fs.mkdirSync(folder);
      // Whatever someone else has put there since must stay.
      steps.push({ file: folder, undo: () => fs.readdirSync(folder).length === 0 && fs.rmdirSync(folder) });
    }
    steps.push({ file: draft, undo: () => fs.rmSync(draft, { force: true }) });
    fs.writeFileSync(draft, content, { flag: 'wx' });
    if (bytes) fs.chmodSync(draft, fs.statSync(file).mode);
  };
  // The old file is kept under another name, so that putting it back needs no space.
  const swap = ({ file, draft, bytes }: Staged): void => {
    if (bytes) {
      const backup = `${draft}.old`;
      fs.renameSync(file, backup);
      backups.push(backup);
      steps.push({ file: backup, undo: () => fs.renameSync(backup, file) });
    }
    fs.renameSync(draft, file);
    if (!bytes) steps.push({ file, undo: () => fs.rmSync(file) });
  };

  const staged = files.map((file) => ({ ...file, draft: `${file.file}.${process.pid}.migrating` }));
  try {
    each(staged, check);
    each(staged, stage);
    await pause();
    each(staged, check);
    each(staged, swap);
  } catch (error) {
    const stuck = undoAll(steps);
    const explained = explain(error, path.relative(cwd, current));
    if (stuck.length === 0) throw explained;
    throw new IncompleteUndo(`${explained.message} These could not be cleared or put back: ${stuck.join(', ')}.`);
  }
  for (const backup of backups) fs.rmSync(backup);
}

/** The one failure after which files are not as they were. */
export class IncompleteUndo extends Error {}
