import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

testRule('no-ignored-timeout', {
  errors: 'ignored',
  valid: {
    'waitForFunction with its options third, or an argument that it takes': inTest(
      `await page.waitForFunction(() => ready, null, { timeout: 1 }); await page.waitForFunction((limit) => limit.timeout, { timeout: 1 });`,
    ),
    'methods that wait': inTest(
      `await inbox.unread.isEnabled({ timeout: 5 }); await expect(inbox.unread).toBeVisible({ timeout: 5 });`,
    ),
    'no timeout, or none wanted': inTest(
      `await inbox.unread.isVisible(); await inbox.unread.isHidden({ timeout: 0 });`,
    ),
    "a page object's own method": inPageObject(
      `isVisible(options) { return this.editor.waitFor(options); } look() { return this.isVisible({ timeout: 5 }); }`,
    ),
    'an unknown receiver': inTest(`await tray.isVisible({ timeout: 5 });`),
  },
  invalid: {
    "in the place of waitForFunction's argument": {
      code: inTest(
        `await page.waitForFunction(isReady, { polling: 9, «timeout: 1» }); await inbox.unread.waitForFunction((node) => node.id, { «timeout: 5» }); await page.waitForFunction('window.ready', { «timeout: 0» });`,
        'const isReady = () => window.ready;',
      ),
      errors: 'misplaced',
    },
    'on a locator': {
      code: inTest(`await inbox.unread.isHidden({ «timeout: 5» });`),
      errors: { messageId: 'ignored', data: { name: 'isHidden', matcher: 'toBeHidden' } },
    },
    'on a page': inTest(`await page.isVisible('#a', { strict: true, «timeout» });`),
    'in a constant': inTest(`await inbox.unread.isVisible(«SOON»);`, 'const SOON = { timeout: 5 };'),
  },
});
