import { expect, it } from 'vitest';
import { createProject } from '../../../tests/support/scratch.js';
import { findLauncher, launcherOf } from './launcher.js';

it.each([
  ['package-lock.json', 'npx eslint tests', 'npm run lint:pom -- --quiet'],
  ['pnpm-lock.yaml', 'pnpm eslint tests', 'pnpm run lint:pom --quiet'],
  ['yarn.lock', 'yarn eslint tests', 'yarn run lint:pom --quiet'],
  ['bun.lock', 'bun run eslint tests', 'bun run lint:pom --quiet'],
])('spells commands for the manager that wrote %s', async (lock, program, script) => {
  const root = createProject({ [lock]: '', 'e2e/package.json': '{}' });
  const launcher = await findLauncher(`${root}/e2e`);
  expect([launcher.program('eslint tests'), launcher.script('lint:pom', '--quiet')]).toEqual([program, script]);
});

it('names a program bare where no manager is known, and a script with no stray dashes', () => {
  const launcher = launcherOf(undefined);
  expect([launcher.program('eslint'), launcher.script('hooks')]).toEqual(['eslint', 'npm run hooks']);
});
