import type { Locator } from '@playwright/test';

const TITLE_LINK = '.book-title';

/** One hit in the search results. */
export class ProductCard {
  constructor(private readonly root: Locator) {}

  private get titleLink(): Locator {
    return this.root.locator(TITLE_LINK);
  }

  private get addLink(): Locator {
    return this.root.getByRole('link', { name: 'Lisa ostukorvi' });
  }

  async readTitle(): Promise<string> {
    const numberedTitle = await this.titleLink.innerText();
    return numberedTitle.replace(/^\d+\.\s*/, '');
  }

  async open(): Promise<void> {
    await this.titleLink.click();
  }

  async addToCart(): Promise<void> {
    await this.addLink.click();
  }
}
