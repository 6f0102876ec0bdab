import { inPageObject, testRule } from '../../tests/support/rule-tester.js';

const methods = (count) => Array.from({ length: count }, (_, at) => `async task${at}() {}`).join('\n');
const oversized = (members) => inPageObject(members).replace('DraftPage', '«DraftPage»');
const tooMany = (count, max, name = 'DraftPage') => ({ messageId: 'tooManyMethods', data: { name, count, max } });
const ONE_LINERS = `focus() { return this.editor.click(); } async write(text) { await this.editor.fill(text); }`;

testRule('max-page-object-size', {
  filename: 'pages/DraftPage.ts',
  valid: {
    'a service that finds no element': {
      code: `export class Session { constructor(page) { this.page = page; } load() { return this.page.evaluate(load); } save() { return this.page.evaluate(save); } }`,
      options: [{ maxMethods: 1 }],
    },
    'twenty methods': inPageObject(methods(20)),
    'locators in any form': {
      code: inPageObject(
        `to = this.page.locator('#to'); line(n) { return this.editor.nth(n); } cc = () => this.editor;`,
      ),
      options: [{ maxMethods: 0 }],
    },
    'inherited methods': {
      code: `import { InboxPage } from './InboxPage'; export class Spam extends InboxPage { ${methods(1)} }`,
      options: [{ maxMethods: 1 }],
    },
    'overloads count once': {
      code: inPageObject(`send(): void; send(to: string): void; send(to?: string) {}`),
      options: [{ maxMethods: 1 }],
    },
    'a class that is no page object': `export class Api { ${methods(21)} }`,
    'one-line actions, by default': inPageObject(ONE_LINERS),
    'maxOneLineActions spares tasks and checks': {
      code: inPageObject(`${ONE_LINERS}
        async send() { await this.editor.fill('a'); await this.editor.press('Enter'); }
        async verifyBlank() { await expect(this.editor).toBeEmpty(); }`),
      options: [{ maxOneLineActions: 2 }],
    },
  },
  invalid: {
    'twenty-one methods': { code: oversized(methods(21)), errors: tooMany(21, 20) },
    'maxMethods, with private and arrow methods': {
      code: oversized(`#a() {} private b() {} c = async () => {};`),
      options: [{ maxMethods: 2 }],
      errors: tooMany(3, 2),
    },
    'a factory': {
      code: `export const «createBar» = (page) => ({ open: () => page.goto('/'), close: () => page.click('#x') });`,
      options: [{ maxMethods: 1 }],
      errors: tooMany(2, 1, 'createBar'),
    },
    'a nameless class, named for its file': {
      code: `export default «class» { constructor(page) { this.box = page.locator('#a'); } ${methods(21)} }`,
      errors: tooMany(21, 20),
    },
    maxOneLineActions: {
      code: oversized(ONE_LINERS),
      options: [{ maxOneLineActions: 1 }],
      errors: { messageId: 'tooManyOneLiners', data: { name: 'DraftPage', count: 2, max: 1 } },
    },
    'one report when both limits are passed': {
      code: oversized(ONE_LINERS),
      options: [{ maxMethods: 1, maxOneLineActions: 1 }],
      errors: tooMany(2, 1),
    },
  },
});
