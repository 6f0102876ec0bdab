import { describe, expect, it } from 'vitest';
import { IMPORTS, membersIn, migrated, migrateFolder, specOf } from './support/run.js';
import { createProject, writeFiles } from '../support/scratch.js';

const SPEC = 'tests/order.spec.ts';
const CART = 'pages/CartPage.ts';
const HOVER_TOTAL = "await page.locator('.total').hover();";

function cartPage({ parameters = 'readonly page: Page', body = '', access = '', top = '' } = {}) {
  return `import type { Locator, Page } from '@playwright/test';
${top}
export class CartPage {
  ${access}total: Locator;

  constructor(${parameters}) {
    this.total = page.locator('.total');${body}
  }

  row(title: string): Locator {
    return this.page.locator('.row', { hasText: title });
  }
}
`;
}

const fixtures = (extra = '') => `import { test as base } from '@playwright/test';
import { CartPage } from '../pages/CartPage';

export const test = base.extend<{ cart: CartPage }>({${extra}
  cart: async ({ page }, use) => {
    await use(new CartPage(page));
  },
});
`;

describe('a locator that the suite has', () => {
  it('is reached through a new fixture', async () => {
    const { files, report } = await migrated({
      [CART]: cartPage(),
      [SPEC]: specOf("const title = 'Emma';", HOVER_TOTAL, "await page.locator('.row', { hasText: title }).hover();"),
    });
    expect(report).toMatchObject({ moved: 2, reused: 2, classes: [] });
    expect(files[SPEC]).toContain('async ({ cartPage }) => {');
    expect(files[SPEC]).toContain('await cartPage.row(title).hover();');
  });

  it('is a call of the member that takes its text', async () => {
    const { files, report } = await migrated({
      [CART]: cartPage(),
      [SPEC]: specOf("await page.locator('.row', { hasText: 'Atlas' }).hover();"),
    });
    expect(report.classes).toEqual([]);
    expect(files[SPEC]).toContain(".row('Atlas').hover();");
  });

  it('is reached through a fixture', async () => {
    const { files } = await migrated({
      [CART]: cartPage(),
      'tests/fixtures.ts': fixtures(),
      [SPEC]: specOf(HOVER_TOTAL),
    });
    expect(files[SPEC]).toContain("import { expect } from '@playwright/test';\nimport { test } from './fixtures';\n");
    expect(files[SPEC]).toContain('async ({ cart }) => {\n  await cart.total.hover();');
  });

  it('is not reached through a test that would also run other fixtures', async () => {
    const automatic =
      "\n  login: [async ({ page }, use) => { await page.goto('/login'); await use(); }, { auto: true }],";
    const { files } = await migrated({
      [CART]: cartPage(),
      'tests/fixtures.ts': fixtures(automatic),
      [SPEC]: specOf(HOVER_TOTAL),
    });
    expect(files[SPEC]).toContain("import { expect, test } from './page-fixtures';");
    expect(files['tests/page-fixtures.ts']).toContain("import { test as base } from '@playwright/test';");
  });

  it('is reached through a manager that the test has', async () => {
    const { files } = await migrated({
      [CART]: cartPage(),
      'pages/Shop.ts':
        "import { CartPage } from './CartPage';\nexport class Shop {\n  constructor(page) { this.cart = new CartPage(page); }\n  getCart() { return this.cart; }\n}",
      [SPEC]: `import { Shop } from '../pages/Shop';\n${specOf('const shop = new Shop(page);', HOVER_TOTAL)}`,
    });
    expect(files[SPEC]).toContain('await shop.getCart().total.hover();');
  });

  it("is not taken from another tab's object", async () => {
    const lines = ['const other = new CartPage(await page.context().newPage());', HOVER_TOTAL];
    const { files } = await migrated({
      [CART]: cartPage(),
      [SPEC]: `import { CartPage } from '../pages/CartPage';\n${specOf(...lines)}`,
    });
    expect(files[SPEC]).toContain('await cartPage.total.hover();');
  });

  it('is not taken from an object that a helper may have moved to another tab', async () => {
    const lines = [
      'const cart = new CartPage(page);',
      'await follow(cart);',
      "await page.locator('.row', { hasText: String(1) }).hover();",
      "await cart.page.locator('#a').hover();",
    ];
    const { files } = await migrated({
      [CART]: cartPage(),
      'tests/tabs.ts': "export async function follow(cart) {\n  cart.page = await cart.page.waitForEvent('popup');\n}",
      [SPEC]: `import { CartPage } from '../pages/CartPage';\nimport { follow } from './tabs';\n${specOf(...lines)}`,
    });
    expect(files[SPEC]).not.toContain('await cart.row(');
    expect(files[SPEC]).toMatch(/await new \w+\(cart\.page\)\.aElement/);
  });

  it('is reached through a page, and not through the base class that declares it', async () => {
    const { files } = await migrated({
      'pages/BasePage.ts': cartPage().replace('CartPage', 'BasePage'),
      'pages/HomePage.ts': "import { BasePage } from './BasePage';\nexport class HomePage extends BasePage {}",
      [SPEC]: specOf(HOVER_TOTAL),
    });
    expect(files[SPEC]).toContain('await homePage.total');
  });

  it('is made public and readonly if it was private', async () => {
    const { files, report } = await migrated({ [CART]: cartPage({ access: 'private ' }), [SPEC]: specOf(HOVER_TOTAL) });
    expect(files[CART]).toBe(cartPage({ access: 'readonly ' }));
    expect(report.madePublic).toEqual(['CartPage.total']);
  });

  it.each([
    ['its constructor acts', { body: "\n    page.on('dialog', (dialog) => dialog.accept());" }],
    ['its constructor needs more', { parameters: 'readonly page: Page, readonly user: string' }],
    ['importing it runs code', { top: 'startServer();' }],
    ['the member may be replaced', { body: "\n  }\n\n  narrow() {\n    this.total = this.page.locator('.net');" }],
  ])('is not used when %s', async (_, variation) => {
    const { files, report } = await migrated({ [CART]: cartPage(variation), [SPEC]: specOf(HOVER_TOTAL) });
    expect(membersIn(report)).toEqual({ OrderPage: ['total'] });
    expect(files[CART]).toBe(cartPage(variation));
  });
});

