import { GONE_GIRL } from '../books';
import { test } from '../fixtures';

test.describe('Search', () => {
  test.beforeEach(async ({ homePage }) => {
    await homePage.openUrl();
    await homePage.acceptCookies();
  });

  test('says so when nothing matches', async ({ homePage, resultsPage }) => {
    await homePage.search('xqzwmfkj');
    await resultsPage.verifyNoResults();
  });

  test('lists only books that mention the keyword', async ({ homePage, resultsPage }) => {
    await homePage.search('tolkien');
    await resultsPage.verifyMoreResultsThan(1);
    await resultsPage.verifyEveryResultMentions('tolkien');
  });

  test('leads from a result to its product', async ({ homePage, resultsPage, productPage }) => {
    await homePage.search('lord of the rings');
    const title = await resultsPage.openProduct(0);
    await productPage.verifyTitle(title);
  });

  test('goes straight to the product for an ISBN', async ({ homePage, productPage }) => {
    await homePage.search(GONE_GIRL.isbn);
    await productPage.verifyTitle(GONE_GIRL.title);
    await productPage.verifyIsbn(GONE_GIRL.isbn);
  });
});
