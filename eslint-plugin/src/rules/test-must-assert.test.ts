import { inTest, spec, testRule } from '../../tests/support/rule-tester.js';

const hollow = (messageId, body) => ({
  code: spec(`test(«'reads mail'», async ({ page, inbox }) => { ${body} });`),
  errors: { messageId, data: { title: `'reads mail'`, where: '', cure: 'Await or return it' } },
});
const OPENS = 'async ({ inbox }) => { await inbox.open(); }';
const GUARD = 'async ({ inbox }, use) => { await use(); await inbox.showsUnread(0); }';
const CHECKS = '({ inbox }) => inbox.showsUnread(0)';
const UNTIL = `const until = (holds) => new Promise((done, fail) => {
  setInterval(async () => (await holds()) && done(), 50);
  setTimeout(() => { fail(new Error('Timed out')); }, 5000);
});`;

testRule('test-must-assert', {
  errors: 'nothing',
  valid: {
    'an object on the page whose class or factory cannot be traced': spec(`let settings;
      test('a', async ({ page }) => { await new settings.Mail(page).send(); });
      test('b', async ({ page }) => { await new (new Map(kinds).get('a'))({ page }).send(); });
      test('c', async ({ page }) => { const mail = await settings.open(page); await mail.send(); });`),
    'a last wait for an address that the test has left': inTest(
      `await inbox.open(); await inbox.select('a'); await inbox.archive(); await page.waitForURL('/inbox');`,
    ),
    'a last wait for the address that a sign-in leads back to': inTest(
      `await inbox.open(); await page.getByLabel('Password').fill('a'); await inbox.archive(); await page.waitForURL('/inbox');`,
    ),
    'a last wait inside a try that rethrows': inTest(
      `await inbox.archive(); try { await inbox.unread.waitFor(); } catch (error) { console.log(error); throw error; }`,
    ),
    "a last wait of the project's own making": inTest(
      `await inbox.archive(); await until(() => inbox.isLoading());`,
      UNTIL,
    ),
    'a wait after the last action': inTest(
      `await inbox.archive(); await inbox.unread.waitFor(); console.log(await page.title());`,
    ),
    'a wait that starts before the last action and ends after it': spec(`
      test('a', async ({ page, inbox }) => { const sent = page.waitForResponse('/a'); await inbox.archive(); await sent; });
      test('c', async ({ page, inbox }) => { let sent; sent = page.waitForResponse('/a'); await inbox.archive(); await sent; });
      test('b', async ({ page, inbox }) => { await Promise.all([page.waitForResponse('/a'), inbox.archive()]); });`),
    'a fixture that another fixture or a hook asks for':
      spec(`const all = test.extend({ guard: ${GUARD}, mail: ({ guard }, use) => use(1) });
      all('a', async ({ mail }) => {});
      all.describe('b', () => { all.beforeEach(({ guard }) => {}); all('c', async () => {}); });`),
    'an afterEach that a helper adds': spec(
      `function guard() { test.afterEach(${CHECKS}); } guard(); test('a', ${OPENS});`,
    ),
    'skipped through its info': spec(
      `test('a', ({}, info) => { info.skip(); }); test('b', () => { test.info().fixme(true, 'later'); });`,
    ),
    'skipped by a hook': spec(`test.beforeEach(() => { test.skip(); }); test('a', ${OPENS});`),
    'a page object that a fixture attached to the page': inTest(`await page.outbox.looksEmpty();`),
    'a verify function that hands the page to a package': inTest(
      `await verifyFast(page);`,
      `import { audit } from 'speed-kit'; const verifyFast = (tab) => audit(tab);`,
    ),
    'everyPath: a branch that skips': {
      code: inTest(`if (slow) { test.skip(); return; } await inbox.showsUnread(0);`),
      options: [{ everyPath: true }],
    },
    'a fixture that is defined at run time': spec(
      `const all = test.extend(Object.fromEntries(list)); all('a', ({ outbox }) => outbox.sort());
      const some = test.extend({ ...made(list) }); some('b', ({ outbox }) => outbox.sort());`,
    ),
    'a named callback': spec(`const body = ${CHECKS}; test('a', body);`),
    'an imported callback': {
      files: { 'bodies.ts': `export const body = ${CHECKS};` },
      code: spec(`import { body } from '../bodies'; test('a', body);`),
    },
    'a snapshot for a visual review service': spec(
      `import percySnapshot from '@percy/playwright'; test('a', ({ page }) => percySnapshot(page, 'Inbox'));`,
    ),
    'an alias that no tsconfig explains': {
      files: { 'package.json': '{ "devDependencies": { "@playwright/test": "1" } }' },
      code: spec(`import Outbox from '@poms/outbox'; test('a', ({ page }) => new Outbox(page).sort());`),
    },
    'an alias that no package could be named': spec(
      `import Outbox from '@poms/Outbox'; test('a', ({ page }) => new Outbox(page).sort());`,
    ),
    'its own assertion': inTest(`await expect(page).toHaveTitle('Inbox');`),
    'a page-object method of any name': inTest(`await inbox.showsUnread(2);`),
    'in a step': inTest(`await test.step('count', async () => { await inbox.showsUnread(2); });`),
    'a helper that is handed the page object': inTest(
      `await finish(inbox);`,
      `const finish = (mail) => mail.showsUnread(0);`,
    ),
    'a package call that reads as a check': inTest(
      `await checkA11y(page);`,
      `import { checkA11y } from 'axe-playwright';`,
    ),
    'a helper that cannot be read': inTest(`await finish(page);`, `import { finish } from './missing';`),
    'an afterEach in an outer scope': spec(
      `test.afterEach(${CHECKS}); test.describe('a', () => { test('b', ${OPENS}); });`,
    ),
    'a fixture that asserts after use': spec(`const guarded = test.extend({
        guard: [async ({ inbox }, use) => { await use(); await inbox.showsUnread(0); }, { auto: true }],
      });
      guarded('a', ${OPENS});`),
    'skipped and fixme tests': spec(`test.skip('a', ${OPENS}); test.fixme('b', ${OPENS});`),
    'a skipped group': spec(`test.describe.skip('a', () => { test('b', ${OPENS}); });`),
    'skipped from within': inTest(`test.fixme(); await inbox.open();`),
    'hooks need not assert': spec(`test.beforeEach(${OPENS}); test('a', ${CHECKS});`),
    'a setup file': { filename: 'tests/login.setup.ts', code: inTest(`await inbox.open();`) },
    'a teardown file': { filename: 'tests/global.teardown.js', code: inTest(`await inbox.open();`) },
    "the seed of Playwright's test agents": { filename: 'tests/seed.spec.ts', code: inTest(`await inbox.open();`) },
    allowWaits: { code: inTest(`await inbox.unread.waitFor();`), options: [{ allowWaits: true }] },
  },
  invalid: {
    'a last wait for the address that the test went to': hollow(
      'onlyWaits',
      `await inbox.open(); await page.getByLabel('To').fill('a'); await inbox.archive(); await page.waitForURL('**/inbox');`,
    ),
    'a last wait for the address that it has waited for': hollow(
      'onlyWaits',
      `await inbox.select('a'); await page.waitForURL(/read/); await inbox.archive(); await page.waitForURL(/read/);`,
    ),
    'a last wait for a part of the address that a helper was given': hollow(
      'onlyWaits',
      `const go = (to) => page.goto(to); await go('/mail/new'); await inbox.archive(); await page.waitForURL(/mail/);`,
    ),
    'a last wait for the address that a hook went to': {
      code: spec(`test.beforeEach(({ inbox }) => inbox.open());
        test(«'a'», async ({ page, inbox }) => { await inbox.archive(); await page.waitForURL('/inbox'); });`),
      errors: 'onlyWaits',
    },
    'a wait inside a try that rethrows, before the last action': hollow(
      'onlyWaits',
      `try { await inbox.unread.waitFor(); } catch (error) { if (await inbox.isLoading()) throw error; } await inbox.archive();`,
    ),
    "a wait of the project's own making, before the last action": {
      code: spec(
        `${UNTIL} test(«'a'», async ({ inbox }) => { await until(() => inbox.isLoading()); await inbox.archive(); });`,
      ),
      errors: 'onlyWaits',
    },
    'a rejection that guards an argument': spec(
      `const go = (page, to) => (to ? page.goto(to) : Promise.reject('No address')); test(«'a'», ({ page }) => go(page, '/'));`,
    ),
    'a parameter that may be a function, given a text or nothing': spec(`
      async function edit(page, change?: string | (() => string)) { await page.fill('#a', typeof change === 'function' ? change() : change); }
      const apply = (page, draft) => edit(page, draft.change);
      test(«'a'», ({ page }) => edit(page, 'b')); test(«'b'», ({ page }) => apply(page, { title: 'a' }));`),
    'a wait before the last action': hollow(
      'onlyWaits',
      `await inbox.unread.waitFor(); await page.keyboard.press('e');`,
    ),
    'a last wait that is caught': hollow(
      'onlyWaits',
      `await inbox.archive(); await inbox.unread.waitFor().catch(() => {});`,
    ),
    'a wait in a wrapper that throws an action on': hollow(
      'onlyWaits',
      `try { await inbox.unread.waitFor(); await inbox.archive(); } catch (error) { throw error; }`,
    ),
    'a conditional test.fail': spec(
      `test(«'a'», ({ browserName }) => { test.fail(browserName === 'webkit'); if (process.env.CI) test.fail(); });`,
    ),
    'a fixture with auto: false': spec(
      `const all = test.extend({ guard: [${GUARD}, { auto: false }] }); all(«'a'», ${OPENS});`,
    ),
    'a callback in the browser': hollow(
      'nothing',
      `await page.evaluate(() => app.connect((send) => send(form.checkValidity())));`,
    ),
    'a folder that is ensured': spec(`import fs from 'fs-extra'; test(«'a'», () => fs.ensureDir('logs'));`),
    'a record filled in by a function picked at run time': hollow('nothing', `form[field] = makers[field](1);`),
    everyPath: { ...hollow('notEveryPath', `if (slow) await inbox.showsUnread(0);`), options: [{ everyPath: true }] },
    'a named callback that only acts': spec(`const body = ${OPENS}; test(«'a'», body);`),
    'a listed package that is not installed': {
      files: { 'package.json': '{ "devDependencies": { "@poms/outbox": "1" } }' },
      code: spec(`import Outbox from '@poms/outbox/sub'; test(«'a'», ({ page }) => new Outbox(page).sort());`),
    },
    'an empty test': hollow('nothing', ''),
    'only actions': hollow('nothing', `await inbox.open(); await inbox.archive();`),
    'only a returned answer': hollow('nothing', `return inbox.isLoading();`),
    'only a wait, where none counts': {
      ...hollow('onlyWaits', `await inbox.open(); await page.waitForURL('/inbox');`),
      options: [{ allowWaits: false }],
    },
    'no matcher': hollow('noMatcher', `expect(await inbox.isLoading());`),
    'not awaited': hollow('notAwaited', `expect(inbox.unread).toBeVisible();`),
    'no blame for the catch round an optional step': hollow(
      'onlyWaits',
      `try { await inbox.showsUnread(1); await inbox.archive(); } catch {} await inbox.open();`,
    ),
    'blame for the catch round a last check': hollow(
      'swallowed',
      `try { await inbox.archive(); await inbox.showsUnread(1); } catch {}`,
    ),
    swallowed: hollow('swallowed', `try { await inbox.showsUnread(1); } catch {}`),
    'cannot fail': hollow('cannotFail', `expect(inbox.unread).toBeTruthy();`),
    'a hollow verify method in another file': {
      files: {
        'pages/Bar.js': `export class Bar { constructor(page) { this.box = page.locator('#bar'); } async verifyShown() {} }`,
      },
      code: spec(`import { Bar } from '../pages/Bar.js'; test(«'a'», ({ page }) => new Bar(page).verifyShown());`),
    },
    'a recursive async page-object method': spec(`class Pager extends InboxPage {
        async toEnd() { await this.archive(); if (await this.isLoading()) return this.toEnd(); }
      }
      test(«'a'», async ({ page }) => { await new Pager(page).toEnd(); });`),
    'with details, only, and a computed title': spec(`test(«'a'», { tag: '@fast' }, ${OPENS});
      test.only(«'b'», ${OPENS});
      for (const name of names) test(«\`opens \${name}\`», ${OPENS});`),
    'a long title, cut short within its quotes': {
      code: spec(`test(«'${'a'.repeat(80)}'», ${OPENS});`),
      errors: { messageId: 'nothing', data: { title: `'${'a'.repeat(58)}…'`, where: '' } },
    },
    'an afterEach of another group': spec(
      `test.describe('a', () => { test.afterEach(${CHECKS}); }); test(«'b'», ${OPENS});`,
    ),
    'a beforeEach checks no outcome': spec(`test.beforeEach(${CHECKS}); test(«'a'», ${OPENS});`),
    'a conditional skip': hollow('nothing', `test.skip(process.env.CI, 'slow'); await inbox.open();`),
    'allowWaits does not count a sleep': {
      ...hollow('onlyWaits', `await page.waitForTimeout(5);`),
      options: [{ allowWaits: true }],
    },
  },
});
