import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const OS_RELEASE = '/etc/os-release';

export interface Machine {
  isRoot: boolean;
  osRelease: string;
}

export interface Installer {
  source: string;
  commands: [program: string, ...args: string[]][];
  /** What a person would type to do the same. */
  byHand: string;
}

export function chooseInstaller({ isRoot, osRelease }: Machine = thisMachine()): Installer {
  // Debian itself only: Ubuntu's package of that name is a stub for a snap.
  if (isRoot && /^ID="?debian"?$/m.test(osRelease)) {
    return {
      source: "Debian's package",
      commands: [
        ['apt-get', 'update', '-qq'],
        ['apt-get', 'install', '-qq', '--yes', '--no-install-recommends', 'chromium'],
      ],
      byHand: 'apt-get update && apt-get install chromium',
    };
  }
  // Started through Node, because on Windows npx is a batch file that needs a shell.
  const playwrightCli = createRequire(import.meta.url).resolve('@playwright/test/cli');
  return {
    source: "Playwright's download",
    commands: [[process.execPath, playwrightCli, 'install', '--no-shell', 'chromium']],
    byHand: 'npx playwright install --with-deps chromium',
  };
}

export function runInstaller({ source, commands, byHand }: Installer): void {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const [program, ...args] of commands) {
    if (spawnSync(program, args, { stdio: 'inherit', env }).status !== 0) {
      throw new Error(
        `Could not install Chromium from ${source}. Run "${byHand}", or set CHROMIUM_PATH to a Chromium or Chrome.`,
      );
    }
  }
}

function thisMachine(): Machine {
  return {
    isRoot: process.getuid?.() === 0,
    osRelease: existsSync(OS_RELEASE) ? readFileSync(OS_RELEASE, 'utf8') : '',
  };
}
