import type { Page } from '@playwright/test';
import type { CartPage } from '../../pages/CartPage';
import { HomePage } from '../../pages/HomePage';
import { SearchResultsPage } from '../../pages/SearchResultsPage';
import { expect, test } from '../fixtures';

test.describe('Shopping cart', () => {
  // One journey on one page: each test starts where the last one stopped.
  test.describe.configure({ mode: 'serial' });

  let page: Page;
  let homePage: HomePage;
  let resultsPage: SearchResultsPage;
  let cartPage: CartPage;
  let firstTitle: string;
  let secondTitle: string;
  let sumOfTwo: number;

  test.beforeAll(async ({ browser }) => {
    page = await browser.newPage();
    homePage = new HomePage(page);
    resultsPage = new SearchResultsPage(page);

    await homePage.openUrl();
    await homePage.acceptCookies();
  });

  test.afterAll(async () => {
    await page.close();
  });

  test('shows the logo', async () => {
    await homePage.verifyLogo();
  });

  test('finds books by keyword', async () => {
    await homePage.search('harry potter');
    await resultsPage.verifyMoreResultsThan(1);
  });

  test('adds a book', async () => {
    firstTitle = await resultsPage.addToCart(0);
    await resultsPage.addToCartBox.verifyItemAddedToCart(firstTitle);
    await resultsPage.addToCartBox.verifyCartCount(1);
  });

  test('adds a second book', async () => {
    await resultsPage.addToCartBox.continueShopping();
    secondTitle = await resultsPage.addToCart(1);
    await resultsPage.addToCartBox.verifyItemAddedToCart(secondTitle);
    await resultsPage.addToCartBox.verifyCartCount(2);
  });

  test('lists both books and adds up their prices', async () => {
    cartPage = await resultsPage.addToCartBox.openShoppingCart();
    await cartPage.verifyCartQuantity(2);
    await cartPage.verifyCartItemsAre([firstTitle, secondTitle]);
    sumOfTwo = await cartPage.verifyCartSumIsCorrect();
  });

  test('lowers the total when a book is removed', async () => {
    await cartPage.removeItemFromCart(firstTitle);
    await cartPage.verifyCartQuantity(1);
    await cartPage.verifyCartItemsAre([secondTitle]);
    const sumOfOne = await cartPage.verifyCartSumIsCorrect();
    expect(sumOfOne).toBeLessThan(sumOfTwo);
  });
});