describe('a new locator', () => {
  it('joins the page object whose locator it searches in, in the style of that class', async () => {
    const lines = ['const cart = new CartPage(page);', "await cart.total.locator('.currency').hover();"];
    const { files } = await migrated({
      [CART]: cartPage(),
      [SPEC]: `import { CartPage } from '../pages/CartPage';\n${specOf(...lines)}`,
    });
    expect(files[SPEC]).toContain('await cart.totalCurrency.hover();');
    expect(files[CART]).toContain('  total: Locator;\n  readonly totalCurrency: Locator;\n');
    expect(files[CART]).toContain("    this.totalCurrency = this.total.locator('.currency');\n  }");
  });

  it('is initialised where it is declared, if the others are', async () => {
    const classWith = (fields) =>
      `import type { Page } from '@playwright/test';\nexport class CartPage {\n${fields}\n  constructor(readonly page: Page) {}\n}\n`;
    const total = "  readonly total = this.page.locator('.total');\n";
    const { files } = await migrated({
      [CART]: classWith(total),
      'tests/cart.spec.ts': specOf("await page.locator('#note').hover();"),
    });
    expect(files[CART]).toBe(classWith(`${total}  readonly note = this.page.locator('#note');\n`));
  });

  it('takes no name that the class or a subclass has', async () => {
    const { report } = await migrated({
      [CART]: cartPage(),
      'pages/GiftCart.ts':
        "import { CartPage } from './CartPage';\nexport class GiftCart extends CartPage {\n  note() {}\n}",
      [SPEC]: specOf(
        "await page.goto('/cart');",
        "await page.locator('#total').hover();",
        "await page.locator('#note').hover();",
      ),
    });
    expect(membersIn(report)).toEqual({ CartPage: ['totalElement', 'noteElement'] });
  });

  it("gets a fixture beside the suite's own", async () => {
    const spec = specOf("await page.locator('#note').hover();").replace(
      IMPORTS,
      "import { test } from './fixtures';\n",
    );
    const { files } = await migrated({ [CART]: cartPage(), 'tests/fixtures.ts': fixtures(), [SPEC]: spec });
    expect(files['tests/fixtures.ts']).toContain('extend<{ cart: CartPage; orderPage: OrderPage }>');
    expect(files['tests/fixtures.ts']).toContain(
      '  },\n  orderPage: async ({ page }, use) => {\n    await use(new OrderPage(page));\n  },\n});',
    );
  });
});

it('builds on an earlier migration', async () => {
  const visit = (...lines) => specOf("await page.goto('/cart');", HOVER_TOTAL, ...lines);
  const root = createProject({ [SPEC]: visit() });
  await migrateFolder(root);
  writeFiles(root, { 'tests/gift.spec.ts': visit("await page.locator('#note').hover();") });
  const { files, report } = await migrateFolder(root);
  expect(report).toMatchObject({ reused: 1, classes: [{ name: 'CartPage', isNew: false, members: ['note'] }] });
  expect(files['tests/gift.spec.ts']).toContain('async ({ page, cartPage })');
});
