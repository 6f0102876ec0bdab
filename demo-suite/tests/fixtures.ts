import { test as base } from '@playwright/test';
import { HomePage } from '../pages/HomePage';
import { MusicPage } from '../pages/MusicPage';
import { ProductPage } from '../pages/ProductPage';
import { SearchResultsPage } from '../pages/SearchResultsPage';

interface PageObjects {
  homePage: HomePage;
  musicPage: MusicPage;
  productPage: ProductPage;
  resultsPage: SearchResultsPage;
}

export const test = base.extend<PageObjects>({
  homePage: async ({ page }, use): Promise<void> => {
    await use(new HomePage(page));
  },
  musicPage: async ({ page }, use): Promise<void> => {
    await use(new MusicPage(page));
  },
  productPage: async ({ page }, use): Promise<void> => {
    await use(new ProductPage(page));
  },
  resultsPage: async ({ page }, use): Promise<void> => {
    await use(new SearchResultsPage(page));
  },
});

export { expect } from '@playwright/test';
