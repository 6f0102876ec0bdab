// The ways in which people write a method. Each is a member of `OrderPage`, some steps of a spec, and the call that they
// become on `order`. Steps with no call only look the same, and must not become one.
const label = (text) => `page.getByLabel('${text}')`;
const own = (text) => `this.${label(text)}`;

export const SHAPES = {
  'a parameter inside a text': [
    "async remove(name: string) { await this.page.getByRole('button', { name: `Remove ${name} now` }).click(); }",
    "await page.getByRole('button', { name: 'Remove Emma now' }).click();",
    "await order.remove('Emma');",
  ],
  'two in one text, from variables': [
    'async pick(shelf: string, at: number) { await this.page.getByTestId(`book_${shelf}_${at}`).click(); }',
    "const shelf = 'new_books';\nawait page.getByTestId(`book_${shelf}_3`).click();",
    'await order.pick(shelf, 3);',
  ],
  'a text with a variable part': [
    'async undo(what: string) { await this.page.getByText(`Undo ${what}`).click(); }',
    'const id = next();\nawait page.getByText(`Undo order ${id}`).click();',
    'await order.undo(`order ${id}`);',
  ],
  'more of a selector than a value': [
    'async openLine(id: string) { await this.page.locator(`#line-${id}`).hover(); }',
    "await page.locator('#line-1 .price').hover();",
  ],
  'a pattern made from a parameter': [
    "async follow(name: string) { await this.page.getByRole('navigation', { name: 'Top' }).getByText(new RegExp(name, 'i')).click(); }",
    "await page.getByRole('navigation', { name: 'Top' }).getByText(/help/i).click();",
    "await order.follow('help');",
  ],
  'a number made a text': [
    `async setCount(count: number) { await ${own('Count')}.fill(String(count)); }`,
    `await ${label('Count')}.fill('3');`,
    'await order.setCount(3);',
  ],
  'numbers in an object': [
    `async weigh({ kilos, grams }: { kilos: number; grams: number }) { await ${own('Kilos')}.fill(String(kilos)); await ${own('Grams')}.fill(String(grams)); }`,
    `await ${label('Kilos')}.fill('1');\nawait ${label('Grams')}.fill('50');`,
    'await order.weigh({ kilos: 1, grams: 50 });',
  ],
  'one of the texts that a type lists': [
    "async deliver(by: 'Van' | 'Bike') { await this.page.getByRole('radio', { name: by }).click(); }",
    "await page.getByRole('radio', { name: 'Van' }).click();",
    "await order.deliver('Van');",
  ],
  'time limits from a table': [
    `async confirm() { await ${own('Confirm')}.click({ timeout: LIMITS.long }); await expect(${own('Done')}).toBeVisible(PATIENT); }`,
    `await ${label('Confirm')}.click({ timeout: 30_000 });\nawait expect(${label('Done')}).toBeVisible({ timeout: 5000 });`,
    'await order.confirm();',
  ],
  'another time limit': [
    `async cancel() { await ${own('Cancel')}.click({ timeout: LIMITS.short }); }`,
    `await ${label('Cancel')}.click({ timeout: 30_000 });`,
  ],
  'a default that the steps have': [
    `async ship(way = 'post', { timeout = 100 } = {}) { await ${own('Way')}.fill(way, { timeout }); }`,
    `await ${label('Way')}.fill('post', { timeout: 100 });`,
    'await order.ship();',
  ],
  'a default that they replace': [
    `async wrap(options?: { timeout?: number }) { await ${own('Wrap')}.click({ timeout: options?.timeout ?? 100 }); }`,
    `await ${label('Wrap')}.click({ timeout: 7 });`,
    'await order.wrap({ timeout: 7 });',
  ],
  'options that are handed on': [
    `async poke(options: { force?: boolean } = {}) { await ${own('Poke')}.click({ delay: 5, ...options }); }`,
    `await ${label('Poke')}.click({ force: true, delay: 5 });`,
    'await order.poke({ force: true });',
  ],
  'an object taken apart, with optional steps': [
    `async address({ street, floor, isGift }: Address) { await ${own('Street')}.fill(street); if (floor) await ${own('Floor')}.fill(floor); if (isGift) { await ${own('Gift')}.check(); } }`,
    `await ${label('Street')}.fill('Elm');\nawait ${label('Gift')}.check();`,
    "await order.address({ street: 'Elm', isGift: true });",
  ],
  'an object that the spec has': [
    `async signIn(user: { name: string; pin: string }) { const { name } = user; await ${own('Name')}.fill(name); await ${own('Pin')}.fill(user.pin); }`,
    `const ann = { name: 'Ann', pin: '1' };\nawait ${label('Name')}.fill(ann.name);\nawait ${label('Pin')}.fill(ann.pin);`,
    'await order.signIn(ann);',
  ],
  'an optional step whose value may be empty': [
    `async rate(note?: string) { await ${own('Stars')}.click(); if (note) await ${own('Review')}.fill(note); await ${own('Rate')}.click(); }`,
    `const note = next().slice(9);\nawait ${label('Stars')}.click();\nawait ${label('Review')}.fill(note);\nawait ${label('Rate')}.click();`,
  ],
  'the same condition in the spec': [
    `async tip(amount: string) { await ${own('Tip')}.click(); if (amount) await ${own('Amount')}.fill(amount); }`,
    `const amount = next();\nawait ${label('Tip')}.click();\nif (amount) {\n  await ${label('Amount')}.fill(amount);\n}`,
    'await order.tip(amount);',
  ],
  'an early return and a choice': [
    `async pay(by: 'card' | 'cash') { await ${own('Pay')}.click(); if (by === 'cash') return; await ${own('Card')}.click(); }`,
    `await ${label('Pay')}.click();\nawait ${label('Card')}.click();`,
    "await order.pay('card');",
  ],
  'a switch': [
    `async sort(by: 'date' | 'price') { switch (by) { case 'date': await ${own('Newest')}.click(); break; default: await ${own('Cheapest')}.click(); } }`,
    `await ${label('Newest')}.click();`,
    "await order.sort('date');",
  ],
  'an entry that the caller names': [
    'async show(tab: keyof typeof TABS) { await this.page.locator(TABS[tab]).click(); }',
    "await page.locator('#tab-past').click();",
    "await order.show('past');",
  ],
  'a loop': [
    `async tag(...tags: string[]) { for (const tag of tags) { await ${own('Tag')}.fill(tag); await ${own('Tag')}.press('Enter'); } }`,
    ['a', 'b'].map((tag) => `await ${label('Tag')}.fill('${tag}');\nawait ${label('Tag')}.press('Enter');`).join('\n'),
    "await order.tag('a', 'b');",
  ],
  'locals, a private helper and a function': [
    `async redeem(code: string) { const field = ${own('Code')}; await this.enter(field, code); await twice(field); }\n  private async enter(field: Locator, text: string) { await field.fill(text); }`,
    `await ${label('Code')}.fill('A');\nawait ${label('Code')}.hover();\nawait ${label('Code')}.hover();`,
    "await order.redeem('A');",
  ],
  'a test.step': [
    `async print() { await test.step('Print', async () => { await ${own('Print')}.click(); }, { box: true }); return this; }`,
    `await ${label('Print')}.click();`,
    'await order.print();',
  ],
  'a decorator that makes a step': [
    `@step\n  async share() { await ${own('Share')}.click(); }`,
    `await ${label('Share')}.click();`,
    'await order.share();',
  ],
  'a decorator that does more': [
    `@again\n  async send() { await ${own('Send')}.click(); }`,
    `await ${label('Send')}.click();`,
  ],
  'an arrow function with page.click': [
    "reload = async () => { await this.page.click('#reload'); };",
    "await page.locator('#reload').first().click();",
    'await order.reload();',
  ],
  'a base class with an abstract field': [
    `override async open() { await super.open(); await ${own('Ready')}.hover(); }`,
    `await page.goto('/orders');\nawait ${label('Ready')}.hover();`,
    'await order.open();',
  ],
  'a method that returns a component': [
    "line(name: string) { return new Line(this.page.getByRole('row', { name })); }",
    "const atlas = page.getByRole('row', { name: 'Atlas' });\nawait atlas.getByText('Drop').click();",
    "await order.line('Atlas').drop();",
  ],
  'a result': [
    `async sum(): Promise<string | null> { await ${own('Sum')}.hover(); return ${own('Sum')}.textContent(); }`,
    `await ${label('Sum')}.hover();\nconst sum = await ${label('Sum')}.textContent();\nawait page.goto(String(sum));`,
    'const sum = await order.sum();',
  ],
  'a result that the method drops': [
    `async peek() { await ${own('Tax')}.innerText(); }`,
    `await page.goto(await ${label('Tax')}.innerText());`,
  ],
  'a value that is computed between the steps': [
    `async twin(one: string, other: string) { await ${own('One')}.fill(one); await ${own('Other')}.fill(other); }`,
    `await ${label('One')}.fill('1');\nawait ${label('Other')}.fill(next());`,
  ],
  'two values that are computed alike': [
    `async repeat(text: string) { await ${own('First')}.fill(text); await ${own('Second')}.fill(text); }`,
    `const [one, two] = [\`a\${next()}\`, \`a\${next()}\`];\nconst three = \`a\${next()}\`;\nconst four = \`a\${next()}\`;\nawait page.goto(one + two);\nawait ${label('First')}.fill(three);\nawait ${label('Second')}.fill(four);`,
  ],
  'a variable that has changed since the locator was built': [
    `async rename(name: string) { await this.page.getByText(name).hover(); await ${own('New name')}.fill(name); }`,
    `let title = 'a';\nconst old = page.getByText(title);\ntitle = 'b';\nawait old.hover();\nawait ${label('New name')}.fill(title);`,
  ],
  'a value that the method computes once': [
    `async stamp() { const now = next(); await ${own('From')}.fill(now); await ${own('To')}.fill(now); }`,
    `await ${label('From')}.fill(next());\nawait ${label('To')}.fill(next());`,
  ],
  'an argument of another type': [
    "async find(text: string) { await this.page.getByRole('search', { name: 'Books' }).getByText(text).click(); }",
    "await page.getByRole('search', { name: 'Books' }).getByText(/Emma/).click();",
  ],
};

