import { defineConfig, devices } from '@playwright/test';
import { findChromium } from './browser/find-chromium';
import { shopUrl } from './shop/address';

const isCI = Boolean(process.env.CI);
const otherSite = process.env.BASE_URL;

export default defineConfig({
  testDir: 'tests',
  testMatch: '*.spec.ts',
  outputDir: 'test-results',
  fullyParallel: true,
  forbidOnly: isCI,
  retries: isCI ? 2 : 0,
  // Tests with this tag rely on the stand-in's own requests or markup.
  grepInvert: otherSite ? /@stand-in/ : undefined,
  reporter: [
    ['list'],
    ['html', { outputFolder: 'playwright-report', open: 'never' }],
    ['junit', { outputFile: 'test-results/junit.xml' }],
  ],
  // Left alone, toPass retries until the test times out. This gives it the limit of any other assertion.
  expect: { toPass: { timeout: 5_000 } },
  use: {
    ...devices['Desktop Chrome'],
    baseURL: otherSite || shopUrl(),
    locale: 'et-EE',
    launchOptions: { executablePath: findChromium() },
    trace: 'retain-on-failure',
    screenshot: 'only-on-failure',
  },
  // Waiting for the shop's own line, not for the port, means that another program there is never tested by mistake.
  webServer: otherSite ? undefined : { command: 'npm run --silent shop', wait: { stdout: /shop is open/ } },
});
