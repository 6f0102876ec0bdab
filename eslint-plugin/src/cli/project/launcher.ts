import { getUserAgent } from 'package-manager-detector';

const LAUNCHERS: Record<string, string> = { npm: 'npx ', pnpm: 'pnpm ', yarn: 'yarn ', bun: 'bun run ' };

/** The package manager that started this process, if one did. */
export function runningManager(): string | undefined {
  return getUserAgent()?.replace(/@.*/, '');
}

/** A command as the user would type it. `npx` is not the default, since it offers to fetch what it cannot find. */
export function asTyped(command: string, manager = runningManager()): string {
  return `"${LAUNCHERS[manager ?? ''] ?? ''}${command}"`;
}
