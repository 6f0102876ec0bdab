import { describe, expect, it } from 'vitest';
import { IMPORTS, migrated, specOf } from './support/run.js';

const SPEC = 'tests/cart.spec.ts';

describe('a spec in an empty project', () => {
  it('gets a page object with getters, and a fixture for it', async () => {
    const { files } = await migrated({
      [SPEC]: specOf(
        "await page.goto('/search');",
        "await page.fill('#query', 'atlas');",
        "await page.getByRole('link', { name: test.info().title }).hover();",
        "await expect(page.getByTestId('cart-count')).toHaveText('1');",
      ),
    });
    expect(files[SPEC]).toBe(`import { expect, test } from './fixtures';

test('works', async ({ page, searchPage }) => {
  await page.goto('/search');
  await searchPage.queryInput.fill('atlas');
  await searchPage.link(test.info().title).hover();
  await expect(searchPage.cartCount).toHaveText('1');
});
`);
    expect(files['pages/SearchPage.ts']).toBe(`import type { Locator, Page } from '@playwright/test';

export class SearchPage {
  constructor(readonly page: Page) {}

  get queryInput(): Locator {
    return this.page.locator('#query').first();
  }

  get cartCount(): Locator {
    return this.page.getByTestId('cart-count');
  }

  link(title: string | RegExp | undefined): Locator {
    return this.page.getByRole('link', { name: title });
  }
}
`);
    expect(files['tests/fixtures.ts']).toContain('await use(new SearchPage(page));');
  });

  it('asks for the fixture where it asked for the page, so that fixtures are set up in the same order', async () => {
    const spec = specOf("await page.locator('#pay').hover();").replace('{ page }', '{ request, page, context }');
    expect((await migrated({ [SPEC]: spec })).files[SPEC]).toContain('async ({ request, cartPage, context })');
  });

  it('keeps first() in the spec where another line needs every match', async () => {
    const { files } = await migrated({
      [SPEC]: specOf("await page.hover('.book');", "await expect(page.locator('.book')).toHaveCount(2);"),
    });
    expect(files[SPEC]).toContain('await cartPage.books.first().hover();');
    expect(files['pages/CartPage.ts']).toContain("return this.page.locator('.book');");
  });

  it('puts a statement back on one line once it fits', async () => {
    const { files } = await migrated({
      [SPEC]: specOf('await expect(', "  page.getByRole('button', {", "    name: 'Pay',", '  }),', ').toBeVisible();'),
    });
    expect(files[SPEC]).toContain('  await expect(cartPage.payButton).toBeVisible();\n');
  });

  it("passes the test's own data, and keeps the application's wording", async () => {
    const { files } = await migrated({
      [SPEC]: specOf(
        "await page.getByLabel('Title').fill('Gone Girl');",
        "await expect(page.getByText('Gone Girl')).toBeVisible();",
        "await expect(page.getByText('Saved')).toBeVisible();",
      ),
    });
    expect(files[SPEC]).toContain("expect(cartPage.elementWithText('Gone Girl'))");
    expect(files[SPEC]).toContain('expect(cartPage.savedText)');
  });
});

describe('constants', () => {
  it('move with their selector, unless something else uses them', async () => {
    const body = specOf(
      'await page.locator(PAY).hover();',
      'await page.locator(TOTAL).hover();',
      'console.log(TOTAL);',
    );
    const { files } = await migrated({
      [SPEC]: body.replace('\n\n', "\n\nconst PAY = '#pay'; // kept\nconst TOTAL = '.total';\n"),
    });
    expect(files[SPEC]).toContain("\n\n// kept\nconst TOTAL = '.total';\n");
    expect(files['pages/CartPage.ts']).toContain("locator('#pay')");
  });

  it('are imported by the page object where another module keeps them', async () => {
    const { files } = await migrated({
      'tests/selectors.ts': "export const SELECTORS = { pay: '#pay' };\n",
      [SPEC]: `import { SELECTORS } from './selectors';\n${specOf('await page.locator(SELECTORS.pay).hover();')}`,
    });
    expect(files[SPEC]).not.toContain('SELECTORS');
    expect(files['pages/CartPage.ts']).toContain("import { SELECTORS } from '../tests/selectors';");
    expect(files['pages/CartPage.ts']).toContain('this.page.locator(SELECTORS.pay)');
  });
});

