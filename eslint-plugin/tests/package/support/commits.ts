import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { writeFiles } from '../../support/scratch.js';
import { thisMachine } from './commands.js';

export const ACCEPTED = { isCommitted: true };
export const refusedFor = (reason) => ({ isCommitted: false, output: expect.stringContaining(reason) });

/** Stages these files, and tries to commit all that is staged. */
export async function commit(root, files = {}, { attempt, run } = thisMachine) {
  writeFiles(root, files);
  for (const name of Object.keys(files)) await run(root, 'git add', name);
  const { status, output } = await attempt(root, 'git commit -m Change');
  return { isCommitted: status === 0, output };
}

/** Every file of a project with its content, less what is installed. Of git's own files it has the settings. */
export function snapshotOf(folder) {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== 'node_modules');
  return Object.fromEntries(
    entries.map((entry) => {
      const file = path.join(folder, entry.name, entry.name === '.git' ? 'config' : '');
      return [
        entry.name,
        entry.isDirectory() && entry.name !== '.git' ? snapshotOf(file) : fs.readFileSync(file, 'latin1'),
      ];
    }),
  );
}
