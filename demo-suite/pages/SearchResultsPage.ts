import { expect, type Locator, type Page } from '@playwright/test';
import { ActiveFilters } from '../components/ActiveFilters';
import type { AddToCartBox } from '../components/AddToCartBox';
import { ProductCard } from '../components/ProductCard';
import { SiteLayout } from './SiteLayout';

const RESULT = '.book-list > .list-item';
const RESULT_COUNT = '.sb-results-total';
const ACTIVE_FILTERS = '#active-filters';

export class SearchResultsPage {
  private readonly layout: SiteLayout;

  constructor(private readonly page: Page) {
    this.layout = new SiteLayout(page);
  }

  get addToCartBox(): AddToCartBox {
    return this.layout.addToCartBox;
  }

  get activeFilters(): ActiveFilters {
    return new ActiveFilters(this.page.locator(ACTIVE_FILTERS));
  }

  private get results(): Locator {
    return this.page.locator(RESULT);
  }

  private get resultCount(): Locator {
    return this.page.locator(RESULT_COUNT);
  }

  private get noResultsNotice(): Locator {
    return this.page.getByText('Teie poolt sisestatud märksõnale vastavat raamatut ei leitud');
  }

  /** Adds the result at a zero-based index and returns its title. */
  async addToCart(index: number): Promise<string> {
    const card = new ProductCard(this.results.nth(index));
    const title = await card.readTitle();
    await card.addToCart();
    return title;
  }

  /** Opens the result at a zero-based index and returns its title. */
  async openProduct(index: number): Promise<string> {
    const card = new ProductCard(this.results.nth(index));
    const title = await card.readTitle();
    await card.open();
    return title;
  }

  async filterBy(label: string): Promise<void> {
    await this.layout.facetLink(label).click();
  }

  async readResultCount(): Promise<number> {
    return Number(await this.resultCount.innerText());
  }

  async verifyMoreResultsThan(count: number): Promise<void> {
    await expect.poll(() => this.readResultCount()).toBeGreaterThan(count);
  }

  async verifyFewerResultsThan(count: number): Promise<void> {
    await expect.poll(() => this.readResultCount()).toBeLessThan(count);
  }

  async verifyEveryResultMentions(keyword: string): Promise<void> {
    // Without the first line, an empty list would pass.
    await expect(this.results).not.toHaveCount(0);
    await expect(this.results.filter({ hasNotText: keyword })).toHaveCount(0);
  }

  async verifyNoResults(): Promise<void> {
    await expect(this.noResultsNotice).toBeVisible();
    await expect(this.results).toHaveCount(0);
  }
}
