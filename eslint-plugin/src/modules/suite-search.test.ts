import path from 'node:path';
import { expect, it } from 'vitest';
import { examplesOf } from '../../tests/support/rule-examples.js';
import { createProject } from '../../tests/support/scratch.js';
import { closeFile, openFile, readSettings } from '../analysis/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import { suiteCandidatesAmong } from '../analysis/survey/index.js';
import { rules } from '../rules/index.js';
import { FileVersions } from './file-versions.js';
import { portablePath } from './paths.js';
import { listSuiteFiles } from './suite-files.js';

const BASE = `import type { Page } from '@playwright/test'; export class Base { constructor(readonly page: Page) {} }`;
const extending = (from, name = 'Base') => `import { ${name} } from '${from}'; export class Cart extends ${name} {}`;
const aliases = (paths) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions: { paths } }) });

function candidatesIn(files, { folder = '', settings } = {}) {
  const root = path.join(createProject(files), folder);
  const found = suiteCandidatesAmong(listSuiteFiles(root, new FileVersions()), [root], [readSettings(settings)]);
  return found.map((file) => portablePath(root, file));
}

it.each([
  ['a type in a comment', `/** @param {import('@playwright/test').Page} p */ function open(p) {}`],
  ['an untyped page', `export const open = (page) => page\n  .goto('/');`],
  ['a page under another name', `export class A { constructor(page) { this.p = page; } a() { this.p.click('a'); } }`],
  ['a locator on anything', `export const row = (root) => root.getByRole('row');`],
  ['fixtures from a package', `const t = require('kit'); t('a', async ({ cart, page }) => {});`],
  ['a test from a package', `import { expect, test } from 'kit'; test.only('a', async ({ cart }) => {});`],
  ['a Cucumber step', `import { Given } from '@cucumber/cucumber';`],
  ['a comment that names a rule', `// eslint-disable-next-line playwright-pom/no-waitForTimeout`],
  ['UTF-16', Buffer.from(`\uFEFF${BASE}`, 'utf16le')],
])('finds a file anywhere by %s', (_, text) => {
  expect(candidatesIn({ 'src/deep/a.js': text, 'src/b.js': 'export {};' })).toEqual(['src/deep/a.js']);
});

it.each([
  ['a relative path', '../e2e/base.page.js', {}],
  ['a barrel', '../e2e', { 'e2e/index.ts': `export * from './base.page';` }],
  ['a barrel above', '..', { 'index.ts': `import { Base } from './e2e/base.page'; export { Base };` }],
  ['an alias for a folder', '@/e2e/base.page', aliases({ '@/*': ['./*'] })],
  ['an alias for a file', '@kit', aliases({ '@kit': ['./e2e/base.page.ts'] })],
  [
    'a package of the workspace',
    '@shop/kit/pages',
    {
      'package.json': '{ "workspaces": ["e2e"] }',
      'e2e/package.json': '{ "name": "@shop/kit", "exports": { "./pages": "./base.page.ts" } }',
    },
  ],
])('finds a page object with no sign of its own, and its subclass, through %s', (_, specifier, files) => {
  const chain = { 'far/cart.ts': extending(specifier), 'farther/gift.ts': extending('../far/cart', 'Cart as C') };
  const found = candidatesIn({ 'e2e/base.page.ts': BASE, ...chain, ...files });
  expect(found).toEqual(expect.arrayContaining(Object.keys(chain)));
});

it('finds one whose base class lies in the package next door', () => {
  const files = {
    'package.json': '{ "workspaces": ["*"] }',
    'kit/package.json': '{ "name": "kit" }',
    'kit/index.ts': `export * from './base';`,
    'kit/base.ts': BASE,
    'e2e/cart.ts': extending('kit'),
    'e2e/error.ts': extending('node:events'),
  };
  expect(candidatesIn(files, { folder: 'e2e' })).toEqual(['cart.ts']);
});

it('finds what the settings name', () => {
  const files = { 'flows/a.ts': 'export {};', 'src/b.ts': 'export {};' };
  expect(candidatesIn(files, { settings: { specs: ['flows'] } })).toEqual(['flows/a.ts']);
});

it('passes over the application, its unit tests, a namesake and a nested worktree', () => {
  const files = {
    'e2e/base.ts': BASE,
    'src/base.ts': 'export class Base {}',
    'src/cart.ts': extending('./base'),
    'src/a.test.ts': `import { test } from 'vitest'; test('a', async ({ page }) => page.click('a'));`,
    'src/b.test.ts': `import { screen } from './support'; it('a', () => screen.getByText('a'));`,
    'copy/.git': 'gitdir: /shop/.git/worktrees/copy\n',
    'copy/e2e/base.ts': BASE,
    'submodule/.git': 'gitdir: ../.git/modules/submodule\n',
    'submodule/base.ts': BASE,
  };
  expect(candidatesIn(files)).toEqual(['e2e/base.ts', 'submodule/base.ts']);
});

it('does not take in all of an application that uses Playwright itself', () => {
  const using = (from) => `import { run as inner } from '${from}'; export const run = () => inner();`;
  const files = {
    'pdf.ts': `import { chromium } from 'playwright'; export const run = () => chromium.launch();`,
    'invoice.ts': using('./pdf'),
    'order.ts': using('./invoice'),
  };
  expect(candidatesIn(files)).toEqual(['invoice.ts', 'pdf.ts']);
});

it('finds all that the analysis takes for suite code in the examples of every rule', () => {
  const examples = Object.keys(rules).flatMap((rule) => examplesOf(rule));
  const entries = examples.flatMap(({ files }, at) =>
    Object.entries(files).map(([name, text]) => [`${at}/${name}`, text]),
  );
  const root = createProject(
    Object.fromEntries(entries.map(([name, text]) => [name, text.replace(/^\/\* eslint .*/m, '')])),
  );
  const files = listSuiteFiles(root, new FileVersions());
  const suiteCode = files.filter((name) => {
    const file = openFile(name, readSettings(undefined), root);
    const answer = isSuiteCode(file);
    closeFile(file);
    return answer;
  });
  expect(suiteCode.length).toBeGreaterThan(examples.length);
  expect(suiteCandidatesAmong(files, [root])).toEqual(expect.arrayContaining(suiteCode));
});
