import { expect, it } from 'vitest';
import { version } from '../../../package.json';
import { attempt } from './support/commands.js';
import { createUserProject } from './support/user-project.js';

it.each([
  ['--version', 0, version],
  ['--help', 0, 'doctor'],
  ['init --help', 0, '--dry-run'],
  ['migrate --help', 0, '--write'],
  ['doctor -h', 0, '--json'],
  ['', 2, 'Usage:'],
  ['constructor', 2, 'no command "constructor"'],
  ['doctor tests', 2, "'tests'"],
])('answers "playwright-pom %s" with exit code %i', async (args, status, text) => {
  const outcome = await attempt(createUserProject({}), `playwright-pom ${args}`.trim());
  expect(outcome).toMatchObject({ status, output: expect.stringContaining(text) });
  expect(outcome.stdout === '').toBe(status !== 0);
});
