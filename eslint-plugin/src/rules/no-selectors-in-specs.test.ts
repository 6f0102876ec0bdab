import { inTest, replacing, spec, testRule } from '../../tests/support/rule-tester.js';

const selector = (code, home = '`InboxPage`') => ({ messageId: 'selector', data: { code, home } });
const handed = (callee, text) => ({ messageId: 'handedSelector', data: { callee, selector: text } });
const reuses = (before, member) => ({
  messageId: 'existingMember',
  suggestions: [{ messageId: 'useMember', data: { member }, output: replacing([before, member]) }],
});
const MANAGERS = {
  'pages/managers.js': `import { InboxPage } from './InboxPage'; import { Form } from './parts';
    export class Mail { constructor(page) { this.inbox = new InboxPage(page); } }
    export class Lazy { constructor(page) { this.page = page; } getInbox() { return new InboxPage(this.page); } }
    export class Big { constructor(page) { ${Array.from({ length: 20 }, (_, at) => `this.form${at} = new Form(page);`).join('')} this.inbox = new InboxPage(page); } }`,
};
const OPENERS = {
  'tests/openers.ts': `import { InboxPage } from '../pages/InboxPage';
    export async function open(page) { await page.goto('/'); return { mail: new InboxPage(page) }; }
    export async function openTab(page) { const tab = await page.context().newPage(); return { tab, mail: new InboxPage(tab) }; }`,
};
const withoutFixtures = (statements) => spec(statements).replace('../fixtures', '@playwright/test');
const withForm = (body) => inTest(body, `import { Form, Panel, pressOn } from '../pages/parts';`);

