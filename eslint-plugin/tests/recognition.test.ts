// What the plugin recognises with no settings. A line that ends in `// report` is due one report, and no other line is.
import { describe, expect, test } from 'vitest';
import { createProject, everyRule, lintProject, withRules } from './support/project.js';

function markedLines(files, rule) {
  return Object.entries(files).flatMap(([name, text]) =>
    text.split('\n').flatMap((line, at) => (line.endsWith('// report') ? [`${name}:${at + 1} ${rule}`] : [])),
  );
}

/** Shows what is recognised through the one rule that depends on it. */
function seenBy(rule, projects) {
  test.for(Object.entries(projects))('%s', async ([, files]) => {
    const reports = await lintProject(createProject(files), withRules({ [rule]: 'error' }));
    expect(reports.sort()).toEqual(markedLines(files, rule).sort());
  });
}

const TEST = `import { test } from '@playwright/test';`;
const TYPES = `import type { ElementHandle, Frame, FrameLocator, Locator, Page } from '@playwright/test';`;

describe('a spec, however `test` arrives', () => {
  // With no `page` to go by, only the origin of `test` can make this a spec.
  const using = (head, name = 'test') => `${head}
    ${name}('a', async ({ kiosk }) => { await kiosk.waitForSelector('#go'); }); // report`;
  const EXTENDED = `import { test as base } from '@playwright/test'; export const test = base.extend({});`;

  seenBy('no-selectors-in-specs', {
    'imported, in a file of any name': { 'checks/smoke.ts': using(TEST) },
    renamed: { 'a.js': using(`import { test as it } from '@playwright/test';`, 'it') },
    'the default import': { 'a.ts': using(`import check from '@playwright/test';`, 'check') },
    'a namespace import': { 'a.mjs': using(`import * as pw from 'playwright/test';`, 'pw.test') },
    'require, destructured': { 'a.cjs': using(`const { test } = require('@playwright/test');`) },
    'require, by member': { 'a.js': using(`const it = require('@playwright/test').test;`, 'it.only') },
    "TypeScript's import-require": { 'a.cts': using(`import pw = require('@playwright/test');`, 'pw.test') },
    'component testing': { 'a.tsx': using(`import { test } from '@playwright/experimental-ct-react';`) },
    'extended on the spot': { 'a.ts': using(`${TEST} const own = test.extend({}).extend({});`, 'own') },
    'extended elsewhere, with .js for .ts': { 'base.ts': EXTENDED, 'a.ts': using(`import { test } from './base.js';`) },
    'extended in CommonJS': {
      'base.js': `const pw = require('@playwright/test'); exports.test = pw.test.extend({});`,
      'a.js': using(`const { test } = require('./base');`),
    },
    merged: {
      'base.ts': EXTENDED,
      'all.ts': `import { mergeTests } from '@playwright/test'; import { test as a } from './base'; import { test as b } from 'kit';
        export default mergeTests(a, b);`,
      'a.ts': using(`import test from './all';`),
    },
    'through barrels': {
      'support/base.ts': EXTENDED,
      'support/index.ts': `export * from './base';`,
      'kit.ts': `export { test as scenario } from './support';`,
      'a.ts': using(`import { scenario } from './kit';`, 'scenario'),
    },
    'a path alias from an extended tsconfig': {
      'tsconfig.base.json': '{ "compilerOptions": { "baseUrl": ".", "paths": { "~/*": ["support/*"] } } }',
      'tsconfig.json': '{ "extends": "./tsconfig.base.json" }',
      'support/base.ts': EXTENDED,
      'e2e/a.ts': using(`import { test } from '~/base';`),
    },
    'a subpath import': {
      'package.json': '{ "imports": { "#base": "./support/base.js" } }',
      'support/base.js': EXTENDED,
      'e2e/a.js': using(`import { test } from '#base';`),
    },
    'a conditional': { 'a.ts': using(`${TEST} const maybe = process.env.CI ? test : test.skip;`, 'maybe') },
    'made by a function': {
      'base.ts': `${TEST} export function testAs(role: string) { return test.extend({ role }); }`,
      'a.ts': using(`import { testAs } from './base'; const admin = testAs('admin');`, 'admin'),
    },
    'from an unread package, where a browser fixture decides': Object.fromEntries(
      ['page', 'context', 'browser', 'database'].map((fixture) => [
        `${fixture}.spec.ts`,
        `import { test } from '@acme/testing';
        test('a', ({ ${fixture}, kiosk }) => kiosk.waitForSelector('#go')); ${fixture === 'database' ? '' : '// report'}`,
      ]),
    ),
    'never by its name or folder': {
      'tests/login.spec.ts': `${TYPES} export const logIn = (page: Page) => page.click('#in');`,
      'tests/own.spec.js': `const test = (title, run) => run({}); test('a', ({ page }) => page.click('#in'));`,
    },
  });
});

