import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const MARKED = 'await «expect»(this.editor).toBeEmpty();';
const assertion = (name, owner = 'DraftPage') => ({ messageId: 'assertion', data: { name, owner } });

testRule('no-assertions-in-page-objects', {
  filename: 'pages/DraftPage.ts',
  errors: 'assertion',
  valid: {
    'a class that only asserts on a page object': `import { expect } from '@playwright/test'; import type { InboxPage } from './InboxPage';
      export class InboxChecks { constructor(private inbox: InboxPage) {} async isRead() { await expect(this.inbox.unread).toBeHidden(); } }`,
    'waits, answers and guards':
      inPageObject(`async open(id) { if (!id) throw new Error('no id'); await this.editor.waitFor(); }
      isOpen() { return this.editor.isVisible(); }`),
    'a helper beside the page object': inPageObject(
      '',
      `export const expectBlank = (box: Locator) => expect(box).toBeEmpty();`,
    ),
    'a spec': { filename: 'tests/mail.spec.ts', code: inTest(`await expect(inbox.unread).toBeVisible();`) },
    "a custom matcher's result": `import { expect as base, type Locator } from '@playwright/test';
      export async function toBeStarred(row: Locator) {
        await base(row).toHaveClass(/starred/);
        return { pass: true, message: () => 'not starred' };
      }
      export const expect = base.extend({
        toBeStarred,
        async toBeRead(row: Locator) {
          const pass = await base(row).toHaveClass(/read/).then(() => true, () => false);
          const result = { name: 'toBeRead', pass, message: () => 'unread', actual: row };
          return result;
        },
      });`,
    "a page object's own expect method": inPageObject(
      `expect(text) { this.wanted = text; } send() { this.expect('sent'); }`,
    ),
    allow: {
      code: inPageObject(`async waitUntilReady() { await expect(this.editor).toBeEditable(); }`),
      options: [{ allow: ['^waitUntil'] }],
    },
  },
  invalid: {
    'in a verify method': { code: inPageObject(`async verifyBlank() { ${MARKED} }`), errors: assertion('verifyBlank') },
    'in actions, private and static ones too': inPageObject(`async clear() { ${MARKED} } async #ready() { ${MARKED} }
      static async on(page: Page) { await «expect»(page).toHaveURL('/draft'); }`),
    'soft and polled': inPageObject(
      `async send() { await «expect».soft(this.editor).toBeEmpty(); await «expect».poll(() => 1).toBe(1); }`,
    ),
    'node:assert in a constructor': {
      code: `import assert from 'node:assert';
        export class Bar { constructor(page) { «assert».ok(page); this.box = page.locator('#bar'); } }`,
      errors: assertion('Bar', 'Bar'),
    },
    'a renamed expect in a factory': {
      code: `import { expect as should } from '../fixtures';
        export const createBar = (page) => ({ isGone: () => «should»(page.locator('#bar')).toBeHidden() });`,
      errors: assertion('isGone', 'createBar'),
    },
    'allow leaves other names': {
      code: inPageObject(`async clear() { ${MARKED} }`),
      options: [{ allow: ['^waitUntil'] }],
    },
  },
});
