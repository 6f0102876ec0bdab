// Files as people really save and name them.
import { expect, test } from 'vitest';
import { FAULTY_SUITE } from './support/faulty-suite.js';
import { createProject } from './support/project.js';
import { editsIn, linterOf, mapTexts, verdictsOf } from './support/verdicts.js';

const VERDICTS = await verdictsOf(FAULTY_SUITE);
const withCrlf = (text) => text.replaceAll('\n', '\r\n');
const commentsIn = (text) => text.match(/(?<!')\/\/.*|\/\*[^]*?\*\//g);

test.each([
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['CRLF', withCrlf],
  ['a shebang', (text) => `#!/usr/bin/env node\n${text}`],
  ['letters of two and four bytes before the code', (text) => `// Jätka ostlemist 📚📚📚\n${text}`],
  [
    'Estonian names',
    (text) =>
      text
        .replaceAll('CartPage', 'ÕunaKorv')
        .replaceAll(/(?<!-)total/g, 'üldsumma')
        .replaceAll('Total', 'Üldsumma'),
  ],
])('%s changes no verdict', async (_, change) => {
  expect(await verdictsOf(mapTexts(FAULTY_SUITE, change))).toEqual(VERDICTS);
});

test.each(['my suite', '[id] (copy) {1}', 'Tõnu käsitöö šžü', 'a#b%20c', '!e2e'])(
  'a folder named %s changes no verdict',
  async (folder) => {
    expect(await verdictsOf(FAULTY_SUITE, folder)).toEqual(VERDICTS);

    const renamed = Object.entries(FAULTY_SUITE).map(([name, text]) => [
      name.replace('pages/', `${folder}/`),
      text.replaceAll('/pages/', `/${folder}/`),
    ]);
    expect(await verdictsOf(Object.fromEntries(renamed))).toEqual(VERDICTS);
  },
);

test('edits keep line ends and comments', async () => {
  const edits = await editsIn(mapTexts(FAULTY_SUITE, (text) => `\uFEFF${withCrlf(text)}`));

  expect(edits.length).toBeGreaterThan(6);
  for (const { rule, before, after, parses } of edits) {
    expect(parses, rule).toBe(true);
    expect(after, rule).not.toMatch(/[^\r]\n|\r[^\n]/);
    expect(commentsIn(after), rule).toEqual(commentsIn(before));
  }
});

test.each(['{{home}}', '$& $1', '</script>', '${x}'])('the selector text %s stays text', async (text) => {
  const selector = JSON.stringify(`[title='${text}']`);
  const spec = `import { test } from '@playwright/test';
test('a', async ({ page }) => {
  await page.isVisible(${selector});
  await page.locator(${selector}).isVisible();
});`;
  const [{ messages }] = await linterOf(createProject({ 'a.spec.js': spec })).lintFiles('.');
  const edits = await editsIn({ 'a.spec.js': spec });

  expect(messages.find(({ messageId }) => messageId === 'selector').message).toContain(selector);
  expect(edits.at(-1).after).toContain(`await expect(page.locator(${selector})).toBeVisible();`);
});

test('a message holds no line break or terminal escape', async () => {
  const spec =
    "import { test } from '@playwright/test';\ntest('a', ({ page }) => page.click(`#a\n::error::\u001b[2J`));";
  const [{ messages }] = await linterOf(createProject({ 'a.spec.js': spec })).lintFiles('.');

  expect(messages.find(({ messageId }) => messageId === 'selector').message).toContain('#a ::error:: [2J');
});
