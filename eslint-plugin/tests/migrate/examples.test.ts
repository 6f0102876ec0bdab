// Whole migrations, input beside output. After a change in what migrate writes, read the diff that this makes:
// npx vitest run --project source migrate/examples --update
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { compilerErrorsIn } from './support/compile.js';
import { commandsOf } from './support/fake-playwright.js';
import { filesIn, listing } from './support/listings.js';
import { migrated, migrateFolder } from './support/run.js';

const EXAMPLES = path.join(import.meta.dirname, 'examples');
const DEMO = path.join(import.meta.dirname, '../../../demo-suite');

it.each([
  ['locators', []],
  ['methods', ['--methods']],
  ['verify-methods', ['--verify-methods']],
])('writes recipes.%s.txt, which compiles and sends the same commands', async (name, flags) => {
  const before = filesIn(fs.readFileSync(path.join(EXAMPLES, 'recipes.before.txt'), 'utf8'));
  const { root, files } = await migrated(before, ...flags);
  await expect(listing(files, before)).toMatchFileSnapshot(path.join(EXAMPLES, `recipes.${name}.txt`));
  expect(await commandsOf(files)).toEqual(await commandsOf(before));
  expect(compilerErrorsIn(root)).toEqual([]);
});

it("writes demo.verify-methods.txt from the demo's flat spec and its traces", async () => {
  const names = ['tests/flat/cart.spec.ts', 'prices/parse-cents.ts'];
  const before = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(DEMO, name), 'utf8')]));
  const root = createProject({ ...before, 'package.json': '{}' });
  const { files, report } = await migrateFolder(root, '--verify-methods', '--traces', path.join(DEMO, 'traces'));
  expect(report.traces.stale, 'run demo-suite/scripts/record-traces.ts').toBe(0);
  await expect(listing(files, { ...before, 'package.json': '{}' })).toMatchFileSnapshot(
    path.join(EXAMPLES, 'demo.verify-methods.txt'),
  );
});
