import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../command.js';
import { launcherOf, managerNameIn, type Launcher } from '../project/launcher.js';
import { complaintOf, ProgramError, runProgram } from '../project/processes.js';
import type { Project } from '../project/project.js';

interface Commands {
  /** Adds development dependencies. */
  add: string;
  /** Runs an installed program, and never fetches one. */
  exec: string;
  /** Installs exactly what the lock file says. */
  install: string;
  /** The npm package that holds the manager itself. npm comes with Node. */
  shippedIn?: string;
}

export interface PackageManager extends Commands, Launcher {
  name: string;
  version: string;
  /** Yarn 2 or later. */
  isModernYarn: boolean;
}

const COMMANDS: Record<string, Commands> = {
  npm: { add: 'npm install -D', exec: 'npx --no --', install: 'npm ci' },
  pnpm: { add: 'pnpm add -D', exec: 'pnpm exec', install: 'pnpm install --frozen-lockfile', shippedIn: 'pnpm' },
  yarn: { add: 'yarn add -D -W', exec: 'yarn run', install: 'yarn install --frozen-lockfile', shippedIn: 'yarn' },
  bun: { add: 'bun add -D', exec: 'bun run', install: 'bun install --frozen-lockfile', shippedIn: 'bun' },
};
const MODERN_YARN = { add: 'yarn add -D', install: 'yarn install --immutable', shippedIn: '@yarnpkg/cli-dist' };

export async function findPackageManager({ root }: Project): Promise<PackageManager> {
  const name = (await managerNameIn(root)) ?? 'npm';
  const commands = COMMANDS[name];
  if (!commands) throw new UsageError(`This project uses ${name}, and init knows only npm, pnpm, Yarn and Bun.`);
  const outcome = await runProgram(root, [name, '--version']);
  const version = /^\d+\.\d+\.\d+\S*/m.exec(outcome.stdout)?.[0];
  if (!version) throw new UsageError(`This project uses ${name}, which does not start:\n${complaintOf(outcome)}`);

  const isModernYarn = name === 'yarn' && !version.startsWith('1.');
  const isPnpmRoot = name === 'pnpm' && fs.existsSync(path.join(root, 'pnpm-workspace.yaml'));
  const special = isModernYarn ? MODERN_YARN : isPnpmRoot ? { add: `${commands.add} --workspace-root` } : {};
  return { name, version, isModernYarn, ...launcherOf(name), ...commands, ...special };
}

/** Runs a command of the manager where the user can see it. */
export async function runManager(root: string, command: string): Promise<void> {
  const { status } = await runProgram(root, command.split(' '), 'show');
  if (status !== 0)
    throw new ProgramError(`"${command}" failed. Mend that, then run init again: it goes on from here.`);
}
