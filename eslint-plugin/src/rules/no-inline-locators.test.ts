import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const SEND = `const SEND = '#send';`;
const constants = { options: [{ selectors: 'constants' }] };
const allowNamed = { options: [{ allowNamed: true }] };
const inline = (code, method, owner = 'DraftPage') => ({ messageId: 'inline', data: { code, method, owner } });

testRule('no-inline-locators', {
  filename: 'pages/DraftPage.ts',
  errors: 'inline',
  valid: {
    'the locator that an action returns': inPageObject(
      `async openMenu() { await this.editor.click(); const menu = this.page.getByRole('menu'); await menu.waitFor(); return menu; }`,
    ),
    'a constant, by default': inPageObject(`async send() { await this.page.locator(SEND).click(); }`, SEND),
    'fields and getters': inPageObject(`to = this.page.locator('#to'); get cc() { return this.page.locator('#cc'); }`),
    'the constructor': `export class Bar { constructor(page) { this.box = page.locator('#bar'); } }`,
    'methods that give locators': inPageObject(`bcc() { return this.page.locator('#bcc'); }
      from = () => this.page.locator('#from');
      async files() { return this.page.locator('.file').all(); }`),
    'a method that gives a component': inPageObject(
      `toolbar() { return new Toolbar(this.page.locator('.tools')); }`,
      `class Toolbar { constructor(readonly root: Locator) {} }`,
    ),
    'a selector from a parameter': inPageObject('async drop(id) { await this.page.locator(`#file-${id}`).click(); }'),
    'a name from a parameter, through a variable': inPageObject(
      `async pick(user) { const name = user.name; await this.page.getByRole('option', { name }).click(); }`,
    ),
    'a filter from a parameter': inPageObject(
      `async pick(hasText) { await this.page.locator('li').filter({ hasText }).click(); }`,
    ),
    'a root from a loop': inPageObject(
      `async clear() { for (const row of await this.editor.all()) await row.locator('.x').click(); }`,
    ),
    'a field set up in a method': inPageObject(`init() { this.to = this.page.locator('#to'); }`),
    'a spec': { filename: 'tests/mail.spec.ts', code: inTest(`await page.locator('#send').click();`) },
    'allowNamed: a constant or a field': {
      ...allowNamed,
      code: inPageObject(
        `to = '#to'; async send() { await this.page.fill(this.to, 'a'); await this.page.locator(SEND).click(); }`,
        SEND,
      ),
    },
    'constants: named CSS': {
      ...constants,
      code: inPageObject(`get send() { return this.page.locator(SEND); }`, SEND),
    },
    'constants: text and test ids': {
      ...constants,
      code: inPageObject(`a = this.page.locator('text=Send'); b = this.page.getByTestId('send');`),
    },
  },
  invalid: {
    'in an action': {
      code: inPageObject(`async send() { await this.page.«getByRole('button', { name: 'Send' })».click(); }`),
      errors: inline(`getByRole('button', { name: 'Send' })`, 'send'),
    },
    'in a verify method': inPageObject(
      `async verifySent() { await expect(this.page.«locator('.sent')»).toBeVisible(); }`,
    ),
    'where only the typed text is a parameter': {
      code: inPageObject(`async address(to) { await this.page.«fill('#to'», to); }`),
      errors: inline(`fill('#to')`, 'address'),
    },
    'in a variable, and in a step': inPageObject(`async send() {
      const button = this.page.«locator('#send')»;
      await test.step('confirm', () => this.editor.«getByText('Yes')».click());
    }`),
    'once per chain': inPageObject(
      `async send() { await this.page.«locator('form')».getByText('Send').first().click(); }`,
    ),
    'a constant, without allowNamed': {
      code: inPageObject(`async send() { await this.page.«locator(SEND)».click(); }`, SEND),
      options: [{ allowNamed: false }],
    },
    'in a factory': {
      code: `export const createBar = (page) => ({ async close() { await page.«locator('#close')».click(); } });`,
      errors: inline(`locator('#close')`, 'close', 'createBar'),
    },
    'allowNamed leaves a chain with a literal': {
      ...allowNamed,
      code: inPageObject(`async send() { await this.page.«locator(SEND)».locator('span').click(); }`, SEND),
    },
    'constants: CSS in a field': {
      ...constants,
      code: inPageObject(`to = this.page.locator(«'#to'»);`),
      errors: { messageId: 'unnamed', data: { selector: `'#to'` } },
    },
    'constants: one report for CSS in an action': {
      ...constants,
      code: inPageObject(`async send() { await this.page.«click('#send')»; }`),
    },
  },
});
