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
    expect(plan.version).toBe(3);
    expect(cart).toMatchObject({
      name: 'CartPage',
      file: 'pages/CartPage.ts',
      mark: 'guessed',
      addresses: [],
    });
    expect(cart.members[0]).toEqual({
      name: 'pay',
      locator: "page.locator('#pay')",
      uses: { [SPEC]: [4] },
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
  ['has version 4', (plan) => (plan.version = 4)],
  ['needs a list for "classes"', (plan) => delete plan.classes],
  ['pay needs a text for "locator"', (_, cart) => delete cart.members[0].locator],
  ['member 1 of CartPage needs a text for "name"', (_, cart) => delete cart.members[0].name],
  ['CartPage.pay needs a "locator" such as', (_, cart) => (cart.members[0].locator = 'the pay button')],
  ['pay has the unknown key "skipped"', (_, cart) => (cart.members[0].skipped = true)],
  ["stale: it does not list page.locator('#pay'), at tests/cart.spec.ts:4", (_, cart) => cart.members.shift()],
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
  ['pay needs true or false for "skip"', (_, cart) => (cart.members[0].skip = 'yes')],
  ['tests/notes.ts exists already', (_, cart) => (cart.file = 'tests/notes.ts')],
  ['CartPage and GiftBox share a file', (_, cart, box) => (box.file = cart.file = 'po/Both.ts')],
  ['CartPage.laterText must stay together', (_, cart, box) => cart.members.push(box.members.pop())],
  [
    'B.laterText must stay together',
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

it('names every fault at once', async () => {
  const root = await planned((_, cart, box) => {
    Object.assign(cart.members[0], { name: 'pay now', skipp: true });
    box.file = 'tests/box.spec.ts';
    cart.members.splice(1, 1);
  });
  const { code, err } = await runMigrate(root, '--plan', 'plan.json');
  expect([code, err.split('\n').slice(1, -1)]).toEqual([
    2,
    [/unknown key "skipp"/, /taken for a test/, /"pay now"/, /does not list .*#logo/].map((fault) =>
      expect.stringMatching(fault),
    ),
  ]);
});

it('still applies after lines of the spec have moved', async () => {
  const { report } = await applied((_, _cart, _box, root) =>
    writeFiles(root, { [SPEC]: `// Carts.\n\n${specOf(...LINES)}` }),
  );
  expect([report.moved, report.left]).toEqual([LINES.length, []]);
});

it('makes a parameter of a name in a locator, also inside a text', async () => {
  const lines = ['Tea', 'Oat milk'].map((name) => `await page.getByLabel('Drop ${name} now').hover();`);
  const { files } = await applied((_, cart) => {
    cart.members = [{ name: 'dropField', locator: 'page.getByLabel(`Drop ${item} now`)' }];
  }, lines);
  expect(files[SPEC]).toContain("cartPage.dropField('Tea').hover();\n  await cartPage.dropField('Oat milk').hover();");
  expect(files['pages/CartPage.ts']).toContain('dropField(item: string): Locator {');
});

const SIGN_IN = [
  "await page.goto('/login');",
  "await page.getByLabel('Email').fill('ada@example.com');",
  "await page.getByLabel('Password').fill('saffron');",
  "await page.getByRole('button', { name: 'Sign in' }).click();",
];

async function withMethods(edit) {
  const root = createProject({ [SPEC]: specOf(...SIGN_IN) });
  await runMigrate(root, '--methods', '--save-plan', 'plan.json');
  const plan = JSON.parse(readTree(root)['plan.json']);
  edit(
    plan.methods.find(({ name }) => name === 'signIn'),
    plan.classes[0],
    plan,
  );
  writeFiles(root, { 'plan.json': JSON.stringify(plan) });
  return { ...(await runMigrate(root, '--plan', 'plan.json', '--write')), files: readTree(root) };
}

it('writes the methods that it lists, under its names, in a class that was renamed', async () => {
  const { files } = await withMethods((method, login) => {
    Object.assign(method, { name: 'logIn', parameters: ['user', 'secret'] });
    Object.assign(login, { name: 'Door', file: 'po/Door.ts' });
    login.members[0].name = 'search';
  });
  expect(files['po/Door.ts'].match(/async .*\)/g)).toEqual([
    'async open()',
    'async logIn(user: string, secret: string)',
  ]);
});

it.each([
  ['LoginPage cannot take that name', (method) => (method.name = 'page')],
  ['needs a name of its own', (method) => (method.parameters = ['text', 'text'])],
  ['cannot move to Header', (method) => (method.class = 'Header')],
  ['stale: no spec has the steps of the method signIn', (method) => (method.id += '0')],
  [
    'not all on one page object',
    (_, login, plan) => plan.classes.push({ name: 'Header', members: [login.members.pop()] }),
  ],
])('refuses a method: %s', async (message, edit) => {
  const { code, err, files } = await withMethods(edit);
  expect([code, err]).toEqual([2, expect.stringContaining(message)]);
  expect(files[SPEC]).toBe(specOf(...SIGN_IN));
});

it('does not save over a plan that someone may have edited', async () => {
  const { code, err } = await runMigrate(await planned(() => {}), '--save-plan', 'plan.json');
  expect([code, err]).toEqual([2, expect.stringContaining('plan.json exists already')]);
});
