import { inPageObject, inTest, replacing, spec, testRule } from '../../tests/support/rule-tester.js';

/** Each of `calls` gains an `await`. */
const fixed = (code, ...calls) => ({ code, output: replacing(...calls.map((call) => [call, `await ${call}`])) });
const withLogIn = (body) => inTest(body, `import { logIn, seed } from '../support/session';`);

testRule('await-page-object-calls', {
  files: {
    'support/session.ts': `import type { Page } from '@playwright/test';
      export async function logIn(page: Page) { await page.goto('/in'); }
      export async function seed(count: number) { await fetch('/seed/' + count); }`,
  },
  errors: 'dropped',
  valid: {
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
    'in a named test callback': {
      code: spec(`async function body({ inbox }) { inbox.«open»(); } test('a', body);`),
      output: replacing(['inbox.open', 'await inbox.open']),
    },
    'an async method': {
      ...fixed(inTest(`inbox.«open»();`), 'inbox.open'),
      errors: { messageId: 'dropped', data: { name: 'open' } },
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
      ...fixed(inTest(`if (inbox.«isLoading»()) return;`), 'inbox.isLoading'),
      errors: { messageId: 'condition', data: { name: 'isLoading' } },
    },
    'as every other kind of condition': {
      code: inTest(
        `while (!inbox.«isLoading»()) break; const a = inbox.«isLoading»() ? 1 : 2; inbox.«isLoading»() && a;`,
      ),
      errors: 'condition',
      output: (code) => code.replaceAll('inbox.isLoading', 'await inbox.isLoading'),
    },
    'no fix in a synchronous callback': inTest(`['a', 'b'].forEach((subject) => { inbox.«select»(subject); });`),
    'no fix in a synchronous hook': spec(`test.beforeEach(({ inbox }) => { inbox.«open»(); });`),
    'no fix in a constructor': `export class Bar { constructor(page) { this.page = page; this.«open»(); }
      async open() { await this.page.goto('/'); } }`,
    'no fix in a default value': {
      code: inTest(`async function f(a = inbox.«isLoading»() ? 1 : 2) {}`),
      errors: 'condition',
    },
  },
});
