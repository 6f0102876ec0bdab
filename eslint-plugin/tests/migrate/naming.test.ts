import { expect, it } from 'vitest';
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
  ["locator('//table/tbody/tr[1]/td[6]/a')", 'sixthCellLink'],
  ["locator('text=Check out')", 'checkOutText'],
  ["getByPlaceholder('kim.doe@example.org')", 'emailField'],
  ["getByPlaceholder('******')", 'passwordField'],
  ["getByPlaceholder('Enter your card number')", 'cardNumberField'],
  ["getByText('Hello Wilma')", 'greetingText'],
  ["getByRole('row', { name: 'Wilma 62 kg Remove' }).getByRole('button')", 'removeButton'],
  ["getByRole('checkbox', { name: 'Checkbox done' })", 'doneCheckbox'],
  ["getByRole('combobox')", 'cartDropdown'],
  ["getByTestId('delete-row')", 'deleteRowButton'],
  ["getByTestId('zip-code').locator('input')", 'zipCodeInput'],
  ["locator('.tool-buttons .button').filter({ hasText: 'Add Stamp' })", 'addStampButton'],
  ["locator('.notes span.is-tiny.has-text-green')", 'notesText'],
  ["locator('.icon-discard')", 'discardIcon'],
  ["locator('div.message.danger')", 'errorMessage'],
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
    ["getByText('main')", "getByText('main *')"],
    ['mainText', 'mainStarText'],
  ],
  [["getByText('abc')", "getByText('xyz')"], ['elementWithText']],
  [["getByText('Start')"], ['startButton']],
  [
    ["getByText('Start')", "getByRole('button', { name: 'Start' })"],
    ['startText', 'startButton'],
  ],
  [["getByTestId('all')"], ['allButton']],
  [["getByPlaceholder('0f3a9c41d27be8650f3a9c41')"], ['tokenField']],
  [['locator(\'[data-test-dark-mode="true"]\')'], ['darkMode']],
  [["locator('.ab-block-components-notice-banner.is-error')"], ['errorNoticeBanner']],
])('calls %j %j', async (locators, names) => {
  const lines = locators.map((locator) => `await page.${locator}.click();`);
  const { report } = await migrated({ 'tests/cart.spec.ts': specOf(...lines) });
  expect(report.classes[0].members).toEqual(names);
});

it('gives one method to the test ids that are made from the names of records', async () => {
  const lines = ['weekly report', 'draft', 'q3.final'].map(
    (id) => `await page.getByLabel('Document List').getByTestId('${id}').click();`,
  );
  const { report } = await migrated({ 'tests/cart.spec.ts': specOf(...lines) });
  expect(report.classes[0].members).toEqual(['document']);
});
