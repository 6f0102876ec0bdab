import { expect, type Locator } from '@playwright/test';
import { CartPage } from '../pages/CartPage';

const MESSAGE = '.item-messagebox';
const CART_COUNT = '.cart-products';

/** The modal that confirms an addition to the cart. */
export class AddToCartBox {
  constructor(private readonly root: Locator) {}

  private get message(): Locator {
    return this.root.locator(MESSAGE);
  }

  private get cartCount(): Locator {
    return this.root.locator(CART_COUNT);
  }

  private get continueLink(): Locator {
    return this.root.getByRole('link', { name: 'Jätka ostlemist' });
  }

  private get cartLink(): Locator {
    return this.root.getByRole('link', { name: 'Mine ostukorvi' });
  }

  async continueShopping(): Promise<void> {
    await this.continueLink.click();
    await this.root.waitFor({ state: 'hidden' });
  }

  async openShoppingCart(): Promise<CartPage> {
    await this.cartLink.click();
    return new CartPage(this.root.page());
  }

  async verifyItemAddedToCart(title: string): Promise<void> {
    await expect(this.message).toContainText('Toode lisati ostukorvi');
    await expect(this.message).toContainText(title);
  }

  async verifyCartCount(count: number): Promise<void> {
    await expect(this.cartCount).toHaveText(`Tooteid ostukorvis: ${count}`);
  }
}
