import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { createProject, writeFiles } from '../support/scratch.js';
import { readTree, runMigrate, specOf } from './support/run.js';

const SPEC = 'tests/cart.spec.ts';
const LINES = [
  "await page.locator('#pay').hover();",
  "await page.locator('#logo').hover();",
  ...['Yes', 'No', 'Later'].map((name) => `await page.getByTestId('gift-box').getByText('${name}').hover();`),
];

/** A project with a saved plan, as `edit` leaves it. */
async function planned(edit, lines = LINES) {
  const root = createProject({ [SPEC]: specOf(...lines), 'tests/notes.ts': '' });
  expect((await runMigrate(root, '--save-plan', 'plan.json')).code).toBe(0);
  const plan = JSON.parse(fs.readFileSync(path.join(root, 'plan.json'), 'utf8'));
  edit(plan, ...plan.classes, root);
  writeFiles(root, { 'plan.json': JSON.stringify(plan) });
  return root;
}

it('saves the proposal, and changes nothing else', async () => {
  const root = await planned((plan, cart) => {
    expect(plan.version).toBe(2);
    expect(cart).toMatchObject({
      name: 'CartPage',
      file: 'pages/CartPage.ts',
      mark: 'guessed',
      addresses: [],
      specs: [SPEC],
    });
    expect(cart.members[0]).toEqual({
      name: 'pay',
      locator: "page.locator('#pay')",
      specs: [SPEC],
      id: expect.any(String),
    });
  });
  expect(readTree(root)[SPEC]).toBe(specOf(...LINES));
});

it('gives the same result with an unedited plan as with none', async () => {
  const root = await planned(() => {});
  expect(await runMigrate(root, '--plan', 'plan.json')).toEqual(await runMigrate(root));
});

it('renames and regroups', async () => {
  const root = await planned((plan, cart, box) => {
    Object.assign(cart, { name: 'Basket', file: 'po/Basket.ts' });
    Object.assign(box, { name: 'GiftOffer', file: 'po/parts/GiftOffer.ts' });
    cart.members[0].name = 'checkoutButton';
    box.members[0].name = 'accept';
    plan.classes.push({ name: 'Header', file: 'po/Header.ts', members: cart.members.splice(1, 1) });
  });
  expect((await runMigrate(root, '--plan', 'plan.json', '--write')).code).toBe(0);
  const files = readTree(root);
  expect(files[SPEC]).toContain(
    'await basket.checkoutButton.hover();\n  await header.logo.hover();\n  await basket.giftBox.accept.hover();',
  );
  expect(files['po/Basket.ts']).toContain("import { GiftOffer } from './parts/GiftOffer';");
});

async function applied(edit, lines = LINES) {
  const root = await planned(edit, lines);
  const { code, out, err } = await runMigrate(root, '--plan', 'plan.json', '--write', '--json');
  expect([code, err]).toEqual([0, '']);
  return { report: JSON.parse(out), files: readTree(root) };
}

it('takes the file along with a renamed class', async () => {
  const { report } = await applied((_, cart) => (cart.name = 'BasketPage'));
  expect(report.classes[0]).toMatchObject({ name: 'BasketPage', file: 'pages/BasketPage.ts' });
});

it('reads a file that is written with backslashes, and files a class that has none', async () => {
  const { report } = await applied((_, cart, box) => {
    cart.file = 'po\\shop\\Cart.ts';
    delete box.file;
  });
  expect(report.classes.map(({ file }) => file)).toEqual(['po/shop/Cart.ts', 'pages/GiftBox.ts']);
});

it('merges classes of one name, and with them a locator that both have', async () => {
  const save = "await page.getByRole('button', { name: 'Save' }).hover();";
  const lines = ["await page.goto('/tea');", save, LINES[0], "await page.goto('/coffee');", save, LINES[1]];
  const { report } = await applied((_, tea, coffee) => {
    expect([tea.mark, tea.addresses]).toEqual(['inferred', ['/tea']]);
    tea.name = coffee.name;
  }, lines);
  expect(report.classes).toMatchObject([
    { name: 'CoffeePage', file: 'pages/CoffeePage.ts', members: ['saveButton', 'pay', 'logo'] },
  ]);
});

