// Plans of version 2, with what release 0.2.0 wrote for them. Never update these files: users have stored their like.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { filesIn, listing } from './support/listings.js';
import { readTree, runMigrate } from './support/run.js';

const stored = (name) => fs.readFileSync(path.join(import.meta.dirname, 'stored-plans', name), 'utf8');

it.each(['saved', 'edited'])('writes for the %s plan what its release wrote', async (name) => {
  const before = { ...filesIn(stored('library.suite.txt')), 'plan.json': stored(`${name}.plan.txt`) };
  const root = createProject(before);
  const { code, err } = await runMigrate(root, '--verify-methods', '--plan', 'plan.json', '--write');
  expect([code, err]).toEqual([0, '']);
  expect(listing(readTree(root), before)).toBe(stored(`${name}.result.txt`));
});

it('keeps a method in its class where another class has its locator too', async () => {
  const before = filesIn(stored('twins.suite.txt'));
  const root = createProject(before);
  const { out } = await runMigrate(root, '--methods', '--plan', 'plan.json', '--json');
  const { methods } = JSON.parse(before['plan.json']);
  const written = JSON.parse(out).methods.map(({ className, name }) => `${className}.${name}`);
  expect(written.sort()).toEqual(methods.map((method) => `${method.class}.${method.name}`).sort());
});
