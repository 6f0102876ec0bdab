import { expect, type Locator } from '@playwright/test';

const TITLE_LINK = '.title > a';
// The link has no text or label, so no role locator can single it out.
const REMOVE_LINK = '.cart-btn-remove';

export class CartRow {
  constructor(private readonly root: Locator) {}

  private get titleLink(): Locator {
    return this.root.locator(TITLE_LINK);
  }

  private get removeLink(): Locator {
    return this.root.locator(REMOVE_LINK);
  }

  async remove(): Promise<void> {
    await this.removeLink.click();
    await this.root.waitFor({ state: 'detached' });
  }

  async verifyTitle(title: string): Promise<void> {
    await expect(this.titleLink).toHaveText(title);
  }
}
