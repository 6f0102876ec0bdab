import { inTest, testRule } from '../../tests/support/rule-tester.js';

const bar = (members, heritage = '') => `import type { Page } from '@playwright/test';
  export class Bar ${heritage} { constructor(protected page: Page) {} ${members} }`;
const using = (body, before = '') => ({
  'tests/bar.spec.ts': inTest(`const bar = new Bar(page); ${body}`, `import { Bar } from '../pages/Bar'; ${before}`),
});
const unused = (kind, name, owner = 'Bar') => ({ messageId: 'unused', data: { kind, name, owner } });
const BOX = `box = this.page.locator('#bar');`;
const CLOSE = 'async close() {}';
const LIBRARY = {
  'package.json': JSON.stringify({ name: 'kit', exports: { '.': { import: './dist/index.mjs' } } }),
  'src/index.ts': `export * from './pages/Bar';`,
};

testRule('no-unused-page-members', {
  filename: 'pages/Bar.ts',
  files: { 'specs/other.spec.ts': inTest('') },
  errors: 'unused',
  valid: {
    ...Object.fromEntries(
      [`path.join(__dirname, '..', 'tests')`, `fileURLToPath(new URL('../tests', import.meta.url))`].map((testDir) => [
        `used from the testDir ${testDir}`,
        {
          filename: 'harness/Bar.ts',
          code: bar(CLOSE),
          files: {
            'harness/playwright.config.ts': `export default { testDir: ${testDir} };`,
            'harness/smoke.spec.ts': inTest(''),
            'tests/bar.spec.ts': inTest('await new Bar(page).close();', `import { Bar } from '../harness/Bar';`),
          },
        },
      ]),
    ),
    'in a package that holds no spec': {
      filename: 'kit/Bar.ts',
      code: bar(CLOSE),
      files: { 'playwright.config.ts': '', 'kit/package.json': '{}' },
    },
    'in the code that a package exports': { filename: 'src/pages/Bar.ts', code: bar(CLOSE), files: LIBRARY },
    "required by a package's interface": `import type { Closable } from 'kit'; ${bar(CLOSE, 'implements Closable')}`,
    'used by a spec': {
      code: bar(`${BOX} ${CLOSE}`),
      files: using(`await bar.close(); await expect(bar.box).toBeHidden();`),
    },
    'used by another member': {
      code: bar(`${BOX} close() { return this.box.click(); }`),
      files: using(`await bar.close();`),
    },
    destructured: { code: bar(BOX), files: using(`const { box } = bar;`) },
    'used through a subclass': {
      code: bar(CLOSE),
      files: using(`await new Top(page).close();`, 'class Top extends Bar {}'),
    },
    'used on an unknown receiver': {
      code: bar(CLOSE),
      files: { 'tidy.js': 'export const tidy = (thing) => thing.close();' },
    },
    'dynamic access': { code: bar(`${BOX} ${CLOSE}`), files: using(`await bar[process.env.STEP]();`) },
    'spread into another object': { code: bar(BOX), files: using(`console.log({ ...bar });`) },
    'looped over': { code: bar(BOX), files: using(`for (const key in bar) console.log(key);`) },
    'handed to reflection': { code: bar(BOX), files: using(`console.log(Object.values(bar));`) },
    'a string beside an unknown key': {
      code: bar(CLOSE),
      files: { 'tidy.js': `export const tidy = (thing) => ['close'].map((step) => thing[step]());` },
    },
    'a literal type': { code: bar(CLOSE), files: { 'steps.ts': `export type Step = 'close';` } },
    "a parameter's type in the linted file": `${bar(CLOSE)} export function tidy(thing: { close(): void }) {}`,
    'used after a namesake on another page object': {
      code: bar('async open() {}'),
      files: using(`await inbox.open(); await bar.open();`),
    },
    'named in a file that does not parse': { code: bar(CLOSE), files: { 'tests/wip.spec.ts': 'await bar.close(' } },
    'a decorated method': bar(`@Given('the bar is closed') ${CLOSE}`),
    'an override': `import { InboxPage } from './InboxPage'; export class Bar extends InboxPage { async open() {} }`,
    'a member that an interface may require': bar(CLOSE, 'implements Closable'),
    'plain data': bar(`url = '/bar';`),
    'a class that is no page object': `export class Api { ${CLOSE} }`,
  },
  invalid: {
    'beside the code that a package exports': {
      code: bar('async «close»() {}'),
      files: LIBRARY,
      errors: [unused('method', 'close')],
    },
    'in a package as npm init writes it': {
      filename: 'src/pages/Bar.ts',
      code: bar('async «close»() {}'),
      files: { ...LIBRARY, 'package.json': JSON.stringify({ name: 'suite', main: 'index.js' }) },
      errors: [unused('method', 'close')],
    },
    'beside what an interface requires': `interface Closable { close(): void } ${bar(`${CLOSE} async «shake»() {}`, 'implements Closable')}`,
    'a locator, a getter and a method': {
      code: bar(
        `«box» = this.page.locator('#bar'); get «icon»() { return this.page.locator('i'); } async «close»() {}`,
      ),
      errors: [unused('locator', 'box'), unused('locator', 'icon'), unused('method', 'close')],
    },
    'a locator that is only assigned': {
      code: `export class Bar { constructor(page) { this.«box» = page.locator('#bar'); } }`,
      errors: unused('locator', 'box'),
    },
    'a namesake on another page object is no use': {
      code: bar('async «open»() {}'),
      files: using(`await inbox.open();`),
    },
    "a namesake in Playwright's API is no use": {
      code: bar('async «reload»() {}'),
      files: using(`await page.reload();`),
    },
    'a recursive async method': bar(`async «drain»() { await this.drain(); }`),
    'a private method': bar(`private «tidy»() {}`),
    'used only in an ignored file': {
      code: bar('async «close»() {}'),
      files: { '.gitignore': 'tests/', ...using(`await bar.close();`) },
    },
    'a factory': {
      code: `export const createBar = (page) => ({ show: () => page.goto('/'), «hide»: () => page.click('#x') });`,
      files: {
        'tests/bar.spec.ts': inTest(`await createBar(page).show();`, `import { createBar } from '../pages/Bar';`),
      },
      errors: unused('method', 'hide', 'createBar'),
    },
  },
});
