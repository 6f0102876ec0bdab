// The paths and flags of `migrate`, and what its summary says.
import path from 'node:path';
import { expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { runMigrate, specOf } from './support/run.js';

const SPECS = ['tests/[id].spec.ts', 'tests/admin/users.spec.ts', 'tests/cart.spec.ts'];
const FILES = Object.fromEntries(SPECS.map((name, at) => [name, specOf(`await page.locator('#field${at}').hover();`)]));

it.each([
  [['tests/*.spec.ts'], [0, 2]],
  [['**/users.*'], [1]],
  [['./tests/{admin,other}'], [1]],
  [['tests/[id].spec.ts'], [0]],
  [
    ['tests', '!tests/admin'],
    [0, 2],
  ],
  [['!**/cart*'], [0, 1]],
])('takes the specs at %j', async (paths, expected) => {
  const { files } = JSON.parse((await runMigrate(createProject(FILES), '--json', ...paths)).out);
  const specs = files.map(({ file }) => file).filter((file) => SPECS.includes(file));
  expect(specs.sort()).toEqual(expected.map((at) => SPECS[at]));
});

it('prints with --summary all but the diff', async () => {
  const root = createProject(FILES);
  const [whole, summary] = [await runMigrate(root), await runMigrate(root, '--summary')];
  expect(summary.out).toMatch(/^Would move 3 locators/);
  expect(whole.out).toMatch(/^--- /);
  expect(whole.out.endsWith(summary.out)).toBe(true);
});

it("gives each class its mark, and says in the project's own commands how to do better than a guess", async () => {
  const root = createProject({ ...FILES, 'pnpm-lock.yaml': '' });
  const { out } = await runMigrate(root, '--summary', 'tests/cart.spec.ts');
  expect(out).toContain('CartPage (new, 1 member, guessed)');
  expect(out).toContain(
    '  pnpm playwright test --trace on --output before\n  pnpm playwright-pom migrate --traces before',
  );
});

it('tells a folder with no spec from one with nothing to move', async () => {
  const root = createProject({ 'tests/sum.spec.ts': specOf('expect(1).toBe(1);'), 'docs/notes.ts': '' });
  expect((await runMigrate(root)).out).toBe('No selector to move.');
  expect((await runMigrate(path.join(root, 'docs'))).out).toMatch(/^No spec was found/);
});
