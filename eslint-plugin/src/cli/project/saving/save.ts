// Writes all files or none. Each is replaced by one rename, so it is there under its own name at every moment.
import fs from 'node:fs';
import path from 'node:path';
import { foldersFrom } from '../../../modules/paths.js';
import { Aborted } from './aborted.js';
import {
  backupOf,
  clearUp,
  digestOf,
  draftOf,
  JOURNAL,
  putInPlace,
  removeJournal,
  undo,
  writeJournal,
  type Journal,
} from './save-journal.js';
import { patiently } from './save-retries.js';

export interface FileToSave {
  file: string;
  content: string;
  /** What the file held when it was read. Absent for a new file. */
  bytes?: Buffer;
}

export interface Saving {
  cwd: string;
  /** Where to keep the journal. One file needs none. */
  project?: string;
  /** It may throw, to stop. After it, nothing gives way until all is in place. */
  pause(): Promise<void>;
}

/** The one failure after which files are not as they were. */
export class IncompleteSave extends Error {}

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
  return new Aborted(`${name} cannot be written: ${cause}.`, { cause: error });
}

function journalOf(files: FileToSave[]): Journal {
  const folders = files.flatMap(({ file }) => foldersFrom(path.dirname(file)).reverse());
  return {
    pid: process.pid,
    entries: files.map(({ file, content, bytes }) => ({
      file,
      was: bytes && digestOf(bytes),
      willBe: digestOf(content),
    })),
    folders: [...new Set(folders)].filter((folder) => !fs.existsSync(folder)),
  };
}

function writeBeside(file: string, copy: string, content: string | Buffer, isNew: boolean): void {
  patiently(() => {
    // A try that failed may have left a part. Removing it also keeps a link of that name from being followed.
    fs.rmSync(copy, { force: true });
    fs.writeFileSync(copy, content, { flag: 'wx', flush: true });
    if (!isNew) fs.chmodSync(copy, fs.statSync(file).mode);
  });
}

/** The old content is copied now, so that putting it back needs no space. */
function stage({ file, content, bytes }: FileToSave, journal: Journal): void {
  patiently(() => fs.mkdirSync(path.dirname(file), { recursive: true }));
  if (bytes) writeBeside(file, backupOf(file, journal), bytes, false);
  writeBeside(file, draftOf(file, journal), content, !bytes);
}

export async function saveAll(unordered: FileToSave[], { cwd, project, pause }: Saving): Promise<void> {
  // New files first, so that a spec never imports one that is not there yet.
  const files = unordered.toSorted((a, b) => Number(!!a.bytes) - Number(!!b.bytes));
  const journal = journalOf(files);
  let [current, hasStarted] = [cwd, false];
  const each = <Item extends { file: string }>(all: Item[], act: (item: Item) => void): void => {
    for (const item of all) {
      current = item.file;
      act(item);
    }
  };
  const check = (file: FileToSave): void => {
    const problem = patiently(() => problemWith(file));
    if (problem) throw new Aborted(`${path.relative(cwd, file.file)} ${problem}.`);
  };
  const end = (how: (journal: Journal) => void, state: string): void => {
    try {
      how(journal);
      if (project) removeJournal(project);
    } catch (error) {
      throw new IncompleteSave(`${state}: ${(error as Error).message}. Run the command again to put that right.`, {
        cause: error,
      });
    }
  };

  try {
    each(files, check);
    if (project) each([{ file: path.join(project, JOURNAL) }], () => writeJournal(project, journal));
    hasStarted = true;
    each(files, (file) => stage(file, journal));
    await pause();
    each(files, check);
    each(journal.entries, (entry) => putInPlace(entry, journal));
  } catch (error) {
    const explained = explain(error, path.relative(cwd, current));
    if (hasStarted) end(undo, `${explained.message} Not all could be put back`);
    throw explained;
  }
  end(clearUp, 'Every file is written, but a temporary one could not be removed');
}
