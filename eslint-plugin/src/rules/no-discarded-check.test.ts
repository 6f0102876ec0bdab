import { inPageObject, inTest, replacing, testRule } from '../../tests/support/rule-tester.js';

const becomes = (body, after, matcher = 'toBeVisible') => ({
  code: inTest(body),
  errors: {
    messageId: 'stateCheck',
    suggestions: [{ messageId: 'useAssertion', data: { matcher }, output: inTest(after) }],
  },
});
const states = ['Checked', 'Disabled', 'Editable', 'Enabled', 'Hidden', 'Visible'].map((state) => [
  `is${state}`,
  becomes(
    `await inbox.unread.«is${state}»();`,
    `await expect(inbox.unread).toBe${state}(${/Hidden|Visible/.test(state) ? '' : '{ timeout: 0 }'});`,
    `toBe${state}`,
  ),
]);

testRule('no-discarded-check', {
  errors: 'stateCheck',
  valid: {
    'a caught assertion in a method that acts, waits on purpose, or can still fail': inPageObject(`
      async close() { try { await expect(this.editor).toBeVisible(); await this.editor.click(); return true; } catch { return false; } }
      async waitForEditor() { try { await expect(this.editor).toBeVisible(); return true; } catch { return false; } }
      async appears() { try { await this.editor.waitFor(); return true; } catch { return false; } }
      async isFull() { await this.editor.waitFor(); try { await expect(this.editor).toHaveText('a'); return true; } catch { return false; } }
      async run() { await this.close(); await this.waitForEditor(); await this.appears(); await this.isFull(); }`),
    'a method that acts and gives a locator': inPageObject(
      `async open() { await this.editor.click(); return this.editor; } async send() { await this.open(); }`,
    ),
    'a stored promise, and chai': inTest(
      `const opening = inbox.open(); await opening; should(1).to.be.true;`,
      `import { expect as should } from 'chai';`,
    ),
    'an answer that is used': inTest(`if (await inbox.unread.isVisible()) return inbox.isLoading();
      const loading = await inbox.isLoading();
      expect(await inbox.unread.isHidden()).toBe(loading);`),
    'an answer handed to then': inTest(`await inbox.unread.isVisible().then((shown) => expect(shown).toBe(true));`),
    'an answer that guards an action': inTest(`(await inbox.unread.isVisible()) && (await inbox.archive());`),
    'actions, waits and assertions': inTest(
      `await inbox.open(); await inbox.unread.waitFor(); await inbox.showsUnread(1);`,
    ),
    'a boolean method that acts': inPageObject(`async trySave() { await this.editor.press('Enter'); return true; }
      async send() { await this.trySave(); }`),
    'a boolean method that asserts':
      inPageObject(`async isSaved() { await expect(this.editor).toBeEmpty(); return true; }
      async send() { await this.isSaved(); }`),
    "a page object's isVisible that waits": inPageObject(`async isVisible() { await this.editor.waitFor(); }
      async send() { await this.isVisible(); }`),
    'a namesake on another object': inTest(`await tray.isVisible();`, `import { tray } from 'desktop-kit';`),
  },
  invalid: {
    'a method that turns its assertion into an answer': {
      code: inPageObject(`
        async says(text) { try { await this.editor.waitFor(); await expect(this.editor).toHaveText(text); return true; } catch (error) { console.log(error); return false; } }
        isShown() { return expect(this.editor).toBeVisible().then(() => true, () => false); }
        async greets() { return this.says('Hello'); }
        async run() { await this.«says»('a'); await this.«isShown»(); await this.«greets»(); }`),
      errors: 'caughtCheck',
    },
    'a bare locator': {
      code: inTest(
        `await inbox.«unread»; await inbox.messages.«first»(); inbox.«message»('Hi'); page.«getByText»('Hi');`,
      ),
      errors: 'locator',
    },
    'a method or matcher that is not called': {
      code: inTest(`await inbox.«open»; await inbox.unread.«click»; await expect(inbox.unread).«toBeVisible»;`),
      errors: 'notCalled',
    },
    ...Object.fromEntries(
      [
        ['inbox.unread.«isDisabled»', 'Assert with `toBeDisabled`'],
        ['await inbox.«isLoading»', 'Call it, and assert on the result with `expect`'],
        ['inbox.unread.«innerText»', 'Call it, and assert on the result with `expect`'],
        ['inbox.«open»', 'Call it, and await it'],
        ['await inbox.unread.«click»', 'Call it'],
      ].map(([code, cure]) => [
        `the whole cure for ${code}`,
        { code: inTest(`${code};`), errors: { messageId: 'notCalled', data: { name: /«(.+)»/.exec(code)[1], cure } } },
      ]),
    ),
    "a question that is named like one of Playwright's actions": {
      code: inPageObject(`check() { return this.editor.isVisible(); } async send() { await this.«check»(); }`),
      errors: 'question',
    },
    'takes the time that the config gives an action': {
      ...becomes(
        `await inbox.unread.«isEnabled»();`,
        `await expect(inbox.unread).toBeEnabled({ timeout: 9000 });`,
        'toBeEnabled',
      ),
      files: { 'playwright.config.ts': 'export default { use: { actionTimeout: 9 * 1000 } };' },
    },
    'no suggestion where that time is not known': {
      code: inTest(`await inbox.unread.«isEnabled»();`),
      files: { 'playwright.config.ts': 'export default { use: { actionTimeout: limit() } };' },
    },
    ...Object.fromEntries(states),
    'names the check and its matcher': {
      code: inTest(`await inbox.unread.«isHidden»().catch(() => false);`),
      errors: { messageId: 'stateCheck', data: { name: 'isHidden', matcher: 'toBeHidden' } },
    },
    "a page object's question": {
      code: inTest(`await inbox.«isLoading»();`),
      errors: { messageId: 'question', data: { name: 'isLoading' } },
    },
    "a page object's own isVisible, which no matcher can take over": {
      code: inPageObject(`isVisible() { return this.editor.isVisible(); } async send() { await this.«isVisible»(); }`),
      errors: { messageId: 'question', data: { name: 'isVisible' } },
    },
    'adds a missing await': becomes(`inbox.unread.«isVisible»();`, `await expect(inbox.unread).toBeVisible();`),
    'drops a timeout that was ignored': becomes(
      `await inbox.unread.«isVisible»({ timeout: 50 });`,
      `await expect(inbox.unread).toBeVisible();`,
    ),
    'turns a selector into a locator': becomes(
      `await page.«isVisible»('#a');`,
      `await expect(page.locator('#a').first()).toBeVisible();`,
    ),
    'keeps the layout and comments of a chain': becomes(
      `await inbox.messages // All.\n.first() // Newest.\n.«isVisible»();`,
      `await expect(inbox.messages // All.\n.first()) // Newest.\n.toBeVisible();`,
    ),
    'keeps parentheses': becomes(
      `await (await inbox.messages.all())[0].«isVisible»();`,
      `await expect((await inbox.messages.all())[0]).toBeVisible();`,
    ),
    'imports expect': {
      code: `import { test } from '@playwright/test';\ntest('a', async ({ page }) => { await page.getByText('a').«isVisible»(); });`,
      errors: {
        messageId: 'stateCheck',
        suggestions: [
          {
            messageId: 'useAssertion',
            output: replacing(
              ['{ test }', '{ test, expect }'],
              [`page.getByText('a').isVisible`, `expect(page.getByText('a')).toBeVisible`],
            ),
          },
        ],
      },
    },
    'no suggestion that drops a comment': inTest(`await inbox.unread.«isVisible»(/* soon */);`),
    'no suggestion for options it cannot read': inTest(
      `await inbox.unread.«isVisible»(options); await page.«isVisible»(...args);`,
    ),
    'no suggestion for a locator that may be missing': inTest(`await inbox.unread?.«isVisible»();`),
    'no suggestion for an element handle': inTest(`const handle = await page.$('#a'); await handle.«isVisible»();`),
    'no suggestion where nothing can be awaited': inTest(`page.on('load', () => { inbox.unread.«isVisible»(); });`),
    'no suggestion where expect is shadowed': inTest(`const expect = 3; await inbox.unread.«isVisible»();`),
  },
});
