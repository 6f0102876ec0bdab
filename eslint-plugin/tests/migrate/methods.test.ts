import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { compilerErrorsIn } from './support/compile.js';
import { shopPage, shopSuite, SPEC, withMethods } from './support/methods.js';
import { IMPORTS, migrated, readTree, runMigrate, specOf } from './support/run.js';

const form = (voucher = "'A1'", pin = "'7'") =>
  `await shop.voucherField.fill(${voucher});\nawait shop.pinField.fill(${pin});\nawait shop.payButton.click();`;
const TOTAL = "await expect(shop.total).toHaveText('5');";

describe('what becomes a method', () => {
  it('is nothing without the flags, and no assertion without --verify-methods', async () => {
    const suite = shopSuite([`${form()}\n${TOTAL}`]);
    expect((await migrated(suite)).report.files).toEqual([]);
    expect((await withMethods(suite)).spec).toContain(`  await shop.pay('A1', '7');\n  ${TOTAL}`);
  });

  it('is one form, whether or not a test clicks its fields first', async () => {
    const recorded = form().replace(/await (shop\.\w+)\.fill/g, 'await $1.click();\n$&');
    const { names, spec } = await withMethods(shopSuite([form(), recorded]));
    expect(names).toEqual(['pay']);
    expect(spec).toContain("shop.pay('A1', '7', { clickFields: true });");
  });

  it('is no part of a form that a branch divides', async () => {
    const { spec } = await withMethods(shopSuite([form().replace('\n', '\nif (next()) next();\n')]));
    expect(spec).toContain("await shop.pinField.fill('7');\n  await shop.pay();");
  });

  it('is a command with the menu that tests open for it', async () => {
    const steps = 'await shop.moreButton.click();\nawait shop.removeLineButton.click();';
    const { page } = await withMethods(shopSuite([steps, steps]));
    expect(page).toContain('async removeLine() {\n    await this.moreButton.click();\n    await this.removeLineButton');
  });

  it('is a click with the position that tests choose, and no click that a name would only repeat', async () => {
    const body = 'await shop.removeLineButton.first().click();\nawait shop.removeLineButton.nth(2).click();';
    const { spec, names } = await withMethods(shopSuite([`${body}\nawait shop.total.click();`]));
    expect(spec).toContain('await shop.removeLine(0);\n  await shop.removeLine(2);\n  await shop.total.click();');
    expect(names).toEqual(['removeLine']);
  });

  it.each([
    ['Redeem the voucher', 'redeemVoucher'],
    ['The voucher is valid', 'pay'],
    ['Use the voucher', 'useVoucher'],
    ['Use voucher A1', 'pay'],
    ['Click the pay button', 'pay'],
    ['Step 2: renew the card with a wrong PIN', 'renewCard'],
  ])('is named, under the comment "%s", %s', async (comment, name) => {
    const { spec } = await withMethods(shopSuite([`// ${comment}\n${form()}`]));
    expect(spec).toContain(`// ${comment}\n  await shop.${name}('A1', '7');`);
  });

  it('is none of dozens of checks that each have one caller', async () => {
    const words = 'ash bay cob dew elm fig gum hop ivy jam kale leek mint'.split(' ');
    const checks = (count) => words.slice(0, count).map((word) => `await expect(shop.${word}).toBeVisible();`);
    const members = words.map((word) => `  get ${word}() { return this.page.locator('.${word}'); }\n`).join('');
    const namesFor = async (count) =>
      (await withMethods(shopSuite([checks(count).join('\n')], { members }), '--verify-methods')).names;
    expect(await namesFor(12)).toHaveLength(12);
    expect(await namesFor(13)).toEqual([]);
  });

  it.each([
    ['a noun with the spelling of a verb', ["getByRole('button', { name: 'Order basket' }).click()"]],
    ['the name of a widget', ["getByTestId('delete-actions-menu').click()"]],
    [
      'half of a deletion',
      ["getByRole('button', { name: 'Remove member' }).click()", "getByRole('button', { name: 'Yes' }).click()"],
    ],
    [
      'the button that only opens a form',
      ["getByRole('button', { name: 'Create schedule' }).click()", "getByLabel('Cron').fill('*')"],
    ],
  ])('is not %s', async (_, steps) => {
    const { names } = await withMethods({ [SPEC]: specOf(...steps.map((step) => `await page.${step};`)) });
    expect(names).toEqual([]);
  });

  it('is, in a large suite without traces, only a step whose name is sure', async () => {
    const steps = [
      "await page.getByText('Add rockets').click();",
      "await expect(page.getByRole('button', { name: 'Print' })).toBeVisible();",
      "await expect(page.getByText('Visit saved')).toBeVisible();",
      ...['Log', 'Map', 'Crew'].map(
        (name) => `await expect(page.getByRole('tab', { name: '${name}' })).toBeVisible();`,
      ),
    ];
    const namesAmong = async (tests) => {
      const more = `test('again', async ({ page }) => {\n${steps.join('\n')}\n});\n${"test('idles', () => {});\n".repeat(tests - 2)}`;
      return (await withMethods({ [SPEC]: specOf(...steps) + more }, '--verify-methods')).names.sort();
    };
    expect(await namesAmong(21)).toEqual(['verifyTabsVisible', 'verifyVisitSavedVisible']);
    expect(await namesAmong(20)).toEqual(expect.arrayContaining(['addRockets', 'verifyPrintButtonVisible']));
  });

  it.each([
    [
      'a check with one caller that would only spell its line anew',
      "await expect(page.getByLabel('Weekly limit')).toBeChecked();",
    ],
    [
      'a click that only opens a list',
      "await page.getByRole('button', { name: 'Select date' }).click();\nawait page.getByText('17').click();",
    ],
    [
      'a click that only opens a form',
      "await page.getByRole('button', { name: 'Add tariff' }).click();\nawait page.getByLabel('Price').fill('1');",
    ],
  ])('is not, in a large suite, %s', async (_, lines) => {
    const spec = specOf(lines) + "test('idles', () => {});\n".repeat(20);
    expect((await withMethods({ [SPEC]: spec }, '--verify-methods')).names).toEqual([]);
  });

  it('is an address, for which a test gets the page object and gives up its page', async () => {
    const visit = (id) => `test('shows ${id}', async ({ page }) => {\n  await page.goto('/orders/${id}');\n});\n`;
    const { files, spec } = await withMethods({
      'pages/OrderPage.ts': shopPage().replace('ShopPage', 'OrderPage'),
      [SPEC]: `import { test } from '@playwright/test';\n${visit(4)}${visit(15)}`,
    });
    expect(files['pages/OrderPage.ts']).toContain('this.page.goto(`/orders/${orderId}`)');
    expect(spec).toContain('async ({ orderPage }) => {\n  await orderPage.open(15);');
  });
});

