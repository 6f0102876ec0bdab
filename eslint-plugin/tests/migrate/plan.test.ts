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
async function planned(edit) {
  const root = createProject({ [SPEC]: specOf(...LINES), 'tests/notes.ts': '' });
  expect((await runMigrate(root, '--save-plan', 'plan.json')).code).toBe(0);
  const plan = JSON.parse(fs.readFileSync(path.join(root, 'plan.json'), 'utf8'));
  edit(plan, ...plan.classes, root);
  writeFiles(root, { 'plan.json': JSON.stringify(plan) });
  return root;
}

it('saves the proposal, and changes nothing else', async () => {
  const root = await planned((plan, cart) => {
    expect(plan.version).toBe(1);
    expect(cart).toMatchObject({ name: 'CartPage', file: 'pages/CartPage.ts' });
    expect(cart.members[0]).toEqual({ name: 'pay', locator: "page.locator('#pay')", id: expect.any(String) });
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

it.each([
  ['has version 2', (plan) => (plan.version = 2)],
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
  ['tests/notes.ts exists already', (_, cart) => (cart.file = 'tests/notes.ts')],
  ['CartPage and GiftBox share a name or a file', (_, cart, box) => (box.file = cart.file)],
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