describe('a locator in a variable', () => {
  it('is built on by the page object, and goes once nothing uses it', async () => {
    const { files } = await migrated({
      [SPEC]: specOf("const summary = page.locator('#summary');", "await summary.getByRole('link').hover();"),
    });
    expect(files[SPEC]).not.toContain('const summary');
    expect(files['pages/CartPage.ts']).toContain("this.page.locator('#summary').getByRole('link')");
  });

  it.each([
    ['is reassigned', ["let box = page.locator('#one');", "if (Date.now()) box = page.locator('#two');"]],
    [
      'is declared twice',
      ["if (Date.now()) { var box = page.locator('#one'); } else { var box = page.locator('#two'); }"],
    ],
    ['has a variable part', ['let index = 0;', "const box = page.locator('#one').nth(index);", 'index++;']],
    [
      'was built on a page that has changed since',
      ["const box = page.locator('#one');", 'page = await page.opener();'],
    ],
  ])('stays the start of what is searched in it when it %s', async (_, lines) => {
    const { files } = await migrated({ [SPEC]: specOf(...lines, "await box.getByRole('link').hover();") });
    expect(files[SPEC]).toMatch(/(linkIn\(box\)|\(box\)\.link)\.hover/);
  });
});

describe('a page that is not the fixture', () => {
  const journey = (mode) => `${IMPORTS}${mode}
let page;
test.beforeAll(async ({ browser }) => {
  page = await browser.newPage();
});
test('one', async () => {
  await page.locator('#pay').hover();
});
test('two', async () => {
  await page.locator('#pay').hover();
});
`;

  it('gets its page objects where it is made, in a serial journey', async () => {
    const { files } = await migrated({ [SPEC]: journey("test.describe.configure({ mode: 'serial' });") });
    expect(files[SPEC]).toContain('let page;\nlet cartPage: CartPage;\n');
    expect(files[SPEC]).toContain('page = await browser.newPage();\n  cartPage = new CartPage(page);\n');
  });

  it('adds no shared variable outside serial mode', async () => {
    const { files } = await migrated({ [SPEC]: journey('') });
    expect(files[SPEC]).not.toContain('let cartPage');
  });

  it('is not handed to a constructor before the test has made sure of it', async () => {
    const lines = [
      'const tab = await page.opener();',
      'if (tab) {',
      "  await tab.locator('#a').hover();",
      "  await tab.locator('#b').hover();",
      '}',
    ];
    expect((await migrated({ [SPEC]: specOf(...lines) })).files[SPEC]).not.toMatch(/= new CartPage/);
  });

  it('keeps code without semicolons apart', async () => {
    const spec = `${IMPORTS.replace(';', '')}
test('works', async ({ context }) => {
  const tab = await context.newPage()
  ;[1, 2].forEach(console.log)
  await tab.locator('#pay').hover()
})
`;
    expect((await migrated({ [SPEC]: spec })).files[SPEC]).toMatch(/new CartPage\(tab\);\s+\[1, 2\]/);
  });
});

describe('what stays', () => {
  it.each([
    ['in-browser', "await page.evaluate(() => document.querySelector('#a'));"],
    ['no-twin', "await page.$('#a');"],
    ['no-twin', "await page.$eval('#a', (a) => a.id);"],
    ['no-twin', "await page.$$eval('a', (all) => all.map((a) => a.href));"],
    ['no-twin', "const handle = await page.waitForSelector('#a');"],
    ['no-twin', "await page.click('#a', { strict: true });"],
    ['first-match', "await page.click('*css=li >> text=Emma');"],
    ['no-twin', "await page.dragAndDrop('#a', '#b');"],
    ['computed-selector', 'await page.locator(process.env.SELECTOR).hover();'],
    ['handed-to-helper', "await ((selector) => page.locator(selector))('#a').hover();"],
    ['comment', "await page /* why */ .locator('#a').hover();"],
    ['comment', "await page.getByRole('link', { /* why */ name: 'A' }).hover();"],
    ['comment', 'await page.locator(`#a${/* why */ test.info().retry}`).hover();'],
    ['never-used', "await page.getByText('Saved');"],
    ['unusual-call', "await page?.locator('#a').hover();"],
    ['unusual-call', "await page.getByRole(...['link']).hover();"],
  ])('%s: %s', async (reason, line) => {
    const { files, report } = await migrated({ [SPEC]: specOf(line) });
    expect(report.left).toContainEqual(expect.objectContaining({ file: SPEC, line: 4, reason }));
    expect(files[SPEC]).toBe(specOf(line));
  });

  it('page.click(selector), in a suite where that is strict', async () => {
    const { report } = await migrated({
      'playwright.config.ts': 'export default { use: { contextOptions: { strictSelectors: true } } };',
      [SPEC]: specOf("await page.click('#a');", "await page.locator('#b').click();"),
    });
    expect(report).toMatchObject({ moved: 1, left: [{ reason: 'strict-selectors', code: "page.click('#a')" }] });
  });

  it("another runner's tests", async () => {
    const unit =
      "import { test } from 'vitest';\nimport { screen } from '@testing-library/dom';\ntest('a', () => screen.getByText('A').click());";
    expect((await migrated({ 'src/a.test.ts': unit })).report).toMatchObject({ moved: 0, files: [], left: [] });
  });
});
