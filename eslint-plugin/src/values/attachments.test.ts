// Seen through a rule: a dropped call is reported only if the page object behind it is found.
import { replacing, testRule } from '../../tests/support/rule-tester.js';

const HEAD = `import { test as base, type Page } from '@playwright/test';
import { InboxPage } from '../pages/InboxPage';`;
const using = (fixtures, top = '', name = 'inbox', types = '') => ({
  code: `${HEAD} ${top}
const test = base.extend${types}({ ${fixtures} });
test('a', async ({ page }) => { page.${name}.«archive»(); await page.reload(); });`,
  errors: [
    {
      messageId: 'dropped',
      suggestions: [
        { messageId: 'addAwait', output: replacing([`page.${name}.archive()`, `await page.${name}.archive()`]) },
      ],
    },
  ],
});
const overriding = (body, ...rest) => using(`page: async ({ page }, use) => { ${body} }`, ...rest);
const unmarked = ({ code }) => code.replace(/[«»]/g, '');

testRule('await-page-object-calls', {
  errors: 'dropped',
  valid: {
    'a member that nothing attaches': unmarked(overriding('page.outbox = new InboxPage(page); await use(page);')),
    'a member that only an interface describes': unmarked(
      overriding(
        'await use(wrap(page));',
        'interface Mail { archive(): Promise<void> }',
        'inbox',
        '<{ page: Page & { inbox: Mail } }>',
      ),
    ),
  },
  invalid: {
    assigned: overriding(`page['inbox'] = new InboxPage(page); await use(page);`),
    'assigned under a cast': overriding('(page as any).inbox = new InboxPage(page); await use(page);'),
    'Object.assign, handed on': overriding('await use(Object.assign(page, { inbox: new InboxPage(page) }));'),
    'Object.assign, in place': overriding('Object.assign(page, { inbox: new InboxPage(page) }); await use(page);'),
    'a getter': overriding(
      `Object.defineProperty(page, 'inbox', { get: () => new InboxPage(page) }); await use(page);`,
    ),
    'by a helper': overriding(
      'equip(page); await use(page);',
      'function equip(tab) { tab.inbox = new InboxPage(tab); }',
    ),
    'by an automatic fixture': using(
      'equip: [async ({ page }, use) => { page.inbox = new InboxPage(page); await use(); }, { auto: true }]',
    ),
    'a Proxy that falls back on the Page': overriding(
      'await use(new Proxy(new App(page), { get: (app, key) => (key in app ? app[key] : page[key]) }));',
      'class App { constructor(page) { this.inbox = new InboxPage(page); } }',
    ),
    'by its type alone': overriding(
      'await use(wrap(page));',
      'interface MailPage extends Page { inbox: InboxPage }',
      'inbox',
      '<{ page: MailPage }>',
    ),
    "under the name of one of Playwright's devices": overriding(
      'page.debugger = new InboxPage(page); await use(page);',
      '',
      'debugger',
    ),
    'a parameter that is a Page and more': `${HEAD} export function go(page: Page & { inbox: InboxPage }) { page.inbox.«archive»(); }`,
  },
});
