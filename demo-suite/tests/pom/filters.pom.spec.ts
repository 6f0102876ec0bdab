import { test } from '../fixtures';

const GUITAR = 'Arranžeering: kitarr';
const ENGLISH = 'Keel: Inglise';
const CD = 'Formaat: CD';

test.describe('Filters', () => {
  test.beforeEach(async ({ homePage, musicPage }) => {
    await homePage.openUrl();
    await homePage.acceptCookies();
    await homePage.openMusicSection();
    await musicPage.browse('Kitarr');
  });

  test('narrow the results one by one, and clear together', async ({ musicPage, resultsPage }) => {
    const guitarCount = await test.step('start from guitar music', async () => {
      await resultsPage.activeFilters.verifyFiltersAre([GUITAR]);
      return resultsPage.readResultCount();
    });

    const englishCount = await test.step('narrow by language', async () => {
      await resultsPage.filterBy('Inglise');
      await resultsPage.activeFilters.verifyFiltersAre([GUITAR, ENGLISH]);
      await resultsPage.verifyFewerResultsThan(guitarCount);
      return resultsPage.readResultCount();
    });

    await test.step('narrow by format', async () => {
      await resultsPage.filterBy('CD');
      await resultsPage.activeFilters.verifyFiltersAre([GUITAR, ENGLISH, CD]);
      await resultsPage.verifyFewerResultsThan(englishCount);
    });

    await test.step('clear them and browse the whole section', async () => {
      await resultsPage.activeFilters.clear();
      await musicPage.verifyIsOpen();
      await musicPage.browse('Noodid ja raamatud');
      await resultsPage.verifyMoreResultsThan(guitarCount);
    });
  });

  test('come off one at a time', async ({ resultsPage }) => {
    await resultsPage.filterBy('Inglise');
    await resultsPage.activeFilters.verifyFiltersAre([GUITAR, ENGLISH]);
    const narrowedCount = await resultsPage.readResultCount();

    await resultsPage.activeFilters.remove(GUITAR);
    await resultsPage.activeFilters.verifyFiltersAre([ENGLISH]);
    await resultsPage.verifyMoreResultsThan(narrowedCount);
  });
});
