import { describe, expect, it } from 'vitest';
import { namesOfRoute, routeOf } from '../../src/cli/migrate/propose/words/routes.js';
import { IMPORTS, membersIn, migrated, specOf } from './support/run.js';

const SPEC = 'tests/cart.spec.ts';
const hovering = (...selectors) => selectors.map((selector) => `await page.locator('${selector}').hover();`);
const opening = (url) => `await page.goto('${url}');`;
const clicking = (role, name) => `await page.getByRole('${role}', { name: '${name}' }).click();`;
const homesIn = async (files) => membersIn((await migrated(files)).report);

it.each([
  ['https://shop.example/', 'HomePage'],
  ['/en/', 'HomePage'],
  ['/shop/basket.html?x=1', 'BasketPage'],
  ['/#/order-history', 'OrderHistoryPage'],
  ['/users', 'UsersPage'],
  ['/users/42', 'UserPage'],
  ['/users/ann', 'UserPage'],
  ['/users/sign_in', 'SignInPage'],
  ['/users/new', 'NewUserPage'],
  ['/users/42/edit', 'EditUserPage'],
  ['/categories/Q2F0ZWdvcnk6MQ%3D%3D', 'CategoryPage'],
  ['/user/settings/avatar', 'AvatarSettingsPage'],
  ['/checkout/success', 'CheckoutSuccessPage'],
  ['/wp-admin/admin.php?page=coupons&id=4', 'CouponsPage'],
  ['/gone-girl-db-9780307588371.html', undefined],
])('calls the screen at %s %s', (url, name) => {
  expect(namesOfRoute(routeOf(url) ?? '')[0]).toBe(name);
});

describe('an address', () => {
  it('is followed from goto, waitForURL and toHaveURL', async () => {
    const spec = specOf(
      opening('https://shop.example/'),
      ...hovering('#offers'),
      "await page.waitForURL('**/checkout.html?step=1');",
      ...hovering('#address'),
      'await expect(page).toHaveURL(new RegExp(`/orders/${process.pid}$`));',
      ...hovering('#total'),
    );
    expect(await homesIn({ [SPEC]: spec })).toEqual({
      HomePage: ['offers'],
      CheckoutPage: ['address'],
      OrderPage: ['total'],
    });
  });

  it('also places what the test saw between the click and the check of the address', async () => {
    const lines = [opening('/tea'), clicking('button', 'Buy'), ...hovering('#total')];
    expect(await homesIn({ [SPEC]: specOf(...lines, 'await expect(page).toHaveURL(/receipt/);') })).toEqual({
      TeaPage: ['buyButton'],
      ReceiptPage: ['total'],
    });
  });

  it('is followed through a hook, a helper of another file and a constant', async () => {
    const homes = await homesIn({
      'tests/visit.ts':
        'export async function visit(page, path) {\n  await page.goto(`${process.env.BASE}${path}`);\n}',
      [SPEC]: `import { visit } from './visit';\n${specOf(...hovering('#total'))}
const PATHS = { loans: '/loans' };
test.beforeEach(({ page }) => visit(page, PATHS.loans));`,
    });
    expect(homes).toEqual({ LoansPage: ['total'] });
  });

  it('is followed through a fixture', async () => {
    const homes = await homesIn({
      'tests/base.ts': `import { test as base } from '@playwright/test';
export const test = base.extend({ page: async ({ page }, use) => { await page.goto('/loans'); await use(page); } });`,
      [SPEC]: specOf(...hovering('#total')).replace(IMPORTS, "import { test } from './base';\n"),
    });
    expect(homes).toEqual({ LoansPage: ['total'] });
  });

  it('counts where a locator is used, and not where it is declared', async () => {
    const spec = specOf(
      opening('/tea'),
      "const total = page.locator('#total');",
      opening('/bill'),
      'await total.hover();',
    );
    expect(await homesIn({ [SPEC]: spec })).toEqual({ BillPage: ['total'] });
  });

  it('is one screen whatever its id, slug or query', async () => {
    const spec = specOf(
      ...['/boards/spring-fair', '/boards/17?sort=new', '/boards/lost-keys'].flatMap((url, at) => [
        opening(url),
        ...hovering(['#pin', '#archive', '#colour'][at]),
      ]),
    );
    expect(await homesIn({ [SPEC]: spec })).toEqual({ BoardPage: ['pin', 'archive', 'colour'] });
  });

  it('keeps two screens of one name apart', async () => {
    const spec = specOf(opening('/admin/loans'), ...hovering('#export'), opening('/loans'), ...hovering('#total'));
    expect(await homesIn({ [SPEC]: spec })).toEqual({ AdminLoansPage: ['export'], LoansPage: ['total'] });
  });

  it('that a test opens to see it missing names no class', async () => {
    const spec = specOf(opening('/qwerty'), ...hovering('#sorry')).replace('works', 'shows a 404');
    expect(await homesIn({ [SPEC]: spec })).toEqual({ NotFoundPage: ['sorry'] });
  });
});

