// What is not proved stays, with its reason. suite-properties.test.ts runs such suites, and these name each kind.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { IMPORTS, migrated, readTree, runMigrate, specOf } from './support/run.js';

const SPEC = 'tests/cart.spec.ts';
const CART = 'pages/CartPage.ts';
const reasonsIn = ({ report }) => report.left.map(({ reason }) => reason);
const cartPage = (more = '') => `import type { Locator, Page } from '@playwright/test';

export class CartPage {
  readonly page: Page;
  total: Locator;

  constructor(page: Page) {
    this.page = page;
    this.total = page.locator('#total');
  }
}
${more}`;
const withCart = (...lines) =>
  `import { CartPage } from '../pages/CartPage';\n${specOf('const cart = new CartPage(page);', ...lines)}`;

describe('an entry of a table', () => {
  const USE = specOf('await page.locator(table.save).hover();');
  const IMPORTED = `import { table } from './table';\n${USE}`;
  const TABLE = "export const table = { save: '#save', form: { name: '#name' } };\n";

  it.each([
    ['frozen', "const table = Object.freeze({ save: '#save' });"],
    ['after a spread', "export const table = { ...JSON.parse('{}'), save: '#save' };"],
    [
      'before a spread that lacks it',
      "const more = { other: '#other' };\nexport const table = { save: '#save', ...more };",
    ],
    ['of an enum', "enum table { save = '#save' }"],
    ['whose neighbour is set', "const table = { save: '#save', count: 0 };\ntable.count++;"],
    ['that is only listed', "const table = { save: '#save' };\nconsole.log(Object.values(table));"],
  ])('moves when it is %s', async (_, declaration) => {
    const { files, report } = await migrated({ [SPEC]: `${declaration}\n${USE}` });
    expect(report.left).toEqual([]);
    expect(files[report.classes[0].file]).toContain("locator('#save')");
  });

  it.each([
    ['a spread may override it', { [SPEC]: `const table = { save: '#save', ...JSON.parse('{}') };\n${USE}` }],
    ['a computed key may', { [SPEC]: `const table = { save: '#save', [process.env.KEY]: '#other' };\n${USE}` }],
    [
      'a package gets the table',
      { [SPEC]: `import merge from 'merge';\nconst table = { save: '#save' };\nmerge(table, {});\n${USE}` },
    ],
    [
      'a static field is set',
      { [SPEC]: `class table { static save = '#save'; static reset() { this.save = '#other'; } }\n${USE}` },
    ],
    [
      'its own method sets it',
      { [SPEC]: `const table = { save: '#save', use(key, text) { this[key] = text; } };\n${USE}` },
    ],
    ...[
      ['another file sets it', "import { table as all } from './table';\nall.save = '#other';"],
      [
        'another file does, through a barrel',
        "import * as all from './index';\nObject.assign(all.table, JSON.parse('{}'));",
      ],
      [
        'a class that keeps the table does',
        "import { table } from './table';\nclass A { own = table; set(key) { this.own[key] = ''; } }",
      ],
      ['another file imports it late', "export const load = () => import('./table');"],
    ].map(([name, text]) => [
      name,
      {
        [SPEC]: IMPORTED,
        'tests/table.ts': TABLE,
        'tests/index.ts': "export * from './table';",
        'tests/other.ts': text,
      },
    ]),
  ])('stays when %s', async (_, files) => {
    expect(reasonsIn(await migrated(files))).toEqual(['computed-selector']);
  });

  it('stays when its module runs code', async () => {
    expect(
      reasonsIn(await migrated({ [SPEC]: IMPORTED, 'tests/table.ts': `${TABLE}export const server = listen();` })),
    ).toEqual(['noisy-import']);
  });

  it('stays when the table could not go with it', async () => {
    const table = "const table = {\n  // At the top.\n  save: '#save',\n};";
    expect(reasonsIn(await migrated({ [SPEC]: `${table}\n${USE}` }))).toEqual(['leaves-unused']);
  });

  it('is imported with the attributes that the spec gave', async () => {
    const { files, report } = await migrated({
      'tests/table.json': '{ "save": "#save" }',
      [SPEC]: `import table from './table.json' with { type: 'json' };\n${USE}`,
    });
    expect(files[report.classes[0].file]).toContain("import table from '../tests/table.json' with { type: 'json' };");
  });
});

