import path from 'node:path';
import { memoizeByStamp, statOf, type Stamps } from './stamps.js';

const MAX_FOLDERS = 10_000;
const answersAbout = memoizeByStamp(MAX_FOLDERS, () => new Map<string, boolean>());

/** Whether a folder has an entry. Its stamp changes when one comes or goes, so one look at it answers for all names. */
export function folderHolds(folder: string, name: string, stamps: Stamps): boolean {
  const answers = answersAbout(folder, stamps);
  let holds = answers.get(name);
  if (holds === undefined) answers.set(name, (holds = !!statOf(path.join(folder, name))));
  return holds;
}
