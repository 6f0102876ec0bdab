import { replacing, spec, testRule } from '../../tests/support/rule-tester.js';

const SERIAL = `test.describe.configure({ mode: 'serial' });`;
const WRITES = `test('sends', async () => { id = await send(); });`;
const READS = `test('finds', async () => { await find(id); });`;
const OPENS = `test.beforeAll(async ({ browser }) => { mail = new InboxPage(await browser.newPage()); });`;
const USES = `test('opens', () => mail.open());`;
const changing = (messageId, before, after) => ({
  messageId,
  suggestions: [{ messageId: 'makeSerial', output: replacing([before, after]) }],
});
const serialBefore = (text, messageId = 'value', indent = '') =>
  changing(messageId, text, `${SERIAL}\n${indent}${text}`);

testRule('shared-state-needs-serial', {
  valid: {
    'in serial mode, what outlives the page or needs none': spec(`${SERIAL} let tab; let mail; let spam;
      test('a', async ({ page, browser }) => { tab = await browser.newPage(); mail = new InboxPage(page); spam = new InboxPage(page); });
      test('b', async ({ page }) => { await tab.reload(); console.log(mail.subject); spam.page = page; await spam.open(); });`),
    'in serial mode, a page fixture that the worker keeps open': `import { test as base } from '@playwright/test';
      const test = base.extend({
        kept: [async ({ browser }, use) => use(await browser.newPage()), { scope: 'worker' }],
        page: ({ kept }, use) => use(kept),
      });
      ${SERIAL} let tab; test('a', ({ page }) => { tab = page; }); test('b', () => tab.reload());`,
    'the same by destructuring': spec(
      `let id; test.beforeAll(async () => { [, id] = await send(); }); test('a', async () => { ({ id } = await send()); }); ${READS}`,
    ),
    'a mode from a helper, a spread or a wrapper':
      spec(`const IN_ORDER = { mode: 'serial' }; const inOrder = () => { ${SERIAL} };
      const journey = (title, body) => { test.describe(title, () => { inOrder(); body(); }); };
      test.describe('a', () => { inOrder(); let id; ${WRITES} ${READS} });
      test.describe('b', () => { test.describe.configure({ ...IN_ORDER, retries: 1 }); let id; ${WRITES} ${READS} });
      journey('c', () => { let id; ${WRITES} ${READS} });`),
    'a value that beforeAll sets, and a test replaces': spec(
      `let id; test.beforeAll(async () => { id = await send(); }); ${WRITES} ${READS}`,
    ),
    allowSharedPage: {
      code: spec(`let mail; ${OPENS} ${USES} test('b', () => mail.archive());`),
      options: [{ allowSharedPage: true }],
    },
    'serial mode for the file': spec(`${SERIAL} let id; ${WRITES} ${READS}`),
    'describe.serial': spec(`let id; test.describe.serial('a', () => { ${WRITES} ${READS} });`),
    'serial mode in an outer group': spec(
      `test.describe('a', () => { ${SERIAL} test.describe('b', () => { let id; ${WRITES} ${READS} }); });`,
    ),
    'a constant': spec(`const id = 4; ${READS} test('again', () => find(id));`),
    'a variable that each test sets first': spec(`let id; ${WRITES} test('b', () => { id = 2; find(id); });`),
    'a variable reset before each test': spec(`let id; test.beforeEach(() => { id = 0; }); ${WRITES} ${READS}`),
    'a variable that only cleanup reads': spec(
      `let id; test.afterEach(() => remove(id)); ${WRITES} test('b', () => { id = 2; });`,
    ),
    'a lazy cache': spec(
      `let id; test('a', () => { id ??= send(); find(id); }); test('b', () => { id ??= send(); find(id); });`,
    ),
    'a local namesake': spec(`let id; ${WRITES} test('b', () => { const id = 1; find(id); });`),
    'plain data from beforeAll': spec(
      `let id; test.beforeAll(async () => { id = await send(); }); ${READS} test('b', () => find(id));`,
    ),
    'a page object from beforeEach': spec(
      `let mail; test.beforeEach(({ page }) => { mail = new InboxPage(page); }); ${USES} test('b', () => mail.archive());`,
    ),
    'a page object from beforeAll with one test': spec(`let mail; ${OPENS} ${USES}`),
    'a page object from beforeAll in serial mode': spec(
      `${SERIAL} let mail; ${OPENS} ${USES} test('b', () => mail.archive());`,
    ),
    'another test runner': `import { test } from 'vitest'; let id; ${WRITES} ${READS}`,
  },
  invalid: {
    "no suggestion for what a helper makes from a test's page": {
      code: spec(
        `let «mail»; function start(page) { mail = new InboxPage(page); } test('starts', ({ page }) => start(page)); ${USES}`,
      ),
      errors: 'closed',
    },
    'what closes with its test, in serial mode': {
      code: spec(`${SERIAL} let «mail»; let «own»; let «row»; let «tab»;
        test('opens', async ({ page, context, inbox }) => { mail = inbox; own = new InboxPage(page); row = inbox.message('a'); tab = await context.newPage(); });
        test('reads', async () => { await mail.open(); await own.unread.click(); await expect(row).toBeVisible(); await tab.reload(); });`),
      errors: 'closed',
    },
    'a page object that a hook makes only once': {
      code: spec(`${SERIAL} let «mail»; let «spam»; let fresh;
        test.beforeEach(({ page }) => { mail ??= new InboxPage(page); if (!spam) spam = new InboxPage(page); fresh = new InboxPage(page); });
        test('a', async () => { await mail.open(); await spam.open(); await fresh.open(); });
        test('b', async () => { await mail.open(); await spam.open(); await fresh.open(); });`),
      errors: 'closed',
    },
    'no suggestion for what closes with its test': {
      code: spec(`let «mail»; let «row»; const «tabs» = [];
        test('opens', async ({ page, context, inbox }) => { const own = new InboxPage(page); mail = own; row = inbox.message('a'); tabs.push(await context.newPage()); });
        test('reads', async () => { await mail.open(); await row.click(); await tabs[0].reload(); });`),
      errors: 'closed',
    },
    'a suggestion for a text that was read from the page, or a tab of its own': {
      code: spec(
        `let «id»; let «mail»;\ntest('opens', async ({ inbox, browser }) => { id = await inbox.unread.innerText(); mail = new InboxPage(await browser.newPage()); }); ${READS} ${USES}`,
      ),
      errors: serialBefore(`test('opens', async`),
    },
    'a placeholder from beforeAll': {
      code: spec(`let «id»;\ntest.beforeAll(() => { id = ''; }); ${WRITES} ${READS}`),
      errors: serialBefore('test.beforeAll'),
    },
    'no suggestion where a helper, a spread or a package may have set another mode': {
      code: spec(`import { setUp } from 'suite-kit'; const FAST = { mode: 'parallel' }; const fast = () => test.describe.configure(FAST);
        test.describe('a', () => { fast(); let «id»; ${WRITES} ${READS} });
        test.describe('b', () => { test.describe.configure({ ...FAST }); let «id»; ${WRITES} ${READS} });
        test.describe('c', () => { setUp(test); let «id»; ${WRITES} ${READS} });`),
      errors: 'value',
    },
    'written by one test and read by another': {
      code: spec(`let «id»;\n${WRITES}\n${READS}`),
      errors: { ...serialBefore(WRITES), data: { name: 'id', writer: `'sends'`, reader: `'finds'` } },
    },
    'underlines the name without its type': {
      code: spec(`let other, «id»: string;\n${WRITES}\n${READS}`),
      errors: serialBefore(WRITES),
    },
    'a list that one test fills': {
      code: spec(`const «ids» = [];\ntest('a', () => { ids.push(1); });\ntest('b', () => find(ids[0]));`),
      errors: serialBefore(`test('a'`),
    },
    'a property that one test sets': {
      code: spec(`const «sent» = {};\ntest('a', () => { sent.id = 1; });\ntest('b', () => find(sent.id));`),
      errors: serialBefore(`test('a'`),
    },
    'written through a helper': {
      code: spec(`let «id»; function remember() { id = 1; }\ntest('a', () => { remember(); });\n${READS}`),
      errors: serialBefore(`test('a'`),
    },
    'a page object from beforeAll': {
      code: spec(`let «mail»;\n${OPENS}\n${USES}\ntest('b', () => mail.archive());`),
      errors: { ...serialBefore(OPENS, 'page'), data: { name: 'mail' } },
    },
    'a Page from beforeAll, with tests made in a loop': {
      code: spec(`let «tab»;\ntest.beforeAll(async ({ browser }) => { tab = await browser.newPage(); });
        for (const url of urls) test(url, () => tab.goto(url));`),
      errors: serialBefore('test.beforeAll', 'page'),
    },
    'suggests the innermost group, above the comment of its first test': {
      code: spec(`let «id»;\ntest.describe('a', () => {\n  // First.\n  ${WRITES}\n  ${READS}\n});`),
      errors: serialBefore('// First.', 'value', '  '),
    },
    'a serial group that holds only the writer': {
      code: spec(`let «id»;\ntest.describe.serial('a', () => { ${WRITES} });\n${READS}`),
      errors: serialBefore('test.describe.serial'),
    },
    'changes a mode that is set': {
      code: spec(`test.describe.configure({ retries: 1, mode: 'parallel' }); let «id»; ${WRITES} ${READS}`),
      errors: changing('value', `'parallel'`, `'serial'`),
    },
    "uses the file's name for test, its quotes and its line ends": {
      code: `import { test as it } from "@playwright/test";\r\nlet «n» = 0;\r\nit("a", () => { n++; });\r\nit("b", () => { use(n); });`,
      errors: changing('value', 'it("a"', 'it.describe.configure({ mode: "serial" });\r\nit("a"'),
    },
    'suggests a place where test is already defined': {
      code: `import { test as base } from '@playwright/test';\nlet «id»;\nbase.beforeEach(() => {});
const test = base.extend({});\n${WRITES}\n${READS}`,
      errors: serialBefore(WRITES),
    },
    'no suggestion around a parallel group, which Playwright would refuse': {
      code: spec(`let «id»; test.describe.parallel('a', () => { ${WRITES} ${READS} });`),
      errors: 'value',
    },
  },
});
