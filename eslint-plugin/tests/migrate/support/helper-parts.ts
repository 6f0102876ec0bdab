// Helpers that can fool a move into a page object. Each has a spec of its own, and a screen of its own.
import fc from 'fast-check';

const FORM = (page = 'page', card = 'String(4711)') =>
  `await ${page}.getByLabel('Card').fill(${card});\n  await ${page}.getByRole('button', { name: 'Renew' }).click();`;
const helper = (parameters, body, above = '') => `${above}async function renew(${parameters}) {\n  ${body}\n}`;
const PAGE = "import type { Page } from '@playwright/test';\n";
const DOCUMENTED = "import('@playwright/test').Page";

/** `[helper, its call, the spec's extension, what stands above the imports]` */
export const HELPERS = {
  plain: [helper('page: Page', FORM(), PAGE)],
  callsItself: [
    `${PAGE}async function renew(page: Page, tries = 2): Promise<void> {\n  ${FORM()}\n  if (tries > 1) await renew(page, tries - 1);\n}`,
  ],
  callsAnother: [
    `${helper('page: Page', `${FORM()}\n  await dismiss(page);`, PAGE)}\nasync function dismiss(page: Page) {\n  const notice = page.getByTestId('notice');\n  if (await notice.innerText()) await notice.click();\n}`,
  ],
  anyRead: [helper('page: any', "const text = await page.getByTestId('fine').textContent();\n  return text.trim();")],
  anyFilled: [helper('page: any, card?: string', FORM('page', 'card'))],
  anyDestructured: [
    helper('{ page }: any', "(await page.getByTestId('due').textContent()).trim();"),
    'renew({ page })',
  ],
  anyCast: [helper('page: Page', "return (await (page as any).getByTestId('fee').textContent()).length;", PAGE)],
  anyElsewhere: [helper('page: any', `${FORM()}\n  await page.goto(7);`)],
  extended: [helper('page: Page & { settle?: () => void }', `${FORM()}\n  page.settle?.();`, PAGE)],
  extendedAndHandedOn: [
    helper('page: Tab', `${FORM()}\n  settle(page);`, "import { settle, type Tab } from './settle';\n"),
    'renew(Object.assign(page, { depth: 1 }))',
  ],
  union: [helper('page: Page | Frame', FORM(), "import type { Frame, Page } from '@playwright/test';\n")],
  unionWithAlias: [
    helper(
      'page: Page | Part',
      FORM(),
      "import type { Locator, Page } from '@playwright/test';\ntype Part = Locator;\n",
    ),
  ],
  maybeMissing: [helper('page: Page | undefined', `if (!page) return;\n  ${FORM()}`, PAGE)],
  excused: [
    helper('page: Page', `// @ts-expect-error The role is ours.\n  await page.getByRole('shelf').hover();`, PAGE),
  ],
  unchecked: [helper('page, card', FORM('page', 'card')), "renew(page, '4711')", 'ts', '// @ts-nocheck\n'],
  documented: [helper('page', FORM(), `/** @param {${DOCUMENTED}} page */\n`), undefined, 'js'],
  documentedInProse: [helper('page', FORM(), `/** Renews. @param {${DOCUMENTED}} page The tab. */\n`), undefined, 'js'],
  documentedWithOwnType: [
    helper(
      'page, reader',
      FORM('page', 'reader.card'),
      `/** @typedef {{ card: string }} Reader */\n\n/**\n * @param {${DOCUMENTED}} page\n * @param {Reader} reader\n */\n`,
    ),
    "renew(page, { card: '4711' })",
    'js',
  ],
  readsJson: [
    helper(
      'page: Page',
      FORM('page', 'reader.card'),
      `${PAGE}import reader from './reader.json' with { type: 'json' };\n`,
    ),
  ],
  loadsSomething: [helper('page: Page', FORM('page', 'CARD'), `${PAGE}import { CARD } from './noisy';\n`)],
  assertsWithNoisyExpect: [
    helper('page: Page', '', PAGE).replace('page: Page', '_: Page') + "\nimport { expect } from './noisy';",
    "renew(page);\n  await expect(page.getByTestId('loan-count')).toHaveText('2')",
  ],
};

const OPTIONS = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'preserve',
  noUnusedLocals: true,
  noUnusedParameters: true,
  allowJs: true,
  checkJs: true,
};

/** A suite is in one language, which its page objects then take. */
export function filesWithHelpers({ kinds, extension }) {
  const specs = kinds
    .map((kind) => [kind, ...HELPERS[kind]])
    .filter(([, , , own = 'ts']) => own === extension)
    .map(([kind, code, call = 'renew(page)', , top = '']) => [
      `tests/${kind}.spec.${extension}`,
      `${top}import { test } from '@playwright/test';\n${code}\n\ntest('${kind}', async ({ page }) => {\n  await page.goto('/${kind.toLowerCase()}');\n  await ${call};\n});\n`
        .replaceAll("'Card'", `'Card ${kind}'`)
        .replaceAll("'Renew'", `'Renew ${kind}'`),
    ]);
  return {
    'package.json': '{}',
    'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }),
    'tests/reader.json': '{ "card": "4711" }',
    'tests/settle.ts': `${PAGE}export type Tab = Page & { depth: number };\nexport const settle = (tab: Tab) => tab.depth;\n`,
    'tests/noisy.ts':
      "declare const next: () => string;\nnext();\nexport const CARD = '1';\nexport { expect } from '@playwright/test';\n",
    ...Object.fromEntries(specs),
  };
}

export const helperParts = fc.record({
  kinds: fc.subarray(Object.keys(HELPERS), { minLength: 2, maxLength: 8 }),
  extension: fc.constantFrom('ts', 'ts', 'js'),
  flags: fc.constantFrom([], ['--methods'], ['--verify-methods']),
});
