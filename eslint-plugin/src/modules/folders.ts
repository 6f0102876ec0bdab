import path from 'node:path';
import { memoizeByVersion, statOf, type FileVersions } from './file-versions.js';

const MAX_FOLDERS = 10_000;
const answersAbout = memoizeByVersion(MAX_FOLDERS, () => new Map<string, boolean>());

/** Whether a folder has an entry. Its version changes when one comes or goes, so one look at it answers for all names. */
export function folderHolds(folder: string, name: string, versions: FileVersions): boolean {
  const answers = answersAbout(folder, versions);
  let holds = answers.get(name);
  if (holds === undefined) answers.set(name, (holds = !!statOf(path.join(folder, name))));
  return holds;
}
