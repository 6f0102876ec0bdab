import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { migrateSuite } from '../../src/cli/migrate/migration.js';
import { surveySuite } from '../../src/cli/migrate/suite/survey.js';
import { FileVersions } from '../../src/modules/file-versions.js';
import { textOf } from '../../src/syntax/module.js';
import { createProject } from '../support/scratch.js';
import { compilerErrorsIn } from './support/compile.js';
import { commandsOf } from './support/fake-playwright.js';
import { orderPage, SHAPES, SUPPORT, SUPPORT_NAMES } from './support/method-shapes.js';
import { IMPORTS, migrated, runMigrate, specOf } from './support/run.js';

const SPEC = 'tests/order.spec.ts';
const TYPES = "import { expect, test, type Locator, type Page } from '@playwright/test';\n";
const classOf = (name, members) =>
  `import type { Page } from '@playwright/test';\nexport class ${name} {\n  constructor(readonly page: Page) {}\n  ${members}\n}\n`;
const click = (name, on = 'page') => `await ${on}.getByRole('button', { name: '${name}' }).click();`;
const method = (name, ...buttons) => `async ${name}() { ${buttons.map((each) => click(each, 'this.page')).join(' ')} }`;

/** Reuses, and insists that only specs change and that they send the same commands. */
async function reused(before, ...flags) {
  const result = await migrated(before, ...(flags.length > 0 ? flags : ['--reuse']));
  expect(await commandsOf(result.files)).toEqual(await commandsOf(before));
  if (flags.length === 0) expect(result.report.files.filter(({ file }) => !file.includes('.spec.'))).toEqual([]);
  return { ...result, spec: result.files[SPEC] };
}

describe.each([['--reuse'], ['--summary']])('with %s', (flag) => {
  const tests = Object.entries(SHAPES).map(
    ([name, [, steps]]) =>
      `test('${name}', async ({ page }) => {\n  const order = new OrderPage(page);\n${steps}\nawait order.goto('/end');\n});\n`,
  );
  let result;
  beforeAll(async () => {
    const suite = {
      'tsconfig.json': JSON.stringify({
        compilerOptions: { strict: true, noEmit: true, target: 'es2022', lib: ['esnext'], module: 'preserve' },
      }),
      'next.d.ts': 'declare function next(): string;\n',
      'pages/support.ts': TYPES + SUPPORT,
      'pages/OrderPage.ts': `${TYPES}import { ${SUPPORT_NAMES.join(', ')} } from './support';\n${orderPage(Object.keys(SHAPES))}`,
      [SPEC]: `${IMPORTS}import { OrderPage } from '../pages/OrderPage';\n\n${tests.join('\n')}`,
    };
    result = await reused(suite, ...(flag === '--reuse' ? [] : [flag]));
  }, 120_000);

  it.each(Object.entries(SHAPES))('sees through, or is not fooled by, %s', (name, [member, , call]) => {
    const body = result.spec.split(`test('${name}'`)[1].split('/end')[0];
    if (call) expect(body).toContain(call);
    else expect(body).not.toContain(`.${/(\w+)\(/.exec(member)[1]}(`);
    if (call) expect(body).not.toMatch(/page\.(getBy|locator)/);
  });

  it('writes calls that compile', () => expect(compilerErrorsIn(result.root)).toEqual([]));
});

describe('of several methods that fit', () => {
  const pages = {
    'pages/CartPage.ts': classOf(
      'CartPage',
      [method('empty', 'Empty cart'), method('save', 'Save'), method('leave', 'Menu', 'Leave')].join('\n'),
    ),
    'pages/ListPage.ts': classOf(
      'ListPage',
      [method('save', 'Save'), method('menu', 'Menu'), method('leaveForGood', 'Leave', 'Sure', 'Bye')].join('\n'),
    ),
  };

  it('the longest run wins', async () => {
    const { spec } = await reused({
      ...pages,
      [SPEC]: specOf(...['Menu', 'Leave', 'Sure', 'Bye'].map((name) => click(name))),
    });
    expect(spec).toContain(
      'const listPage = new ListPage(page);\n  await listPage.menu();\n  await listPage.leaveForGood();',
    );
  });

  it('it takes that of the object which the test comes to use', async () => {
    const { spec } = await reused({ ...pages, [SPEC]: specOf(click('Save'), click('Empty cart')) });
    expect(spec).toContain('await cartPage.save();\n  await cartPage.empty();');
  });

  it('it does not take that of a screen which the test has left', async () => {
    const { spec } = await reused({
      ...pages,
      [SPEC]: specOf(click('Empty cart'), 'await expect(page).toHaveURL(/list/);', click('Save')),
    });
    expect(spec).toContain(click('Save'));
  });

  it('it takes that of the screen where the traces show its other steps', async () => {
    const addressOf = (call) => (/Empty/.test(textOf(call)) ? '/one' : '/two');
    const shown = { of: (call) => [{ screen: { address: addressOf(call), query: {} } }] };
    const root = createProject({
      ...pages,
      [SPEC]: specOf(
        click('Empty cart'),
        click('Save'),
        'next();',
        ...['Leave', 'Sure', 'Bye'].map((name) => click(name)),
      ),
    });
    const reading = { cwd: root, versions: new FileVersions(), pause: async () => {} };
    const suite = await surveySuite(root, [path.join(root, SPEC)], reading, true);
    const { changes } = await migrateSuite(suite, { reuse: true, sightings: shown }, reading);
    expect(changes[0].text).toContain('await cartPage.empty();\n  await listPage.save();');
  });

  it('takes the place of a call of an imported helper', async () => {
    const helper = `export async function leave(page) { ${click('Menu')} ${click('Leave')} }`;
    const spec = `import { leave } from './helpers';\n${specOf('await leave(page);')}`;
    expect((await reused({ ...pages, 'tests/helpers.ts': helper, [SPEC]: spec })).spec).toContain(
      'await new CartPage(page).leave();',
    );
  });

  it('it takes none where nothing settles it, and names them', async () => {
    const { report, root } = await reused({ ...pages, [SPEC]: specOf(click('Save')) });
    expect(report).toMatchObject({ files: [], left: [{ reason: 'several-members' }] });
    expect((await runMigrate(root, '--reuse')).out).toContain('Fits several: CartPage.save, ListPage.save.');
  });
});

