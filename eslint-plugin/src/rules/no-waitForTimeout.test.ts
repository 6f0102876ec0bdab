import { inPageObject, inTest, replacing, testRule } from '../../tests/support/rule-tester.js';

const withDelay = (body) => inTest(body, `import { delay, delaySeconds, logAndDelay } from '../support/clock';`);
const helper = (name) => ({ messageId: 'helper', data: { name } });
const removes = (text, messageId = 'waitForTimeout') => ({
  messageId,
  suggestions: [{ messageId: 'remove', output: replacing([text, '']) }],
});
const TIMER = 'new Promise((resolve) => setTimeout(resolve, 300))';

testRule('no-waitForTimeout', {
  files: {
    'support/clock.ts': `export function delay(ms: number) { return new Promise((done) => setTimeout(done, ms)); }
      export async function delaySeconds(seconds: number) { const ms = seconds * 1000; await delay(ms); }
      export async function logAndDelay(request) { await request.post('/log'); await delay(5); }`,
  },
  errors: 'waitForTimeout',
  valid: {
    'waits for a condition': inTest(`await page.waitForURL('/sent'); await inbox.unread.waitFor({ timeout: 500 });`),
    'time limits and the fake clock': inTest(`test.setTimeout(9000); await page.clock.fastForward(1000);`),
    'a race guard': withDelay(`await Promise.race([inbox.open(), delay(500), ${TIMER}]);`),
    'a stored deadline': inTest(`const deadline = ${TIMER}; await Promise.race([inbox.open(), deadline]);`),
    'a promise that an event settles too': inTest(
      `await new Promise((done) => { page.on('close', done); setTimeout(done, 9); });`,
    ),
    'a slow mock': withDelay(
      `await context.route('**/mail', async (route) => { await delay(50); await route.abort(); });`,
    ),
    'a timer in the browser': inTest(`await page.evaluate(async () => { await ${TIMER}; });`),
    'back-off in a loop with a condition': withDelay(`while (await inbox.isLoading()) await delay(100);`),
    'back-off in a loop with an exit': withDelay(`for (;;) { if (await inbox.isLoading()) break; await ${TIMER}; }`),
    'a helper that does more than sleep': withDelay(`await logAndDelay(page.request);`),
    'the timer inside a sleep helper': inPageObject(`pause() { return ${TIMER}; }`),
    'a recursive async method': inPageObject(
      `async drain() { await this.drain(); } async run() { await this.drain(); }`,
    ),
    'a timer in application code': {
      filename: 'src/retry.ts',
      code: `export async function run(job) { await ${TIMER}; job(); }`,
    },
    'timers: false': { code: withDelay(`await delay(1); await ${TIMER};`), options: [{ timers: false }] },
    'allow: calls of the helper': { code: withDelay(`await delay(1);`), options: [{ allow: ['delay'] }] },
    'allow: the body of the helper': {
      code: inPageObject(`async debounce() { await this.page.waitForTimeout(300); }`),
      options: [{ allow: ['debounce'] }],
    },
  },
  invalid: {
    ...Object.fromEntries(
      [
        'expect(inbox.unread).not.toBeVisible()',
        'expect(inbox.unread).toBeHidden()',
        'expect(inbox.unread).toBeVisible({ visible: false })',
        'expect(inbox.messages).toHaveCount(0)',
        'expect(inbox.messages).toHaveCount(before)',
        `expect(inbox.unread).toHaveText('')`,
        'expect(inbox.unread).toBeVisible({ timeout: 100 })',
        'expect.poll(() => inbox.messages.count()).toBe(0)',
        `inbox.unread.waitFor({ state: 'hidden' })`,
        `page.waitForSelector('#a', { state: 'detached' })`,
        `page.waitForResponse('/a')`,
        `inbox.unread.press('Enter')`,
        `inbox.unread.dispatchEvent('click')`,
        'inbox.unread.click({ force: true })',
        'inbox.unread.click(options)',
        `page.fill('#a', 'b', { force: true })`,
        'inbox.messages.last().click()',
        '(await inbox.messages.all())[0].click()',
        'inbox.unread.fill(page.url())',
      ].map((next) => [`no removal before ${next}`, inTest(`await page.«waitForTimeout(500)»;\nawait ${next};`)]),
    ),
    'no removal of more time than the assertion has': inTest(
      `await page.«waitForTimeout(8000)»;\nawait expect(inbox.unread).toBeVisible();`,
    ),
    "a helper that is named like one of Playwright's methods": {
      code: inTest(`await «hover(5)»;`, `const hover = () => ${TIMER};`),
      errors: 'helper',
    },
    'on any receiver': inTest(`await page.«waitForTimeout(1)»; await inbox.page.mainFrame()?.«waitForTimeout(2)»;`),
    'in any file': { filename: 'scripts/crawl.js', code: `export const rest = (thing) => thing.«waitForTimeout(1)»;` },
    'in a loop with a condition': inTest(`while (await inbox.isLoading()) await page.«waitForTimeout(100)»;`),
    'timers: false keeps waitForTimeout': {
      code: inTest(`await page.«waitForTimeout(1)»;`),
      options: [{ timers: false }],
    },
    'a promise around a timer': {
      code: inTest(`await «${TIMER}»; await «new Promise(function (go) { globalThis.setTimeout(() => go(), 5); })»;`),
      errors: 'timer',
    },
    'timers/promises': {
      code: inTest(
        `await «rest(5)»; await «timers.scheduler.wait(5)»;`,
        `import timers, { setTimeout as rest } from 'node:timers/promises';`,
      ),
      errors: 'timer',
    },
    'promisify(setTimeout)': {
      code: inTest(`await «rest(5)»;`, `const rest = require('util').promisify(setTimeout);`),
      errors: 'timer',
    },
    'helpers in another file': {
      code: withDelay(`await «delay(5)»; await «delaySeconds(1)»;`),
      errors: [helper('delay'), helper('delaySeconds')],
    },
    'a helper in the same file, at its caller': {
      code: inTest(`await «rest()»;`, `const rest = () => ${TIMER};`),
      errors: helper('rest'),
    },
    'a loop that only counts': { code: withDelay(`for (let i = 0; i < 3; i++) await «delay(5)»;`), errors: 'helper' },
    'allow leaves other helpers': {
      code: withDelay(`await «delaySeconds(1)»;`),
      options: [{ allow: ['delay'] }],
      errors: 'helper',
    },

    'removes the line before an action': {
      code: inTest(`await page.«waitForTimeout(5)»;\n  await inbox.unread.click();`),
      errors: removes('  await page.waitForTimeout(5);\n'),
    },
    'removes a timer before a web-first assertion': {
      code: inTest(`await «${TIMER}»;\n  await expect(inbox.unread).toBeVisible();`),
      errors: removes(`  await ${TIMER};\n`, 'timer'),
    },
    'removes a timer that resolves in a callback': {
      code: inTest(`await «new Promise((go) => setTimeout(() => go(), 5))»; await inbox.unread.click();`),
      errors: removes('await new Promise((go) => setTimeout(() => go(), 5)); ', 'timer'),
    },
    'keeps a comment on the line': {
      code: inTest(`await page.«waitForTimeout(5)»; // Slow list.\n  await page.waitForURL('/a');`),
      errors: removes('await page.waitForTimeout(5); '),
    },
    'keeps CRLF line ends': {
      code: inTest(`await page.«waitForTimeout(5)»;\n  await inbox.unread.click();`).replaceAll('\n', '\r\n'),
      errors: removes('  await page.waitForTimeout(5);\r\n'),
    },
    'no removal before what does not wait': inTest(`await page.«waitForTimeout(1)»;
      expect(await inbox.messages.count()).toBe(2);
      await page.«waitForTimeout(2)»;
      await page.keyboard.press('Enter');
      await page.«waitForTimeout(3)»;
      await inbox.unread.isVisible();`),
    'no removal of the whole branch of an if': inTest(
      `if (slow) await page.«waitForTimeout(5)»;\nawait inbox.unread.click();`,
    ),
    'no removal that drops a comment': inTest(`await page.«waitForTimeout(/* ms */ 5)»;\nawait inbox.unread.click();`),
    'no removal that drops a call': inTest(`await page.«waitForTimeout(nextDelay())»;\nawait inbox.unread.click();`),
    'no removal that drops a call in the receiver': inTest(
      `await (await context.newPage()).«waitForTimeout(5)»;\nawait inbox.unread.click();`,
    ),
    'no removal that drops a call in a timer': {
      code: inTest(`await «new Promise((go) => setTimeout(go, nextDelay()))»;\nawait inbox.unread.click();`),
      errors: 'timer',
    },
  },
});
