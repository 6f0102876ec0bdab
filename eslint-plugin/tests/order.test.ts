import { execFile, execFileSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { FAULTY_SUITE } from './support/faulty-suite.js';
import { createProject, summarise } from './support/project.js';
import { ESLINT, repository } from './support/repository.js';

const CONFIG = `import pom from '${pathToFileURL(path.join(repository, 'eslint-plugin/dist/index.mjs'))}';
const rules = Object.fromEntries(Object.keys(pom.rules).map((name) => ['playwright-pom/' + name, 'warn']));
export default [{ plugins: { 'playwright-pom': pom }, rules }];`;

test('a file gets the same reports alone, in a whole run and with --concurrency', async () => {
  const cwd = createProject({ ...FAULTY_SUITE, 'eslint.config.mjs': CONFIG });
  const lint = (...args) =>
    new Promise((resolve, reject) => {
      const command = [ESLINT, '--format=json', ...args];
      execFile(process.execPath, command, { cwd }, (error, stdout) =>
        error ? reject(error) : resolve(summarise(cwd, JSON.parse(stdout)).sort()),
      );
    });

  const whole = await lint('.');
  const alone = await Promise.all(Object.keys(FAULTY_SUITE).map((file) => lint(file)));

  expect(whole.join()).toMatch(/no-duplicate-selectors.*no-unused-page-members.*no-repeated-steps/);
  expect(alone.flat().sort()).toEqual(whole);
  expect(await lint('--concurrency=3', '.')).toEqual(whole);
});

test("text on standard input wins over the index's facts of the saved file", () => {
  const bar = (body) => `export class Bar {
    constructor(page) { this.box = page.locator('#bar'); }
    toString() { ${body} }
  }`;
  const cwd = createProject({
    'package.json': '{}',
    'a.spec.js': `import { test } from '@playwright/test'; test('a', () => {});`,
    'Bar.js': bar('return this.box;'),
    'eslint.config.mjs': CONFIG,
  });
  const lint = (input) => {
    const command = [ESLINT, '--format=json', '--stdin', '--stdin-filename=Bar.js'];
    return summarise(cwd, JSON.parse(execFileSync(process.execPath, command, { cwd, input })));
  };

  expect(lint(bar('return this.box;'))).toEqual([]);
  expect(lint(bar(''))).toEqual(['Bar.js:2 no-unused-page-members']);
});
