import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import plugin from '../src/index.js';
import { createESLint, createProject, lintProject } from './support/project.js';
import { inPageObject, inTest, MAIL_SUITE, spec } from './support/rule-tester.js';

const { configs, rules } = plugin;

describe('what the presets hold', () => {
  const RECOMMENDED = [
    'await-page-object-calls',
    'no-discarded-check',
    'no-selectors-in-specs',
    'no-waitForTimeout',
    'shared-state-needs-serial',
    'test-must-assert',
    'verify-prefix-must-assert',
  ];
  const STRICT = [
    'intent-method-names',
    'max-inheritance-depth',
    'max-page-object-size',
    'no-brittle-selectors',
    'no-duplicate-selectors',
    'no-inline-locators',
    'no-page-in-specs',
    'one-page-object-per-file',
    'prefer-fixtures',
    'scoped-component-locators',
  ];
  const markedFor = (preset) => Object.keys(rules).filter((name) => rules[name].meta.docs.preset === preset);

  test.for([
    ['recommended', RECOMMENDED, []],
    ['strict', STRICT, RECOMMENDED],
    [
      'bugs',
      ['no-ignored-timeout', 'no-vacuous-assertions'],
      RECOMMENDED.filter((name) => !/selectors|waitFor/.test(name)),
    ],
    [
      'flaky',
      ['no-late-wait'],
      ['await-page-object-calls', 'no-ignored-timeout', 'no-waitForTimeout', 'shared-state-needs-serial'],
    ],
    ['verify-methods', ['assertions-need-verify-prefix'], []],
    ['assert-in-specs', ['no-assertions-in-page-objects'], []],
  ])('%s has the rules marked for it, the plugin, and no files or parser', ([preset, own, included]) => {
    expect(markedFor(preset)).toEqual(own);
    expect(configs[preset]).toEqual({
      name: `playwright-pom/${preset}`,
      plugins: { 'playwright-pom': plugin },
      rules: Object.fromEntries([...own, ...included].map((name) => [`playwright-pom/${name}`, 'error'])),
    });
  });

  test.for(Object.keys(configs))('%s is also found as flat/…', (preset) => {
    expect(configs[`flat/${preset}`]).toBe(configs[preset]);
  });

  test('two rules are in no preset', () => {
    expect(markedFor(undefined)).toEqual(['no-repeated-steps', 'no-unused-page-members']);
  });

  test.for(Object.keys(rules))('the messages of %s have at most two sentences', (name) => {
    const tooLong = Object.values(rules[name].meta.messages).filter((text) => text.split(/\. (?=[A-Z`])/).length > 2);
    expect(tooLong).toEqual([]);
  });
});

describe('one mistake draws one report under strict', () => {
  const CHECK = 'await inbox.showsUnread(0);';
  const inSpec = (body) => ({ 'tests/a.spec.ts': inTest(body) });
  const inPage = (members) => ({ 'pages/DraftPage.ts': inPageObject(members) });
  const inCard = (members) => ({
    'pages/Card.ts': `import type { Locator } from '@playwright/test'; export class Card { constructor(private root: Locator) {} ${members} }`,
  });
  const rulesReporting = async (files, config = configs.strict) => {
    const reports = await lintProject(createProject({ ...MAIL_SUITE, ...files }), config, Object.keys(files));
    return reports.map((report) => report.split(' ')[1]);
  };

  test.for([
    ['a selector on the raw page', 'no-selectors-in-specs', inSpec(`await page.click('#a'); ${CHECK}`)],
    ['XPath in a spec', 'no-selectors-in-specs', inSpec(`await page.locator('form').locator('//a').click(); ${CHECK}`)],
    [
      'a query in the browser',
      'no-selectors-in-specs',
      inSpec(`await page.evaluate(() => document.querySelector('a')); ${CHECK}`),
    ],
    [
      'a query in a block in the browser',
      'no-selectors-in-specs',
      inSpec(`await page.evaluate(() => { document.querySelector('a').remove(); }); ${CHECK}`),
    ],
    ['a sleep in a spec', 'no-waitForTimeout', inSpec(`await page.waitForTimeout(5); ${CHECK}`)],
    ["a test's only assertion, not awaited", 'await-page-object-calls', inSpec(`inbox.showsUnread(0);`)],
    ["a test's only check, discarded", 'no-discarded-check', inSpec(`await inbox.unread.isVisible();`)],
    ['a sleep that is not awaited', 'no-waitForTimeout', inSpec(`page.waitForTimeout(5); ${CHECK}`)],
    [
      "Playwright's question, neither awaited nor read",
      'no-discarded-check',
      inSpec(`inbox.unread.isVisible(); ${CHECK}`),
    ],
    [
      'a verify method that drops its wait',
      'verify-prefix-must-assert',
      inPage(`async verifyOpen() { this.editor.waitFor(); }`),
    ],
    ['a question neither awaited nor read', 'await-page-object-calls', inSpec(`inbox.isLoading(); ${CHECK}`)],
    ['a page object built in a test', 'prefer-fixtures', inSpec(`await new InboxPage(page).showsUnread(0);`)],
    [
      'a page object declared and built in a spec',
      'one-page-object-per-file',
      {
        'tests/a.spec.ts': spec(
          `class Spam extends InboxPage {} test('a', ({ page }) => new Spam(page).showsUnread(0));`,
        ),
      },
    ],
    [
      'a verify method that discards its check',
      'verify-prefix-must-assert',
      inPage(`async verifyOpen() { await this.editor.isVisible(); }`),
    ],
    [
      'a verify method that drops a promise',
      'await-page-object-calls',
      inPage(`async blank() { await expect(this.editor).toBeEmpty(); } async verifyBlank() { this.blank(); }`),
    ],
    [
      'XPath in an action',
      'no-brittle-selectors',
      inPage(`async send() { await this.page.locator('//button').click(); }`),
    ],
    [
      "another page object's selector in an action",
      'no-duplicate-selectors',
      inPage(`async wait() { await this.page.locator('#spinner').waitFor(); }`),
    ],
    [
      'a component that leaves its root',
      'scoped-component-locators',
      inCard(`async wait() { await this.root.page().locator('#spinner').waitFor(); }`),
    ],
    [
      'a component that leaves its root by XPath',
      'no-brittle-selectors',
      inCard(`async open() { await this.root.page().click('//a'); }`),
    ],
  ])('%s: %s', async ([, rule, files]) => {
    expect(await rulesReporting(files)).toEqual([rule]);
  });

  test('two mistakes on one line draw two', async () => {
    expect(await rulesReporting(inSpec(`await page.goto(await page.locator('a').innerText()); ${CHECK}`))).toEqual([
      'no-page-in-specs',
      'no-selectors-in-specs',
    ]);
  });

  test('a rule that is off leaves the mistake to the next', async () => {
    const config = [configs.strict, { rules: { 'playwright-pom/no-selectors-in-specs': 'off' } }];
    expect(await rulesReporting(inSpec(`await page.click('//a'); ${CHECK}`), config)).toEqual(['no-brittle-selectors']);
  });

  test.for([
    ['a vacuous assertion that is all a test has', 'test-must-assert', 'expect(inbox.unread).toBeTruthy();'],
    ['a promise in the only matcher', 'test-must-assert', 'expect(inbox.isLoading()).toBeTruthy();'],
    ['a promise in a further matcher', 'await-page-object-calls', `expect(inbox.isLoading()).toBeTruthy(); ${CHECK}`],
    ['the only matcher, not called', 'test-must-assert', 'await expect(inbox.unread).toBeVisible;'],
    [
      'a discarded check with a timeout',
      'no-discarded-check',
      `await inbox.unread.isVisible({ timeout: 5 }); ${CHECK}`,
    ],
  ])('under bugs, %s: %s', async ([, rule, body]) => {
    expect(await rulesReporting(inSpec(body), configs.bugs)).toEqual([rule]);
  });

  test.for([
    ['// eslint-disable-next-line playwright-pom/no-discarded-check -- known\nLINE', 'test-must-assert'],
    ['LINE // eslint-disable-line', 'test-must-assert'],
    ['/* eslint-disable playwright-pom/no-discarded-check */ LINE', 'test-must-assert'],
    ['/* eslint-disable */ /* eslint-enable */ LINE', 'no-discarded-check'],
    ['LINE // eslint-disable-line no-undef', 'no-discarded-check'],
  ])('no rule yields to a report that a comment has disabled: %j', async ([body, rule]) => {
    const config = [configs.strict, { linterOptions: { reportUnusedDisableDirectives: 'off' } }];
    expect(await rulesReporting(inSpec(body.replace('LINE', 'await inbox.unread.isVisible();')), config)).toEqual([
      rule,
    ]);
  });

  test('with both add-ons too', async () => {
    const files = inPage(`async clear() { await expect(this.editor).toBeEmpty(); }`);
    const config = [configs.strict, configs['verify-methods'], configs['assert-in-specs']];
    expect(await rulesReporting(files, config)).toEqual(['no-assertions-in-page-objects']);
  });
});

test('a report on hollow code names the helper at fault and its file', async () => {
  const root = createProject({
    ...MAIL_SUITE,
    'pages/DraftPage.ts': inPageObject(
      `async verifyBlank() {} async send() { await this.verifyBlank(); } async look() { expect(this.editor).toBeTruthy(); }`,
    ),
    'tests/a.spec.ts': spec(`import { DraftPage } from '../pages/DraftPage';
      test('a', ({ page }) => new DraftPage(page).send()); test('b', ({ page }) => new DraftPage(page).look());`),
  });
  const [{ messages }] = await createESLint(root, configs.recommended).lintFiles('tests');
  expect(messages.map(({ message }) => message)).toEqual([
    expect.stringContaining('reaches no assertion, not even in `verifyBlank` (pages/DraftPage.ts), so'),
    expect.stringContaining('asserts only what is always true, in `look` (pages/DraftPage.ts), which'),
  ]);
});

describe('a suite of getters, components and assertions in the specs', () => {
  const files = {
    'components/Fare.ts': `import type { Locator } from '@playwright/test';
      export class Fare {
        constructor(readonly root: Locator) {}
        get price() { return this.root.getByTestId('price'); }
        private get chooser() { return this.root.getByRole('button', { name: 'Choose' }); }
        async choose() { await this.chooser.click(); }
      }`,
    'pages/TimetablePage.ts': `import type { Page } from '@playwright/test';
      import { Fare } from '../components/Fare';
      import { TicketPage } from './TicketPage';
      export class TimetablePage {
        constructor(private readonly page: Page) {}
        get fares() { return this.page.getByTestId('fare'); }
        private get destination() { return this.page.getByLabel('To'); }
        fare(name: string) { return new Fare(this.fares.filter({ hasText: name })); }
        async goto() { await this.page.goto('/timetable'); }
        async searchFor(station: string) {
          await this.destination.fill(station);
          await this.page.getByRole('option', { name: station }).click();
        }
        async book(name: string) {
          await this.fare(name).choose();
          await this.page.waitForURL('/ticket');
          return new TicketPage(this.page);
        }
      }`,
    'pages/TicketPage.ts': `import type { Page } from '@playwright/test';
      export class TicketPage {
        constructor(private readonly page: Page) {}
        get heading() { return this.page.getByRole('heading', { level: 1 }); }
      }`,
    'tests/fixtures.ts': `import { test as base } from '@playwright/test';
      import { TimetablePage } from '../pages/TimetablePage';
      export const test = base.extend<{ timetable: TimetablePage }>({
        timetable: async ({ page }, use) => { await use(new TimetablePage(page)); },
      });
      export { expect } from '@playwright/test';`,
    'tests/booking.spec.ts': `import { expect, test } from './fixtures';
      test.beforeEach(async ({ timetable }) => {
        await timetable.goto();
        await timetable.searchFor('Tartu');
      });
      test('lists fares', async ({ timetable }) => {
        await expect(timetable.fares).toHaveCount(2);
        await expect(timetable.fare('First class').price).toHaveText('€19');
      });
      test('books a seat', async ({ page, timetable }) => {
        const ticket = await timetable.book('Standard');
        await expect(ticket.heading).toContainText('Tartu');
        await expect(page).toHaveTitle(/Ticket/);
      });`,
  };
  const school = [configs.strict, configs['assert-in-specs']];

  test('is clean under strict and assert-in-specs', async () => {
    expect(await lintProject(createProject(files), school)).toEqual([]);
  });

  test('is told when an assertion moves into a page object', async () => {
    const root = createProject({
      ...files,
      'pages/DraftPage.ts': inPageObject('verifyBlank() { return expect(this.editor).toBeEmpty(); }'),
    });
    expect(await lintProject(root, school)).toEqual(['pages/DraftPage.ts:6 no-assertions-in-page-objects']);
    expect(await lintProject(root, [configs.strict, configs['verify-methods']])).toEqual([]);
  });
});

test('recommended never lists the suite, even to suggest a member, while strict does', async () => {
  const root = createProject({
    ...MAIL_SUITE,
    'tests/a.spec.ts': inTest(`await expect(page.locator('.unread-count')).toBeVisible();`),
  });
  const readdir = vi.spyOn(fs, 'readdirSync');
  onTestFinished(() => readdir.mockRestore());
  const listed = () => readdir.mock.calls.map(([folder]) => String(folder)).filter((folder) => folder.startsWith(root));

  expect(await lintProject(root, configs.recommended)).toEqual(['tests/a.spec.ts:5 no-selectors-in-specs']);
  expect(listed()).toEqual([]);
  await lintProject(root, configs.strict);
  expect(listed()).toContain(root);
});
