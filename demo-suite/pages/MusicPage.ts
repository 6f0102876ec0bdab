import { expect, type Page } from '@playwright/test';
import { SiteLayout } from './SiteLayout';

export class MusicPage {
  private readonly layout: SiteLayout;

  constructor(private readonly page: Page) {
    this.layout = new SiteLayout(page);
  }

  async browse(category: string): Promise<void> {
    await this.layout.facetLink(category).click();
  }

  async verifyIsOpen(): Promise<void> {
    await expect(this.page).toHaveTitle(/Muusikaraamatud ja noodid/);
  }
}
