import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { summarise, writeFiles } from '../support/project.js';
import { attempt, run } from './support/commands.js';
import { createUntypedProject, readmeFiles, specWith } from './support/user-project.js';

const PASSES = { status: 0, reports: [] };

async function gate(root) {
  const { status, stdout } = await attempt(root, 'eslint --pass-on-unpruned-suppressions --format json');
  return { status, reports: summarise(root, JSON.parse(stdout)) };
}

async function adopt(files) {
  const root = createUntypedProject({ 'eslint.config.mjs': readmeFiles['eslint.config.mjs'], ...files });
  await run(root, 'eslint --suppress-all');
  return root;
}

it('is a ratchet: old reports pass, new ones fail, pruning tightens', async () => {
  const root = await adopt({ 'tests/old.spec.ts': specWith('#a', '#b') });
  const counts = () => JSON.parse(fs.readFileSync(path.join(root, 'eslint-suppressions.json'), 'utf8'));
  const counting = (count) => ({ 'tests/old.spec.ts': { 'playwright-pom/no-selectors-in-specs': { count } } });
  expect(counts()).toEqual(counting(2));
  expect(await gate(root)).toEqual(PASSES);

  writeFiles(root, { 'tests/new.spec.ts': specWith('#a') });
  expect(await gate(root)).toEqual({ status: 1, reports: ['tests/new.spec.ts:3 no-selectors-in-specs'] });

  writeFiles(root, { 'tests/new.spec.ts': specWith(), 'tests/old.spec.ts': specWith('#a') });
  expect(await gate(root)).toEqual(PASSES);
  expect(await attempt(root, 'eslint')).toMatchObject({ status: 2 });
  await run(root, 'eslint --pass-on-unpruned-suppressions --prune-suppressions');
  expect(counts()).toEqual(counting(1));

  writeFiles(root, { 'tests/old.spec.ts': specWith('#a', '#b') });
  expect(await gate(root)).toEqual({
    status: 1,
    reports: ['tests/old.spec.ts:3 no-selectors-in-specs', 'tests/old.spec.ts:4 no-selectors-in-specs'],
  });
});

it('fails the gate on a fault that another file causes, which a cached run misses', async () => {
  const helper = (body) => `import { expect } from '@playwright/test'; export async function look(page) { ${body} }`;
  const root = await adopt({
    'look.ts': helper(`await expect(page).toHaveTitle('Cart');`),
    'checks.ts': `import '@playwright/test';
      import { look } from './look';
      export const verifyCart = (page) => look(page);`,
  });
  await run(root, 'eslint --cache');

  writeFiles(root, { 'look.ts': helper('await page.title();') });
  expect(await attempt(root, 'eslint --cache')).toMatchObject({ status: 0 });
  expect(await gate(root)).toEqual({ status: 1, reports: ['checks.ts:3 verify-prefix-must-assert'] });
});