describe('arguments', () => {
  it.each([
    ['is read from the page', '', 'await shop.total.innerText()'],
    ['comes from a call', '', 'next()'],
    ['a callback sets', 'let pin = "0";\nconst later = () => (pin = "1");\nlater();', 'pin'],
    ['a getter gives', 'const card = { get pin() { return next(); } };', 'card.pin'],
    ['something writes to', 'const card = { pin: "0" };\nconst later = () => (card.pin = "1");\nlater();', 'card.pin'],
  ])('do not include a later value that %s', async (_, top, value) => {
    const { spec } = await withMethods(shopSuite([form("'A1'", value)], { top }));
    expect(spec).toContain(`await shop.pinField.fill(${value});`);
  });

  it('include any first value, and later ones that are constant', async () => {
    const { spec } = await withMethods(shopSuite([form('next()', 'card.pin')], { top: "const card = { pin: '7' };" }));
    expect(spec).toContain('await shop.pay(next(), card.pin);');
  });

  it('have types that take what each test passes', async () => {
    const body = `${TOTAL}
      await expect(shop.total).toHaveText(/5/, { timeout: 9 });
      await expect(shop.total).toHaveText(lines());`;
    const suite = shopSuite([body], { top: "const lines = () => ['5'] as const;" });
    const compilerOptions = {
      target: 'es2022',
      module: 'preserve',
      strict: true,
      noUnusedLocals: true,
      exactOptionalPropertyTypes: true,
    };
    const { root, names } = await withMethods(
      { ...suite, 'tsconfig.json': JSON.stringify({ compilerOptions }) },
      '--verify-methods',
    );
    expect(names).toEqual(['verifyTotal']);
    expect(compilerErrorsIn(root)).toEqual([]);
  });
});

