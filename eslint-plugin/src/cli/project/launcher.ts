// Commands as a user of the project's package manager types them.
import { detect, getUserAgent } from 'package-manager-detector';
import { foldersFrom } from '../../modules/paths.js';
import { repositoryOf } from './project.js';

const LAUNCHERS: Record<string, string> = { npm: 'npx', pnpm: 'pnpm', yarn: 'yarn', bun: 'bun run' };

export interface Launcher {
  /** Starts an installed program: `npx playwright test`, or `pnpm playwright test`. */
  program(command: string): string;
  /** `npm run lint:pom -- --quiet`, or `pnpm run lint:pom --quiet`. */
  script(name: string, ...args: string[]): string;
}

/** The manager that a folder's lock file or `package.json` names, or else the one that started this process. */
export async function managerNameIn(folder: string): Promise<string | undefined> {
  const stopDir = repositoryOf(folder) ?? foldersFrom(folder).at(-1);
  return (await detect({ cwd: folder, stopDir }))?.name ?? getUserAgent()?.replace(/@.*/, '');
}

/** With no manager known, a program is named bare: `npx` would offer to fetch what it cannot find. */
export function launcherOf(manager: string | undefined): Launcher {
  const runner = manager && manager in LAUNCHERS ? manager : 'npm';
  return {
    program: (command) => [LAUNCHERS[manager ?? ''], command].filter(Boolean).join(' '),
    // Only npm needs the `--`. pnpm hands it on, and the script then takes the flags after it for files.
    script: (name, ...args) => [runner, 'run', name, ...(runner === 'npm' && args[0] ? ['--'] : []), ...args].join(' '),
  };
}

export async function findLauncher(folder: string): Promise<Launcher> {
  return launcherOf(await managerNameIn(folder));
}
