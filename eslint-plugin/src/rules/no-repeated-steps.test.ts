import { spec, testRule } from '../../tests/support/rule-tester.js';

const FLOW = `await inbox.open(); await inbox.select('Hi'); await inbox.archive();`;
const MARKED = FLOW.replace('open', '«open»');
const tests = (...bodies) =>
  spec(bodies.map((body, at) => `test('t${at}', async ({ inbox, page }) => { ${body} });`).join('\n'));
const threeMore = (body = FLOW) => ({ files: { 'tests/more.spec.ts': tests(body, body, body) } });
const repeated = (count, steps = '`open`, `select`, `archive`') => ({
  messageId: 'repeated',
  data: { count, steps, owner: 'InboxPage' },
});

testRule('no-repeated-steps', {
  errors: 'repeated',
  valid: {
    'three tests': tests(FLOW, FLOW, FLOW),
    'one test that repeats itself': tests(FLOW.repeat(4)),
    'one test that repeats itself in nested blocks': tests(`${FLOW} if (page) { ${FLOW} }`.repeat(2)),
    'a hook': { ...threeMore(), code: spec(`test.beforeEach(async ({ inbox }) => { ${FLOW} }); test('t', () => {});`) },
    'two steps': tests(...Array(4).fill(`await inbox.open(); await inbox.archive();`)),
    'another order': {
      ...threeMore(),
      code: tests(`await inbox.open(); await inbox.archive(); await inbox.select('Hi');`),
    },
    'a statement in between': { ...threeMore(), code: tests(FLOW.replace(';', '; await page.reload();')) },
    'two instances': {
      ...threeMore(),
      code: tests(`const other = new InboxPage(page); ${FLOW.replace('inbox.select', 'other.select')}`),
    },
    'namesakes on another page object': {
      ...threeMore(),
      code: tests(`class Spam { constructor(page) { this.box = page.locator('a'); } open() {} select() {} archive() {} }
        const spam = new Spam(page); ${FLOW.replaceAll('inbox', 'spam')}`),
    },
    "calls of Playwright's own": tests(
      ...Array(4).fill(`await page.goto('/'); await page.reload(); await page.goBack();`),
    ),
    'what only the saved file still holds': {
      filename: 'tests/more.spec.ts',
      code: tests(FLOW),
      ...threeMore(),
    },
    minSteps: { ...threeMore(), code: tests(FLOW), options: [{ minSteps: 4 }] },
    maxRepeats: { ...threeMore(), code: tests(FLOW), options: [{ maxRepeats: 4 }] },
  },
  invalid: {
    'four tests, at the first call of each run': { code: tests(MARKED, MARKED, MARKED, MARKED), errors: repeated(4) },
    'across files, whatever the arguments and the variable': {
      ...threeMore(),
      code: tests(
        `const mail = new InboxPage(page); await mail.«open»(); await mail.select('Bye'); await mail.archive();`,
      ),
      errors: repeated(4),
    },
    'within a longer run': {
      ...threeMore(),
      code: tests(`await inbox.showsUnread(1); ${MARKED} await inbox.showsUnread(0);`),
    },
    'in a step': { ...threeMore(), code: tests(`await test.step('tidy', async () => { ${MARKED} });`) },
    'a long run, once': {
      ...threeMore(`${FLOW} await inbox.showsUnread(0);`),
      code: tests(`${MARKED} await inbox.showsUnread(0);`),
    },
    'minSteps and maxRepeats': {
      code: tests(MARKED, `await inbox.«open»(); await inbox.select('Bye');`),
      options: [{ minSteps: 2, maxRepeats: 1 }],
      errors: repeated(2, '`open`, `select`'),
    },
  },
});
