import { inPageObject, replacing, testRule } from '../../../tests/support/rule-tester.js';

const verifying = (options = '', parameter = '') =>
  inPageObject(`async «verifyShown»(${parameter}) { await this.editor.waitFor(${options}); }`);
const keeps = (timeout, options = '') => ({
  messageId: 'onlyWaits',
  suggestions: [
    {
      messageId: 'useAssertion',
      output: replacing([`this.editor.waitFor(${options})`, `expect(this.editor).toBeVisible({ ${timeout} })`]),
    },
  ],
});
const none = (files) => ({ code: verifying(), files });
const CONFIG = 'playwright.config.ts';

testRule('verify-prefix-must-assert', {
  filename: 'pages/DraftPage.ts',
  errors: 'onlyWaits',
  valid: {},
  invalid: {
    'the limit that every project has': {
      ...none({
        [CONFIG]: 'const use = { actionTimeout: 800 }; export default { use, projects: [{ use: {} }, { use }] };',
      }),
      errors: keeps('timeout: 800'),
    },
    'a parameter with a default': {
      code: verifying('{ timeout }', 'timeout = 500'),
      errors: keeps('timeout', '{ timeout }'),
    },
    'none for a parameter that may be left out': verifying('{ timeout }', 'timeout?: number'),
    'none where a spec sets a limit': none({ 'tests/a.spec.ts': 'page.setDefaultTimeout(1000);' }),
    'none where a spec sets the option': none({ 'tests/a.spec.ts': 'test.use({ actionTimeout: 1000 });' }),
    'none where one project has a limit': none({
      [CONFIG]: 'export default { projects: [{ use: { actionTimeout: 800 } }, {}] };',
    }),
    'none where the config is changed after it is made': none({
      [CONFIG]: 'const config = { use: {} }; if (process.env.CI) config.use.actionTimeout = 1; export default config;',
    }),
    'none where another config may be run': none({
      [CONFIG]: 'export default { use: { actionTimeout: 800 } };',
      'playwright.nightly.config.ts': 'export default {};',
    }),
    'none outside the test runner': none({ 'world.ts': 'const browser = await chromium.launch();' }),
  },
});