describe('a method that the suite has', () => {
  const members = `
  async redeem(code: string) {
    await this.voucherField.fill(code);
    await this.page.locator('#redeem').click();
  }
`;
  const steps = (code) => `await page.getByLabel('Voucher').fill(${code});\nawait page.locator('#redeem').click();`;

  it('is called for the same steps, whose selectors then get no member', async () => {
    const { spec, page, report } = await withMethods(shopSuite([steps("'A1'")], { members }));
    expect(spec).toContain("await shop.redeem('A1');");
    expect(page).toBe(shopPage(members));
    expect(report).toMatchObject({ moved: 2, methods: [{ name: 'redeem', isNew: false, calls: 1, steps: 2 }] });
  });

  it.each([
    ['with a step between', steps("'A1'").replace('\n', '\nnext();\n')],
    ['with other options', steps("'A1'").replace('click()', 'click({ force: true })')],
    [
      'on another tab',
      `const tab = await page.context().newPage();\n${steps("'A1'").replace('page.locator', 'tab.locator')}`,
    ],
  ])('is not called for steps %s', async (_, body) => {
    expect((await withMethods(shopSuite([body], { members }))).spec).not.toContain('redeem(');
  });

  it('keeps its name, as does that of a subclass', async () => {
    const child =
      "import { ShopPage } from './ShopPage';\nexport class Outlet extends ShopPage {\n  async pay() {}\n}\n";
    const suite = shopSuite([form(), 'await shop.removeLineButton.click();'], { members: '  removeLine() {}\n' });
    expect((await withMethods({ ...suite, 'pages/Outlet.ts': child })).report.files).toEqual([]);
  });
});

describe('a helper', () => {
  const helper = (body, name = 'readTotal') =>
    `/** In cents. */\nasync function ${name}(shop: ShopPage, factor = 1) {\n  ${body}\n}`;
  const READS = 'return cents(await shop.total.innerText()) * factor;';
  const MONEY = { 'tests/money.ts': 'export const cents = (text: string) => text.length;\n' };
  const IMPORT = "import { cents } from './money';\n";

  it('moves with its comment, its result and its imports', async () => {
    const suite = shopSuite(['await shop.pinField.fill(String(await readTotal(shop, 2)));'], {
      top: IMPORT + helper(READS),
    });
    const { spec, page } = await withMethods({ ...suite, ...MONEY });
    expect(page).toContain("import { cents } from '../tests/money';");
    expect(page).toContain('  /** In cents. */\n  async readTotal(factor = 1) {\n    return cents(await this.total');
    expect(spec).toContain('String(await shop.readTotal(2))');
    expect(spec).not.toMatch(/cents|function/);
  });

  it.each([
    [
      'closes over a variable of the spec',
      `let calls = 0;\n${helper('calls += factor;\n  await shop.total.hover();')}`,
      'readTotal(shop)',
    ],
    ['is handed on as a value', helper('await shop.total.hover();'), 'Promise.all([shop].map(readTotal))'],
    ['asserts under a name that does not say so', helper(TOTAL), 'readTotal(shop)'],
    ['is named as a check and makes none', helper('await shop.total.hover();', 'verifyTotal'), 'verifyTotal(shop)'],
  ])('stays if it %s', async (_, top, call) => {
    expect((await withMethods(shopSuite([`await ${call};`], { top }))).spec).toContain('async function');
  });
});

