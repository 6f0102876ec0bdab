// A site on which first-match and strictness differ, and specs that use every form that is hard to move.

const PAGES = {
  '/shelf': `
    <h1>Shelf</h1>
    <input class="query" /><input class="query" />
    <button class="add" onclick="log.append('first ')">Add</button>
    <button class="add" onclick="log.append('second ')">Add</button>
    <p class="hint" hidden>Hidden hint</p><p class="hint">Shown hint</p>
    <input type="checkbox" class="gift" /><input type="checkbox" class="gift" />
    <select class="format"><option>Paper</option><option>Audio</option></select><select class="format"></select>
    <output id="log"></output>
    <ul>
      <li class="book"><b>Emma</b> <span class="price">5</span> <button onclick="log.append('Emma ')">Buy</button></li>
      <li class="book"><b>It's \`odd\`</b> <span class="price">7</span> <button onclick="log.append('odd ')">Buy</button></li>
    </ul>
    <div role="dialog"><h2>Gift</h2><label>Note <input /></label><button onclick="log.append('saved ')">Save</button></div>
    <a href="/help" target="_blank">Help</a>
    <iframe id="payment" name="payment" src="/pay"></iframe>`,
  '/help': '<h1>Help</h1><button class="add" onclick="this.textContent = \'Added in help\'">Add</button>',
  '/pay': '<h1>Pay</h1><input class="card" /><input class="card" />',
};

export function trapPage(url) {
  return PAGES[url] && `<!doctype html><meta charset="utf-8" />${PAGES[url]}`;
}

export const TYPED_TRAPS = `import { expect, test, type Locator, type Page } from '@playwright/test';

const LOG = '#log';

async function headingOf(tab: Page) {
  return tab.innerText('h1');
}

async function buy(row: Locator) {
  await row.getByRole('button', { name: 'Buy' }).click();
}

test.beforeEach(async ({ page }) => {
  await page.goto('/shelf');
});

test('a page takes the first match', async ({ page }) => {
  await page.click('.add');
  await page.fill('.query', 'atlas');
  await page.press('.query', 'End');
  await page.check('.gift');
  await page.selectOption('.format', 'Audio');
  await page.dispatchEvent('.add', 'click');
  expect(await page.inputValue('.query')).toBe('atlas');
  expect(await page.isVisible('.hint')).toBe(false);
  expect(await page.getAttribute('.hint', 'hidden')).toBe('');
  await page.waitForSelector('.hint', { state: 'hidden' });
  expect(await page.$$eval('.book > .price', (prices) => prices.length)).toBe(2);
  await expect(page.locator(LOG)).toHaveText('first first');
});

test('a locator insists on one match', async ({ page }) => {
  await expect(page.locator('.add').click()).rejects.toThrow('strict mode violation');
});

test('variable parts are computed where they were', async ({ page }) => {
  const titles = ['Emma', "It's \`odd\`"];
  let next = 0;
  for (const title of titles) {
    await expect(page.locator('.book').nth(next++).locator('b')).toHaveText(title);
    await buy(page.locator('.book', { hasText: title }));
  }
  await expect(page.locator(\`.book:nth-child(\${next--}) .price\`)).toHaveText('7');
  await expect(page.getByText(await page.innerText('.book b'), { exact: true })).toBeVisible();
  await expect(page.locator('.book').filter({ has: page.getByText(titles[0]) }).locator('.price')).toHaveText('5');
  await expect(page.locator(LOG)).toHaveText('Emma odd');
});

test('locators in variables', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  await test.step('fill in the note', async () => {
    await expect(dialog).toBeVisible();
    await expect(dialog.getByRole('heading')).toHaveText('Gift');
    await dialog.getByLabel('Note').fill('For you');
    await dialog.getByRole('button', { name: 'Save' }).click();
  });
  let row = page.locator('.book').first();
  await expect(row.locator('.price')).toHaveText('5');
  row = page.locator('.book').last();
  await expect(row.locator('.price')).toHaveText('7');
});

test('popups and frames', async ({ page }) => {
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.getByRole('link', { name: 'Help' }).click()]);
  await popup.click('.add');
  await expect(popup.locator('.add')).toHaveText('Added in help');
  expect([await headingOf(page), await headingOf(popup)]).toEqual(['Shelf', 'Help']);
  await page.frameLocator('#payment').locator('.card').last().fill('2');
  const frame = page.frame('payment');
  if (!frame) throw new Error('There is no frame.');
  await frame.fill('.card', '1');
  await expect(page.locator('#payment').contentFrame().locator('.card').first()).toHaveValue('1');
});

test('a page that is reassigned', async ({ page, context }) => {
  let tab = page;
  await expect(tab.locator('h1')).toHaveText('Shelf');
  tab = await context.newPage();
  await tab.goto('/help');
  await expect(tab.locator('h1')).toHaveText('Help');
  const seen: string[] = [];
  for (tab of context.pages()) seen.push(await tab.innerText('h1'));
  expect(seen).toEqual(['Shelf', 'Help']);
});

test('a local has the name that a page object would take', async ({ page }) => {
  const shelfPage = 'Shelf';
  await expect(page.locator('h1')).toHaveText(shelfPage);
});
`;

export const COMMONJS_TRAPS = `const { test, expect } = require("@playwright/test")

test.describe.configure({ mode: "serial" })

let page
let addButton

test.beforeAll(async ({ browser }) => {
    page = await browser.newPage()
    await page.goto("/shelf")
    addButton = page.locator(".add")
})

test("adds with the first button", async () => {
    await page.click(".add")
    await expect(page.locator("#log")).toHaveText("first")
})

test("goes on where the last test stopped", async () => {
    await addButton.last().click()
    for (const row of await page.locator(".book").all()) await row.getByRole("button").click()
    await expect(page.locator("#log")).toHaveText("first second Emma odd")
})

test("keeps what has no twin", async () => {
    const hint = await page.waitForSelector(".hint", { state: "attached" })
    expect(await hint.isVisible()).toBe(false)
    expect(await page.$(".missing")).toBeNull()
    expect(await page.$eval(".price", (price) => price.textContent)).toBe("5")
})
`;
