import { inTest, spec, testRule } from '../../tests/support/rule-tester.js';

const IMPORT = `import { FAQPage, Row, Thread } from '../pages/more';`;
const making = (body, before = '') => inTest(body, `${IMPORT}\n${before}`);

testRule('prefer-fixtures', {
  files: {
    'pages/more.ts': `import type { Locator, Page } from '@playwright/test';
      export class Thread { constructor(readonly page: Page, readonly id?: unknown) {} }
      export class FAQPage { constructor(readonly options: { page: Page; topic?: string }) {} }
      export class Row { constructor(readonly page: Page, readonly root: Locator) {} }`,
  },
  errors: 'useFixture',
  valid: {
    'a class from a table': spec(
      `for (const app of [{ Mail: InboxPage }]) test('a', ({ page }) => new app.Mail(page).open());`,
    ),
    'a fixture': inTest(`await inbox.open();`),
    'in beforeAll': spec(
      `test.beforeAll(async ({ browser }) => { new InboxPage(await browser.newPage()); }); test('a', () => {});`,
    ),
    'for further tabs': inTest(
      `new InboxPage(await context.newPage()); new InboxPage(await page.waitForEvent('popup'));`,
    ),
    'in a fixture defined in the spec':
      spec(`const own = test.extend({ mail: ({ page }, use) => use(new InboxPage(page)) });
      own('a', ({ mail }) => mail.open());`),
    'a component for one element': making(`new Row(page, inbox.messages.first());`),
    'a class from a package': inTest(`new AxeBuilder({ page });`, `import AxeBuilder from '@axe-core/playwright';`),
    'a variable that the test computes': making(`const sent = await send(); new Thread(page, sent.id);`),
    'an argument awaited on the spot': making(`new Thread(page, await send());`),
    'a computed value in a template or a call': making(
      'const id = await send(); new Thread(page, `t-${id}`); new Thread(page, String(id));',
    ),
    'a computed value in an options object': making(`const topic = await send(); new FAQPage({ page, topic });`),
    'a value that a hook computes': making(
      `new Thread(page, id);`,
      `let id; test.beforeEach(async () => { id = await send(); });`,
    ),
    'a value that differs for each generated test': spec(`${IMPORT}
      for (const id of ids) test(id, ({ page }) => { new Thread(page, id); });
      ids.forEach((id) => { test(id, ({ page }) => { new Thread(page, id); }); });`),
  },
  invalid: {
    'with arguments that the fixture was not built with': {
      code: inTest(`«new InboxPage»(page, 'spam');`),
      errors: {
        messageId: 'useFixture',
        data: { name: 'InboxPage', fixture: 'a fixture made for it with `test.extend`, such as `inboxPage`' },
      },
    },
    'in a test': {
      code: inTest(`const mail = «new InboxPage»(page);`),
      errors: { messageId: 'useFixture', data: { name: 'InboxPage', fixture: 'the fixture `inbox`' } },
    },
    'in beforeEach': spec(
      `let mail; test.beforeEach(({ page }) => { mail = «new InboxPage»(page); }); test('a', () => {});`,
    ),
    'in a step': inTest(`await test.step('open', () => «new InboxPage»(page).open());`),
    'with the page under another name': spec(
      `test('a', ({ page: tab }) => { const same = tab; «new InboxPage»(same); });`,
    ),
    'with the page in an options object': {
      code: making(`const topic = 1; «new FAQPage»({ page, topic: 'spam' });`),
      errors: {
        messageId: 'useFixture',
        data: {
          name: 'FAQPage',
          fixture: 'a fixture made for it with `test.extend`, such as `faqPage`',
        },
      },
    },
    'with arguments that a fixture could pass': making(
      `«new Thread»(page, 7); «new Thread»(page, ID); «new Thread»(page, context);`,
      `const ID = 7;`,
    ),
  },
});
