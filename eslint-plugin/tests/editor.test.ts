// An editor keeps one ESLint instance for days, and gives it text that is not saved yet.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import plugin from '../src/index.js';
import { createESLint, createProject, summarise, withRules, writeFiles } from './support/project.js';
import { examplesOf } from './support/rule-examples.js';

const cartPage = (from = '../checks') => `import type { Page } from '@playwright/test';
import { showsTotal } from '${from}';
export class CartPage {
  constructor(private page: Page) {}
  async verifyTotal() { await showsTotal(this.page); }
}`;
const checks = (body) => `import { expect } from '@playwright/test';
export async function showsTotal(page) { ${body} }`;
// These have the same length, so that only the time tells one saved file from the other.
const ASSERTS = checks(`await expect(page).toHaveTitle('Cart');`);
const HOLLOW = checks(`await page.title();`.padEnd(39));
const HOLLOW_REPORT = ['pages/CartPage.ts:5 verify-prefix-must-assert'];

const withBadge = (name, selector = '.badge') => `import type { Page } from '@playwright/test';
export class ${name} {
  constructor(private page: Page) {}
  get badge() { return this.page.locator('${selector}'); }
}`;
const badgeSpec = (use) => `import { test } from '@playwright/test';
import { Home } from '../pages/Home';
test('a', async ({ page }) => { await new Home(page).${use}; });`;

function openEditor(files, rule) {
  const root = createProject(files);
  const eslint = createESLint(root, withRules({ [rule]: 'error' }));
  let changes = 0;

  // A test makes its changes faster than a file system's clock ticks.
  function touch(...entries) {
    const time = 1_000_000 + ++changes;
    for (const entry of entries) fs.utimesSync(entry, time, time);
  }
  function touchNearestFolder(entry) {
    if (fs.existsSync(path.dirname(entry))) touch(path.dirname(entry));
    else touchNearestFolder(path.dirname(entry));
  }

  return {
    async lint(name, text = fs.readFileSync(path.join(root, name), 'utf8')) {
      return summarise(root, await eslint.lintText(text, { filePath: path.join(root, name) }));
    },
    save(name, text) {
      const file = path.join(root, name);
      if (!fs.existsSync(file)) touchNearestFolder(file);
      writeFiles(root, { [name]: text });
      touch(file);
    },
    delete(name) {
      fs.rmSync(path.join(root, name));
      touchNearestFolder(path.join(root, name));
    },
  };
}

