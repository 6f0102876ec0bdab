import { GONE_GIRL } from '../books';
import { test } from '../fixtures';

test.describe('Product', () => {
  test.beforeEach(async ({ productPage }) => {
    await productPage.openUrl(GONE_GIRL.isbn);
  });

  test('describes the book', async ({ productPage }) => {
    await productPage.verifyTitle(GONE_GIRL.title);
    await productPage.verifyIsbn(GONE_GIRL.isbn);
    await productPage.verifyDescriptionAndPriceAreShown();
  });

  test('adds the book to the cart', async ({ productPage }) => {
    await productPage.addToCart();
    await productPage.addToCartBox.verifyItemAddedToCart(GONE_GIRL.title);
    await productPage.addToCartBox.continueShopping();
    await productPage.header.verifyCartCount(1);
  });

  test('reports a failed cart request and counts nothing', { tag: '@stand-in' }, async ({ page, productPage }) => {
    await page.route('**/api/cart/*', (route) => route.fulfill({ status: 503 }));

    await productPage.addToCart();
    await productPage.verifyCartErrorIsShown();
    await productPage.header.verifyCartCount(0);
  });
});