testRule('no-selectors-in-specs', {
  files: {
    'selectors.ts': `export const Selectors = { unread: '.unread-count' } as const;`,
    'pages/Login.ts': `import { expect, test as base, type Page } from '@playwright/test';
      const HELP = { link: '#help' };
      export class Login {
        constructor(private page: Page) {}
        async signIn(name: string, pin: string) { await this.page.getByLabel(\`Card of \${name}\`).fill(pin); await expect(this.page).toHaveTitle('Hi'); }
        private get help() { return this.page.locator(HELP.link); }
        private async ask() { await this.help.click(); }
        async askForHelp() { await this.ask(); await this.page.keyboard.press('Tab'); }
        async choose(branch: string) { await this.page.locator(\`input[name="library"][value="\${branch}"]\`).check(); }
        async signOut() { await this.page.click('#out'); }
      }
      export const test = base.extend<{ login: Login }>({ login: async ({ page }, use) => { await use(new Login(page)); } });
      export const visiting = base.extend<{ guest: Login }>({ guest: async ({ page }, use) => { await page.goto('/'); await use(new Login(page)); } });`,
    'pages/parts.ts': `import type { Locator, Page } from '@playwright/test';
      export const pressOn = (page: Page, target: string) => page.locator(target).click();
      export class Form {
        constructor(private page: Page, private root = 'form') {}
        protected get hint() { return this.page.locator('.hint'); }
        submitButton() { return this.page.getByRole('button', { name: 'Send', exact: true }); }
        async click(label: string) { await this.page.getByRole('button', { name: label }).click(); }
        async write(target: string, text: string) { await this.page.locator(this.root).locator(target).fill(text); }
        async dismiss({ target }: { target: string }) { await pressOn(this.page, target); }
      }
      export class Panel {
        constructor(private root: Locator) {}
        get title() { return this.root.locator('.title'); }
      }`,
  },
  errors: 'selector',
  valid: {
    'page-object calls': inTest(`await inbox.select('#1 offer'); await expect(inbox.unread).toBeVisible();`),
    'narrowing a locator': inTest(`await inbox.messages.filter({ hasText: 'Invoice' }).nth(1).first().click();`),
    'composing locators': inTest(
      `inbox.messages.locator(inbox.unread).or(inbox.unread).filter({ has: inbox.unread });`,
    ),
    'text typed into a locator': inTest(`await inbox.unread.fill('#urgent'); await inbox.unread.press('Enter');`),
    'keyboard input': inTest(`await page.keyboard.type('.hello'); await page.keyboard.press('Tab');`),
    "a page object's own click": withForm(`await new Form(page).click('Save'); await new Form(page).click('#1');`),
    'text that looks like a selector but is typed': withForm(`await new Form(page).write(field, '#urgent');`),
    'namesakes on plain data': inTest(`[1, 2].fill('.a'); const api = { locator: (x) => x }; api.locator('#b');`),
    'a DOM query outside the browser': inTest(`parse(await page.content()).querySelector('h1');`),
    'a page object written in the spec': inTest(
      `await new Toast(page).close();`,
      `class Toast { constructor(page) { this.box = page.locator('.toast'); } close() { return this.box.getByText('x').click(); } }`,
    ),
    'a helper module': {
      filename: 'tests/login.ts',
      code: `import type { Page } from '@playwright/test'; export const logIn = (page: Page) => page.click('#in');`,
    },
    allowMethods: {
      code: inTest(`await page.getByTestId('send').click();`),
      options: [{ allowMethods: ['getByTestId'] }],
    },
    'allowMethods, for a helper': {
      code: withForm(`await pressOn(page, '#a');`),
      options: [{ allowMethods: ['pressOn'] }],
    },
    'allowSelectors, through a constant and a helper': {
      code: withForm(`const APP = '#app'; await page.locator(APP).click(); await pressOn(page, '#app');`),
      options: [{ allowSelectors: ['#app'] }],
    },
    allowInAssertions: {
      code: inTest(`await expect.soft(page.getByText('Sent')).toBeVisible();
        await expect.poll(() => page.locator('li').count()).toBe(2);`),
      options: [{ allowInAssertions: true }],
    },
  },
  invalid: {
    ...Object.fromEntries(
      [
        ['a field of a manager', `const mail = new Mail(page);`, 'mail.inbox.unread'],
        ['a method of a manager', `const mail = new Lazy(page);`, 'mail.getInbox().unread'],
        ['a manager of many', `const mail = new Big(page);`, 'mail.inbox.unread'],
      ].map(([name, setUp, member]) => [
        `suggests ${name}`,
        {
          files: MANAGERS,
          code: spec(
            `import { Big, Lazy, Mail } from '../pages/managers'; test('a', async ({ page }) => { ${setUp} await page.«locator('.unread-count')».click(); });`,
          ),
          errors: reuses(`page.locator('.unread-count')`, member),
        },
      ]),
    ),
    'suggests a fixture that the test could ask for': {
      code: spec(`test('a', async ({ page }) => { await page.«locator('.unread-count')».click(); });`),
      errors: {
        messageId: 'existingMember',
        suggestions: [
          {
            messageId: 'useMember',
            output: replacing(['{ page }', '{ page, inbox }'], [`page.locator('.unread-count')`, 'inbox.unread']),
          },
        ],
      },
    },
    'no fixture that acts, is on another tab, or whose name is taken': {
      code: spec(`const acting = test.extend({ inbox: async ({ page }, use) => { await page.goto('/'); await use(new InboxPage(page)); } });
        acting('a', async ({ page }) => { await page.«locator('.unread-count')».click(); });
        test('b', async ({ context }) => { await (await context.newPage()).«locator('.unread-count')».click(); });
        test('c', async ({ page }) => { const inbox = 1; await page.«locator('.unread-count')».click(); });`),
      errors: 'selector',
    },
    'reuse: a component that was handed the very same root': {
      files: {
        'pages/Badge.ts': `import type { Locator } from '@playwright/test';
        export class Badge { constructor(private root: Locator) {} get title() { return this.root.locator('.title'); } }`,
      },
      code: inTest(
        `const badge = new Badge(inbox.unread); await inbox.unread.«locator('.title')».click();`,
        `import { Badge } from '../pages/Badge';`,
      ),
      errors: reuses(`inbox.unread.locator('.title')`, 'badge.title'),
    },
    'names the page object in reach': {
      code: inTest(`await page.«locator('.compose')».click();`),
      errors: selector(`locator('.compose')`),
    },
    'with no page object in reach': {
      code: spec(`test('a', ({ page }) => page.«getByRole('link', { name: 'Help' })».click());`),
      errors: selector(`getByRole('link', { name: 'Help' })`, 'a page object'),
    },
    'keeps what is typed out of the message': {
      code: inTest(`await page.«fill('#password'», 'hunter2');`),
      errors: selector(`fill('#password')`),
    },
    'every getBy method': inTest(
      ['AltText', 'Label', 'Placeholder', 'Role', 'TestId', 'Text', 'Title']
        .map((by) => `page.«getBy${by}('x')»;`)
        .join('\n'),
    ),
    'selector-first methods': inTest(`await page.«$('h1')»;
      await page.«$$eval('li'», (items) => items.length);
      await page.mainFrame().«dragAndDrop('#a'», '#b');
      const list = await page.«waitForSelector('ul')»;
      await list.«$$('li')»;`),
    'once per chain': inTest(
      `await page.«frameLocator('#ad')».locator('.box').filter({ has: page.getByText('x') }).click();`,
    ),
    'each chain of a statement': inTest(`await page.«locator('#a')».dragTo(page.«locator('#b')»);`),
    "on a page object's locator and page": inTest(
      `inbox.messages.«getByRole('checkbox')»; await inbox.page.«click('#a')»;`,
    ),
    'templates and constants': inTest('page.«locator(ROW)»; page.«locator(`#row-${id}`)»;', `const ROW = '.row';`),
    'through casts and optional calls': inTest(`await (page as any)?.«locator('.a')»!.click();`),
    'in browser-side callbacks': inTest(`await page.evaluate(() => document.«getElementById('ad')»?.remove());
      await inbox.unread.evaluate((element) => element.«closest('.row')»);`),
    'in hooks and helpers of the spec': spec(`const logOut = (page) => page.«getByText('Log out')».click();
      test.beforeEach(({ page }) => page.«click('#accept')»);
      test('a', ({ page }) => logOut(page));`),
    'handed to a helper': {
      code: withForm(`await pressOn(page, «'//nav/a'»);`),
      errors: handed('pressOn', '//nav/a'),
    },
    'handed to a method, a constructor and an options object': {
      code: withForm(`const form = new Form(page, «'#reply'»);
        await form.write(«'input[name=to]'», 'ann');
        await form.dismiss(«{ target: 'text=Later' }»);`),
      errors: [handed('Form', '#reply'), handed('write', 'input[name=to]'), handed('dismiss', 'text=Later')],
    },
    'allowMethods leaves the rest of the chain': {
      code: inTest(`await page.getByTestId('form').«locator('.send')».click();`),
      options: [{ allowMethods: ['getByTestId'] }],
    },
    'allowSelectors is exact': { code: inTest(`page.«locator('#app a')»;`), options: [{ allowSelectors: ['#app'] }] },
    'assertions count by default': inTest(`await expect(page.«getByText('Sent')»).toBeVisible();`),
    'allowInAssertions leaves actions in a retried block': {
      code: inTest(`await expect(async () => { await page.«locator('#retry')».click(); }).toPass();`),
      options: [{ allowInAssertions: true }],
    },

    'reuse: a field, whose selector is a constant': {
      code: inTest(`await expect(page.«locator('.unread-count')»).toBeVisible();`),
      errors: {
        ...reuses(`page.locator('.unread-count')`, 'inbox.unread'),
        data: { code: `locator('.unread-count')`, owner: 'InboxPage', member: 'inbox.unread' },
      },
    },
    'reuse: through an imported constant': {
      code: inTest(`await page.«locator(Selectors.unread)».click();`, `import { Selectors } from '../selectors';`),
      errors: reuses('page.locator(Selectors.unread)', 'inbox.unread'),
    },
    'reuse: a getter, keeping what narrows it': {
      code: inTest(`await page.«getByRole("listitem")».first().click();`),
      errors: reuses('page.getByRole("listitem")', 'inbox.messages'),
    },
    'reuse: a method, with the options in another order': {
      code: withForm(`const form = new Form(page); page.«getByRole('button', { exact: true, name: 'Send' })»;`),
      errors: reuses(`page.getByRole('button', { exact: true, name: 'Send' })`, 'form.submitButton()'),
    },
    'reuse: the member that stands for most of the chain': {
      code: inTest(
        `const list = new List(page); await page.«locator('li')».first().click();`,
        `class List { constructor(page) { this.items = page.locator('li'); this.top = this.items.first(); } }`,
      ),
      errors: reuses(`page.locator('li').first()`, 'list.top'),
    },
    'reuse: a variable set in a hook': {
      code: spec(`let mail;
        test.beforeEach(({ page }) => { mail = new InboxPage(page); });
        test('a', ({ page }) => page.«locator('.unread-count')».click());`),
      errors: reuses(`page.locator('.unread-count')`, 'mail.unread'),
    },
    'reuse: an object that a helper made on this page': {
      files: OPENERS,
      code: withoutFixtures(`import { open } from './openers';
        test('a', async ({ page }) => { const { mail } = await open(page); page.«locator('.unread-count')»; });`),
      errors: reuses(`page.locator('.unread-count')`, 'mail.unread'),
    },
    "no reuse: an object from another call of a helper, on that call's tab": {
      files: OPENERS,
      code: withoutFixtures(`import { openTab } from './openers';
        test('a', async ({ page }) => {
          const { mail } = await openTab(page);
          const { tab } = await openTab(page);
          tab.«locator('.unread-count')»;
        });`),
    },
    'no reuse: a member that the test sets': inTest(`inbox.unread = inbox.messages; page.«locator('.unread-count')»;`),
    'no reuse: a member that an imported helper sets': {
      files: { 'tests/narrow.ts': `export const narrow = (target, parts) => Object.assign(target, parts);` },
      code: inTest(`narrow(inbox, parts); page.«locator('.unread-count')»;`, `import { narrow } from './narrow';`),
    },
    'no reuse: a fixture that test.use replaces': inTest(
      `page.«locator('.unread-count')»;`,
      `test.use({ inbox: async ({ page }, use) => use(new MiniInbox(page)) });`,
    ),
    'no reuse: an entry of a table that is overridden': inTest(
      `page.«locator(table.unread)»;`,
      `const table = { unread: '.unread-count', ...JSON.parse(process.env.SELECTORS) };`,
    ),
    'no reuse: a variable that a hook may leave unset': withoutFixtures(`let mail;
      test.beforeEach(({ page }, { tags }) => { if (tags.length) return; mail = new InboxPage(page); });
      test('a', ({ page }) => page.«locator('.unread-count')».click());`),
    'no reuse: a variable whose type lacks the member': withoutFixtures(`test('a', ({ page }) => {
      const mail: Openable = new InboxPage(page);
      page.«locator('.unread-count')»;
    });`),
    'no reuse: a fixture that another test of the hook lacks': spec(`import { test as base } from '@playwright/test';
      test.beforeEach(({ page }) => page.«locator('.unread-count')».click());
      base('a', ({ page }) => page.reload());`),
    'a method for the steps from here on, without the import that only they used': {
      code: `import { expect, test } from '@playwright/test'; import { Login } from '../pages/Login';
        test('a', async ({ page }) => { const login = new Login(page);
          await page.«getByLabel('Card of Ann')».fill('7'); await expect(page).toHaveTitle('Hi'); });`,
      errors: {
        messageId: 'existingMethod',
        suggestions: [
          {
            messageId: 'useMember',
            output: replacing(
              ['expect, ', ''],
              [
                `page.getByLabel('Card of Ann').fill('7'); await expect(page).toHaveTitle('Hi')`,
                `login.signIn('Ann', '7')`,
              ],
            ),
          },
        ],
      },
    },
    'a method of a fixture that the test lacks': {
      code: `import { test } from '../pages/Login'; test('a', async ({ page }) => { await page.«click('#out')»; });`,
      errors: {
        messageId: 'existingMethod',
        suggestions: [
          {
            messageId: 'useMember',
            output: replacing(['{ page }', '{ page, login }'], [`page.click('#out')`, 'login.signOut()']),
          },
        ],
      },
    },
    ...Object.fromEntries(
      [
        [
          'through a table, a locator and another method',
          `page.«locator('#help')».click(); await page.keyboard.press('Tab')`,
          'login.askForHelp()',
        ],
        [
          'from a template with quotes',
          `page.«locator('input[name="library"][value="North"]')».check()`,
          `login.choose('North')`,
        ],
      ].map(([how, steps, call]) => [
        `a method that has its selector ${how}`,
        {
          code: `import { test } from '../pages/Login'; test('a', async ({ page, login }) => { await ${steps}; });`,
          errors: {
            messageId: 'existingMethod',
            suggestions: [{ messageId: 'useMember', output: replacing([steps.replace(/[«»]/g, ''), call]) }],
          },
        },
      ]),
    ),
    'no suggestion: a method that would leave a constant unused': {
      code: `import { test } from '../pages/Login'; const OUT = '#out'; test('a', async ({ page }) => { await page.«click(OUT)»; });`,
      errors: 'existingMethod',
    },
    'no reuse: a fixture that acts as it is set up': `import { visiting as test } from '../pages/Login'; test('a', async ({ page }) => { await page.«click('#out')»; });`,
    'no reuse: another tab': inTest(`const tab = await context.newPage(); tab.«locator('.unread-count')»;`),
    'no reuse: a page object on another tab': withoutFixtures(`test('a', async ({ page, context }) => {
      const other = new InboxPage(await context.newPage());
      page.«locator('.unread-count')»;
    });`),
    'no reuse: a different root': withForm(`const panel = new Panel(inbox.unread);
      inbox.messages.«locator('.title')»;
      page.«locator('.title')»;
      page.«locator('aside')».locator('.unread-count');`),
    'no reuse: a page object whose name is shadowed': inTest(
      `[1].forEach((inbox) => page.«locator('.unread-count')»);`,
    ),
    'no reuse: other options': inTest(`page.«getByRole('listitem', { name: 'Draft' })»;`),
    'no reuse: a page object not made yet': withoutFixtures(`test('a', ({ page }) => {
      page.«locator('.unread-count')»;
      const mail = new InboxPage(page);
    });`),
    'no suggestion: a private member': {
      code: inTest(`await page.«locator('#spinner')».waitFor();`),
      errors: {
        messageId: 'privateMember',
        data: { code: `locator('#spinner')`, owner: 'InboxPage', member: 'spinner' },
      },
    },
    'no suggestion: a protected member': {
      code: withForm(`const form = new Form(page); page.«locator('.hint')»;`),
      errors: 'privateMember',
    },
    'no suggestion: it would drop a comment': {
      code: inTest(`page /* the badge */.«locator('.unread-count')»;`),
      errors: 'existingMember',
    },
  },
});
