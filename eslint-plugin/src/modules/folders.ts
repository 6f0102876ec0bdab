import path from 'node:path';
import { statOf, type Stamp, type Stamps } from './stamps.js';

const MAX_FOLDERS = 10_000;
const folders = new Map<string, { stamp: Stamp; holds: Map<string, boolean> }>();

/** Whether a folder has an entry. Its stamp changes when one comes or goes, so one look at it answers for all names. */
export function folderHolds(folder: string, name: string, stamps: Stamps): boolean {
  const stamp = stamps.of(folder);
  let known = folders.get(folder);
  if (known?.stamp !== stamp) {
    if (folders.size >= MAX_FOLDERS) folders.clear();
    folders.set(folder, (known = { stamp, holds: new Map() }));
  }
  let holds = known.holds.get(name);
  if (holds === undefined) known.holds.set(name, (holds = !!statOf(path.join(folder, name))));
  return holds;
}
