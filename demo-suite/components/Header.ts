import { expect, type Locator } from '@playwright/test';

const CART_BUBBLE = '.cart-bubble';

export class Header {
  constructor(private readonly root: Locator) {}

  private get logo(): Locator {
    return this.root.getByRole('link', { name: 'K', exact: true });
  }

  private get searchField(): Locator {
    return this.root.getByPlaceholder('Pealkiri, autor, ISBN, märksõna');
  }

  private get searchButton(): Locator {
    return this.root.getByRole('button', { name: 'Search' });
  }

  private get cartBubble(): Locator {
    return this.root.locator(CART_BUBBLE);
  }

  async search(keyword: string): Promise<void> {
    await this.searchField.fill(keyword);
    await this.searchButton.click();
  }

  async openSection(name: string): Promise<void> {
    await this.root.getByRole('link', { name, exact: true }).click();
  }

  async verifyLogo(): Promise<void> {
    await expect(this.logo).toBeVisible();
  }

  async verifyCartCount(count: number): Promise<void> {
    await expect(this.cartBubble).toHaveText(String(count));
  }
}
