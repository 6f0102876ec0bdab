import { describe, expect, it } from 'vitest';
import { membersIn, migrated, specOf } from './support/run.js';

const SPEC = 'tests/order.spec.ts';
const CART = 'pages/cart.ts';
const PAGE_TYPE = "import type { Page } from '@playwright/test';\n";
const HOVER_TOTAL = "await page.locator('.total').hover();";
const IMPORT_CART = "import { createCart } from '../pages/cart';\n";

const factory = (members, before = '') =>
  `${PAGE_TYPE}export function createCart(page: Page) {\n  ${before}\n  return { ${members} };\n}\n`;
const TOTAL = "total: page.locator('.total')";

describe("a locator that a factory's object has", () => {
  it.each([
    ['a field', factory(TOTAL), 'total'],
    ['an arrow function', factory("total: () => page.locator('.total')"), 'total()'],
    ['a getter', factory("get total() { return page.locator('.total'); }"), 'total'],
    ['a constant', factory('total', "const total = page.locator('.total');"), 'total'],
    ['a local function', factory("total: () => find('.total')", 'const find = (css) => page.locator(css);'), 'total()'],
    ['an inner literal', factory(`summary: { ${TOTAL} }`), 'summary.total'],
    ['an inner factory', `${factory('sum: sumOf(page)')}const sumOf = (page: Page) => ({ ${TOTAL} });`, 'sum.total'],
    ['a spread', `${factory('...sumOf(page)')}const sumOf = (page: Page) => ({ ${TOTAL} });`, 'total'],
  ])('is reused as %s', async (_, code, access) => {
    const { files, report } = await migrated({ [CART]: code, [SPEC]: specOf(HOVER_TOTAL) });
    expect(report).toMatchObject({ moved: 1, reused: 1, classes: [] });
    expect(files[SPEC]).toContain(IMPORT_CART);
    expect(files[SPEC]).toContain(`await createCart(page).${access}.hover();`);
    expect(files[CART]).toBe(code);
  });

  it('gets the variable parts, through a variable named for what is made', async () => {
    const { files } = await migrated({
      [CART]: factory(`${TOTAL}, row: (title: string) => page.locator('.row', { hasText: title })`),
      [SPEC]: specOf("const title = 'Emma';", HOVER_TOTAL, "await page.locator('.row', { hasText: title }).hover();"),
    });
    expect(files[SPEC]).toContain('  const cart = createCart(page);\n');
    expect(files[SPEC]).toContain('await cart.row(title).hover();');
  });

  it('is taken from the object on the same tab', async () => {
    const { files } = await migrated({
      [CART]: factory(TOTAL),
      [SPEC]:
        IMPORT_CART +
        specOf(
          'const elsewhere = createCart(await page.context().newPage());',
          'const here = createCart(page);',
          HOVER_TOTAL,
        ),
    });
    expect(files[SPEC]).toContain('await here.total.hover();');
  });

  it('is reached through a fixture', async () => {
    const { files } = await migrated({
      [CART]: factory(TOTAL),
      'tests/fixtures.ts': `import { test as base } from '@playwright/test';\n${IMPORT_CART}export const test = base.extend<{ basket: ReturnType<typeof createCart> }>({ basket: ({ page }, use) => use(createCart(page)) });\n`,
      [SPEC]: `import { test } from './fixtures';\n\ntest('works', async ({ page }) => {\n  ${HOVER_TOTAL}\n});\n`,
    });
    expect(files[SPEC]).toContain('async ({ basket }) => {\n  await basket.total.hover();');
  });

  it('is typed by its factory where tests share the page', async () => {
    const { files } = await migrated({
      [CART]: factory(TOTAL),
      [SPEC]: `import { test, type Page } from '@playwright/test';\nlet tab: Page;\ntest.beforeEach(async ({ browser }) => {\n  tab = await browser.newPage();\n});\ntest('works', async () => {\n  await tab.locator('.total').hover();\n});\n`,
    });
    expect(files[SPEC]).toContain('let tabCart: ReturnType<typeof createCart>;');
    expect(files[SPEC]).toContain('tabCart = createCart(tab);');
  });
});

describe('a factory is left alone', () => {
  it.each([
    ['if calling it does something', factory(TOTAL, "const opened = page.goto('/cart');")],
    ['if it listens to the page', factory(TOTAL, "page.on('dialog', (dialog) => dialog.accept());")],
    [
      'if an inner one does something',
      `${factory(`${TOTAL}, log: logOf(page)`)}const logOf = (page) => ({ all: page.reload() });`,
    ],
    ['if importing it does something', `${factory(TOTAL)}console.log('loaded');`],
    ['if it needs more than the page', factory(TOTAL).replace('page: Page', 'page: Page, user: string')],
    ['if it is not exported', factory(TOTAL).replace('export ', '')],
    ['if it can change its page', factory("total: () => page.locator('.total'), use(tab: Page) { page = tab; }")],
    ['if the member can be replaced', factory(`${TOTAL}, use(tab: Page) { this.total = tab.locator('.sum'); }`)],
    ['if an unknown spread may replace the member', `import { extras } from 'kit';\n${factory(`${TOTAL}, ...extras`)}`],
    ['if a computed key may replace the member', factory(`${TOTAL}, [process.env.KEY]: page.locator('b')`)],
    ['if it calls itself', factory(`${TOTAL}, again: createCart(page)`)],
  ])('%s', async (_, code) => {
    const { files, report } = await migrated({ [CART]: code, [SPEC]: specOf(HOVER_TOTAL) });
    expect(membersIn(report)).toEqual({ OrderPage: ['total'] });
    expect(files[CART]).toBe(code);
  });

  it('by a locator that searches inside one of its own', async () => {
    const code = factory(TOTAL);
    const { files, report } = await migrated({
      [CART]: code,
      [SPEC]: specOf("await page.locator('.total').getByRole('status').hover();"),
    });
    expect(membersIn(report)).toEqual({ OrderPage: ['totalStatus'] });
    expect(files[CART]).toBe(code);
  });
});
