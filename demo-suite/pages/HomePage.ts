import type { Locator, Page } from '@playwright/test';
import type { Header } from '../components/Header';
import { SiteLayout } from './SiteLayout';

export class HomePage {
  private readonly header: Header;

  constructor(private readonly page: Page) {
    this.header = new SiteLayout(page).header;
  }

  private get acceptCookiesButton(): Locator {
    return this.page.getByRole('button', { name: 'Nõustun' });
  }

  async openUrl(): Promise<void> {
    await this.page.goto('/');
  }

  async acceptCookies(): Promise<void> {
    await this.acceptCookiesButton.click();
  }

  async search(keyword: string): Promise<void> {
    await this.header.search(keyword);
  }

  async openMusicSection(): Promise<void> {
    await this.header.openSection('Muusikaraamatud ja noodid');
  }

  async verifyLogo(): Promise<void> {
    await this.header.verifyLogo();
  }
}