it('takes a method for any link only where its name is true of this one', async () => {
  const link = (name) => `async ${name}(name: string) { await this.page.getByRole('link', { name }).click(); }`;
  const specFor = async (name) => {
    const lines = [
      'const shop = new Shop(page);',
      "await page.getByRole('link', { name: 'Home' }).click();",
      'await shop.page.goto("/");',
    ];
    return (
      await reused({
        'pages/Shop.ts': classOf('Shop', link(name)),
        [SPEC]: `import { Shop } from '../pages/Shop';\n${specOf(...lines)}`,
      })
    ).spec;
  };
  expect(await specFor('clickLink')).toContain("await shop.clickLink('Home');");
  expect(await specFor('openBook')).not.toContain('openBook');
});

it('asks for a fixture that the suite has, makes any other object, and leaves what is private', async () => {
  const { spec, report } = await reused({
    'pages/CartPage.ts': classOf(
      'CartPage',
      "get total() { return this.page.locator('#total'); }\nprivate get tax() { return this.page.locator('#tax'); }",
    ),
    'pages/list.js':
      "export const createList = (page) => ({ top: page.locator('#top'), async more() { await page.getByText('More').click(); } });",
    'tests/fixtures.ts': `import { test as base } from '@playwright/test';\nimport { CartPage } from '../pages/CartPage';
export const test = base.extend<{ cart: CartPage }>({ cart: async ({ page }, use) => { await use(new CartPage(page)); } });\n`,
    [SPEC]: specOf(
      "const total = page.locator('#total');",
      'await total.hover();',
      "await page.click('#total');",
      "await page.locator('#total').locator('b').hover();",
      "await page.locator('#tax').hover();",
      "await page.getByText('More').click();",
    ).replace(IMPORTS, "import { test } from './fixtures';\n"),
  });
  expect(spec).toContain(`async ({ page, cart }) => {
  const list = createList(page);
  await cart.total.hover();
  await cart.total.first().click();
  await cart.total.locator('b').hover();
  await page.locator('#tax').hover();
  await list.more();`);
  expect(report.runs[0].near).toContainEqual({ member: 'CartPage.tax', differs: 'it is the same, but private' });
});

it('makes no page object from a locator', async () => {
  const spec = specOf("const row = page.getByRole('row');", click('Save', 'row'));
  expect((await reused({ 'pages/CartPage.ts': classOf('CartPage', method('save', 'Save')), [SPEC]: spec })).spec).toBe(
    spec,
  );
});

it('lists the runs that are left, the commonest first, and how one differs from a method', async () => {
  const form = (name) => [`await page.getByLabel('Name').fill('${name}');`, click('Add account')];
  const lines = [
    click('Empty cart'),
    click('Yes'),
    'next();',
    click('Menu'),
    click('Back'),
    click('Leave'),
    'next();',
    ...form('Ann'),
    'next();',
    click('Help'),
    ...form('Bo'),
  ];
  const root = createProject({
    'pages/CartPage.ts': classOf('CartPage', method('empty', 'Empty cart', 'Yes') + method('leave', 'Menu', 'Leave')),
    [SPEC]: specOf(...lines),
  });
  const { out } = await runMigrate(root, '--reuse', '--summary');
  expect(out).toContain(`run this again:
  2 times, as at tests/order.spec.ts:11
      page.getByLabel('Name').fill('Ann')
      page.getByRole('button', { name: 'Add account' }).click()
  1 time, as at tests/order.spec.ts:7`);
  expect(out).toContain("Nearly CartPage.leave: it lacks page.getByRole('button', { name: 'Back' }).click().");
});

it('refuses --reuse with a flag that creates', async () => {
  const { code, err } = await runMigrate(createProject({ [SPEC]: specOf() }), '--reuse', '--methods');
  expect([code, err]).toEqual([2, expect.stringContaining('does not go with --methods')]);
});
