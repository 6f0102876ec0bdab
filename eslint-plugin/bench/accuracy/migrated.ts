import { spawnSync } from 'node:child_process';
import { PROGRAM } from '../programs.js';
import { copySuite, reportsIn } from './untyped-lint.js';

/** The reports of selectors in specs, before and after `migrate --write` on a copy. */
export async function selectorsMigrated(from: string, to: string): Promise<{ before: number; after: number }> {
  const count = async (root: string): Promise<number> => (await reportsIn(root, ['no-selectors-in-specs'])).length;
  const { status, stderr } = spawnSync(process.execPath, [PROGRAM, 'migrate', '--write'], {
    cwd: copySuite(from, to),
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) console.error(`migrate ended with ${status} on ${from}:\n${stderr}`);
  return { before: await count(from), after: await count(to) };
}
