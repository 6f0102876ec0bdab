import { expect, type Locator, type Page } from '@playwright/test';
import type { AddToCartBox } from '../components/AddToCartBox';
import type { Header } from '../components/Header';
import { SiteLayout } from './SiteLayout';

const ISBN = '[itemprop="isbn"]';
const DESCRIPTION = '[itemprop="description"]';

export class ProductPage {
  readonly header: Header;
  readonly addToCartBox: AddToCartBox;

  constructor(private readonly page: Page) {
    const layout = new SiteLayout(page);
    this.header = layout.header;
    this.addToCartBox = layout.addToCartBox;
  }

  private get isbn(): Locator {
    return this.page.locator(ISBN);
  }

  private get description(): Locator {
    return this.page.locator(DESCRIPTION);
  }

  private get price(): Locator {
    return this.page.getByText('Hind:');
  }

  private get addLink(): Locator {
    return this.page.getByRole('link', { name: 'Lisa ostukorvi' });
  }

  private get errorAlert(): Locator {
    return this.page.getByRole('alert');
  }

  async openUrl(isbn: string): Promise<void> {
    // The shop goes by the ISBN and ignores the words before it.
    await this.page.goto(`/book-db-${isbn}.html`);
  }

  async addToCart(): Promise<void> {
    await this.addLink.click();
  }

  async verifyTitle(title: string): Promise<void> {
    await expect(this.page.getByRole('heading', { name: title, exact: true })).toBeVisible();
  }

  async verifyIsbn(isbn: string): Promise<void> {
    await expect(this.isbn).toHaveText(isbn);
  }

  async verifyDescriptionAndPriceAreShown(): Promise<void> {
    await expect(this.description).toHaveText(/\S/);
    await expect(this.price).toHaveText(/\d+,\d\d\s€/);
  }

  async verifyCartErrorIsShown(): Promise<void> {
    await expect(this.errorAlert).toContainText('Ostukorvi ei õnnestunud muuta');
  }
}
