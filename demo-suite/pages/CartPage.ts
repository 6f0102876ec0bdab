import { expect, type Locator, type Page } from '@playwright/test';
import { CartRow } from '../components/CartRow';
import { parseCents } from '../prices/parse-cents';

const ROW = '#tbl-cartitems .tbl-row';
const ROW_SUBTOTAL = '.subtotal';
const QUANTITY = '.order-qty > .o-value';
const TOTAL = '.order-total > .o-value';

export class CartPage {
  constructor(private readonly page: Page) {}

  private get rows(): Locator {
    return this.page.locator(ROW);
  }

  private get subtotals(): Locator {
    return this.rows.locator(ROW_SUBTOTAL);
  }

  private get quantity(): Locator {
    return this.page.locator(QUANTITY);
  }

  private get total(): Locator {
    return this.page.locator(TOTAL);
  }

  private rowOf(title: string): Locator {
    return this.rows.filter({ has: this.page.getByRole('link', { name: title, exact: true }) });
  }

  async removeItemFromCart(title: string): Promise<void> {
    await new CartRow(this.rowOf(title)).remove();
  }

  async verifyCartQuantity(quantity: number): Promise<void> {
    await expect(this.quantity).toHaveText(String(quantity));
  }

  async verifyCartItemsAre(titles: string[]): Promise<void> {
    await expect(this.rows).toHaveCount(titles.length);
    for (const [index, title] of titles.entries()) {
      await new CartRow(this.rows.nth(index)).verifyTitle(title);
    }
  }

  /** Retries until the rows add up to the total, then returns that sum in cents. */
  async verifyCartSumIsCorrect(): Promise<number> {
    let sum = 0;
    await expect(async () => {
      const subtotals = await this.subtotals.allInnerTexts();
      sum = subtotals.map(parseCents).reduce((cents, subtotal) => cents + subtotal, 0);
      expect(sum, 'the cart has rows with prices').toBeGreaterThan(0);
      expect(parseCents(await this.total.innerText()), 'the total is the sum of the rows').toBe(sum);
    }).toPass();
    return sum;
  }
}
