import { describe, expect, it } from 'vitest';
import { migrated, specOf } from './support/run.js';

it.each([
  ["getByRole('button', { name: 'Search' })", 'searchButton'],
  ["getByRole('button', { name: 'Save (Ctrl+S)' })", 'saveButton'],
  ["getByRole('button', { name: '×' })", 'closeButton'],
  ["getByRole('button', { name: /^sign in$/i })", 'signInButton'],
  ["getByRole('button', { name: 'Nõustun' })", 'noustunButton'],
  ["getByRole('link', { name: 'Корзина' })", 'корзинаLink'],
  ["getByRole('link', { name: '購入する' })", '購入するLink'],
  ["getByRole('row', { name: test.info().title })", 'row'],
  ["getByRole('button', { name: `Verify ${test.info().title}` })", 'buttonVerify'],
  ["getByPlaceholder('What needs to be done?')", 'whatNeedsToBeDoneField'],
  ["getByPlaceholder('Your e-mail')", 'yourEmailField'],
  ["getByText('The book was added to your cart')", 'bookAddedToCartMessage'],
  ["getByRole('region', { name: 'Delivery section' })", 'deliverySection'],
  ["getByRole('region', { name: 'Delivery section' }).getByText('Free')", 'freeText'],
  ["getByTestId('order-total')", 'orderTotal'],
  ["locator('#js-cart-btn')", 'cartButton'],
  ["locator('.order-total > .o-value')", 'orderTotalValue'],
  ['locator(\'input[name="q-title"]\')', 'titleInput'],
  ['locator(\'a[href*="basket.html"]\')', 'basketLink'],
  ['locator(\'//div[@id="price"]\')', 'price'],
  ["locator('//table/tbody/tr[1]/td[6]/a')", 'cellLink'],
  ["locator('text=Check out')", 'checkOutText'],
  ["getByPlaceholder('kim.doe@example.org')", 'emailField'],
  ["getByPlaceholder('******')", 'passwordField'],
  ["getByPlaceholder('Enter your card number')", 'cardNumberField'],
  ["getByRole('row', { name: 'Wilma 62 kg Remove' }).getByRole('button')", 'rowButton'],
  ["getByRole('checkbox', { name: 'Checkbox done' })", 'doneCheckbox'],
  ["getByRole('combobox')", 'cartDropdown'],
  ["getByTestId('zip-code').locator('input')", 'zipCodeInput'],
  ["locator('.tool-buttons .button').filter({ hasText: 'Add Stamp' })", 'addStampButton'],
  ["locator('.notes span.is-tiny.has-text-green')", 'notesText'],
  ["locator('.icon-discard')", 'discardIcon'],
  ["locator('div.message.error')", 'errorMessage'],
  ["locator('.tasks .task')", 'task'],
  ["locator('.column.assignees .input-wrapper input')", 'assigneesInput'],
  ["locator('.column').filter({ hasText: 'Priority' }).locator('.select select')", 'prioritySelect'],
  ["locator('.results').locator('> *')", 'resultsItem'],
  ["locator('tfoot')", 'tableFooter'],
  ["locator('#constructor')", 'constructorElement'],
  ["locator('#then')", 'thenElement'],
])('calls %s %s', async (locator, name) => {
  const { report } = await migrated({ 'tests/cart.spec.ts': specOf(`await page.${locator}.hover();`) });
  expect(report.classes[0].members).toEqual([name]);
});

it('takes the name of the variable where the selector says less', async () => {
  const { report } = await migrated({
    'tests/cart.spec.ts': specOf("const giftNote = page.locator('.x7');", 'await giftNote.hover();'),
  });
  expect(report.classes[0].members).toEqual(['giftNote']);
});

it('tells lookalikes apart by how they differ', async () => {
  const names = ["'Save'", "'Save', exact: true", '/Save/i'];
  const lines = names.map((name) => `await page.getByRole('button', { name: ${name} }).hover();`);
  const { report } = await migrated({ 'tests/cart.spec.ts': specOf(...lines) });
  expect(report.classes[0].members).toEqual(['saveButton', 'exactSaveButton', 'saveButtonByPattern']);
});

it('does not name a variable after a page that is called by one letter', async () => {
  const helper =
    "async function pay(p: Page) {\n  await p.locator('#terms').check();\n  await p.locator('#pay').click();\n}\n";
  const { files } = await migrated({
    'tests/cart.spec.ts': `import type { Page } from '@playwright/test';\n${specOf('await pay(page);')}${helper}`,
  });
  expect(files['tests/cart.spec.ts']).toContain('const cartPage = new CartPage(p);');
});

it('names a control by what the spec does with it', async () => {
  const lines = [
    "await page.locator('#coupon').fill('X');",
    "await page.getByLabel('Gift wrap').check();",
    "await page.locator('#apply').click();",
  ];
  const { report } = await migrated({ 'tests/cart.spec.ts': specOf(...lines) });
  expect(report.classes[0].members).toEqual(['couponInput', 'giftWrapCheckbox', 'applyButton']);
});