describe('pages and locators, by origin', () => {
  const within = (body, head = '') => ({
    'a.spec.ts': `${TEST} ${TYPES} ${head}\ntest('a', async ({ page: main, context, browser }) => {\n${body}\n});`,
  });

  seenBy('no-selectors-in-specs', {
    'a renamed fixture': within(`await main.click('#a'); // report`),
    newPage: within(`const own = await (await browser.newContext()).newPage();
      await own.click('#a'); // report`),
    'popup and page events': within(`const opening = main.waitForEvent('popup');
      await (await opening).click('#a'); // report
      context.on('page', (opened) => opened.click('#a')); // report`),
    destructuring: within(`const [, opened] = await Promise.all([main.reload(), context.waitForEvent('page')]);
      await opened.click('#a'); // report
      const [first] = context.pages();
      await first.click('#a'); // report`),
    frames: within(`await main.frame('pay')?.fill('#card', '1'); // report
      for (const child of main.frames()) await child.click('#a'); // report`),
    annotations: within(
      '',
      `type Tab = Page;
      const a = (x: Tab | undefined) => x?.click('#a'); // report
      const b = (x: Frame) => x.click('#a'); // report
      const c = (x: Locator) => x.locator('a'); // report
      const d = (x: FrameLocator) => x.locator('a'); // report
      const e = (x: ElementHandle) => x.$('a'); // report
      const f = (x: Locator) => x.fill('#text');
      const g = (x: ElementHandle) => x.fill('#text');`,
    ),
    JSDoc: {
      'a.spec.js': `${TEST} test('a', () => {});
        /** @type {import('@playwright/test').Page} */
        let shared;
        /** @param {import('@playwright/test').Page} tab */
        function go(tab) {
          tab.click('#a'); // report
          shared.click('#a'); // report
        }`,
    },
    'a field, a getter and a return value': {
      'Session.js': `export class Session {
          constructor(given) { this.tab = given; }
          get current() { return this.tab; }
          async openHelp() { return await this.tab.context().newPage(); }
        }`,
      ...within(
        `const session = new Session(main);
        await session.tab.click('#a'); // report
        await session.current.click('#a'); // report
        await (await session.openHelp()).click('#a'); // report`,
        `import { Session } from './Session.js';`,
      ),
    },
    'the exact name `page`, where there is no origin': {
      'a.spec.js': `${TEST} test('a', () => {});
        export const a = (page) => page.click('#a'); // report
        export const b = (loginPage) => loginPage.click('#a');`,
    },
    'an origin over a name': {
      'a.spec.js': `${TEST} class Login { constructor(tab) { this.tab = tab; } click(label) {} }
        test('a', async ({ browser }) => {
          const adminPage = await browser.newPage();
          await adminPage.click('#a'); // report
          const page = new Login(adminPage);
          await page.click('#a');
        });`,
    },
  });
});

describe('a page object, by what it holds', () => {
  const METHOD = 'clickOkButton() {} // report\n';

  seenBy('intent-method-names', {
    'takes a Page or a Locator': {
      'a.ts': `${TYPES} export class A { constructor(tab: Page) {} ${METHOD} } export class B { constructor(root: Locator) {} ${METHOD} }`,
    },
    'holds one in a field': { 'a.ts': `${TYPES} export class A { tab!: Page; ${METHOD} }` },
    'takes one in an options object': {
      'a.ts': `${TYPES} export class A { constructor({ page }: { page: Page }) {} ${METHOD} }`,
    },
    'has its type through a re-export': {
      'types.ts': `export type { Page as Tab } from '@playwright/test';`,
      'a.ts': `import type { Tab } from './types'; export class A { constructor(private tab: Tab) {} ${METHOD} }`,
    },
    'extends or composes one': {
      'base.ts': `${TYPES} export class Base { constructor(protected tab: Page) {} }`,
      'a.ts': `import { Base } from './base'; export class A extends Base { ${METHOD} }`,
      'b.ts': `import type { Base } from './base'; export class B { constructor(private base: Base) {} ${METHOD} }`,
    },
    'is untyped and drives its page': {
      'a.cjs': `module.exports = class { constructor(page) { this.page = page; } open() { return this.page.click('#a'); } ${METHOD} };`,
    },
    'is what a factory returns': {
      'a.ts': `${TYPES} export function dialog(root: Locator) { const self = { ${METHOD} }; return self; }`,
    },
    'never by its name or folder': {
      'pages/LoginPage.ts': 'export class LoginPage { clickOkButton() {} }',
      'pages/ResultsPage.js':
        'export class ResultsPage { constructor(page) { this.page = page + 1; } clickOkButton() {} }',
    },
  });
});