export const SUPPORT = `export const LIMITS = { short: 5000, long: 30 * 1000 } as const;
export const PATIENT = { timeout: LIMITS.short };
export const TABS = { open: '#tab-open', past: '#tab-past' };

export interface Address { street: string; floor?: string; isGift?: boolean }

export async function twice(field: Locator) { await field.hover(); await field.hover(); }

export function step<Args extends unknown[]>(method: (...args: Args) => Promise<void>, context: { name: string | symbol }) {
  return function (this: unknown, ...args: Args) {
    return test.step(String(context.name), async () => await method.call(this, ...args));
  };
}

export function again<Args extends unknown[]>(method: (...args: Args) => Promise<void>, _: unknown) {
  return async function (this: unknown, ...args: Args) {
    await method.call(this, ...args);
    return test.step('again', () => method.call(this, ...args));
  };
}

export class Line {
  root: Locator;
  constructor(root: Locator) { this.root = root; }
  async drop() { await this.root.getByText('Drop').click(); }
}

export abstract class Screen {
  page: Page;
  abstract path: string;
  constructor(page: Page) { this.page = page; }
  async open() { await this.page.goto(this.path); }
  async goto(path: string) { await this.page.goto(\`/shop\${path}\`); }
}`;

export const SUPPORT_NAMES = ['LIMITS', 'PATIENT', 'TABS', 'type Address', 'twice', 'step', 'again', 'Line', 'Screen'];

export function orderPage(shapes: string[]) {
  return `export class OrderPage extends Screen {\n  path = '/orders';\n${shapes.map((name) => `\n  ${SHAPES[name][0]}\n`).join('')}}`;
}