it.each([
  ['a member', (_, cart) => (cart.members[0].skip = true), [4]],
  ['a class', (_, _cart, box) => (box.skip = true), [6, 7, 8]],
  ['the member that holds a component', (_, cart) => (cart.members[2].skip = true), [6, 7, 8]],
])('leaves in the spec what it skips: %s', async (_, edit, lines) => {
  const { report, files } = await applied(edit);
  expect(report.left.map(({ line, reason }) => [line, reason])).toEqual(lines.map((line) => [line, 'skipped']));
  for (const line of lines) expect(files[SPEC]).toContain(LINES[line - 4]);
  expect(report.moved).toBe(LINES.length - lines.length);
  expect('pages/GiftBox.ts' in files).toBe(lines.length === 1);
});

it('keeps the variable that a skipped line is built on', async () => {
  const lines = ["const box = page.locator('#box');", "await box.getByText('Yes').hover();", LINES[0]];
  const { files } = await applied((_, cart) => (cart.members[0].skip = true), lines);
  expect(files[SPEC]).toContain(`${lines[0]}\n  ${lines[1]}\n  await cartPage.pay.hover();`);
});

it.each([
  ['has version 3', (plan) => (plan.version = 3)],
  ['has no list of "classes"', (plan) => delete plan.classes],
  ['member 1 of CartPage', (_, cart) => delete cart.members[0].id],
  ['stale: it does not list CartPage.pay', (_, cart) => cart.members.shift()],
  [
    'stale: no spec needs CartPage.pay',
    (_, _cart, _box, root) => writeFiles(root, { [SPEC]: specOf(...LINES.slice(1)) }),
  ],
  ['CartPage.pay is listed twice', (_, cart) => cart.members.push(cart.members[0])],
  ['"pay now" in CartPage cannot be the name', (_, cart) => (cart.members[0].name = 'pay now')],
  ['CartPage has a member "logo" already', (_, cart) => (cart.members[0].name = 'logo')],
  ['CartPage has a member "page" already', (_, cart) => (cart.members[0].name = 'page')],
  ['"class" cannot be the name of a class', (_, cart) => (cart.name = 'class')],
  ['../Cart.ts is outside the suite', (_, cart) => (cart.file = '../Cart.ts')],
  ['.git/Cart.ts is outside the suite', (_, cart) => (cart.file = '.git/Cart.ts')],
  ['tests/bill.spec.ts would be taken for a test', (_, cart) => (cart.file = 'tests/bill.spec.ts')],
  ['pages/Cart.d.ts is named as a declaration file', (_, cart) => (cart.file = 'pages/Cart.d.ts')],
  ['the file for Aux, has a name that Windows refuses', (_, cart) => (cart.name = 'Aux')],
  ['needs true or false for "skip" in pay', (_, cart) => (cart.members[0].skip = 'yes')],
  ['tests/notes.ts exists already', (_, cart) => (cart.file = 'tests/notes.ts')],
  ['CartPage and GiftBox share a name or a file', (_, cart, box) => (box.file = cart.file = 'po/Both.ts')],
  ['GiftBox.laterText cannot move to CartPage', (_, cart, box) => cart.members.push(box.members.pop())],
  [
    'GiftBox must stay together',
    (plan, _, box) => plan.classes.push({ name: 'B', file: 'B.ts', members: [box.members.pop()] }),
  ],
])('refuses a plan: %s', async (message, edit) => {
  const root = await planned(edit);
  const before = readTree(root);
  const { code, err } = await runMigrate(root, '--plan', 'plan.json', '--write');
  expect(err).toContain(message);
  expect(code).toBe(2);
  expect(readTree(root)).toEqual(before);
});

it('does not save over a plan that someone may have edited', async () => {
  const { code, err } = await runMigrate(await planned(() => {}), '--save-plan', 'plan.json');
  expect([code, err]).toEqual([2, expect.stringContaining('plan.json exists already')]);
});
