import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const finding = (query, before) => inPageObject(`get part() { return this.page.${query}; }`, before);
const other = (query, before = '') =>
  `${before}\nexport class Sent { constructor(page) { this.part = page.${query}; this.main = page.locator('main'); } }`;
const duplicate = (selector, name = 'InboxPage', file = 'pages/InboxPage.ts') => ({
  messageId: 'duplicate',
  data: { selector, other: name, file },
});
const BY_QA = { 'playwright.config.ts': `export default { use: { testIdAttribute: 'data-qa' } };` };
const SHARED = `import { TOAST } from '../selectors';`;
const TOAST = `locator('.toast')`;

testRule('no-duplicate-selectors', {
  filename: 'pages/DraftPage.ts',
  files: { 'selectors.ts': `export const TOAST = '.toast';` },
  errors: 'duplicate',
  valid: {
    'what fits any page': {
      code: finding(`locator('form button[type="submit"]')`),
      files: { 'pages/Sent.js': other(`locator('form button[type="submit"]')`) },
    },
    'narrowed by within': finding(`locator('#spinner').within(this.editor)`),
    'the default attribute, where the config names another': {
      code: finding(`getByTestId('a')`),
      files: { ...BY_QA, 'pages/Sent.js': other(`locator('[data-testid=a]')`) },
    },
    'a selector of its own': finding(TOAST),
    'twice in one page object': inPageObject(`a = this.page.${TOAST}; b = this.page.${TOAST};`),
    'under another root': finding(`locator('form').locator('#spinner')`),
    'a bare tag': { code: finding(`locator('main')`), files: { 'pages/Sent.js': other(TOAST) } },
    'a role, by default': finding(`getByRole('listitem')`),
    'one shared constant': {
      code: finding('locator(TOAST)', SHARED),
      files: { 'pages/Sent.js': other('locator(TOAST)', SHARED) },
    },
    'a copy in a spec': { code: finding(TOAST), files: { 'tests/a.spec.ts': inTest(`page.${TOAST};`) } },
    'copies that are installed or ignored': {
      code: finding(TOAST),
      files: { '.gitignore': 'build/', 'build/Sent.js': other(TOAST), 'node_modules/kit/Sent.js': other(TOAST) },
    },
    'a copy outside the folder of the Playwright config': {
      filename: 'admin/DraftPage.ts',
      code: finding(`locator('#spinner')`),
      files: { 'admin/playwright.config.ts': 'export default {};' },
    },
    'what only the saved file still holds': { code: finding(TOAST), files: { 'pages/DraftPage.ts': other(TOAST) } },
    allow: { code: finding(`locator('#spinner')`), options: [{ allow: ['#spinner'] }] },
    'includeSemantic: another name': {
      code: finding(`getByRole('button', { name: 'Send' })`),
      options: [{ includeSemantic: true }],
    },
  },
  invalid: {
    'the argument of within': finding(`getByRole('img').within(this.page.locator(«'#spinner'»))`),
    "the config's testIdAttribute": {
      code: finding(`getByTestId(«'a'»)`),
      files: { ...BY_QA, 'pages/Sent.js': other(`locator('[data-qa=a]')`) },
    },
    'names the other page object and its file': {
      code: finding(`locator(«'#spinner'»)`),
      errors: duplicate('#spinner'),
    },
    'through constants on both sides, once': {
      code: inPageObject(
        `a = this.page.locator(«BADGE»); b() { return this.page.click(BADGE); }`,
        `const BADGE = '.unread-count';`,
      ),
      errors: duplicate('.unread-count'),
    },
    'other quotes': {
      code: finding(`locator(«"[name='to']"»)`),
      files: { 'pages/Sent.js': other(`locator('[name="to"]')`) },
      errors: duplicate(`[name='to']`, 'Sent', 'pages/Sent.js'),
    },
    'a test id in either spelling': {
      code: finding(`getByTestId(«'toast'»)`),
      files: { 'pages/Sent.js': other(`locator('[data-testid="toast"]')`) },
    },
    'two page objects of one file, at each place': {
      code: `export const createBar = (page) => ({ close: () => page.click(«'.toast'») }); ${other(`locator(«'.toast'»)`)}`,
    },
    includeSemantic: {
      code: finding(`getByRole(«'button'», { name: 'Archive' })`),
      options: [{ includeSemantic: true }],
    },
    'allow is exact': { code: finding(`locator(«'#spinner'»)`), options: [{ allow: ['spinner'] }] },
  },
});
