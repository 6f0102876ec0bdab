import { expect, type Locator } from '@playwright/test';

const CHIP = '.srcfilter';

/** The chips that show how the results have been narrowed. */
export class ActiveFilters {
  constructor(private readonly root: Locator) {}

  private get chips(): Locator {
    return this.root.locator(CHIP);
  }

  private get clearLink(): Locator {
    return this.root.getByRole('link', { name: 'Eemalda kõik' });
  }

  private removeLink(filter: string): Locator {
    return this.chips.filter({ hasText: filter }).getByRole('link');
  }

  async remove(filter: string): Promise<void> {
    await this.removeLink(filter).click();
  }

  async clear(): Promise<void> {
    await this.clearLink.click();
  }

  async verifyFiltersAre(filters: string[]): Promise<void> {
    await expect(this.chips).toHaveText(filters);
  }
}