describe('assertions', () => {
  const through = (code) => ({
    ...shopSuite([TOTAL], { from: './support' }),
    'tests/support.ts': `import { expect as base } from '@playwright/test';\nexport { test } from '@playwright/test';\n${code}\n`,
  });

  it('take the expected value, and their import goes along', async () => {
    const { spec, page } = await withMethods(
      shopSuite([TOTAL, "await expect.soft(shop.total).not.toContainText('0');"]),
      '--verify-methods',
    );
    expect(spec).toContain("import { test } from '@playwright/test';");
    expect(page).toContain('await expect.soft(this.total).not.toContainText(text);');
  });

  it("use the spec's own expect", async () => {
    const { files } = await migrated(
      through('export const expect = base.configure({ timeout: 1 });'),
      '--verify-methods',
    );
    expect(files['pages/ShopPage.ts']).toContain("import { expect } from '../tests/support';");
  });

  it('stay where the class has another expect, or the spec makes its own', async () => {
    const suite = through('export const expect = base.configure({ timeout: 1 });');
    const other = { ...suite, 'pages/ShopPage.ts': shopPage('', "import { expect } from '@playwright/test';\n") };
    expect((await migrated(other, '--verify-methods')).report.files).toEqual([]);
    const own = shopSuite([TOTAL.replace('expect', 'slow')], { top: 'const slow = expect.configure({ timeout: 1 });' });
    expect((await migrated(own, '--verify-methods')).report.files).toEqual([]);
  });
});

describe('comments', () => {
  const commented = form().replace('\n', ' // from the letter\n// Four digits\n');

  it('go into a method whose calls all have them, and otherwise stay', async () => {
    const moved = await withMethods(shopSuite([commented]));
    expect(moved.page).toContain('fill(voucher); // from the letter\n    // Four digits\n');
    expect(moved.spec).not.toContain('//');
    const kept = await withMethods(shopSuite([commented, form()]));
    expect(kept.spec).toContain("  // from the letter\n  // Four digits\n  await shop.pay('A1', '7');");
  });

  it.each(['// @ts-expect-error\nawait shop.payButton.click();', 'await shop.payButton./* twice? */ click();'])(
    'keep a step in place: %j',
    async (body) => expect((await withMethods(shopSuite([body]))).names).toEqual([]),
  );
});

describe('the plan', () => {
  const FLAT = `${IMPORTS}
test('pays', async ({ page }) => {
  await page.goto('/till');
  await expect(page.getByRole('status')).toBeVisible();
  await page.getByRole('button', { name: 'Pay now' }).click();
});
`;
  async function planned(edit, flags = ['--methods']) {
    const root = createProject({ [SPEC]: FLAT });
    await runMigrate(root, '--methods', '--save-plan', 'plan.json');
    const plan = JSON.parse(fs.readFileSync(path.join(root, 'plan.json'), 'utf8'));
    edit(Object.fromEntries(plan.methods.map((method) => [method.name, method])), plan);
    fs.writeFileSync(path.join(root, 'plan.json'), JSON.stringify(plan));
    return { ...(await runMigrate(root, ...flags, '--plan', 'plan.json', '--write')), files: readTree(root) };
  }

  it('renames and skips methods, also in a renamed class', async () => {
    const { files } = await planned(({ open, payNow }, { classes }) => {
      [open.skip, payNow.name, classes[0].name] = [true, 'settleUp', 'Checkout'];
    });
    expect(files[SPEC]).toMatch(/page.goto\('\/till'\)[^]*checkout.settleUp\(\)/);
  });

  it.each([
    ['stale: no spec has the steps of the method payNow', ({ payNow }) => (payNow.id = 'gone')],
    ['calls a method "pay now"', ({ payNow }) => (payNow.name = 'pay now')],
    ['calls a method "status"', ({ payNow }) => (payNow.name = 'status')],
    ['needs true or false for "skip"', ({ open }) => (open.skip = 'yes')],
    ['Add --methods', () => {}, []],
  ])('is refused: %s', async (message, edit, flags = undefined) => {
    const { code, err, files } = await planned(edit, flags);
    expect([code, files[SPEC]]).toEqual([2, FLAT]);
    expect(err).toContain(message);
  });

  it('leaves private only the new members that no spec needs', async () => {
    const { files } = await planned(() => {});
    expect(files['pages/TillPage.ts']).toMatch(/ {2}get status[^]* {2}private get payNowButton/);
  });
});
