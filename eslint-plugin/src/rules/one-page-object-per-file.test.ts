import { inTest, testRule } from '../../tests/support/rule-tester.js';

const pageClass = (name) => `class ${name} { constructor(page) { this.box = page.locator('#box'); } }`;
const second = (name, first) => ({ messageId: 'second', data: { name, first } });
// RuleTester's working folder is the root of the file system, so these globs cannot be relative to the project.
const directories = { options: [{ directories: ['**/pages', '**/parts/*.ts'] }] };

testRule('one-page-object-per-file', {
  filename: 'pages/Draft.ts',
  valid: {
    'helpers that set a page up': `export async function setUpMail(page) { await page.goto('/'); return { list: page.locator('ul') }; }
      export async function setUpSpam(page) { await page.goto('/spam'); return { list: page.locator('ol') }; }`,
    'an abstract record beside a page object': `import { InboxPage } from './InboxPage'; export class Spam extends InboxPage {}
      export abstract class Letter { constructor(readonly inbox: InboxPage) {} abstract text(): string; }`,
    'a record with a toString is no page object': {
      filename: 'tests/clock.spec.ts',
      code: `import { test, type Page } from '@playwright/test';
        async function readClock(page: Page) { const text = await page.title(); return { text, toString: () => text }; }
        test('a', ({ page }) => readClock(page));`,
    },
    'one page object': `export ${pageClass('Draft')}`,
    'a private component beside it': `${pageClass('Toolbar')} export ${pageClass('Draft')}`,
    'other exports beside it': `export ${pageClass('Draft')} export class DraftError extends Error {} export const LIMIT = 3;`,
    'a function that makes it': `export ${pageClass('Draft')} export const createDraft = (page) => new Draft(page);`,
    'exported twice': `export ${pageClass('Draft')} export default Draft;`,
    'a barrel': `export * from './InboxPage'; export { InboxPage as Home } from './InboxPage';`,
    'another class in a spec': { filename: 'tests/mail.spec.ts', code: inTest('', 'class Letter { subject = "Hi"; }') },
    directories: { ...directories, filename: 'pages/mail/Draft.ts', code: `export ${pageClass('Draft')}` },
    'directories, for a file with no page object': {
      ...directories,
      filename: 'lib/Api.ts',
      code: 'export class Api {}',
    },
  },
  invalid: {
    'not the one that the file is named after': {
      filename: 'pages/spam.page.ts',
      code: `import { InboxPage } from './InboxPage'; export class «SpamRow» extends InboxPage {} export class SpamPage extends InboxPage {}`,
      errors: { messageId: 'second', data: { name: 'SpamRow', first: 'SpamPage' } },
    },
    'each one after the first': {
      code: `export ${pageClass('Draft')} export ${pageClass('«Sent»')} export default ${pageClass('«Spam»')}`,
      errors: [second('Sent', 'Draft'), second('Spam', 'Draft')],
    },
    'an export list': {
      code: `${pageClass('Draft')} ${pageClass('«Sent»')} export { Sent, Draft };`,
      errors: second('Sent', 'Draft'),
    },
    CommonJS: {
      filename: 'pages/Draft.cjs',
      code: `${pageClass('Draft')} ${pageClass('«Sent»')} module.exports = { Draft, Sent };`,
      errors: second('Sent', 'Draft'),
    },
    'a class after a factory': {
      code: `export const createBar = (page) => ({ close: () => page.click('#x') }); export ${pageClass('«Sent»')}`,
      errors: second('Sent', 'createBar'),
    },
    'in a spec': {
      filename: 'tests/mail.spec.js',
      code: inTest('', pageClass('«Toast»')),
      errors: { messageId: 'inSpec', data: { name: 'Toast' } },
    },
    'outside the directories': {
      ...directories,
      filename: 'lib/Draft.ts',
      code: `export ${pageClass('«Draft»')}`,
      errors: { messageId: 'misplaced', data: { name: 'Draft', directories: '`**/pages` or `**/parts/*.ts`' } },
    },
  },
});
