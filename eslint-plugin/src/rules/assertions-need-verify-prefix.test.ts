import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const CHECK = 'await expect(this.editor).toBeEmpty();';
const MARKED = 'await «expect»(this.editor).toBeEmpty();';
const needs = (name, prefix = 'verify', owner = 'DraftPage') => ({
  messageId: 'needsPrefix',
  data: { name, owner, prefix },
});

testRule('assertions-need-verify-prefix', {
  filename: 'pages/DraftPage.ts',
  errors: 'needsPrefix',
  valid: {
    'each prefix': inPageObject(
      `async verifyA() { ${CHECK} } async assertB() { ${CHECK} } expectC = async () => { ${CHECK} };`,
    ),
    'methods that are not public': inPageObject(
      `private async a() { ${CHECK} } protected async b() { ${CHECK} } async #c() { ${CHECK} }`,
    ),
    'an action that calls a verify method': inPageObject(
      `async verifyBlank() { ${CHECK} } async clear() { await this.verifyBlank(); }`,
    ),
    'waits and guards': inPageObject(
      `async open(id) { if (!id) throw new Error('no id'); await this.editor.waitFor(); }`,
    ),
    'a helper function': `import { expect } from '@playwright/test'; export const isBlank = (box) => expect(box).toBeEmpty();`,
    'a spec': { filename: 'tests/mail.spec.ts', code: inTest(`await expect(inbox.unread).toBeVisible();`) },
    allow: { code: inPageObject(`async waitUntilReady() { ${CHECK} }`), options: [{ allow: ['^waitUntil'] }] },
    "the project's own prefix": {
      code: inPageObject(`async shouldBeBlank() { ${CHECK} }`),
      settings: { verifyPrefixes: ['should'] },
    },
  },
  invalid: {
    'a static method': inPageObject(`static async arrive(page: Page) { await «expect»(page).toHaveTitle('Draft'); }`),
    'in an action': {
      code: inPageObject(`async clear() { await this.editor.clear(); ${MARKED} }`),
      errors: needs('clear'),
    },
    'names that are no prefix': inPageObject(`async checkBlank() { ${MARKED} } async expected() { ${MARKED} }`),
    'each assertion, in callbacks too': inPageObject(
      `async clear() { ${MARKED} await test.step('a', async () => { ${MARKED} }); }`,
    ),
    'a retried block, once': inPageObject(`async clear() { await «expect»(async () => { ${CHECK} }).toPass(); }`),
    'in a factory': {
      code: `import { expect } from '../fixtures';
        export const createBar = (page) => ({ close: () => «expect».soft(page.locator('#bar')).toBeHidden() });`,
      errors: needs('close', 'verify', 'createBar'),
    },
    'allow leaves other names': {
      code: inPageObject(`async clear() { ${MARKED} }`),
      options: [{ allow: ['^waitUntil'] }],
    },
    "names the project's own prefix": {
      code: inPageObject(`async verifyBlank() { ${MARKED} }`),
      settings: { verifyPrefixes: ['should'] },
      errors: needs('verifyBlank', 'should'),
    },
  },
});
