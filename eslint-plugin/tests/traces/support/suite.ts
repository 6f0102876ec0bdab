// A small site, and a suite for it before and after a refactoring. The tests named "changes …" do something else afterwards.
export const SITE = `<title>Shop</title>
<div id="header"><form role="search" action="/results"><input name="q" aria-label="Keyword"></form></div>
<main><h1></h1><ul><li class="book">Atlas <button>Add</button></li><li class="book">Bees <button>Add</button></li></ul></main>
<script>
  const query = new URLSearchParams(location.search).get('q');
  document.querySelector('h1').textContent = query ? 'Results for ' + query : 'Books';
  document.querySelector('ul').onclick = () =>
    document.body.insertAdjacentHTML('beforeend', '<div class="modal"><h2>Added</h2><a href="/cart">To the cart</a></div>');
</script>`;

export const SECRET = 'Tr0ub4dor horse';

const START = `const { expect, test: base } = require('@playwright/test');
const { randomUUID } = require('node:crypto');
const data = require('./data');
const madeUpName = () => randomUUID().replace(/\\d/g, (digit) => 'ghijklmnop'[digit]).slice(0, 8);
`;

const checksWith = (pick) => `
test.describe(() => {
  test.use({ locale: '${pick('de-DE', 'fr-FR')}' });
  test('changes how it checks', async ({ page }) => {
    await page.route('**/cart', (route) => route.fulfill({ status: ${pick(200, 201)}, contentType: 'text/html', body: '<p>Cart' }));
    await page.goto('/cart');
    await page.waitForLoadState(${pick("'domcontentloaded'", '')});
    await expect${pick('', '.soft')}(page.locator('p'), 'a message').toBeVisible();
    await expect(page.locator('p')).toHaveCount(1)${pick('', '.catch(() => {})')};
    ${pick('await ', '')}page.title();
    await page.innerText('p');
  });
});
`;

const BEFORE = `${START}const test = base;
test.beforeAll(() => expect(data.books).toBe(2));
test.beforeEach(({ page }) => page.goto('/'));

async function addFirst(row) {
  await row.getByRole('button').click();
}

test('adds a book', async ({ page }) => {
  const row = page.locator('.book').first();
  const link = page.getByRole('link', { name: 'To the cart' });
  await page.waitForSelector('.book');
  await page.$$eval('li', (all) => all.length);
  await page.$eval('h1', (heading) => heading.id);
  expect(await page.locator('main li').count()).toBe(2);
  await addFirst(row);
  await link.click();
  await page.waitForURL('/cart');
});

test('varies', async ({ page }) => {
  const name = madeUpName() + ' ' + Date.now();
  await page.route('**/results*', (route) => (expect(route.request().method()).toBe('GET'), route.fallback()));
  await page.fill('input', name);
  await Promise.all([page.waitForURL('**/results*'), page.press('input', 'Enter')]);
  await expect(page.getByText(name)).toHaveText('Results for ' + name);
  let tries = 0;
  await expect.poll(async () => (await page.innerText('h1'), ++tries > data.slowness), { intervals: [1] }).toBe(true);
  await expect(async () => expect((await page.title(), ++tries) > 3 * data.slowness).toBe(true)).toPass({ intervals: [1] });
  for (let left = data.slowness; (await page.isVisible('h1')) && left > 0; left--) await page.waitForTimeout(1);
  await Promise.all([page.innerText('h1'), page.innerText('ul')]);
});

test('changes a hidden locator', async ({ page }) => {
  await expect(page.locator(data.error)).toBeHidden();
});

test('changes an expected value', async ({ page }) => {
  await page.getByLabel('Keyword').fill(process.env.SECRET);
  await page.keyboard.press('Enter');
  await expect(page.locator('h1')).toContainText('for ' + process.env.SECRET);
});

test('changes an expected object', () => {
  expect({ a: 1, b: 2 }).toMatchObject({ a: 1 });
});

test('passes at last', async ({}, { retry }) => {
  expect(retry).toBeGreaterThanOrEqual(0);
});
`;

const AFTER = `${START}const { Shop } = require('./shop');
const test = base.extend({ shop: ({ page }, use) => use(new Shop(page)) });
test.beforeAll(() => expect(data.books).toBe(2));
test.beforeEach(({ shop }) => shop.page.goto('/'));

test('passes at last', async ({}, { retry }) => {
  expect(retry).toBeGreaterThanOrEqual(0);
  if (retry === 0) throw new Error('Not yet');
});

test('adds a book', async ({ page, shop }) => {
  await test.step('look around', async () => {
    await page.locator('.book').first().waitFor();
    await page.locator('li').evaluateAll(all => all.length);
    await page.locator('h1').first().evaluate((heading) => heading.id);
  });
  expect(await page.locator('main li').count()).toBe(2);
  await shop.addFirst();
  await page.getByRole('link', { name: 'To the cart' }).click();
  await page.waitForURL('/cart');
});

test('varies', async ({ page }) => {
  const name = madeUpName() + ' ' + Date.now();
  await page.route('**/results*', (route) => (expect(route.request().method()).toBe('GET'), route.fallback()));
  await page.locator('input').first().fill(name);
  await Promise.all([page.waitForURL('**/results*'), page.locator('input').first().press('Enter')]);
  await expect(page.getByText(name)).toHaveText('Results for ' + name);
  let tries = 0;
  await expect.poll(async () => (await page.innerText('h1'), ++tries > data.slowness), { intervals: [1] }).toBe(true);
  await expect(async () => expect((await page.title(), ++tries) > 3 * data.slowness).toBe(true)).toPass({ intervals: [1] });
  for (let left = data.slowness; (await page.isVisible('h1')) && left > 0; left--) await page.waitForTimeout(1);
  await Promise.all([page.innerText('ul'), page.innerText('h1')]);
});

test('changes a hidden locator', async ({ shop }) => {
  await shop.verifyNoError();
});

test('changes an expected value', async ({ page }) => {
  await page.getByLabel('Keyword').fill(process.env.SECRET);
  await page.keyboard.press('Enter');
  await expect(page.locator('h1')).toContainText('Results for ' + process.env.SECRET);
});

test('changes an expected object', () => {
  expect({ a: 1, b: 2 }).toMatchObject({ b: 2 });
});

test('is new', () => {});
`;

const SHOP = `const { expect } = require('@playwright/test');
exports.Shop = class Shop {
  constructor(page) {
    this.page = page;
  }
  async addFirst() {
    await this.page.locator('.book').first().getByRole('button').click();
  }
  async verifyNoError() {
    await expect(this.page.locator(require('./data').error)).toBeHidden();
  }
};
`;

export const FILES = {
  'before/shop.spec.js': BEFORE + checksWith((before) => before),
  'before/data.js': "module.exports = { books: 2, slowness: 1, error: '.error' };",
  'after/shop.spec.js': AFTER + checksWith((_before, after) => after),
  'after/shop.js': SHOP,
  'after/data.js': "module.exports = { books: 2, slowness: 3, error: '.eror' };",
};
