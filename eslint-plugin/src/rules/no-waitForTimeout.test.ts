import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const withDelay = (body) => inTest(body, `import { delay, delaySeconds, logAndDelay } from '../support/clock';`);
const helper = (name) => ({ messageId: 'helper', data: { name } });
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
  },
});
