import { GONE_GIRL } from '../books';
import { expect, test } from '../fixtures';

const FAULTS = [
  {
    name: 'a wrong total',
    from: /(?<=Kokku: <span class="o-value">)/,
    to: '1',
    error: 'the total is the sum of the rows',
  },
  { name: 'a wrong row', from: /(?<=class="subtotal">)/, to: '1', error: 'the total is the sum of the rows' },
  // Zero equals zero, and NaN is NaN to toBe, so a careless comparison passes both of these.
  { name: 'a cart where all is free', from: /\d+,\d\d €/g, to: '0,00 €', error: 'the cart has rows with prices' },
  { name: 'a cart with no prices', from: /\d+,\d\d €/g, to: '?', error: 'the cart has rows with prices' },
];

test.describe('verifyCartSumIsCorrect', { tag: '@stand-in' }, () => {
  for (const { name, from, to, error } of FAULTS) {
    test(`fails on ${name}`, async ({ page, productPage }) => {
      await page.route('**/basket.html', async (route) => {
        const response = await route.fetch();
        await route.fulfill({ response, body: (await response.text()).replace(from, to) });
      });
      await productPage.openUrl(GONE_GIRL.isbn);
      await productPage.addToCart();
      const cartPage = await productPage.addToCartBox.openShoppingCart();
      await cartPage.verifyCartItemsAre([GONE_GIRL.title]);

      await expect(cartPage.verifyCartSumIsCorrect()).rejects.toThrow(error);
    });
  }
});
