// Before it writes, a run lists its files in a journal. If it is killed, the next run finds that and finishes or undoes it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { statOf } from '../../../modules/file-versions.js';
import { portablePath } from '../../../modules/paths.js';
import { counted } from '../wording.js';
import { isPartOf, realLocationOf } from '../locations.js';
import { Aborted } from './aborted.js';
import { patiently } from './save-retries.js';

export const JOURNAL = '.playwright-pom-migrating';

/** The digests of a file's content. A new file has no `was`. */
export interface Entry {
  file: string;
  was?: string;
  willBe: string;
}

export interface Journal {
  pid: number;
  /** In the order in which they are put in place. */
  entries: Entry[];
  /** The folders that the run makes, outermost first. */
  folders: string[];
}

/** Writing takes moments. A live process with the id of an older journal is some other program. */
const LONGEST_WRITE_MS = 60_000;

export const draftOf = (file: string, { pid }: Journal): string => `${file}.${pid}.migrating`;
export const backupOf = (file: string, journal: Journal): string => `${draftOf(file, journal)}.old`;
export const digestOf = (content: string | Buffer): string => createHash('sha256').update(content).digest('hex');

const remove = (file: string): void => patiently(() => fs.rmSync(file, { force: true }));

function digestAt(file: string): string | undefined {
  return statOf(file)?.isFile() ? digestOf(patiently(() => fs.readFileSync(file))) : undefined;
}

/** Paths are stored relative to the journal, so that a project that is moved or copied meanwhile is still mended. */
export function writeJournal(folder: string, { pid, entries, folders }: Journal): void {
  const stored: Journal = {
    pid,
    entries: entries.map((entry) => ({ ...entry, file: portablePath(folder, entry.file) })),
    folders: folders.map((made) => portablePath(folder, made)),
  };
  patiently(() => {
    try {
      fs.writeFileSync(path.join(folder, JOURNAL), JSON.stringify(stored), { flag: 'wx', flush: true });
    } catch (error) {
      // One that was there already is another run's.
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') fs.rmSync(path.join(folder, JOURNAL), { force: true });
      throw error;
    }
  });
}

export function removeJournal(folder: string): void {
  remove(path.join(folder, JOURNAL));
}

/** A journal that is cut short was the first thing that its run wrote, so it lists nothing. */
function readJournal(folder: string): Journal {
  const text = patiently(() => fs.readFileSync(path.join(folder, JOURNAL), 'utf8'));
  const isOurs = (file: string): boolean => isPartOf(folder, realLocationOf(file));
  try {
    const { pid, entries, folders } = JSON.parse(text) as Journal;
    return {
      pid: Math.trunc(Number(pid)),
      entries: entries
        .map((entry) => ({ ...entry, file: path.resolve(folder, entry.file) }))
        .filter(({ file }) => isOurs(file)),
      folders: folders.map((made) => path.resolve(folder, made)).filter(isOurs),
    };
  } catch {
    return { pid: 0, entries: [], folders: [] };
  }
}

export function putInPlace({ file }: Entry, journal: Journal): void {
  patiently(() => fs.renameSync(draftOf(file, journal), file));
}

/** Removes the drafts and backups, and the folders that were made for nothing. */
export function clearUp(journal: Journal): void {
  for (const { file } of journal.entries) [draftOf(file, journal), backupOf(file, journal)].forEach(remove);
  for (const folder of journal.folders.toReversed()) {
    if (statOf(folder)?.isDirectory() && fs.readdirSync(folder).length === 0) patiently(() => fs.rmdirSync(folder));
  }
}

/** Takes back what was put in place, last first. A file that someone has edited since is theirs, and stays. */
export function undo(journal: Journal): void {
  for (const { file, was, willBe } of journal.entries.toReversed()) {
    // A draft that is still there was never put in place.
    if (digestAt(file) !== willBe || statOf(draftOf(file, journal))) continue;
    if (was === undefined) remove(file);
    else if (statOf(backupOf(file, journal))) patiently(() => fs.renameSync(backupOf(file, journal), file));
  }
  clearUp(journal);
}

function isRunning({ pid }: Journal, folder: string): boolean {
  const age = Date.now() - (statOf(path.join(folder, JOURNAL))?.mtimeMs ?? 0);
  try {
    return pid > 0 && pid !== process.pid && age < LONGEST_WRITE_MS && process.kill(pid, 0);
  } catch {
    return false;
  }
}

export interface Recovery {
  isFinished: boolean;
  message: string;
}

function recover(journal: Journal, cwd: string): Recovery {
  const states = journal.entries.map((entry) => {
    const now = digestAt(entry.file);
    const hasDraft = digestAt(draftOf(entry.file, journal)) === entry.willBe;
    return { entry, hasDraft, isOld: now === entry.was, isNew: now === entry.willBe };
  });
  // Files are put in place only once every draft is whole. A file as it was, with no draft, means that it never came to that.
  const isFinished = states.some(({ isNew }) => isNew) && !states.some(({ isOld, hasDraft }) => isOld && !hasDraft);
  if (isFinished) {
    for (const { entry, isOld } of states) if (isOld) putInPlace(entry, journal);
    clearUp(journal);
  } else undo(journal);

  const edited = states
    .filter(({ isOld, isNew }) => !isOld && !isNew)
    .map(({ entry }) => path.relative(cwd, entry.file));
  const message = [
    'An earlier run was interrupted while it was writing.',
    isFinished ? `Its work on ${counted(states.length, 'file')} is now finished.` : 'Its work is now undone.',
    ...(edited.length > 0 ? [`These have been edited since, and were left as they are: ${edited.join(', ')}.`] : []),
  ];
  return { isFinished, message: message.join(' ') };
}

/** Deals with the journal that a killed run left in any of the folders. Without `mayWrite` it only refuses to go on. */
export function recoverIn(folders: string[], mayWrite: boolean, cwd: string): Recovery[] {
  return [...new Set(folders)]
    .filter((folder) => statOf(path.join(folder, JOURNAL))?.isFile())
    .map((folder) => {
      const journal = readJournal(folder);
      if (isRunning(journal, folder))
        throw new Aborted(`Another run, process ${journal.pid}, is writing in this project. Wait for it to end.`);
      if (!mayWrite) {
        throw new Aborted(
          'An earlier run was interrupted while it was writing. Run the command with --write, which first finishes or undoes that work.',
        );
      }
      const recovery = recover(journal, cwd);
      removeJournal(folder);
      return recovery;
    });
}