it('tells two of one name apart by where they are', async () => {
  const lines = ['.billing', '.shipping'].map((part) => `await page.locator('${part}').getByLabel('City').fill('X');`);
  const { report } = await migrated({ 'tests/cart.spec.ts': specOf(...lines) });
  expect(report.classes[0].members).toEqual(['billingCityField', 'shippingCityField']);
});

it('calls all matches by the plural, and the one that a text picks by the singular', async () => {
  const lines = [
    "await page.locator('.loan').hover();",
    "await page.locator('.loan', { hasText: test.info().title }).hover();",
  ];
  const { report } = await migrated({ 'tests/cart.spec.ts': specOf(...lines) });
  expect(report.classes[0].members).toEqual(['loans', 'loan']);
});

it('gives no class a file that Windows refuses', async () => {
  const { report } = await migrated({
    'pages/cart.page.ts':
      "export class CartPage {\n  constructor(readonly page) {}\n  get total() { return this.page.getByTestId('total'); }\n}",
    'tests/sound.spec.ts': specOf("await page.goto('/aux');", "await page.getByLabel('Volume').hover();"),
  });
  expect(report.classes).toMatchObject([{ name: 'AuxView', file: 'pages/aux-view.page.ts' }]);
});

it.each([
  [
    ["getByLabel('Dose')", "getByLabel('Dose', { exact: true })"],
    ['doseButton', 'exactDoseButton'],
  ],
  [
    ["getByRole('tab', { name: /visits/ })", "getByRole('tab', { name: /^visits$/ })"],
    ['visitsTab', 'exactVisitsTab'],
  ],
  [
    ["getByText('1')", "getByText('2', { exact: true })"],
    ['elementWithText', 'elementWithExactText'],
  ],
  [
    ["getByTestId('title')", "locator('.title')"],
    ['titleByTestId', 'title'],
  ],
  [["getByTestId('delete-row')"], ['deleteRowButton']],
  [['locator(\'[data-test-dark-mode="true"]\')'], ['darkMode']],
])('calls %j %j', async (locators, names) => {
  const lines = locators.map((locator) => `await page.${locator}.click();`);
  const { report } = await migrated({ 'tests/cart.spec.ts': specOf(...lines) });
  expect(report.classes[0].members).toEqual(names);
});

describe('test data', () => {
  const typing = (text) => `await page.getByLabel('Name').fill('${text}');`;
  const planned = async (...lines) => {
    const { files } = await migrated({ 'tests/cart.spec.ts': specOf(...lines) });
    return [files['tests/cart.spec.ts'], files['pages/CartPage.ts']];
  };

  it.each([
    ["getByRole('button', { name: 'Delete Rainy day' })", "deleteButton('Rainy day')", 'name'],
    ["getByLabel('Edit Rainy day')", "editButton('Rainy day')", 'name'],
    ["getByText('Rainy day saved')", "savedText('Rainy day')", 'name'],
    ["getByTestId('remove-rainy-day')", "removeButton('rainy-day')", 'slug'],
    ['locator(\'[data-test="add-to-cart-rainy-day"]\')', "addToCartButton('rainy-day')", 'slug'],
    ['locator(\'tr:has-text("Rainy day")\')', "row('Rainy day')", 'name'],
    ["getByTestId('balance-rainy-day')", "balance('rainy-day')", 'slug'],
    ["getByTestId('item-4-link')", "itemLink('4')", 'number'],
    ["getByText('Total: $5.00')", "totalText('$5.00')", 'value'],
    ["getByTestId('goal').nth(1).getByRole('checkbox')", 'goalCheckbox(1)', 'index'],
  ])('in %s is passed: %s', async (locator, call, parameter) => {
    const [spec, pageObject] = await planned(typing('Rainy day'), `await page.${locator}.click();`);
    expect(spec).toContain(`cartPage.${call}.click()`);
    expect(pageObject).toContain(`${call.split('(')[0]}(${parameter}:`);
  });

  it.each([
    ['password', "getByLabel('Confirm password')"],
    ['Password', "getByLabel('Password')"],
    ['Rain', "getByRole('button', { name: 'Show Rainfall' })"],
    ['Savings', "getByTestId('nav-savings')"],
    ['User', "getByRole('button', { name: 'Add User' })"],
    ['x', "getByLabel('Address line 1')"],
    ['x', "getByText('A name must have at least 3 letters')"],
  ])('%s is not taken out of %s', async (typed, locator) => {
    const [spec] = await planned(typing(typed), `await page.${locator}.hover();`);
    expect(spec).toMatch(/cartPage\.\w+\.hover/);
  });

  it('that nobody typed goes to the member that other data has', async () => {
    const deleting = (name) => `await page.getByRole('button', { name: 'Delete ${name}' }).click();`;
    const [spec] = await planned(typing('Rainy day'), ...['Rainy day', 'Rent', 'all'].map(deleting));
    expect(spec).toContain("deleteButton('Rent')");
    expect(spec).toContain('deleteAllButton.click');
  });

  it('is known from the row that it begins', async () => {
    const [spec] = await planned(
      "await page.getByRole('row', { name: 'Wilma 62 kg' }).hover();",
      "await page.getByText('Hello Wilma').hover();",
    );
    expect(spec).toContain("helloText('Wilma')");
  });
});
