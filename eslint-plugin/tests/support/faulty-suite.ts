// One small suite with a fault for every rule, for tests of what must not change a verdict.
export const HELPERS = {
  pause: 'export const pause = (ms) => new Promise((done) => setTimeout(done, ms));',
  press: 'export async function press(page, target) {\n  await page.click(target);\n}',
  shows: 'export async function shows(element, words) {\n  await expect(element).toHaveText(words);\n}',
  glances: 'export async function glances(element) {\n  await element.count();\n}',
};

export const FAULTY_SUITE = {
  'support/steps.js': `import { expect } from '@playwright/test';\n${Object.values(HELPERS).join('\n')}\n`,
  'pages/base.js': `class Root {}
class Middle extends Root {}
export class BasePage extends Middle {
  constructor(page) {
    super();
    this.page = page;
  }
}
`,
  'pages/cart.js': `import { expect } from '@playwright/test';
import { glances, shows } from '../support/steps.js';
import { BasePage } from './base.js';

export class CartPage extends BasePage {
  total = this.page.locator('.order-total');
  banner = this.page.locator('#banner');
  relic = this.page.locator('//div[2]');

  async open() {
    await this.page.goto('/cart');
  }
  async clickPayButton() {
    await this.page.locator('#pay').click();
  }
  async confirm() {
    await expect(this.banner).toBeHidden();
  }
  async hasTotal() {
    return this.total.isVisible();
  }
  async verifyTotal(amount) {
    if (await this.banner.isHidden({ timeout: 5 })) expect(this.banner).toBeDefined();
    await shows(this.total, amount);
  }
  async verifyGlance() {
    await glances(this.total);
  }
  async verifyBanner() {
    // the banner comes first
    await this.banner.waitFor(); // and stays
  }
  async verifyLate() {
    expect(this.total).toBeVisible(); /* too late */
  }
}
`,
  'pages/home.js': `export class HomePage {
  constructor(page) {
    this.banner = page.locator('#banner');
  }
  async verifyBanner() {
    await this.banner.isVisible(); // needs an import
  }
}

export class Row {
  /** @param {import('@playwright/test').Locator} root */
  constructor(root) {
    this.price = root.page().locator('.price');
  }
}
`,
  'fixtures.js': `import { test as base } from '@playwright/test';
import { CartPage } from './pages/cart.js';

export const test = base.extend({
  cart: async ({ page }, provide) => {
    await provide(new CartPage(page));
  },
});
`,
  'tests/cart.spec.js': `import { test } from '../fixtures.js';
import { HomePage } from '../pages/home.js';
import { pause, press } from '../support/steps.js';

let receipt;

test('pays', async ({ page, cart }) => {
  const home = new HomePage(page);
  await page.goto('/');
  await page.locator('.order-total').click(); // the sum
  // let it settle
  await page.waitForTimeout(100); // flaky otherwise
  await page.getByText('Pay').click();
  await press(page, '#next');
  await pause(50);
  /* first */ cart.open();
  await cart.hasTotal();
  await cart.total.isVisible(); // still there
  receipt = await home.banner.textContent();
  await cart.verifyTotal('5');
});

test('remembers', async ({ cart }) => {
  await cart.open(receipt);
});

test('loads', async ({ page, cart }) => {
  await page.reload();
  await page.waitForResponse('/sum');
  /* first */ cart.open();
});

test('greets', async ({ page, cart }) => {
  await cart.open();
  // let it settle
  await page.waitForTimeout(100); // flaky otherwise
  await test.expect(cart.total).toBeVisible();
});
`,
  'tests/repeat.spec.js': `import { test } from '../fixtures.js';
${['a', 'b', 'c', 'd']
  .map(
    (title) => `
test('${title}', async ({ cart }) => {
  await cart.open();
  await cart.clickPayButton();
  await cart.verifyTotal('1');
});`,
  )
  .join('\n')}
`,
};

/** Names of variables and parameters in the suite that carry no meaning. */
export const FREE_NAMES = ['base', 'provide', 'receipt', 'target', 'element', 'words', 'amount', 'done', 'ms', 'root'];