describe('a page object, however it reaches a test', () => {
  const MAP = `export class MapPage { constructor(page) { this.page = page; } async zoom() { await this.page.click('#in'); } }`;
  const HEAD = `import { test as base, mergeTests } from '@playwright/test'; import { MapPage } from './MapPage.js';`;
  const FIXTURE = `{ map: async ({ page }, use) => { await use(new MapPage(page)); } }`;
  const through = (support, parameters, receiver) => ({
    'MapPage.js': MAP,
    'support.js': `${HEAD} ${support}`,
    'a.spec.js': `import { test } from './support.js';\ntest('a', async (${parameters}) => { ${receiver}.zoom(); }); // report`,
  });
  const asApp = (code, value) => `${code} export const test = base.extend({ app: ({ page }, use) => use(${value}) });`;

  seenBy('await-page-object-calls', {
    'a fixture': through(`export const test = base.extend(${FIXTURE});`, '{ map }', 'map'),
    'a fixture with options': through(
      `export const test = base.extend({ map: [({ page }, run) => run(new MapPage(page)), { auto: true }] });`,
      '{ map: renamed }',
      'renamed',
    ),
    'a fixture built on another': through(
      `export const test = base.extend(${FIXTURE}).extend({ ready: ({ map }, use) => use(map) });`,
      '{ ready }',
      'ready',
    ),
    'a nested fixture': through(asApp('', '{ views: { map: new MapPage(page) } }'), '{ app: { views } }', 'views.map'),
    'merged fixtures': through(
      `export const test = mergeTests(base.extend({}), base.extend(${FIXTURE}));`,
      '{ map }',
      'map',
    ),
    'spread fixtures': through(
      `const views = ${FIXTURE}; export const test = base.extend({ ...views });`,
      '{ map }',
      'map',
    ),
    'a wrapped fixture': through(
      `const provide = (View) => async ({ page }, use) => use(new View(page)); export const test = base.extend({ map: provide(MapPage) });`,
      '{ map }',
      'map',
    ),
    'a wrapped test': through(
      `const own = base.extend(${FIXTURE}); export function test(title, body) { own(title, body); }`,
      '{ map }',
      'map',
    ),
    "a manager's method": through(
      asApp(
        'class App { constructor(page) { this.map = new MapPage(page); } onMap() { return this.map; } }',
        'new App(page)',
      ),
      '{ app }',
      'app.onMap()',
    ),
    'a lazy getter': through(
      asApp(
        'class App { #map; constructor(page) { this.page = page; } get map() { return (this.#map ??= new MapPage(this.page)); } }',
        'new App(page)',
      ),
      '{ app }',
      'app.map',
    ),
    'an async factory': through(
      asApp('async function open(tab) { return new MapPage(tab); }', '() => open(page)'),
      '{ app }',
      '(await app())',
    ),
    "a factory's object": through(
      asApp(`const createMap = (tab) => ({ zoom: () => tab.locator('#in').click() });`, 'createMap(page)'),
      '{ app }',
      'app',
    ),
    'only the type of a fixture': {
      'MapPage.js': MAP,
      'a.spec.ts': `${HEAD} import { fixtures } from 'kit'; interface Views { map: MapPage }
        base.extend<Views>(fixtures)('a', () => {});
        const test = base.extend<Views>(fixtures);
        test('b', async ({ map }) => { map.zoom(); }); // report`,
    },
    'a variable set in a hook, in CommonJS': {
      'MapPage.js': `module.exports = ${MAP.replace('export ', '')};`,
      'views.js': `module.exports = { MapPage: require('./MapPage') };`,
      'a.spec.js': `const { test } = require('@playwright/test'); const views = require('./views');
        let map;
        test.beforeEach(({ page }) => { map = new views.MapPage(page); });
        test('a', async () => { map.zoom(); }); // report`,
    },
  });
});

