import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const withSync = (body) => inTest(body, `import { afterResponse, refresh, Sync } from '../support/sync';`);
const CLICK = 'await inbox.archive();';
const WAIT = `page.waitForResponse('/mail')`;
const LATE = `page.«waitForResponse»('/mail')`;

testRule('no-late-wait', {
  files: {
    'support/sync.js': `export class Sync {
        constructor(page) { this.page = page; }
        async untilDone() { await this.page.waitForLoadState(); await this.next(); }
        next() { return this.page.waitForResponse('/sync'); }
        async untilDoneIf(isDue) { if (!isDue) return; await this.next(); }
        async start() { await Promise.all([this.next(), this.page.getByText('Sync').click()]); }
      }
      export async function refresh(page) { await page.reload(); await page.locator('#list').waitFor(); }
      export async function afterResponse(page, action) { const done = page.waitForResponse('/a'); await action(); await done; }`,
  },
  errors: 'late',
  valid: {
    'listening first': inTest(`await inbox.open(); const done = ${WAIT}; ${CLICK} await done;`),
    'listening first, in a variable that is assigned': inTest(
      `let done; await inbox.open(); done = ${WAIT}; ${CLICK} await done;`,
    ),
    'together, in either order': inTest(
      `await inbox.open(); await Promise.all([${WAIT}, inbox.archive()]); await inbox.open(); await Promise.all([inbox.archive(), ${WAIT}]);`,
    ),
    'an action that is still running': inTest(
      `await inbox.open(); const click = inbox.archive(); await ${WAIT}; await click;`,
    ),
    'waits for a state': inTest(
      `${CLICK} await page.waitForURL('/a'); await inbox.unread.waitFor(); await page.waitForLoadState();`,
    ),
    'a navigation that follows the one that was waited for': inTest(
      `await Promise.all([page.waitForNavigation(), inbox.archive()]); await page.waitForNavigation(); await page.waitForEvent('load');`,
    ),
    'a race that a state can end': inTest(`${CLICK} await Promise.race([${WAIT}, inbox.unread.waitFor()]);`),
    'a variable that is used for one wait after another': inTest(
      `let done = ${WAIT}; ${CLICK} await done; done = ${WAIT}; ${CLICK} await done;`,
    ),
    'a navigation in a skipped test': inTest(`test.skip(); ${CLICK} await page.waitForNavigation();`),
    'no action before it': inTest(`await ${WAIT};`),
    'an action in the other branch': inTest(`if (slow) { ${CLICK} } else { await ${WAIT}; }`),
    'an action in a branch that leaves': inTest(`if (slow) { ${CLICK} return; } await ${WAIT};`),
    'an action in a listener': inTest(`page.on('load', async () => { ${CLICK} }); await ${WAIT};`),
    'an action that has had its event': withSync(`await new Sync(page).start(); await ${WAIT};`),
    'a script that may have set the event off for later': inTest(
      `${CLICK} await page.evaluate(() => poll()); await ${WAIT};`,
    ),
    'a helper that waits only sometimes': withSync(`${CLICK} await new Sync(page).untilDoneIf(slow);`),
    'a helper that runs the action itself': withSync(`${CLICK} await afterResponse(page, () => inbox.open());`),
    'a cause that cannot be read': inTest(`${CLICK} const done = ${WAIT}; await server.push(); await done;`),
    'a wait that is handed on': inPageObject(
      `async arm() { await this.editor.click(); return { done: this.${WAIT} }; }`,
    ),
    'a popup of the action that follows': inTest(
      `${CLICK} const popup = page.waitForEvent('popup').then((tab) => tab.url()); await inbox.open(); await popup;`,
    ),
    Puppeteer: {
      filename: 'scripts/crawl.js',
      code: `import puppeteer from 'puppeteer'; export async function go(page) { await page.click('a'); await ${WAIT}; }`,
    },
  },
  invalid: {
    'on a tab with no origin': {
      filename: 'pages/Admin.js',
      code: `import '@playwright/test'; export async function save(tab) { await tab.click('#save'); await tab.«waitForResponse»('/a'); }`,
    },
    ...Object.fromEntries(
      ['download', 'popup', 'filechooser', 'dialog', 'request', 'load', 'domcontentloaded'].map((event) => [
        event,
        inTest(`await inbox.unread.click(); const it = await page.«waitForEvent»('${event}');`),
      ]),
    ),
    'a navigation, and a response after it': {
      code: inTest(`${CLICK} await page.«waitForNavigation»(); await ${LATE};`),
      errors: ['navigation', 'late'],
    },
    'a response after an action whose navigation was waited for': inTest(
      `await Promise.all([page.waitForNavigation(), inbox.archive()]); await ${LATE};`,
    ),
    'awaited inside Promise.all, ahead of its action': {
      code: inTest(`await page.goto('/'); await Promise.all([await ${LATE}, await inbox.archive()]);`),
      errors: {
        messageId: 'blocking',
        data: { name: 'waitForResponse', where: '', event: 'response', action: 'archive' },
      },
    },
    'a new tab': inTest(`await page.keyboard.press('Control+T'); await context.«waitForEvent»('page');`),
    'a request after a navigation': inTest(`await page.goto('/'); await page.«waitForRequest»('/mail');`),
    'returned from a page object': inPageObject(`async save() { await this.editor.click(); return this.${LATE}; }`),
    'each a call away': {
      code: withSync(`await refresh(page); await new Sync(page).«untilDone»();`),
      errors: { messageId: 'late' },
    },
    'names the action': {
      code: inTest(`${CLICK} await ${LATE};`),
      errors: { messageId: 'late', data: { name: 'waitForResponse', where: '', event: 'response', action: 'archive' } },
    },
    'past an assertion and a sleep': inTest(
      `${CLICK} await inbox.showsUnread(1); await page.waitForTimeout(9); await ${LATE};`,
    ),
    'stored, with nothing in between': inTest(`${CLICK} const done = ${LATE}; await done;`),
    'awaited one by one inside Promise.all': inTest(`await Promise.all([await inbox.archive(), await ${LATE}]);`),
    'several at once': inTest(`${CLICK} await Promise.all([${LATE}, page.waitForResponse('/count')]);`),
    'with its timeout caught': inTest(`${CLICK} try { await ${LATE}; } catch {}`),
    'the first of two': inTest(`${CLICK} await ${LATE}; await page.waitForResponse('/count');`),
    'in steps': inTest(
      `await test.step('a', async () => { ${CLICK} }); await test.step('b', async () => { await ${LATE}; });`,
    ),
    'a second wait, started too late': inTest(
      `const first = page.waitForRequest('/a'); ${CLICK} await first; await ${LATE};`,
    ),
  },
});
