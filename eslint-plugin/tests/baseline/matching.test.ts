// Which faults stay hidden after an edit. A line that must be shown ends in `// new`.
import { describe, expect, it } from 'vitest';
import pom from '../../src/index.js';
import { createESLint, lintProject, withRules, writeFiles } from '../support/project.js';
import { createRecorded, PRESETS, specOf, storedIn, testOf, update } from './support.js';

const fresh = (selector) => `await page.click('${selector}'); // new`;
const group = (title, ...tests) => `test.describe('${title}', () => {\n${tests.join('\n')}\n});`;
const hook = (step) => `test.beforeEach(async ({ page }) => {\n${step}\n});`;
const hollow = (title, url, mark = '') =>
  `test('${title}', async ({ page }) => {${mark}\nawait page.goto('${url}');\n});`;
const sleep = (ms) => `await page.waitForTimeout(${ms});`;
const DISABLE = '// eslint-disable-next-line playwright-pom/no-selectors-in-specs';
const [ADDS, PAYS] = [testOf('adds', '#a', '#b', '#c'), testOf('pays', '#d')];

async function expectShown(before, after) {
  const root = await createRecorded({ 'a.spec.js': specOf(...before) });
  const text = specOf(...after);
  writeFiles(root, { 'a.spec.js': text });
  const due = text.split('\n').flatMap((line, at) => (line.includes('// new') ? [at + 1] : []));
  const shown = async () => (await lintProject(root, PRESETS)).map((report) => Number(/:(\d+)/.exec(report)[1]));
  expect(await shown()).toEqual(due);
  await update(root);
  expect(await shown(), 'after an update').toEqual(due);
}

describe('an old fault stays hidden when', () => {
  it.each([
    ['tests change places', [PAYS, '', ADDS]],
    ['steps change places', [testOf('adds', '#c', '#a', '#b'), PAYS]],
    ['its test is retitled', [testOf('puts in', '#a', '#b', '#c'), testOf('checks out', '#d')]],
    ['its test goes into a group', [group('cart', ADDS, testOf('pays', '#e'))]],
    ['its test is split', [testOf('one', '#a'), testOf('two', '#b'), testOf('three', '#c'), PAYS]],
    ['it is repaired', [testOf('adds', '#a', `await page.getByRole('link').click();`, '#z'), PAYS]],
    ['it is repaired and moved', [testOf('adds', '#c', '#a', '#z'), PAYS]],
    ['it is repaired and its test retitled', [testOf('puts in', '#a', '#z', '#c'), PAYS]],
    ['others are mended', [testOf('adds', '#b')]],
  ])('%s', (_, after) => expectShown([ADDS, PAYS], after));

  it('its file is reformatted, even where its test is retitled', () => {
    const long = `{ name: 'It\\'s ${'very '.repeat(60)}long', 'exact': true }`;
    const after = `await page\r\n  .getByRole(\r\n"link", // why\r\n{\r\nname: "It's ${'very '.repeat(60)}long",\r\nexact: true,\r\n},\r\n)\r\n.click()`;
    return expectShown([testOf('a', `await page.getByRole('link', ${long}).click();`)], [testOf('b', after)]);
  });

  it('a test that asserts nothing is retitled, or edited', () =>
    expectShown([hollow('a', '/a'), hollow('b', '/b')], [hollow('c', '/a'), hollow('b', '/d')]));

  it('its test holds megabytes of text', () => {
    const url = 'a'.repeat(9_000_000);
    return expectShown([hollow('a', url)], [hollow('b', url)]);
  });

  it('one of two equal selectors is repaired', () => expectShown([testOf('a', '#a', '#a')], [testOf('a', '#z', '#a')]));

  it('a sleep gets longer in a test that is retitled', () =>
    expectShown([testOf('a', '#a', sleep(1))], [testOf('b', '#a', sleep(2))]));
});