// The plugin reads a file again while its change is fresh, and trusts its times once that is past.
describe.each([
  ['a moment ago', 0],
  ['an hour ago', 3_600_000],
])('with changes made %s', (_, age) => {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + age });
  });
  afterEach(() => {
    vi.useRealTimers();
  });

  it('sees a helper edited, broken and mended', async () => {
    expect(HOLLOW).toHaveLength(ASSERTS.length);
    const editor = openEditor({ 'pages/CartPage.ts': cartPage(), 'checks.ts': ASSERTS }, 'verify-prefix-must-assert');
    expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
    editor.save('checks.ts', HOLLOW);
    expect(await editor.lint('pages/CartPage.ts')).toEqual(HOLLOW_REPORT);
    editor.save('checks.ts', 'export async function showsTotal(');
    expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
    editor.save('checks.ts', HOLLOW);
    expect(await editor.lint('pages/CartPage.ts')).toEqual(HOLLOW_REPORT);
  });

  it('sees a helper added and deleted', async () => {
    const editor = openEditor({ 'pages/CartPage.ts': cartPage() }, 'verify-prefix-must-assert');
    expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
    editor.save('checks.ts', HOLLOW);
    expect(await editor.lint('pages/CartPage.ts')).toEqual(HOLLOW_REPORT);
    editor.delete('checks.ts');
    expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
  });

  it('sees a new file take over an import', async () => {
    const files = { 'pages/CartPage.ts': cartPage(), 'checks/index.ts': ASSERTS };
    const editor = openEditor(files, 'verify-prefix-must-assert');
    expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
    editor.save('checks.ts', HOLLOW);
    expect(await editor.lint('pages/CartPage.ts')).toEqual(HOLLOW_REPORT);
    editor.delete('checks.ts');
    expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
  });

  it('sees a change behind a barrel, and one to a path alias', async () => {
    const aliasTo = (file) => JSON.stringify({ compilerOptions: { paths: { '@checks': [file] } } });
    const editor = openEditor(
      {
        'tsconfig.json': aliasTo('./barrel.ts'),
        'pages/CartPage.ts': cartPage('@checks'),
        'barrel.ts': `export * from './checks';`,
        'checks.ts': ASSERTS,
        'sound.ts': ASSERTS,
      },
      'verify-prefix-must-assert',
    );
    expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
    editor.save('checks.ts', HOLLOW);
    expect(await editor.lint('pages/CartPage.ts')).toEqual(HOLLOW_REPORT);
    editor.save('tsconfig.json', aliasTo('./sound.ts'));
    expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
  });

  it('sees a file that nothing imports added, edited, ignored and deleted', async () => {
    const duplicate = ['pages/Home.ts:4 no-duplicate-selectors'];
    const editor = openEditor({ 'pages/Home.ts': withBadge('Home') }, 'no-duplicate-selectors');
    expect(await editor.lint('pages/Home.ts')).toEqual([]);
    editor.save('pages/shop/Search.ts', withBadge('Search'));
    expect(await editor.lint('pages/Home.ts')).toEqual(duplicate);
    editor.save('pages/shop/Search.ts', withBadge('Search', '.other'));
    expect(await editor.lint('pages/Home.ts')).toEqual([]);
    editor.save('pages/shop/Search.ts', withBadge('Search'));
    editor.save('.gitignore', 'shop/');
    expect(await editor.lint('pages/Home.ts')).toEqual([]);
    editor.delete('.gitignore');
    expect(await editor.lint('pages/Home.ts')).toEqual(duplicate);
    editor.delete('pages/shop/Search.ts');
    expect(await editor.lint('pages/Home.ts')).toEqual([]);
  });

  it("sees a member's only use come and go", async () => {
    const unused = ['pages/Home.ts:4 no-unused-page-members'];
    const editor = openEditor(
      { 'pages/Home.ts': withBadge('Home'), 'tests/b.spec.ts': badgeSpec('toString()') },
      'no-unused-page-members',
    );
    expect(await editor.lint('pages/Home.ts')).toEqual(unused);
    editor.save('tests/a.spec.ts', badgeSpec('badge.click()'));
    expect(await editor.lint('pages/Home.ts')).toEqual([]);
    editor.save('tests/a.spec.ts', badgeSpec('toString()'));
    expect(await editor.lint('pages/Home.ts')).toEqual(unused);
  });

  describe('unsaved text', () => {
    it('wins over the disk, even where an import leads back to it', async () => {
      const own = (body) => `${cartPage()}\nexport async function look(page: Page) { ${body} }`;
      const editor = openEditor(
        {
          'pages/CartPage.ts': own(`throw new Error('No total');`),
          'checks.ts': `export { look as showsTotal } from './pages/CartPage';`,
        },
        'verify-prefix-must-assert',
      );
      expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
      expect(await editor.lint('pages/CartPage.ts', own('await page.title();'))).toEqual(HOLLOW_REPORT);
      expect(await editor.lint('pages/CartPage.ts')).toEqual([]);
    });

    it('wins in the view of the whole suite, and is not kept for other files', async () => {
      const files = { 'pages/Home.ts': withBadge('Home'), 'pages/Search.ts': withBadge('Search') };
      const editor = openEditor(files, 'no-duplicate-selectors');
      expect(await editor.lint('pages/Home.ts')).toEqual(['pages/Home.ts:4 no-duplicate-selectors']);
      expect(await editor.lint('pages/Home.ts', withBadge('Home', '.other'))).toEqual([]);
      expect(await editor.lint('pages/Search.ts')).toEqual(['pages/Search.ts:4 no-duplicate-selectors']);
    });

    it('is linted with its neighbours before its file exists', async () => {
      const editor = openEditor({ 'checks.ts': HOLLOW, 'pages/.keep': '' }, 'verify-prefix-must-assert');
      expect(await editor.lint('pages/CartPage.ts', cartPage())).toEqual(HOLLOW_REPORT);
    });
  });
});

describe('the underline in the wrong example of a rule', () => {
  const UNDERLINED = {
    'assertions-need-verify-prefix': ['expect'],
    'await-page-object-calls': ['hasItems', 'verifyEmpty'],
    'intent-method-names': ['clickCheckoutButton'],
    'max-inheritance-depth': ['OrdersPage'],
    'max-page-object-size': ['ShopPage'],
    'no-assertions-in-page-objects': ['expect'],
    'no-brittle-selectors': ["'.css-1x2y3z'", "'//header/div[2]/input'"],
    'no-discarded-check': ['isVisible', 'hasItems'],
    'no-duplicate-selectors': ["'.cart-badge'", "'.cart-badge'"],
    'no-ignored-timeout': ['timeout: 5000'],
    'no-inline-locators': ["getByRole('searchbox')"],
    'no-late-wait': ['waitForResponse'],
    'no-page-in-specs': ['goto'],
    'no-repeated-steps': ['open', 'open'],
    'no-selectors-in-specs': ["click('.remove-all')", "getByText('Your cart is empty')"],
    'no-unused-page-members': ['giftWrap'],
    'no-vacuous-assertions': ['toBeTruthy', 'toBeVisible'],
    'no-waitForTimeout': ['waitForTimeout(1000)', 'pause(500)'],
    'one-page-object-per-file': ['SignUpPage'],
    'prefer-fixtures': ['new CartPage'],
    'scoped-component-locators': ["getByRole('button', { name: 'Remove' })"],
    'shared-state-needs-serial': ['firstTotal'],
    'test-must-assert': ["'empties the cart'"],
    'verify-prefix-must-assert': ['verifyEmpty', 'verifyTotalShown'],
  };

  it.each(Object.keys(plugin.rules))('covers only what is at fault: %s', async (rule) => {
    const { files, shows } = examplesOf(rule).find(({ section }) => section === 'Wrong');
    const results = await createESLint(createProject(files), withRules({ [rule]: 'error' })).lintFiles(shows);
    const underlined = results.flatMap(({ source, messages }) =>
      messages.map(({ line, column, endLine, endColumn }) =>
        endLine === line ? source.split('\n')[line - 1].slice(column - 1, endColumn - 1) : 'several lines',
      ),
    );
    expect(underlined).toEqual(UNDERLINED[rule]);
  });
});