describe('with no address', () => {
  it('a link names the next screen, unless it only acts', async () => {
    const spec = specOf(
      opening('/tea'),
      clicking('link', 'Reviews'),
      clicking('link', 'Show all'),
      ...hovering('#stars'),
    );
    expect(await homesIn({ [SPEC]: spec })).toEqual({
      TeaPage: ['reviewsLink'],
      ReviewsPage: ['showAllLink', 'stars'],
    });
  });

  it('a form with a password leads elsewhere, and another may stay', async () => {
    const sent = (label) => [`await page.getByLabel('${label}').fill('x');`, clicking('button', 'Go')];
    const lines = [
      opening('/login'),
      ...sent('Name'),
      ...hovering('#hint'),
      ...sent('Password'),
      ...hovering('#total'),
    ];
    expect(await homesIn({ [SPEC]: specOf(...lines) })).toEqual({
      LoginPage: ['nameField', 'goButton', 'hint', 'passwordField'],
      CartPage: ['total'],
    });
  });

  it("a locator that another test places takes this test's other locators along", async () => {
    const homes = await homesIn({
      [SPEC]: specOf(opening('/reminders'), ...hovering('#schedule')),
      'tests/by-mail.spec.ts': specOf('await page.goto(process.env.LINK);', ...hovering('#schedule', '#recipient')),
    });
    expect(homes).toEqual({ RemindersPage: ['schedule', 'recipient'] });
  });

  it("the spec's subject gets one class, however large, and a scenario is no subject", async () => {
    const selectors = ['billing', 'shipping'].flatMap((topic) =>
      [...'abcdefghijklmnopqrst'].map((end) => `#${topic}-${end}`),
    );
    const homes = await homesIn({ 'tests/checkout/slow-network.spec.ts': specOf(...hovering(...selectors)) });
    expect(Object.keys(homes)).toEqual(['CheckoutPage']);
  });
});

describe('what several screens have', () => {
  const onBoth = (...lines) => homesIn({ [SPEC]: specOf(opening('/tea'), ...lines, opening('/coffee'), ...lines) });

  it('goes to the part that it names, or else to one that is called after it', async () => {
    expect(
      await onBoth(...hovering('#logo', '.toast', '.date-picker-year', '.date-picker-month', '.item-price')),
    ).toEqual({
      Header: ['logo'],
      Notifications: ['toast'],
      DatePicker: ['datePickerYear', 'datePickerMonth'],
      ListItem: ['itemPrice'],
    });
  });

  it('is called after what their names have in common', async () => {
    const lines = ['/orders/new', '/orders/7/edit'].flatMap((url) => [opening(url), ...hovering('#quantity')]);
    expect(await homesIn({ [SPEC]: specOf(...lines) })).toEqual({ OrderSection: ['quantity'] });
  });

  it("is each screen's own where it holds no selector", async () => {
    expect(await onBoth("await page.getByRole('button', { name: 'Save' }).hover();")).toEqual({
      TeaPage: ['saveButton'],
      CoffeePage: ['saveButton'],
    });
  });
});

it('makes a component of three locators under one root', async () => {
  const inside = ['Yes', 'No', 'Later'].map(
    (name) => `await page.getByTestId('gift-box').getByText('${name}').hover();`,
  );
  const { files, report } = await migrated({
    [SPEC]: specOf(...inside, "await page.getByTestId('gift-box').hover();"),
  });
  expect(membersIn(report)).toEqual({ CartPage: ['giftBox'], GiftBox: ['yesText', 'noText', 'laterText'] });
  expect(files[SPEC]).toContain('cartPage.giftBox.noText.hover()');
  expect(files[SPEC]).toContain('cartPage.giftBox.root.hover()');
});

describe('a class stands for a screen', () => {
  it('also below a record that is called default', async () => {
    const lines = ['members', 'invoices'].flatMap((list) => [
      opening(`/teams/default/${list}`),
      ...hovering(`#${list}-count`),
    ]);
    expect(await homesIn({ [SPEC]: specOf(...lines) })).toEqual({
      MembersPage: ['membersCount'],
      InvoicesPage: ['invoicesCount'],
    });
  });

  it.each(['global-teardown', 'happy-path'])('and never for %s', async (name) => {
    const homes = await homesIn({ [`tests/loans/${name}.spec.ts`]: specOf(...hovering('#total')) });
    expect(homes).toEqual({ LoansPage: ['total'] });
  });

  it.each([
    ['menuitem', 'Edit'],
    ['button', 'Print receipt'],
  ])('and gains nothing from a test that only shares its %s %s', async (role, name) => {
    const pageObject = (className, url, member) => `import type { Page } from '@playwright/test';
export class ${className} {
  constructor(readonly page: Page) {}
  ${member}
  async open() { await this.page.goto('${url}'); }
}`;
    const lines = [
      'await new CartPage(page).open();',
      clicking('button', 'Expand'),
      clicking(role, name),
      ...hovering('#vat'),
    ];
    const homes = await homesIn({
      'pages/cart.page.ts': pageObject('CartPage', '/cart', "get total() { return this.page.locator('#total'); }"),
      'pages/loans.page.ts': pageObject(
        'LoansPage',
        '/loans',
        `get shared() { return this.page.getByRole('${role}', { name: '${name}' }); }`,
      ),
      [SPEC]: `import { CartPage } from '../pages/cart.page';\n${specOf(...lines)}`,
    });
    expect(homes.CartPage).toContain('vat');
    expect(homes.LoansPage ?? []).toEqual([]);
  });
});

it("does not give a class of the suite another screen's use of a text, however many clicks came before it", async () => {
  const notice = "await page.getByText('Overdue').hover();";
  const homes = await homesIn({
    'pages/cart.page.ts': `import type { Page } from '@playwright/test';
export class CartPage {
  constructor(readonly page: Page) {}
  get total() { return this.page.locator('#total'); }
}`,
    [SPEC]: specOf(opening('/cart'), notice),
    'tests/loans.spec.ts': specOf(opening('/loans'), clicking('button', 'Save'), notice),
  });
  expect(homes).toEqual({ CartPage: ['overdueText'], LoansPage: ['overdueText', 'saveButton'] });
});
