// Each kind of suggestion is applied to a small spec, which runs before and after against a right page and a broken one.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { findChromium } from '../../demo-suite/browser/find-chromium.js';
import plugin from '../src/index.js';
import { createESLint, createProject, writeFiles } from './support/project.js';
import { linkModules, PLAYWRIGHT } from './support/repository.js';

const later = (script, ms = 200) => `<script>setTimeout(() => { ${script} }, ${ms})</script>`;
const DONE = '<p id="done">Done</p>';
const SHOW = `document.body.insertAdjacentHTML('beforeend', '<p id=done>Done</p>')`;
const BUTTON = (script) => `<button onclick="${script}">Go</button>`;
/** Dropped work fails a test that ends before it does, so the spec outlasts it, whichever is quicker. */
const OUTLASTING =
  'let settle; const settled = new Promise((done) => { settle = done; }); test.afterEach(() => settled);';

/** `edits` is how many suggestions the spec draws. Before them, a hollow check passes on the broken page too. */
const KINDS = {
  'await on an action': {
    rule: 'await-page-object-calls',
    edits: 1,
    right: BUTTON(SHOW),
    broken: BUTTON(''),
    top: OUTLASTING,
    body: 'shop.go().finally(settle); await expect(shop.done).toBeVisible();',
  },
  'no await on a wait for a dialog': {
    rule: 'await-page-object-calls',
    edits: 0,
    right: BUTTON(`if (confirm()) ${SHOW}`),
    broken: BUTTON('confirm()'),
    top: OUTLASTING,
    body: 'shop.acceptDialog().finally(settle); await shop.go(); await expect(shop.done).toBeVisible();',
  },
  'await on an assertion': {
    rule: 'verify-prefix-must-assert',
    edits: 1,
    right: DONE,
    broken: '',
    isHollow: true,
    top: OUTLASTING,
    body: 'async function verifyDone() { expect(shop.done).toBeVisible().finally(settle); } await verifyDone();',
  },
  'a matcher for a selector with two matches': {
    rule: 'no-discarded-check',
    edits: 1,
    right: DONE + DONE,
    broken: '',
    isHollow: true,
    body: `await page.isVisible('p');`,
  },
  'a matcher for an ignored timeout': {
    rule: 'no-discarded-check',
    edits: 1,
    right: later(SHOW),
    broken: '',
    isHollow: true,
    body: 'await shop.done.isVisible({ timeout: 1 });',
  },
  "a matcher for a wait that outlasts expect's timeout": {
    rule: 'verify-prefix-must-assert',
    edits: 1,
    right: later(SHOW, 7000),
    broken: later('window.giveUp()', 3000),
    body: `await page.exposeFunction('giveUp', () => page.close()); async function verifyDone() { await shop.done.waitFor(); } await verifyDone();`,
  },
  'an imported expect': {
    rule: 'no-discarded-check',
    edits: 1,
    right: DONE,
    broken: '',
    isHollow: true,
    head: `import { test } from 'playwright/test';`,
    takes: 'page',
    body: `await page.locator('p').isVisible();`,
  },
  "a fixture's locator": {
    rule: 'no-selectors-in-specs',
    edits: 1,
    right: DONE,
    broken: '',
    takes: 'page',
    body: `await expect(page.locator('#done')).toBeVisible();`,
  },
  'serial mode': {
    rule: 'shared-state-needs-serial',
    edits: 1,
    right: DONE,
    broken: '',
    top: `let seen; test('first', () => { seen = 'Done'; });`,
    body: 'await expect(shop.done).toHaveText(seen);',
  },
  'no second mode': {
    rule: 'shared-state-needs-serial',
    edits: 0,
    right: DONE,
    broken: '',
    top: `const set = () => test.describe.configure({ mode: 'default' }); set(); let seen; test('first', () => { seen = 'Done'; });`,
    body: 'await expect(shop.done).toHaveText(seen);',
  },
};

const SUPPORT = {
  'playwright.config.ts': `export default {
    workers: 2,
    use: { launchOptions: { executablePath: process.env.BROWSER } },
    // The right page gets time to spare on a busy machine. The broken one always uses up what it gets.
    projects: [{ name: 'right', expect: { timeout: 5000 } }, { name: 'broken', expect: { timeout: 2000 } }],
  };`,
  'fixtures.ts': `import { test as base, type Page } from '@playwright/test';
    class Shop {
      constructor(readonly page: Page) {}
      get done() { return this.page.locator('#done'); }
      async go() { await this.page.getByRole('button').click(); }
      async acceptDialog() { await (await this.page.waitForEvent('dialog')).accept(); }
    }
    export const test = base.extend<{ shop: Shop }>({ shop: ({ page }, use) => use(new Shop(page)) });
    export { expect } from '@playwright/test';`,
};

function specOf({
  head = `import { expect, test } from './fixtures';`,
  top = '',
  takes = 'page, shop',
  right,
  broken,
  body,
}) {
  return `${head}\n${top}\ntest('checks', async ({ ${takes} }, { project }) => {
    await page.setContent('<body>' + (project.name === 'right' ? ${JSON.stringify(right)} : ${JSON.stringify(broken)}));
    ${body}
  });`;
}

const edited = {};
const passes = {};

beforeAll(async () => {
  const root = createProject(SUPPORT);
  linkModules(root);
  const eslint = createESLint(root, plugin.configs.recommended);
  for (const [at, [name, kind]] of Object.entries(KINDS).entries()) {
    const before = specOf(kind);
    const [{ messages }] = await eslint.lintText(before, { filePath: path.join(root, 'a.spec.ts') });
    const reports = messages.filter(({ ruleId }) => ruleId === `playwright-pom/${kind.rule}`);
    const fixes = reports.flatMap(({ suggestions = [] }) => suggestions.map(({ fix }) => fix));
    edited[name] = { reports: reports.length, edits: fixes.length };
    writeFiles(root, { [`${at}-before.spec.ts`]: before });
    for (const { range, text } of fixes)
      writeFiles(root, { [`${at}-after.spec.ts`]: before.slice(0, range[0]) + text + before.slice(range[1]) });
  }
  const env = { ...process.env, BROWSER: findChromium() };
  const { stdout } = spawnSync(process.execPath, [PLAYWRIGHT, 'test', '--reporter=json'], {
    cwd: root,
    env,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  const { suites, errors } = JSON.parse(stdout);
  expect(errors).toEqual([]);
  for (const { file, title, tests } of suites.flatMap(({ specs }) => specs)) {
    for (const { projectName, status } of title === 'checks' ? tests : [])
      (passes[file] ??= {})[projectName] = status === 'expected';
  }
});

test.for(Object.entries(KINDS).map(([name, kind], at) => [name, kind, at]))('%s', ([name, { edits, isHollow }, at]) => {
  expect(edited[name]).toEqual({ reports: 1, edits });
  expect(passes[`${at}-before.spec.ts`]).toEqual({ right: true, broken: isHollow ? expect.any(Boolean) : false });
  expect(passes[`${at}-after.spec.ts`]).toEqual(edits > 0 ? { right: true, broken: false } : undefined);
});
