// The packages that a project can load.
import path from 'node:path';
import { foldersFrom } from '../../modules/paths.js';
import { ProgramError, runProgram, type Outcome } from './processes.js';
import { manifestIn } from './project.js';

export interface Installed {
  version: string;
  folder: string;
  bin?: Record<string, string>;
}

function installedAt(folder: string): Installed | undefined {
  const { version, bin } = manifestIn(folder) ?? {};
  return typeof version === 'string' ? { version, folder, bin: bin as Installed['bin'] } : undefined;
}

/** Yarn's Plug'n'Play reads its map once, when a process starts, so only a new process sees what was just added. */
async function findInYarnMap(root: string, name: string): Promise<Installed | undefined> {
  const script = "require('pnpapi').resolveToUnqualified(process.argv[1], process.cwd() + '/')";
  const { status, stdout } = await runProgram(root, [process.execPath, '-p', script, name]);
  return status === 0 ? installedAt(stdout.trim()) : undefined;
}

export async function findInstalled(root: string, name: string): Promise<Installed | undefined> {
  if (process.versions.pnp) return findInYarnMap(root, name);
  // Node's own lookup would also search NODE_PATH, where pnpm lists packages that the project cannot count on.
  return foldersFrom(root)
    .map((folder) => installedAt(path.join(folder, 'node_modules', name)))
    .find(Boolean);
}

/** Runs the program of an installed package. Unlike `npx`, it never fetches one. */
export async function runInstalled(root: string, name: string, args: string[], variables = {}): Promise<Outcome> {
  const installed = await findInstalled(root, name);
  const [bin] = Object.values(installed?.bin ?? {});
  if (!installed || !bin) throw new ProgramError(`${name} is not installed in ${root}.`);
  return runProgram(root, [process.execPath, path.join(installed.folder, bin), ...args], 'keep', variables);
}

/** `9.28.1` is at least `9.28`. */
export function isAtLeast(version: string, lowest: string): boolean {
  return version.localeCompare(lowest, 'en', { numeric: true }) >= 0;
}
