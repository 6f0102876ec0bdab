import fs from 'node:fs';
import path from 'node:path';
import { memoizeByVersion, statOf, type FileVersions } from './file-versions.js';
import { foldersFrom } from './paths.js';

const MAX_FOLDERS = 10_000;
const answersAbout = memoizeByVersion(MAX_FOLDERS, () => new Map<string, boolean>());

/** Whether a folder has an entry. Its version changes when one comes or goes, so one look at it answers for all names. */
export function folderHolds(folder: string, name: string, versions: FileVersions): boolean {
  const answers = answersAbout(folder, versions);
  let holds = answers.get(name);
  if (holds === undefined) answers.set(name, (holds = !!statOf(path.join(folder, name))));
  return holds;
}

/** The nearest file above another that has one of these names. */
export function nearestFile(from: string, names: readonly string[], versions: FileVersions): string | undefined {
  for (const folder of foldersFrom(path.dirname(from))) {
    const name = names.find((candidate) => folderHolds(folder, candidate, versions));
    if (name) return path.join(folder, name);
  }
  return undefined;
}

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // Gone or forbidden: it holds nothing that can be read.
    return [];
  }
}
