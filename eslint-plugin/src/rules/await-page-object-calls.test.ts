import { inPageObject, inTest, spec, testRule } from '../../tests/support/rule-tester.js';

const suggesting = (messageId, call, at = 0) => ({
  messageId,
  suggestions: [
    {
      messageId: 'addAwait',
      output: (code) =>
        code.split(call).reduce((text, rest, index) => text + (index === at + 1 ? 'await ' : '') + call + rest),
    },
  ],
});
/** A suggestion gives each of `calls` an `await`. */
const fixed = (code, ...calls) => ({ code, errors: calls.map((call) => suggesting('dropped', call)) });
const withStyles = (body) =>
  inTest(body, `import { archiveAll, bar, Login, searchBox, shelf, Spy } from '../support/styles';`);
const withApi = (body) => inTest(body, `import { Api, post, signUp } from '../support/api';`);
const withLogIn = (body) => inTest(body, `import { logIn, seed } from '../support/session';`);

testRule('await-page-object-calls', {
  files: {
    'support/styles.js': `class Shelf { async sort(page) { await page.getByText('Sort').click(); } }
      export const shelf = new Shelf();
      export class Login { static async signIn({ page }) { await page.goto('/in'); } }
      export async function archiveAll(mail) { await mail.archive(); }
      export function searchBox(page) { const actions = { async find(text) { await page.getByRole('searchbox').fill(text); } }; return { ...actions }; }
      export const bar = (page) => ({ log: () => page.keyboard.press('l'), push: () => page.request.post('/push') });
      export class Spy {
        constructor(page) { this.page = page; }
        async acceptDialog() { await (await this.page.waitForEvent('dialog')).accept(); }
        untilClosed() { return new Promise((done) => this.page.once('close', done)); }
        async closeBanner() { await this.page.locator('#ad').waitFor(); await this.page.locator('#ad').click(); }
      }`,
    'support/api.js': `import { request } from '@playwright/test';
      export async function signUp(name) { await post(await request.newContext(), name); }
      export function post(api, data) { return api.post('/mail', { data }); }
      export class Api { constructor(api) { this.api = api; } async reset() { await this.api.delete('/mail'); } }`,
    'support/apps.js': `import { InboxPage } from '../pages/InboxPage';
      class NewInbox extends InboxPage { async open() { await this.page.goto('/new'); } }
      export const apps = [];
      if (process.env.OLD) apps.push({ Mail: InboxPage });
      apps.push({ Mail: NewInbox });`,
    'support/session.ts': `import type { Page } from '@playwright/test';
      export async function logIn(page: Page) { await page.goto('/in'); }
      export async function seed(count: number) { await fetch('/seed/' + count); }`,
  },
  errors: 'dropped',
  valid: {
    "Playwright's methods that return at once": inTest(
      `page.setDefaultTimeout(1); page.once('load', log); if (page.isClosed() || page.url() === '/' || (await page.goto('/')).ok()) return;`,
    ),
    'the answer in a route or dialog handler': inTest(
      `await page.route('**', (route: Route) => { route.abort(); }); page.on('dialog', (dialog: Dialog) => { dialog.accept(); });
      page.waitForEvent('dialog').then((dialog) => dialog.accept());`,
      `import type { Dialog, Route } from '@playwright/test';`,
    ),
    'the last call of a listener': inTest(`page.on('popup', (popup) => { popup.close(); });`),
    'a page of results': spec(`export function isEmpty(page) { return page.count() === 0; }`),
    "Playwright's actions that are waited for or let go": inTest(
      `await page.goto('/'); void inbox.unread.click(); const typing = page.keyboard.type('a'); await typing;`,
    ),
    "methods that only share a name with Playwright's": inTest(
      `page.on('dialog', (dialog) => { dialog.type(); }); new Set().clear(); await inbox.unread.evaluate((node) => { node.click(); });`,
    ),
    "a Locator's filter, which calls no callback": inTest(
      `const shown = inbox.messages.filter((row) => inbox.isLoading());`,
    ),
    'lists that are waited for': inTest(
      `await Promise.all(names.map((name) => inbox.select(name))); const all = names.map(() => inbox.open());`,
    ),
    'a forEach that only declares tests': spec(
      `names.forEach(async (name) => { test(name, async ({ inbox }) => { await inbox.open(); }); });`,
    ),
    'a forEach that does no page work': inTest(`names.forEach(async (name) => { await fetch(name); });`),
    'work that is started on its own': spec(
      `async function main() { await new InboxPage(page).open(); } main(); (async () => { await main(); })();`,
    ),
    awaited: inTest(`await inbox.open(); await inbox?.archive(); if (await inbox.isLoading()) return;`),
    voided: inTest(`void inbox.open();`),
    stored: inTest(`const opening = inbox.open(); let next; next = inbox.archive(); await opening;`),
    returned: inTest(`await test.step('open', () => inbox.open()); return inbox.archive();`),
    combined: inTest(`await Promise.all([inbox.open(), ready && inbox.archive()]);`),
    'awaited through a choice': inTest(`await (ready ? inbox.open() : inbox.archive());`),
    'handed to expect': inTest(`await expect(inbox.open()).rejects.toThrow();`),
    'given a handler': inTest(`inbox.open().catch(console.error);`),
    'a synchronous method': inTest(`inbox.message('Hello'); if (inbox.message('Bye')) return;`),
    'an async function that is handed no page': withLogIn(`seed(3);`),
    'an object that is no page object': inTest(`new Api().reset();`, `class Api { async reset() {} }`),
    'an unknown receiver': inTest(`mailbox.open();`, `import { mailbox } from 'mail-kit';`),
    'a recursive async method': inPageObject(`async drain() { if (await this.editor.count()) return this.drain(); }`),
    'methods that return one another': inPageObject(
      `a() { return this.b(); } b() { return this.a(); } run() { this.a(); }`,
    ),
    'application code': { filename: 'src/job.ts', code: `class Job { async run() {} start() { this.run(); } }` },
  },
  invalid: {
    'the object of a factory that retries': fixed(
      inTest(
        `const mail = await start(page); mail.«send»(); await mail.send();`,
        `async function start(page, tries = 2) { try { await page.goto('/'); return { send: () => page.click('#send') }; } catch { return start(page, tries - 1); } }`,
      ),
      'mail.send',
    ),
    "Playwright's own actions and navigations": fixed(
      inTest(`page.«reload»(); inbox.unread.«fill»('a'); page.keyboard.«press»('a'); page.mouse.«wheel»(0, 1);`),
      'page.reload',
      'inbox.unread',
      'page.keyboard',
      'page.mouse',
    ),
    "Playwright's waits, mocks and scripts": fixed(
      inTest(
        `context.«route»('**', mock); inbox.unread.«waitFor»(); page.«waitForURL»('/'); page.«evaluate»(run); page.clock.«install»();`,
      ),
      'context.route',
      'inbox.unread',
      'page.waitForURL',
      'page.evaluate',
      'page.clock',
    ),
    requests: fixed(
      spec(`test('a', async ({ page, request }) => { request.«post»('/a'); page.request.«put»('/a'); });`),
      'request.post',
      'page.request',
    ),
    'what an event hands over': fixed(
      inTest(
        `const file = await page.waitForEvent('download'); file.«saveAs»('a'); const asked = await page.waitForEvent('dialog'); asked.«accept»();`,
      ),
      'file.saveAs',
      'asked.accept',
    ),
    "Playwright's question as a condition, in an untyped page object": {
      filename: 'pages/Ad.js',
      code: `export class Ad { constructor(page) { this.box = page.locator('#ad'); } async close() { if (this.box.«isVisible»()) await this.box.click(); } }`,
      errors: suggesting('condition', 'this.box.isVisible'),
    },
    compared: {
      code: inTest(`if (inbox.messages.«count»() > 0 && inbox.«isLoading»() === false) return;`),
      errors: [suggesting('compared', 'inbox.messages'), suggesting('compared', 'inbox.isLoading')],
    },
    'helpers that use a request context': fixed(
      withApi(`«signUp»('a'); «post»(page.request); new Api(context.request).«reset»();`),
      "signUp('a')",
      'post(page',
      'new Api',
    ),
    'requests that are lost in a list': { code: withApi(`names.«forEach»((name) => signUp(name));`), errors: 'loop' },
    'a class from a table that is filled later': fixed(
      inTest(
        `for (const app of apps) { const mail = new app.Mail(page); mail.«open»(); }`,
        `import { apps } from '../support/apps';`,
      ),
      'mail.open',
    ),
    'a variable that many tests fill from such a table': fixed(
      inTest(
        `let mail; for (const app of apps) { ${'mail = new app.Mail(page);'.repeat(9)} } mail.«open»();`,
        `import { apps } from '../support/apps';`,
      ),
      'mail.open',
    ),
    'a class from the entries of a table': fixed(
      inTest(`for (const [, Mail] of Object.entries({ InboxPage })) new Mail(page).«open»();`),
      'new Mail',
    ),
    'actions in a list that nothing combines': {
      code: inTest(`await [inbox.unread.«click»(), inbox.«archive»()];`),
      errors: ['inbox.unread', 'inbox.archive'].map((call) => suggesting('dropped', call)),
    },
    'what a factory that retries gives': fixed(
      inTest(
        `const mail = await Mail.start(page); mail.«archive»(); await mail.open();`,
        `class Mail extends InboxPage { static async start(page) { if (await page.title()) return new Mail(page); return Mail.start(page); } }`,
      ),
      'mail.archive',
    ),
    'in a named test callback': fixed(
      spec(`async function body({ inbox }) { inbox.«open»(); } test('a', body);`),
      'inbox.open',
    ),
    'an async method': {
      code: inTest(`inbox.«open»();`),
      errors: { ...suggesting('dropped', 'inbox.open'), data: { name: 'open', cure: 'Await it' } },
    },
    'a plain method that returns a promise': fixed(inTest(`inbox.«archive»();`), 'inbox.archive'),
    'on a new page object': fixed(inTest(`new InboxPage(page).«open»();`), 'new InboxPage'),
    'an optional call': fixed(inTest(`inbox?.«open»();`), 'inbox?.open'),
    'under a cast': fixed(inTest(`(inbox as InboxPage).«open»()!;`), '(inbox as'),
    'in branches': fixed(
      inTest(`ready && inbox.«open»(); ready ? inbox.«archive»() : null;`),
      'inbox.open',
      'inbox.archive',
    ),
    'a plain function that is handed a Page': fixed(withLogIn(`«logIn»(page);`), 'logIn(page)'),
    'in a page object': fixed(inPageObject(`async save() {} async send() { this.«save»(); }`), 'this.save'),
    'through super': fixed(
      `import { InboxPage } from '../pages/InboxPage'; class Spam extends InboxPage { async open() { super.«open»(); } }`,
      'super.open',
    ),
    'a recursive async method': fixed(inPageObject(`async drain(n) { if (n) this.«drain»(n - 1); }`), 'this.drain'),
    'as a condition': {
      code: inTest(`if (inbox.«isLoading»()) return;`),
      errors: suggesting('condition', 'inbox.isLoading'),
    },
    'as every other kind of condition': {
      code: inTest(
        `while (!inbox.«isLoading»()) break; const a = inbox.«isLoading»() ? 1 : 2; inbox.«isLoading»() && a;`,
      ),
      errors: [0, 1, 2].map((at) => suggesting('condition', 'inbox.isLoading', at)),
    },
    'given to a matcher that does not wait': {
      code: inTest(`expect(inbox.«isLoading»()).not.toBe(true);`),
      errors: suggesting('matcher', 'inbox.isLoading'),
    },
    'lost in a list': {
      code: inTest(`names.«forEach»(async (name) => { await inbox.select(name); });
        names.«forEach»((name) => page.click(name));
        await names.«map»((name) => inbox.select(name));
        const shown = names.«filter»(() => inbox.isLoading());`),
      errors: 'loop',
    },
    'combined and dropped, once for all': {
      code: inTest(`Promise.«all»([inbox.open(), inbox.archive()]);`),
      errors: suggesting('chain', 'Promise.all'),
    },
    'mapped, combined and dropped': {
      code: inTest(`const names = ['a']; Promise.«all»(names.map((name) => inbox.select(name)));`),
      errors: suggesting('chain', 'Promise.all'),
    },
    'a dropped then': {
      code: inTest(`inbox.«open»().then(() => console.log('open'));`),
      errors: suggesting('chain', 'inbox.open'),
    },
    'a stateless page object': fixed(withStyles(`shelf.«sort»(page);`), 'shelf.sort'),
    'a page in an options object': fixed(withStyles(`Login.«signIn»({ page });`), 'Login.signIn'),
    'a helper that takes a page object': fixed(withStyles(`«archiveAll»(inbox);`), 'archiveAll(inbox)'),
    'a factory that spreads': fixed(withStyles(`searchBox(page).«find»('a');`), 'searchBox(page)'),
    'a wrapper of a device, under any name': fixed(
      withStyles(`bar(page).«log»(); bar(page).«push»();`),
      'bar(page).log',
      'bar(page).push',
    ),
    'an untyped flow that imports only a page object': {
      code: `import { InboxPage } from '../pages/InboxPage'; export async function read(tab) { new InboxPage(tab).«open»(); }`,
      filename: 'flows/read.js',
      errors: suggesting('dropped', 'new InboxPage'),
    },
    "a mixin's base": fixed(
      `import { InboxPage } from '../pages/InboxPage';
      export const Starring = <T extends new (...args: never[]) => InboxPage>(Base: T) => class extends Base { async star() { super.«open»(); } };`,
      'super.open',
    ),
    'a fixture defined in test.use': fixed(
      spec(`test.use({ seed: async ({ inbox }, use) => { inbox.«open»(); await use(1); } });`),
      'inbox.open',
    ),
    'no await for what a later line may cause': withStyles(`const spy = new Spy(page);
      spy.«acceptDialog»(); spy.«untilClosed»(); await inbox.archive();`),
    'a loop is the cure inside forEach, async or not': {
      code: inTest(
        `names.forEach((name) => { inbox.«select»(name); }); names.forEach(async (name) => { inbox.«select»(name); });`,
      ),
      errors: {
        messageId: 'dropped',
        data: { name: 'select', cure: 'Await it in a `for…of` loop, since `forEach` does not wait' },
      },
    },
    'an await is the cure inside a map that is combined': fixed(
      inTest(`await Promise.all(names.map(async (name) => { inbox.«select»(name); }));`),
      'inbox.select',
    ),
    'no fix in a synchronous hook': spec(`test.beforeEach(({ inbox }) => { inbox.«open»(); });`),
    'no fix in a constructor': `export class Bar { constructor(page) { this.page = page; this.«open»(); }
      async open() { await this.page.goto('/'); } }`,
    'no fix in a default value': {
      code: inTest(`async function f(a = inbox.«isLoading»() ? 1 : 2) {}`),
      errors: 'condition',
    },
  },
});
