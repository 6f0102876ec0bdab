import { expect, it } from 'vitest';
import { migrated, specOf } from './support/run.js';

const HOVER = "await page.locator('#pay').hover();";

it('follows CommonJS, double quotes, tabs, no semicolons, CRLF and a byte-order mark', async () => {
  const saved = (...lines) => `\uFEFF${lines.join('\r\n')}\r\n`;
  const { files } = await migrated({
    'tests/cart.spec.js': saved(
      'const { test } = require("@playwright/test")',
      '',
      'test("pays", async ({ page }) => {',
      '\tawait page.locator("#pay").hover()  ',
      '})',
    ),
  });
  expect(files['tests/cart.spec.js']).toBe(
    saved(
      'const { test } = require("./fixtures")',
      '',
      'test("pays", async ({ cartPage }) => {',
      '\tawait cartPage.pay.hover()  ',
      '})',
    ),
  );
  expect(files['pages/CartPage.js']).toBe(
    saved(
      'class CartPage {',
      '\t/** @param {import("@playwright/test").Page} page */',
      '\tconstructor(page) {',
      '\t\tthis.page = page',
      '\t}',
      '',
      '\tget pay() {',
      '\t\treturn this.page.locator("#pay")',
      '\t}',
      '}',
      '',
      'module.exports = { CartPage }',
    ),
  );
  expect(files['tests/fixtures.js']).toContain('module.exports = { test, expect }\r\n');
});

it('follows the folder, file names, fields, default exports, extensions and licence of existing page objects', async () => {
  const licence = '// Copyright the shop\n\n';
  const { files } = await migrated({
    'e2e/objects/sign-in.page.js': `${licence}export default class SignInPage {\n  constructor(page) {\n    this.page = page;\n    this.user = page.locator('#user');\n  }\n}\n`,
    'e2e/gift-card.spec.js': `import SignInPage from './objects/sign-in.page.js';\n${specOf(HOVER, 'console.log(SignInPage);')}`,
  });
  expect(files['e2e/objects/gift-card.page.js']).toBe(
    `${licence}export default class GiftCardPage {\n  constructor(page) {\n    this.page = page;\n    this.pay = page.locator('#pay');\n  }\n}\n`,
  );
  expect(files['e2e/fixtures.js']).toContain("import GiftCardPage from './objects/gift-card.page.js';");
  expect(files['e2e/gift-card.spec.js']).toContain("import { expect, test } from './fixtures.js';");
});

it('imports through the alias that the specs use', async () => {
  const pageObject = (name) =>
    `import type { Page } from '@playwright/test';\nexport class ${name} {\n  constructor(readonly page: Page) {}\n}\n`;
  const { files } = await migrated({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@pages/*": ["./pages/*"] } } }',
    'pages/APage.ts': pageObject('APage'),
    'pages/BPage.ts': pageObject('BPage'),
    'tests/cart.spec.ts': `import { APage } from '@pages/APage';\nimport { BPage } from '@pages/BPage';\n${specOf(HOVER)}`,
  });
  expect(files['tests/fixtures.ts']).toContain("import { CartPage } from '@pages/CartPage';");
});

it('spells out extensions in an ES module package', async () => {
  const { files } = await migrated({ 'package.json': '{ "type": "module" }', 'tests/cart.spec.ts': specOf(HOVER) });
  expect(files['tests/fixtures.ts']).toContain("from '../pages/CartPage.js'");
});

it("keeps out of an application's own pages folder", async () => {
  const { files } = await migrated({
    'pages/index.tsx': 'export default () => null;',
    'e2e/cart.spec.ts': specOf(HOVER),
  });
  expect(Object.keys(files)).toContain('e2e/pages/CartPage.ts');
});

it('writes to the folder of --pages, and over no file', async () => {
  const { files } = await migrated(
    { 'po/CartPage.js': '// mine', 'tests/cart.spec.ts': specOf(HOVER) },
    '--pages',
    'po',
  );
  expect(files['po/CartPage.js']).toBe('// mine');
  expect(files['po/CartView.ts']).toContain('export class CartView');
});

it('treats each suite of a repository by itself', async () => {
  const suite = (name) => ({
    [`${name}/playwright.config.ts`]: 'export default {};',
    [`${name}/tests/cart.spec.ts`]: specOf(HOVER),
  });
  const { report } = await migrated({ ...suite('shop'), ...suite('admin') });
  expect(report.classes.map(({ file }) => file)).toEqual(['admin/pages/CartPage.ts', 'shop/pages/CartPage.ts']);
});

it('ends the name of a class as the suite does', async () => {
  const { report } = await migrated({
    'e2e/site.po.ts':
      "import type { Page } from '@playwright/test';\nexport class SitePO {\n  constructor(readonly page: Page) {}\n}\n",
    'e2e/cart.spec.ts': specOf(HOVER),
  });
  expect(report.classes).toMatchObject([{ name: 'CartPO', file: 'e2e/cart.po.ts' }]);
});

it('types the parameters of JavaScript methods in JSDoc', async () => {
  const { files } = await migrated({
    'tests/cart.spec.js': specOf(
      "const [title, at] = ['Emma', 2];",
      "await page.getByRole('link', { name: title }).hover();",
      "await page.locator('.row', { hasText: title }).nth(at).locator('.price').hover();",
    ),
  });
  expect(files['pages/CartPage.js']).toContain('  /** @param {string} title */\n  link(title) {');
  expect(files['pages/CartPage.js']).toContain('   * @param {string} title\n   * @param {number} at\n   */\n');
});
