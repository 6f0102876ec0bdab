import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const because = (errors, body) => ({ code: inTest(body), errors });

testRule('no-vacuous-assertions', {
  valid: {
    'what the page shows': inTest(
      `expect(await inbox.unread.textContent()).toBeTruthy(); expect(await inbox.isLoading()).toBe(true);`,
    ),
    'a bound that a count can miss': inTest(`expect(await inbox.messages.count()).toBeGreaterThan(0);`),
    'a number or a length that is no count': inTest(
      `expect(Number(await inbox.unread.innerText())).toBeGreaterThanOrEqual(0); expect(body.items.length).toBeGreaterThanOrEqual(0);`,
    ),
    'either of two answers': inTest(
      `expect((await inbox.isLoading()) || (await inbox.unread.isVisible())).toBe(true);`,
    ),
    'a locator or a callback that may be missing': inTest(`expect((await inbox.messages.all())[0]).toBeDefined();
      let done; if (slow) done = () => {}; expect(done).toBeDefined();`),
    'another question, element or branch':
      inTest(`if (await inbox.unread.isVisible()) await expect(inbox.unread).toBeEnabled();
      if (await inbox.unread.isVisible()) await expect(inbox.messages).toBeVisible(); else await expect(inbox.unread).toBeVisible();`),
    'the same question after an action': inTest(
      `if (await inbox.unread.isVisible()) { await inbox.archive(); await expect(inbox.unread).toBeVisible(); }`,
    ),
    'toPass on what can throw': inTest(
      `await expect(() => inbox.unread.innerText()).toPass(); await expect(() => inbox.showsUnread(1)).toPass();`,
    ),
    'another test runner': `import { expect, test } from 'vitest'; test('a', () => { expect(true).toBe(true); });`,
  },
  invalid: {
    'a constant': because('constant', `expect(true).«toBe»(true);`),
    'a locator': because(
      'locator',
      `expect(inbox.unread).«toBeTruthy»(); expect(inbox.message('a')).not.«toBe»(null);`,
    ),
    'a method': because(
      'function',
      `expect(inbox.isLoading).«toBeDefined»(); expect(inbox.unread.isVisible).«toBeTruthy»();`,
    ),
    'a promise': because('promise', `const text = inbox.unread.innerText(); expect(text).not.«toBe»('');`),
    'a count': because(
      'count',
      `const rows = await inbox.messages.all();
      expect(rows.length).«toBeGreaterThan»(-1);
      expect((await inbox.messages.count()) >= 0).«toBeTruthy»();
      await expect.poll(() => inbox.messages.count()).«toBeGreaterThanOrEqual»(0);`,
    ),
    "a page object's count": {
      code: inPageObject(
        `size() { return this.editor.count(); } async look() { expect(await this.size()).«toBeGreaterThanOrEqual»(0); }`,
      ),
      errors: { messageId: 'count', data: { subject: 'await this.size()' } },
    },
    'true either way': because(
      'orTrue',
      `const busy = await inbox.isLoading(); expect(busy || true).«toBe»(true); expect(busy || !busy).«toBeTruthy»();`,
    ),
    'its own condition': because(
      'guarded',
      `const shown = await inbox.unread.isVisible().catch(() => false);
      if (shown && slow) await expect(inbox.unread).«toBeVisible»();
      if (shown) expect(shown).«toBe»(true);
      if (!(await inbox.messages.isEnabled())) return;
      await expect(inbox.messages).«toBeEnabled»();`,
    ),
    'an answer that is only defined': because('answer', `expect(await inbox.unread.isVisible()).«toBeDefined»();`),
    'a locator made a boolean': because('locator', `expect(!!inbox.unread).«toBe»(true);`),
    'the same question, asked again': because(
      'guarded',
      `if (await inbox.isLoading()) expect(await inbox.isLoading()).«toBe»(true);
      if ((await inbox.messages.count()) > 0) expect(await inbox.messages.count()).«toBeGreaterThan»(0);
      (await inbox.unread.isVisible()) && (await expect(inbox.unread).«toBeVisible»());`,
    ),
    'toPass on a question': because('toPass', `await expect(() => inbox.isLoading()).«toPass»();`),
  },
});