describe('only the new fault is shown', () => {
  it.each([
    ['among old ones', [testOf('adds', '#a', fresh('#z'), '#b', '#c'), PAYS]],
    ['for one more use, before the old one', [testOf('adds', fresh('#c'), '#a', '#b', '#c'), PAYS]],
    ['for one more use, after it', [ADDS, testOf('pays', '#d', fresh('#d'))]],
    ['for another use', [ADDS, testOf('pays', `await page.fill('#d', 'x'); // new`, '#d')]],
    ['beside a repair', [testOf('adds', fresh('#y'), '#a', '#z', '#c'), PAYS]],
    ['next to a repair that is more like the old code', [ADDS, testOf('pays', fresh('#z'), '#d-2')]],
    ['where its test was mended in another place', [testOf('adds', '#b', '#c', fresh('#z')), PAYS]],
    ['where another test was mended', [testOf('adds', '#a', '#b'), testOf('pays', '#d', fresh('#c'))]],
    ['in a new test, with code that another has lost', [ADDS, testOf('pays'), testOf('z', fresh('#d'))]],
    ['in a test that replaces another', [ADDS, testOf('z', fresh('#z'))]],
    ['in the copy of a test', [ADDS, testOf('pays again', fresh('#d')), PAYS]],
    ['in a retitled test', [testOf('puts in', '#a', '#b', fresh('#z'), '#c'), PAYS]],
    ['in the place of a fault of another rule', [ADDS, testOf('pays', `${sleep(1)} // new`)]],
    ['next to an old one that is now disabled', [ADDS, testOf('pays', DISABLE, '#d', fresh('#z'))]],
  ])('%s', (_, after) => expectShown([ADDS, PAYS], after));

  it('for equal selectors, by what is done with them', () => {
    const seen = `await expect(page.locator('#a')).toBeVisible();`;
    return expectShown([testOf('a', seen)], [testOf('a', `await page.locator('#a').click(); // new`, seen)]);
  });

  it('in the hook of a group that replaces another', () =>
    expectShown(
      [group('a', hook(`await page.click('#a');`), testOf('b'))],
      [group('c', hook(fresh('#z')), testOf('d'))],
    ));

  it('for a test that asserts nothing, in the place of another', () =>
    expectShown([hollow('a', '/a')], [hollow('b', '/b', ' // new')]));

  it('for a function that checks nothing, where another was mended', () => {
    const verify = (name, body, mark = '') => `const ${name} = async (page) => { await ${body}; };${mark}`;
    return expectShown(
      [verify('verifyCart', 'page.reload()')],
      [verify('verifyCart', `expect(page).toHaveTitle('a')`), verify('verifyTotal', 'page.reload()', ' // new')],
    );
  });
});

it('writes a rule, a scope and code on each line, in an order that a move does not change', async () => {
  const cart = `import '@playwright/test';
    export class Cart { constructor(page) { this.page = page; } async open() { await this.page.waitForTimeout(5); } }`;
  const tests = [
    testOf('b | c', `await page.fill("#name", 'secret');`, `page.getByText(\n'Go',\n).click();`),
    group('a', hook(`await page.click('#a');`), hollow('opens', '/')),
  ];
  const root = await createRecorded({ 'z.spec.js': specOf(...tests), 'pages/Cart.js': cart });
  const text = storedIn(root);
  expect(text).toMatchInlineSnapshot(`
    "{
      "version": 1,
      "files": {
        "pages/Cart.js": [
          "no-waitForTimeout | Cart > open | waitForTimeout(5)"
        ],
        "z.spec.js": [
          "no-selectors-in-specs | a > beforeEach | click('#a')",
          "test-must-assert | a > opens | { await page.goto('/'); }",
          "no-selectors-in-specs | b / c | fill('#name')",
          "no-selectors-in-specs | b / c | getByText('Go') … click",
          "await-page-object-calls | b / c | page.getByText('Go').click()"
        ]
      }
    }
    "
  `);
  writeFiles(root, { 'z.spec.js': specOf(...tests.toReversed()).replaceAll('\n', '\r\n') });
  await update(root);
  expect(storedIn(root)).toBe(text);
});

it('lets a recorded fault keep another rule from reporting the same mistake', async () => {
  const config = withRules({ 'no-selectors-in-specs': 'error', 'no-page-in-specs': 'error' });
  const root = await createRecorded({ 'a.spec.js': specOf(PAYS) }, config);
  expect(storedIn(root)).not.toContain('no-page-in-specs');
  expect(await lintProject(root, config)).toEqual([]);
});

it('lets a recorded fault reach the comment that disables it', async () => {
  const root = await createRecorded({ 'a.spec.js': specOf(PAYS) });
  const text = specOf(testOf('pays', DISABLE, '#d'));
  const [result] = await createESLint(root, pom.configs.recommended).lintText(text, { filePath: 'a.spec.js' });
  expect(result).toMatchObject({ messages: [], suppressedMessages: [{ messageId: 'selector' }] });
});
