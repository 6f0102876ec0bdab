import { expect } from 'vitest';
import { commandsOf } from './fake-playwright.js';
import { migrated } from './run.js';

export const SPEC = 'tests/shop.spec.ts';

/** A page object with some locators, and any more members. */
export function shopPage(members = '', imports = '') {
  return `import type { Page } from '@playwright/test';
${imports}
export class ShopPage {
  constructor(readonly page: Page) {}

  get voucherField() {
    return this.page.getByLabel('Voucher');
  }

  get pinField() {
    return this.page.getByLabel('PIN');
  }

  get payButton() {
    return this.page.getByRole('button', { name: 'Pay' });
  }

  get moreButton() {
    return this.page.getByRole('button', { name: 'More' });
  }

  get removeLineButton() {
    return this.page.getByRole('button', { name: 'Remove line' });
  }

  get total() {
    return this.page.getByTestId('total');
  }
${members}}
`;
}

/** A suite that has `ShopPage`, with a test for each body. Each test has it as `shop`. */
export function shopSuite(bodies: string[], { top = '', members = '', from = '@playwright/test' } = {}) {
  const tests = bodies.map((body, at) => {
    const lines = body.split('\n').map((line) => line && `  ${line.trim()}`);
    return `test('buys ${at}', async ({ page }) => {\n  const shop = new ShopPage(page);\n${lines.join('\n')}\n});\n`;
  });
  const names = [top, ...bodies].some((code) => code.includes('expect')) ? 'expect, test' : 'test';
  const imports = `import { ${names} } from '${from}';\nimport { ShopPage } from '../pages/ShopPage';\n`;
  return {
    'pages/ShopPage.ts': shopPage(members),
    [SPEC]: [imports, ...(top ? [`${top}\n`] : []), ...tests].join('\n'),
  };
}

/** Migrates, and insists that the suite sends the same commands afterwards. */
export async function withMethods(before, flag = '--methods') {
  const { root, files, report } = await migrated(before, flag);
  const commands = await commandsOf(before);
  expect(commands.filter((command) => command.startsWith('fails'))).toEqual([]);
  const inOneSpelling = (all) =>
    all.map((command) => command.replaceAll('["first"]', '["nth",0]').replace(/,?null\]\]$/, ']]'));
  expect(inOneSpelling(await commandsOf(files))).toEqual(inOneSpelling(commands));
  const names = report.methods.map(({ name }) => name);
  return { root, files, report, names, spec: files[SPEC], page: files['pages/ShopPage.ts'] };
}
