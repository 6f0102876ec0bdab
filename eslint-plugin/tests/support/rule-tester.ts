// RuleTester, with each case in a project of its own so that the rule has real neighbours to read.
import path from 'node:path';
import { RuleTester } from '@typescript-eslint/rule-tester';
import { ESLint, Linter } from 'eslint';
import { afterAll, describe, it } from 'vitest';
import { rules } from '../../src/rules/index.js';
import { createProject } from './project.js';

Object.assign(RuleTester, { afterAll, describe, it });

/** The neighbours that every case has. */
export const MAIL_SUITE = {
  'pages/InboxPage.ts': `import { expect, type Locator, type Page } from '@playwright/test';
    const UNREAD = '.unread-count';
    export class InboxPage {
      readonly unread: Locator;
      private readonly spinner: Locator;
      constructor(readonly page: Page) {
        this.unread = page.locator(UNREAD);
        this.spinner = page.locator('#spinner');
      }
      get messages() { return this.page.getByRole('listitem'); }
      message(subject: string) { return this.messages.filter({ hasText: subject }); }
      async open() { await this.page.goto('/inbox'); }
      async select(subject: string) { await this.message(subject).click(); }
      archive() { return this.page.getByRole('button', { name: 'Archive' }).click(); }
      async isLoading() { return this.spinner.isVisible(); }
      async showsUnread(count: number) { await expect(this.unread).toHaveText(String(count)); }
    }`,
  'fixtures.ts': `import { test as base } from '@playwright/test';
    import { InboxPage } from './pages/InboxPage';
    export const test = base.extend<{ inbox: InboxPage }>({ inbox: ({ page }, use) => use(new InboxPage(page)) });
    export { expect } from '@playwright/test';`,
};

/** A spec with these statements at its top level. */
export const spec = (statements) => `import { expect, test } from '../fixtures';
import { InboxPage } from '../pages/InboxPage';
${statements}
`;

/** A spec with one test, which has this body. */
export const inTest = (body, before = '') =>
  spec(`${before}
test('reads mail', async ({ page, context, inbox }) => {
  ${body}
});`);

/** The page object `DraftPage`, with these members beside its `page` and its locator `editor`. */
export const inPageObject = (
  members,
  before = '',
) => `import { expect, test, type Locator, type Page } from '@playwright/test';
${before}
export class DraftPage {
  constructor(private readonly page: Page) {}
  get editor() { return this.page.getByRole('textbox'); }
  ${members}
}
`;

/** The output of a fix or suggestion, as `[before, after]` changes to the code of its case. */
export function replacing(...changes) {
  return (code) =>
    changes.reduce((text, [before, after]) => {
      if (text.split(before).length !== 2) throw new Error(`${before} must occur exactly once in:\n${text}`);
      return text.replace(before, () => after);
    }, code);
}

const unmark = (code) => code.replace(/[«»]/g, '');

function positionsOf(mark, code) {
  return [...code.matchAll(new RegExp(mark, 'g'))].map(({ index }) => {
    const lines = unmark(code.slice(0, index)).split('\n');
    return [lines.length, lines.at(-1).length + 1];
  });
}

/** Each `«…»` is the range of one report. A lone error stands for all of them. */
function errorsOf(marked, errors, outputOf) {
  const ends = positionsOf('»', marked);
  const listed = Array.isArray(errors) ? errors : ends.map(() => errors);
  if (listed.length !== ends.length) throw new Error(`Each error needs one «range» in:\n${marked}`);
  return positionsOf('«', marked).map(([line, column], at) => {
    const { suggestions = [], ...error } = typeof listed[at] === 'string' ? { messageId: listed[at] } : listed[at];
    const [endLine, endColumn] = ends[at];
    const suggested = suggestions.map((suggestion) => ({ ...suggestion, output: outputOf(suggestion.output) }));
    return { ...error, line, column, endLine, endColumn, suggestions: suggested };
  });
}

const linter = new Linter();
// Taken from ESLint's default config, since espree is not a dependency of ours.
const espree = (await new ESLint({ overrideConfigFile: true }).calculateConfigForFile('a.js')).languageOptions.parser;

function toCase(name, { code: marked, filename, files, settings, errors, output, ...rest }, sharedFiles) {
  const code = unmark(marked);
  const outputOf = (given) => (typeof given === 'function' ? given(code) : given);
  const root = createProject({ ...MAIL_SUITE, ...sharedFiles, [filename]: code, ...files });
  return {
    ...rest,
    name,
    code,
    filename: path.join(root, filename),
    ...(/\.[cm]?js$/.test(filename) && { languageOptions: { parser: espree } }),
    ...(settings && { settings: { 'playwright-pom': settings } }),
    ...(errors && { errors: errorsOf(marked, errors, outputOf), output: outputOf(output) ?? null }),
  };
}

/**
 * Tests a rule on cases keyed by name. A case is its code, or a RuleTester case with `files` for more neighbours.
 * `filename`, `files` and `errors` give the defaults. A case with no file name of its own that is also plain
 * JavaScript runs a second time, under espree.
 */
export function testRule(rule, { filename = 'tests/mail.spec.ts', files, errors, valid, invalid }) {
  const casesOf = (table, defaults) =>
    Object.entries(table).flatMap(([name, entry]) => {
      const own = typeof entry === 'string' ? { code: entry } : entry;
      const given = { filename, ...defaults, ...own };
      const isJavaScript = !own.filename && !linter.verify(unmark(own.code), {}).some(({ fatal }) => fatal);
      const twin = { ...given, filename: filename.replace(/ts$/, 'js') };
      return [toCase(name, given, files), ...(isJavaScript ? [toCase(`${name} (espree)`, twin, files)] : [])];
    });
  new RuleTester().run(rule, rules[rule], {
    valid: casesOf(valid),
    invalid: casesOf(invalid, { errors }),
  });
}
