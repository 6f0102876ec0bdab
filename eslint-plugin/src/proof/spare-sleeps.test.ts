import { inPageObject, inTest, replacing, spec, testRule } from '../../tests/support/rule-tester.js';

const SLEEP = 'await page.«waitForTimeout(500)»;';
const SHOWN = 'await expect(inbox.unread).toBeVisible();';
const afterAction = (rest, before) => inTest(`await inbox.archive();\n  ${rest}`, before);
const config = (text) => ({
  'playwright.config.ts': `import { defineConfig, devices } from '@playwright/test';\n${text}`,
});

function handsOn(assertion, edited, { sleep = SLEEP, files, messageId = 'waitForTimeout' } = {}) {
  const output = replacing([`  ${sleep.replace(/[«»]/g, '')}\n`, ''], [assertion, edited]);
  return {
    code: afterAction(`${sleep}\n  await expect(inbox.unread).${assertion};`),
    files,
    errors: { messageId, suggestions: [{ messageId: 'remove', output }] },
  };
}

testRule('no-waitForTimeout', {
  errors: 'waitForTimeout',
  valid: {},
  invalid: {
    "adds to Playwright's default": handsOn('toBeVisible()', 'toBeVisible({ timeout: 5500 })'),
    "adds to the assertion's own": handsOn('toBeVisible({ timeout: 2 * 100 })', 'toBeVisible({ timeout: 700 })'),
    'keeps no limit': handsOn('toBeVisible({ timeout: 0, })', 'toBeVisible({ timeout: 0, })'),
    'after a text': handsOn(`toHaveText('2',)`, `toHaveText('2', { timeout: 5500 })`),
    'beside other options': handsOn(
      `toContainText('a', { ignoreCase: true })`,
      `toContainText('a', { ignoreCase: true, timeout: 5500 })`,
    ),
    'a timer': handsOn('toBeAttached()', 'toBeAttached({ timeout: 5300 })', {
      sleep: 'await «new Promise((go) => setTimeout(() => go(), 300))»;',
      messageId: 'timer',
    }),
    "adds to the config's, through a base": handsOn('toBeVisible()', 'toBeVisible({ timeout: 9500 })', {
      files: {
        ...config(
          `import { base } from './base'; export default defineConfig({ ...base, timeout: 1, projects: [{ use: { ...devices.Pixel } }] });`,
        ),
        'base.ts': 'export const base = { expect: { timeout: 9000 } };',
      },
    }),
    ...Object.fromEntries(
      [
        'export default { expect: { timeout: process.env.CI ? 9000 : 1000 } };',
        'export default { projects: [{ expect: { timeout: 9000 } }, {}] };',
        `import { preset } from 'kit'; export default defineConfig({ ...preset() });`,
      ].map((text) => [`none under ${text}`, { code: afterAction(`${SLEEP} ${SHOWN}`), files: config(text) }]),
    ),
    'none for an expect with a time of its own': afterAction(
      `${SLEEP} await slow(inbox.unread).toBeVisible();`,
      'const slow = expect.configure({ timeout: 60000 });',
    ),
    ...Object.fromEntries(
      [
        'expect(inbox.unread).not.toBeVisible()',
        'expect(inbox.unread).toBeVisible({ visible: false })',
        'expect(inbox.unread).toBeVisible({ timeout })',
        'expect(inbox.messages).toHaveCount(2)',
        'expect(inbox.messages.last()).toBeVisible()',
        `expect(inbox.unread).toHaveText('')`,
        `expect(inbox.unread).toHaveText(await page.title())`,
        `expect(page).toHaveURL('/inbox')`,
        'inbox.unread.click()',
        'inbox.unread.waitFor()',
      ].map((next) => [`none before ${next}`, afterAction(`${SLEEP}\nawait ${next};`)]),
    ),
    'none after a look at the element': inTest(`await inbox.showsUnread(1); await inbox.archive(); ${SLEEP} ${SHOWN}`),
    'none after a look at what may be the element': inTest(
      `await page.getByText('2').waitFor(); await inbox.archive(); ${SLEEP} ${SHOWN}`,
    ),
    'none after an action on the element': inTest(`await page.click('.unread-count'); ${SLEEP} ${SHOWN}`),
    'none after a look in a hook': afterAction(
      `${SLEEP} ${SHOWN}`,
      'test.beforeEach(({ inbox }) => inbox.showsUnread(1));',
    ),
    'none with no action before it': inTest(`${SLEEP} ${SHOWN}`),
    'none where a later step would come sooner': afterAction(
      `${SLEEP} ${SHOWN} await expect(inbox.messages).toBeHidden();`,
    ),
    'none in a hook': spec(`test.beforeEach(async ({ page, inbox }) => { await inbox.archive(); ${SLEEP} ${SHOWN} });`),
    'none in a page object': inPageObject(
      `async save() { await this.page.reload(); await this.page.«waitForTimeout(5)»; await expect(this.editor).toBeVisible(); }`,
    ),
    'none for the whole branch of an if': afterAction(`if (slow) ${SLEEP}\n${SHOWN}`),
    'none that drops a comment': afterAction(`await page.«waitForTimeout(/* ms */ 5)»; ${SHOWN}`),
    'none for a time that is not known': afterAction(`await page.«waitForTimeout(nextDelay())»; ${SHOWN}`),
    'none that drops a call': afterAction(`await (await context.newPage()).«waitForTimeout(5)»; ${SHOWN}`),
    'keeps a comment on the line, and CRLF line ends': {
      code: afterAction(`${SLEEP} // Slow list.\n  ${SHOWN}`).replaceAll('\n', '\r\n'),
      errors: {
        messageId: 'waitForTimeout',
        suggestions: [
          {
            messageId: 'remove',
            output: replacing(['await page.waitForTimeout(500); ', ''], ['Visible()', 'Visible({ timeout: 5500 })']),
          },
        ],
      },
    },
  },
});
