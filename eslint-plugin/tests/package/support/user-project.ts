import fs from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';
import { codeBlocksOf, filesIn } from '../../support/markdown.js';
import { createProject } from '../../support/scratch.js';
import { borrowModules } from './node-modules.js';

export const readmeFiles = filesIn(codeBlocksOf('README.md'));

/** A spec that breaks no rule but by its selectors, one a line from line 3. */
export function specWith(...selectors) {
  return [
    `import { expect, test } from '@playwright/test';`,
    `test('opens the cart', async ({ page }) => {`,
    ...selectors.map((selector) => `  await page.click('${selector}');`),
    `  await expect(page).toHaveTitle('Cart');`,
    `});\n`,
  ].join('\n');
}

/** A project with the packed plugin and its hosts installed. */
export function createUserProject(files, eslintVersion = 10, installs = 'installs') {
  const root = createProject({ '.gitignore': 'node_modules\n', ...files });
  borrowModules(root, inject(installs)[eslintVersion]);
  return root;
}

/** The same, and quicker, for files that have no types. */
export const createUntypedProject = (files, eslintVersion) =>
  createUserProject(files, eslintVersion, 'untypedInstalls');

/** The `package.json` of such a project. It lists all that is installed, so that `init` finds nothing missing. */
export function manifestWith(fields = {}, eslintVersion = 10) {
  const { devDependencies } = JSON.parse(fs.readFileSync(path.join(inject('installs')[eslintVersion], 'package.json')));
  return `${JSON.stringify({ ...fields, devDependencies }, undefined, 2)}\n`;
}

export function installedPackage(eslintVersion = 10) {
  return path.join(inject('installs')[eslintVersion], 'node_modules/eslint-plugin-playwright-pom');
}
