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
  ["getByRole('row', { name: test.info().title })", 'rowOf'],
  ["getByRole('button', { name: `Verify ${test.info().title}` })", 'buttonVerify'],
  ["getByPlaceholder('Your e-mail')", 'yourEMailField'],
  ["getByText('The book was added to your cart')", 'bookAddedCartMessage'],
  ["getByRole('region', { name: 'Delivery section' })", 'deliverySection'],
  ["getByRole('region', { name: 'Delivery section' }).getByText('Free')", 'deliveryFreeText'],
  ["getByTestId('order-total')", 'orderTotal'],
  ["locator('#js-cart-btn')", 'cartButton'],
  ["locator('.order-total > .o-value')", 'orderTotalValue'],
  ['locator(\'input[name="q-title"]\')', 'titleInput'],
  ['locator(\'a[href*="basket.html"]\')', 'basketLink'],
  ['locator(\'//div[@id="price"]\')', 'price'],
  ["locator('//table/tbody/tr[1]/td[6]/a')", 'cellLink'],
  ["locator('text=Check out')", 'checkOutText'],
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
  expect(report.classes[0].members).toEqual(['saveButton', 'exactSaveButton', 'saveButtonMatching']);
});

it('does not name a variable after a page that is called by one letter', async () => {
  const helper =
    "async function pay(p: Page) {\n  await p.locator('#terms').check();\n  await p.locator('#pay').click();\n}\n";
  const { files } = await migrated({
    'tests/cart.spec.ts': `import type { Page } from '@playwright/test';\n${specOf('await pay(page);')}${helper}`,
  });
  expect(files['tests/cart.spec.ts']).toContain('const cartPage = new CartPage(p);');
});
