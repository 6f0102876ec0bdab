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

  it('is a click with the position that tests choose, and no click that a name would only repeat', async () => {
    const body = 'await shop.removeLineButton.first().click();\nawait shop.total.click();';
    const { spec, names } = await withMethods(shopSuite([body]));
    expect(spec).toContain('await shop.removeLine(0);\n  await shop.total.click();');
    expect(names).toEqual(['removeLine']);
  });

  it('is the fullest way to fill in a form, and no part of it', async () => {
    const { names, spec } = await withMethods(
      shopSuite([form().replace(/.*\n/, ''), form(), 'await shop.payButton.click();']),
    );
    expect(names).toEqual(['pay']);
    expect(spec.match(/shop\.pay\(.*/g)).toEqual(["shop.pay('A1', '7');"]);
  });

  it.each([
    ['Redeem the voucher', 'redeemVoucher'],
    ['2. Renew the card with a wrong PIN', 'renewCard'],
    ['The voucher is valid', 'pay'],
    ['Use the voucher A1', 'pay'],
    ['Redeem the Easter voucher', 'pay'],
    ['Click the pay button', 'pay'],
    ['Enter the voucher', 'pay'],
  ])('is named, in the step "%s", %s', async (title, name) => {
    const { spec } = await withMethods(shopSuite([`await test.step('${title}', async () => {\n${form()}\n});`]));
    expect(spec).toContain(`await shop.${name}('A1', '7');`);
  });

  const click = (name, role = 'button') => `await page.getByRole('${role}', { name: '${name}' }).click();`;
  const fill = (label) => `await page.getByLabel('${label}').fill('x');`;
  const enter = (label) => `await page.getByLabel('${label}').press('Enter');`;
  const check = (locator, matcher = 'toBeVisible()') => `await expect(page.${locator}).${matcher};`;

  /** The methods for one test's steps. A second run must find no more. */
  async function signaturesFor(steps) {
    const { files } = await withMethods({ [SPEC]: specOf(...steps) }, '--verify-methods');
    expect((await migrated(files, '--verify-methods')).report.files).toEqual([]);
    const declared = Object.values(files).flatMap((text) => text.match(/(?<=async )\w+\(.*\)/g) ?? []);
    return declared.map((signature) => signature.replace(/: \w+/g, '')).sort();
  }

  it.each([
    ['addHerb(herbName)', [click('Add herb'), fill('Herb name'), click('Save')]],
    ['createBed(width, length)', [click('New bed'), fill('Width'), fill('Length'), click('OK')]],
    ['submit(firstName, lastName)', [fill('First name'), fill('Last name'), click('Continue')]],
    ['submit(width, length)', [click('New bed'), fill('Width'), fill('Length'), click('Next')]],
    ['applyCoupon(coupon)', [fill('Coupon'), click('Apply')]],
    ['search(query)', [fill('Search'), enter('Search')]],
    ['addChore(newChore)', [fill('New chore'), enter('New chore')]],
    ['removeMember()', [click('Remove member'), click('Yes')]],
    ['continueShopping()', [click('Continue shopping', 'link')]],
    ['verifyTotal(text)', [check("getByTestId('total')", "toHaveText('5')")]],
    ['verifySaveButtonHidden()', [check("getByRole('button', { name: 'Save' })", 'not.toBeVisible()')]],
  ])('is %s', async (signature, steps) => expect(await signaturesFor(steps)).toEqual([signature]));

  it.each([
    ['a noun with the spelling of a verb', [click('Order basket')]],
    ['the name of a widget', ["await page.getByTestId('delete-actions-menu').click();"]],
    ['a link to another screen', [click('Basket', 'link'), click('Download centre', 'link')]],
    ['a click that may only open a form', [click('Add tariff')]],
    ['a click that a field follows', [click('Generate report'), fill('Year')]],
    ['a command that leads to a form', [click('Open account'), fill('Owner')]],
    ['a command that is confirmed later', [click('Log out'), check("getByText('Really?')"), click('Yes')]],
    ['half of a deletion', [click('Delete team'), check("getByText('Really?')"), click('Delete')]],
    ['a form that waits for a confirmation', [fill('Amount'), click('Transfer'), click('Yes')]],
    ['a command that needs its menu', [click('More'), click('Log out', 'menuitem')]],
    ['a button that adds a row to a form', [fill('Host'), fill('Port'), click('Add condition')]],
    ['a right click', [click('Save').replace('click()', "click({ button: 'right' })")]],
    ['a check of the address', ["await expect(page).toHaveURL('/done');"]],
    ['a check that a text is there', [check("getByText('Kim Lee')"), check("getByRole('link', { name: 'Kim' })")]],
    ['a check of any element', [check("getByRole('main')", "toContainText('5')")]],
    ['a check of a class', [check("getByTestId('total')", "toHaveClass('due')")]],
  ])('is not %s', async (_, steps) => expect(await signaturesFor(steps)).toEqual([]));

  it('is no opener, also once its form has become a method', async () => {
    const steps = [click('Generate report'), check("getByText('Which?')"), fill('Year'), click('Save')];
    expect(await signaturesFor(steps)).toEqual(['saveYear(year)']);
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
    ['types test data of its own', helper("await shop.pinField.fill('7');"), 'readTotal(shop)'],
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
      shopSuite([TOTAL, "await expect(shop.total).not.toContainText('0');"]),
      '--verify-methods',
    );
    expect(spec).toContain("import { test } from '@playwright/test';");
    expect(page).toContain('await expect(this.total).not.toContainText(text);');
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
  async function planned(edit) {
    const root = createProject({ [SPEC]: FLAT });
    await runMigrate(root, '--methods', '--save-plan', 'plan.json');
    const plan = JSON.parse(fs.readFileSync(path.join(root, 'plan.json'), 'utf8'));
    edit(Object.fromEntries(plan.methods.map((method) => [method.name, method])), plan);
    fs.writeFileSync(path.join(root, 'plan.json'), JSON.stringify(plan));
    return { ...(await runMigrate(root, '--plan', 'plan.json', '--write')), files: readTree(root) };
  }

  it('renames and skips methods, also in a renamed class', async () => {
    const { files } = await planned(({ open, payNow }, { classes }) => {
      [open.skip, payNow.name, classes[0].name] = [true, 'settleUp', 'Checkout'];
    });
    expect(files[SPEC]).toMatch(/page.goto\('\/till'\)[^]*checkout.settleUp\(\)/);
  });

  it.each([
    ['stale: no spec has the steps of the method payNow', ({ payNow }) => (payNow.id = 'gone')],
    ['the method pay now cannot be written', ({ payNow }) => (payNow.name = 'pay now')],
    ['the method status cannot be written', ({ payNow }) => (payNow.name = 'status')],
    ['needs true or false for "skip"', ({ open }) => (open.skip = 'yes')],
  ])('is refused: %s', async (message, edit) => {
    const { code, err, files } = await planned(edit);
    expect([code, files[SPEC]]).toEqual([2, FLAT]);
    expect(err).toContain(message);
  });

  it('leaves private only the new members that no spec needs', async () => {
    const { files } = await planned(() => {});
    expect(files['pages/TillPage.ts']).toMatch(/ {2}get status[^]* {2}private get payNowButton/);
  });
});