describe('page.click(selector)', () => {
  it.each(["'text=Don\\'t save'", '`[title="${next()}"]`', '`#row-${next()}`', "'//a[.=\"it\\'s\"]'"])(
    'gets first() after %s',
    async (selector) => {
      expect(reasonsIn(await migrated({ [SPEC]: specOf(`await page.click(${selector});`) }))).toEqual([]);
    },
  );

  it.each([
    "'*css = li >> text=Emma'",
    '`*css=li >> text=${next()}`',
    '"role=button[name=/don\'t/]"',
    '`data-testid=${next()}`',
    '`${next()} a`',
    '`text=${next()}`',
    "`'${next()}'`",
  ])('stays with %s', async (selector) => {
    expect(reasonsIn(await migrated({ [SPEC]: specOf(`await page.click(${selector});`) }))).toEqual(['first-match']);
  });

  it.each([
    'page.click = slowly(page.click);',
    "for (const name of ['click', 'fill']) page[name] = slowly(page[name]);",
    'Object.getPrototypeOf(page).click = slowly(page.click);',
    'return new Proxy(page, traps);',
  ])('stays in a suite with %s', async (line) => {
    const helper = `import type { Page } from '@playwright/test';\nexport function wrap(page: Page) {\n  ${line}\n}`;
    expect(reasonsIn(await migrated({ 'support/wrap.ts': helper, [SPEC]: specOf("await page.click('#a');") }))).toEqual(
      ['wrapped-method'],
    );
  });

  it.each([
    ['a JSON file', "import use from './use.json';\nexport default { use };"],
    ['a package that is not there', "import base from '@shop/config';\nexport default { ...base };"],
  ])('stays where the config takes options from %s', async (_, config) => {
    const files = { 'use.json': '{ "contextOptions": { "strictSelectors": true } }', 'playwright.config.ts': config };
    expect(reasonsIn(await migrated({ ...files, [SPEC]: specOf("await page.click('#a');") }))).toEqual([
      'strict-selectors',
    ]);
  });
});

