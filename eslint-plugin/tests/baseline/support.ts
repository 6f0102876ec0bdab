// A suite with a baseline, linted in this process as an editor does it.
import fs from 'node:fs';
import path from 'node:path';
import { vi } from 'vitest';
import { saveBaseline, updateOf } from '../../src/cli/baseline/update.js';
import pom from '../../src/index.js';
import { createESLint, createProject } from '../support/project.js';

export const BASELINE = 'playwright-pom-baseline.json';
export const PRESETS = [pom.configs.recommended, pom.configs.bugs];

const stepOf = (step) => (/^#\S+$/.test(step) ? `await page.click('${step}');` : step);
/** A test that breaks no rule but by its steps. `#a` is short for a click on that selector. */
export const testOf = (title, ...steps) =>
  [
    `test('${title}', async ({ page }) => {`,
    ...steps.map(stepOf),
    `await expect(page).toHaveTitle('Shop');`,
    '});',
  ].join('\n');
export const specOf = (...parts) => [`import { expect, test } from '@playwright/test';`, ...parts, ''].join('\n');

/** Does what the command `baseline` does with the linter's answer. */
export async function update(root, keeps, configs = PRESETS) {
  vi.stubEnv('PLAYWRIGHT_POM_BASELINE', 'list');
  const results = await createESLint(root, configs).lintFiles('.').finally(vi.unstubAllEnvs);
  const lint = { files: new Set(results.map(({ filePath }) => filePath)), unparsed: new Map(), reports: [] };
  for (const { filePath: file, messages } of results) {
    for (const { fatal, message } of messages) {
      if (fatal) lint.unparsed.set(file, message);
      else lint.reports.push({ file, listed: JSON.parse(message) });
    }
  }
  const result = updateOf(path.join(root, BASELINE), lint, keeps);
  await saveBaseline(path.join(root, BASELINE), result.files);
  return result;
}

export async function createRecorded(files, configs) {
  const root = createProject(files);
  await update(root, () => true, configs);
  return root;
}

export const storedIn = (root) => fs.readFileSync(path.join(root, BASELINE), 'utf8');
