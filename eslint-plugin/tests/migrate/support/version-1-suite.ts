// The suite that `version-1-plan.json` was saved for, by the release that wrote that version.
const spec = (...lines) =>
  `import { expect, test } from '@playwright/test';\n\ntest('works', async ({ page }) => {\n${lines.map((line) => `  ${line}\n`).join('')}});\n`;

const SIGN_IN = [
  "await page.getByLabel('Card number').fill('4401');",
  "await page.getByLabel('PIN').fill('0000');",
  "await page.click('#sign-in');",
];

export const SUITE = {
  'package.json': '{}',
  'playwright.config.ts': "export default { testDir: 'tests' };",
  'pages/ShelfPage.ts': `import type { Page } from '@playwright/test';

export class ShelfPage {
  constructor(readonly page: Page) {}

  get books() {
    return this.page.locator('.book');
  }
}
`,
  'tests/fines.spec.ts': spec(
    ...SIGN_IN,
    "await page.goto('/boards/spring-fair');",
    "await page.getByLabel('Note').fill('Overdue atlas');",
    "await expect(page.getByText('Overdue atlas')).toBeVisible();",
    "await page.getByRole('row', { name: 'Atlas' }).getByRole('button').click();",
    ...['Yes', 'No', 'Later'].map((name) => `await page.getByTestId('pay-offer').getByText('${name}').hover();`),
  ),
  'tests/holds.spec.ts': spec(
    ...SIGN_IN,
    "await page.getByLabel('Title').fill('Emma');",
    "await expect(page.getByText('Emma')).toBeVisible();",
    ...['Yes', 'No', 'Never'].map((name) => `await page.getByRole('dialog').getByText('${name}').hover();`),
    "await page.locator('.book').locator('.author').hover();",
    "await page.locator('.book').first().hover();",
  ),
  'tests/slow-network.spec.ts': spec(
    ...SIGN_IN,
    "const hold = page.locator('.hold').nth(test.info().retry);",
    ...['due', 'place', 'shelf-mark'].map((name) => `await hold.locator('.${name}').hover();`),
  ),
};