describe('a class that the suite has', () => {
  const TAX = "await page.locator('#tax').hover();";

  it('gains a getter, not a field, where its fields are looped over', async () => {
    const { files } = await migrated({
      [CART]: cartPage(),
      [SPEC]: withCart('for (const name in cart) console.log(name);', TAX),
    });
    expect(files[CART]).toMatch(/get tax\w*\(\)/);
  });

  it('gains a getter for a test id, where the attribute is set late', async () => {
    const lines = ["selectors.setTestIdAttribute('data-qa');", "await page.getByTestId('tax').hover();"];
    const { files } = await migrated({ [CART]: cartPage(), [SPEC]: withCart(...lines) });
    expect(files[CART]).toMatch(/get tax\w*\(\)/);
  });

  it.each([
    ['a mixin adds to it', 'const mixIn = (to, from) => Object.assign(to.prototype, from);\nmixIn(CartPage, extras);'],
    ['a type lists its members', 'export const labels: Record<keyof CartPage, string> = { page: "", total: "" };'],
  ])('gains nothing where %s', async (_, more) => {
    const { files } = await migrated({ [CART]: cartPage(more), [SPEC]: withCart(TAX) });
    expect(files[CART]).toBe(cartPage(more));
  });

  it('uses a new member in its own methods', async () => {
    const paying = cartPage().replace(
      /\}\n$/,
      "\n  async pay() {\n    await this.page.locator('#tax').click();\n  }\n}\n",
    );
    const { files } = await migrated({ [CART]: paying, [SPEC]: withCart(TAX) });
    expect(files[CART].match(/#tax/g)).toHaveLength(1);
    expect(files[CART]).toMatch(/await this\.tax\w*\.click\(\)/);
  });

  it('is not made a second time, if making it acts, to get round a subclass', async () => {
    const acting = cartPage("export class Mini extends CartPage {\n  total = this.page.locator('#mini');\n}").replace(
      'this.page = page;',
      'this.page = page;\n    listen(page);',
    );
    const spec = `import { Mini } from '../pages/CartPage';\n${specOf('const cart = new Mini(page);', "await page.goto('/cart');", 'await cart.total.hover();', "await page.locator('#total').hover();")}`;
    const root = createProject({ [CART]: acting, [SPEC]: spec });
    expect(await runMigrate(root, '--write')).toMatchObject({ code: 0 });
    expect(Object.values(readTree(root)).join()).not.toContain('new CartPage(');
  });

  it('is not imported where a spec only named its type, and loading it runs code', async () => {
    const spec = `import { CartPage } from '../pages/CartPage';\nexport let last: CartPage;\n${specOf("await page.locator('#total').hover();")}`;
    const { report } = await migrated({ [CART]: cartPage('export const server = listen();'), [SPEC]: spec });
    expect(report.reused).toBe(0);
  });
});

describe('a fixture', () => {
  const HOOK = "test.beforeEach(async ({ page }) => {\n  await page.locator('#accept').hover();\n});\n";
  const OTHER = `import { test as base } from '@playwright/test';
export const adminTest = base.extend<{ role: string }>({ role: 'admin' });
export const sharedTests = () => {
  base('shared', async () => {});
};`;

  it.each([
    ['another test object', "adminTest('a', async () => {});"],
    ['a helper that declares tests', 'sharedTests();'],
  ])('is not given to a hook that also runs for %s', async (_, line) => {
    const spec = `${IMPORTS}import { adminTest, sharedTests } from './admin';\n${HOOK}${line}\ntest('b', async () => {});\n`;
    const { files } = await migrated({ 'tests/admin.ts': OTHER, [SPEC]: spec });
    expect(files[SPEC]).toContain('test.beforeEach(async ({ page }) => {');
    expect(files[SPEC]).toMatch(/new \w+\(page\)/);
  });

  it('is asked for under another name where the test has a variable of that name', async () => {
    const { files } = await migrated({
      [SPEC]: specOf("const cartPage = '/cart';", "await page.locator('#a').fill(cartPage);"),
    });
    expect(files[SPEC]).toContain('async ({ cartPage: cartPageObject }) => {');
  });

  it('takes the place of the import that it replaces', async () => {
    const { files } = await migrated({ [SPEC]: `// The cart.\n\n${specOf("await page.locator('#a').hover();")}` });
    expect(files[SPEC]).toContain("// The cart.\n\nimport { expect, test } from './fixtures';\n\ntest(");
  });

  it("extends a package's test", async () => {
    const { files } = await migrated({
      [SPEC]: specOf("await page.locator('#a').hover();").replace('@playwright/test', 'covered-test'),
    });
    expect(files['tests/fixtures.ts']).toContain("import { test as base } from 'covered-test';");
    expect(files['tests/fixtures.ts']).toContain("export { expect } from 'covered-test';");
  });

  it('takes its page from the fixture that the test did, and replaces an alias', async () => {
    const { files } = await migrated({
      'tests/support.ts': `import { test as base, type Page } from '@playwright/test';
export const test = base.extend<{ staffPage: Page }>({
  staffPage: async ({ browser }, use) => use(await browser.newPage()),
});`,
      [SPEC]: `import { test } from './support';
test('works', async ({ staffPage: page }) => {
  const save = page.getByRole('button', { name: 'Save' });
  await save.hover();
  console.log({ save });
});`,
    });
    expect(files['tests/support.ts']).toContain('cartPage: async ({ staffPage }, use) => {');
    expect(files[SPEC]).toContain(
      '({ cartPage }) => {\n  await cartPage.saveButton.hover();\n  console.log({ save: cartPage.saveButton });',
    );
  });
});

describe('a new file', () => {
  const HOVER = specOf("await page.locator('#a').hover();");
  const createdIn = ({ report }) => report.files.filter(({ status }) => status === 'created').map(({ file }) => file);

  it.each([
    ['git would ignore it', { '.gitignore': '/pages/' }, ['tests/fixtures.ts', 'tests/pages/CartPage.ts']],
    [
      'a tsconfig would leave it out',
      { 'tsconfig.e2e.json': '{ "include": ["tests"] }' },
      ['tests/fixtures.ts', 'tests/pages/CartPage.ts'],
    ],
    ...["'**/*.ts'", '[/\\.ts$/]', 'new RegExp(process.env.MATCH)'].map((match) => [
      `testMatch is ${match}`,
      { 'playwright.config.ts': `export default { projects: [{ testDir: './tests', testMatch: ${match} }] };` },
      ['pages/CartPage.ts', 'pages/fixtures.ts'],
    ]),
  ])('goes elsewhere where %s', async (_, files, expected) => {
    expect(createdIn(await migrated({ ...files, [SPEC]: HOVER }))).toEqual(expected);
  });

  it('is not made where every file is a test', async () => {
    const run = await migrated({ 'playwright.config.ts': "export default { testMatch: '*.ts' };", [SPEC]: HOVER });
    expect(reasonsIn(run)).toEqual(['no-place']);
  });

  it('imports the package that the suite does', async () => {
    const { files } = await migrated({ [SPEC]: HOVER.replace('@playwright/test', 'playwright/test') });
    expect(Object.values(files).join()).not.toContain('@playwright/test');
  });

  it('has no parameter property under a tsconfig that inherits erasableSyntaxOnly', async () => {
    const base = { 'base.json': '{ "compilerOptions": { "erasableSyntaxOnly": true } }' };
    const { files } = await migrated({
      ...base,
      'tests/tsconfig.json': '{ "extends": "../base.json" }',
      [SPEC]: HOVER,
    });
    expect(files['tests/pages/CartPage.ts']).toContain('constructor(page: Page) {');
  });

  it("is laid out by the project's Prettier", async () => {
    const long = specOf("await page.getByRole('button', { name: 'Send the order to the warehouse' }).hover();");
    const root = createProject({ '.prettierrc': '{ "singleQuote": true, "printWidth": 60 }', [SPEC]: long });
    fs.symlinkSync(
      path.join(import.meta.dirname, '../../../node_modules'),
      path.join(root, 'node_modules'),
      'junction',
    );
    expect(await runMigrate(root, '--write')).toMatchObject({ code: 0 });
    expect(readTree(root)['pages/CartPage.ts']).toContain(
      "getByRole('button', {\n      name: 'Send the order to the warehouse',\n    });",
    );
  });
});

it('makes no object ahead of the assertion that narrows its root', async () => {
  const lines = [
    "const frame = page.frame('card');",
    'assert(frame);',
    "await frame.locator('#a').hover();",
    "await frame.locator('#b').hover();",
  ];
  const { files } = await migrated({ [SPEC]: specOf(...lines) });
  expect(files[SPEC]).toContain("page.frame('card');\n  assert(frame);");
});
