import { testRule } from '../../tests/support/rule-tester.js';

const child = (name, parent) =>
  `import { BasePage, Folder, MailPage } from './family';\nexport class ${name} extends ${parent} {}`;

testRule('max-inheritance-depth', {
  filename: 'pages/Spam.ts',
  files: {
    'pages/family/index.ts': `export { default as BasePage } from './BasePage'; export * from './Folder';`,
    'pages/family/BasePage.ts': `import type { Page } from '@playwright/test';
      export default class BasePage { constructor(protected page: Page) {} }`,
    'pages/family/Folder.ts': `import Base from './BasePage';
      export class MailPage extends Base {}
      export class Folder extends MailPage {}`,
  },
  errors: 'tooDeep',
  valid: {
    'two ancestors': child('Spam', 'MailPage'),
    'classes that are no page objects': `class A {} class B extends A {} class C extends B {} export class D extends C {}`,
    'a cycle': `class A extends B { constructor(page) { super(); this.box = page.locator('a'); } } class B extends A {}`,
    max: { code: child('Spam', 'Folder'), options: [{ max: 3 }] },
    'max: 0 with no ancestor': {
      code: `export class Spam { constructor(page) { this.box = page.locator('a'); } }`,
      options: [{ max: 0 }],
    },
    'forbidNames that are not ancestors': {
      code: child('Spam', 'BasePage'),
      options: [{ forbidNames: ['Spam', 'Base'] }],
    },
  },
  invalid: {
    'once, where the limit is crossed': {
      code: `import { InboxPage } from './InboxPage'; class «Spam» extends InboxPage {} class OldSpam extends Spam {}`,
      options: [{ max: 0 }],
      errors: 'tooDeep',
    },
    'three ancestors, across files': {
      code: child('«Spam»', 'Folder'),
      errors: {
        messageId: 'tooDeep',
        data: { name: 'Spam', ancestors: 'Folder, MailPage, BasePage', count: 3, max: 2 },
      },
    },
    CommonJS: {
      filename: 'pages/Spam.cjs',
      code: `const { Folder } = require('./family'); module.exports = class «Spam» extends Folder {};`,
    },
    'a mixin counts': `const searchable = (Base) => class extends Base {};\n${child('«Spam»', 'searchable(MailPage)')}`,
    'max: 0': { code: child('«Spam»', 'BasePage'), options: [{ max: 0 }] },
    'forbidNames, once, however far up': {
      code: child('«Spam»', 'Folder'),
      options: [{ forbidNames: ['BasePage'] }],
      errors: { messageId: 'forbidden', data: { name: 'Spam', ancestor: 'BasePage' } },
    },
  },
});