describe('suite code', () => {
  const HOLLOW = 'export function verifyRoute() {}';

  seenBy('verify-prefix-must-assert', {
    'imports Playwright, if only its types': { 'a.ts': `${TYPES} ${HOLLOW} // report` },
    "imports it through the project's re-exports": {
      'kit.ts': `export { expect, type Page } from '@playwright/test';`,
      'a.ts': `import { expect } from './kit'; ${HOLLOW} // report`,
      'b.ts': `import type { Page } from './kit'; ${HOLLOW} // report`,
    },
    'is not everything that the suite imports': {
      'a.ts': HOLLOW,
      'a.spec.ts': `${TEST} import './a'; test('a', () => {});`,
    },
  });
});

describe('step files', () => {
  const BODY = (page) => `{
    await ${page}.click('#go');
    await ${page}.reload();
    await new Promise((resolve) => setTimeout(resolve, 9));
  }`;

  test.for([
    [
      'playwright-bdd',
      `import { createBdd } from 'playwright-bdd'; const { When } = createBdd(); When('I go', async ({ page }) => ${BODY('page')});`,
    ],
    [
      'cucumber-js',
      `const { When } = require('@cucumber/cucumber'); When('I go', async function () ${BODY('this.page')});`,
    ],
  ])('of %s count for the selector, page and sleep rules', async ([, steps]) => {
    expect(await lintProject(createProject({ 'steps.js': steps }), everyRule)).toEqual([
      'steps.js:2 no-selectors-in-specs',
      'steps.js:3 no-page-in-specs',
      'steps.js:4 no-waitForTimeout',
    ]);
  });
});

describe('everything else gets no report from any rule', () => {
  const BAIT = `const pause = () => new Promise((resolve) => setTimeout(resolve, 9));
    function verifyNothing() {}
    let shared;`;
  const unitTests = (head) => `${head} ${BAIT}
    test('writes', async ({ page }) => { shared = 1; await pause(); await page.click('//a'); });
    test('reads', () => { screen.getByRole('link', { name: shared }).isVisible(); });`;

  test.for(
    Object.entries({
      Vitest: unitTests(`import { test } from 'vitest';`),
      'Vitest in the browser': `import { test } from 'vitest'; import { page } from '@vitest/browser/context'; ${BAIT}
        test('a', async () => { await page.getByRole('link').click(); await pause(); });`,
      Jest: unitTests(`import { test } from '@jest/globals';`),
      "Jest's globals": `${BAIT} describe('a', () => { test('b', async () => { await pause(); await page.click('//a'); }); });`,
      'node:test': unitTests(`import test from 'node:test';`),
      Cypress: `${BAIT} class LoginPage { clickOkButton() { cy.get('.css-9k2mfa').click(); } verifyOpen() { cy.url(); } }
        describe('a', () => { it('b', () => { const page = new LoginPage(); page.clickOkButton(); cy.wait(500); }); });`,
      'Testing Library': `import { render } from '@testing-library/react'; ${BAIT}
        test('a', async () => { const page = render(App); page.getByText('Go').click(); await pause(); });`,
      Puppeteer: `import puppeteer from 'puppeteer'; ${BAIT}
        export class Crawler { constructor(page) { this.page = page; } async clickNextLink() { await this.page.click('//a'); await pause(); } }`,
      'cucumber-js with no browser': `import { When } from '@cucumber/cucumber'; ${BAIT}
        When('I pay', async function () { await pause(); await this.account.fill('#1'); });`,
      'application code': `${BAIT}
        export class Pager { constructor(page) { this.page = page; } async load() {} clickNextButton() { this.load(); } }
        export class Wizard extends Pager { verifyStep() { return this.page.isVisible(); } }
        export async function show(page) { await pause(); page.goto(2); document.querySelector('li:nth-child(2)'); }`,
    }),
  )('%s', async ([, code]) => {
    const root = createProject({ 'playwright.config.ts': '', 'tests/a.spec.ts': code, 'tests/b.spec.js': code });
    expect(await lintProject(root, everyRule)).toEqual([]);
  });
});
