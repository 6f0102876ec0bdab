// The journey of ../pom/cart.pom.spec.ts with no page objects. It passes, and it breaks the plugin's rules on purpose:
// `npm run demo` shows the reports.
import { expect, test, type Page } from '@playwright/test';
import { parseCents } from '../../prices/parse-cents';

test.describe('Shopping cart', () => {
  test.describe.configure({ mode: 'serial' });

  let page: Page;
  let sumOfTwo: number;

  test.beforeAll(async ({ browser }) => {
    page = await browser.newPage();
    await page.goto('/');
    await page.getByRole('button', { name: 'Nõustun' }).click();
  });

  test.afterAll(async () => {
    await page.close();
  });

  test('shows the logo', async () => {
    await expect(page.locator('.logo-icon')).toBeVisible();
  });

  test('finds books by keyword', async () => {
    await page.getByRole('banner').getByPlaceholder('Pealkiri, autor, ISBN, märksõna').fill('harry potter');
    await page.getByRole('banner').getByRole('button', { name: 'Search' }).click();
    expect(Number(await page.innerText('.sb-results-total'))).toBeGreaterThan(1);
  });

  test('adds a book', async () => {
    await page.getByRole('link', { name: 'Lisa ostukorvi' }).first().click();
    await verifyItemAddedToCart();
    await expect(page.locator('.cart-products')).toHaveText('Tooteid ostukorvis: 1');
  });

  test('adds a second book', async () => {
    await page.click('.cartbtn-event.back');
    await page.getByRole('link', { name: 'Lisa ostukorvi' }).first().click();
    await verifyItemAddedToCart();
    await expect(page.locator('.cart-products')).toHaveText('Tooteid ostukorvis: 2');
  });

  test('lists both books and adds up their prices', async () => {
    await page.click('.cartbtn-event.forward');
    await expect(page.locator('.tbl-row')).toHaveCount(2);
    sumOfTwo = await sumOfRows();
    expect(parseCents(await page.innerText('.order-total > .o-value'))).toBe(sumOfTwo);
  });

  test('lowers the total when a book is removed', async () => {
    await page.locator('.icon-remove').first().click();
    await page.waitForTimeout(500);
    await expect(page.locator('.tbl-row')).toHaveCount(1);
    const sumOfOne = await sumOfRows();
    expect(parseCents(await page.innerText('.order-total > .o-value'))).toBe(sumOfOne);
    expect(sumOfOne).toBeLessThan(sumOfTwo);
  });

  // Named like a check, but it only returns an answer, and no caller reads it.
  async function verifyItemAddedToCart() {
    return page.getByText('Toode lisati ostukorvi').isVisible();
  }

  async function sumOfRows() {
    const subtotals = await page.locator('.tbl-row > .subtotal').allInnerTexts();
    return subtotals.map(parseCents).reduce((sum, cents) => sum + cents, 0);
  }
});
