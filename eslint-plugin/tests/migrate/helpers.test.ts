// What happens to the helpers of a suite: those in specs may become methods, and those in other files are listed.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { compilerErrorsIn } from './support/compile.js';
import { commandsOf } from './support/fake-playwright.js';
import { filesWithHelpers, helperParts, HELPERS } from './support/helper-parts.js';
import { migrated, migrateFolder, specOf } from './support/run.js';

const numRuns = Math.ceil(Number(process.env.MIGRATE_RUNS ?? 30) / 10);
const seed = Number(process.env.MIGRATE_SEED ?? 20_261_221);

async function migratedSafely(parts) {
  const before = filesWithHelpers(parts);
  const root = createProject(before);
  const commands = await commandsOf(before);
  expect(commands.filter((command) => command.startsWith('fails'))).toEqual([]);
  const result = await migrateFolder(root, ...parts.flags);
  expect(await commandsOf(result.files), root).toEqual(commands);
  expect(compilerErrorsIn(root), root).toEqual([]);
  return result;
}

const everyKind = (extension) =>
  migratedSafely({ kinds: Object.keys(HELPERS), extension, flags: ['--verify-methods'] });
const specsWithout = (files, pattern) =>
  Object.keys(files).flatMap((name) =>
    name.includes('.spec.') && !pattern.test(files[name]) ? /\w+(?=\.spec)/.exec(name)[0] : [],
  );

it('moves only the helpers that compile and load in a class', async () => {
  const { files, report } = await everyKind('ts');
  expect(specsWithout(files, /function renew/)).toEqual(['callsAnother', 'plain']);
  expect(new Set(report.left.map(({ reason }) => reason))).toEqual(new Set(['untyped']));
  expect(files['tests/anyElsewhere.spec.ts']).not.toContain('getByLabel');
});

it('takes the tag of the page out of a comment that moves', async () => {
  const { files } = await everyKind('js');
  expect(specsWithout(files, /function renew/)).toEqual(['documented', 'documentedInProse']);
  expect(Object.values(files).join()).toContain('/** Renews. */\n  async renew() {');
});

it('compiles and sends the same commands, whichever of them a suite has', async () => {
  const property = fc.asyncProperty(helperParts, async (parts) => void (await migratedSafely(parts)));
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
});

it('lists the selectors of helper files and fixtures', async () => {
  const session =
    "import type { Page } from '@playwright/test';\nexport const signIn = (page: Page) => page.getByLabel('PIN').fill('1');\n";
  const { report, files } = await migrated({
    'tests/session.ts': session,
    'tests/loans.spec.ts': `import { signIn } from './session';\n${specOf('await signIn(page);', "await page.getByTestId('loans').hover();")}`,
  });
  expect(report.left).toEqual([
    { file: 'tests/session.ts', line: 2, code: "page.getByLabel('PIN')", reason: 'outside-specs' },
  ]);
  expect(files['tests/session.ts']).toBe(session);
});

it('files new classes among the specs, where the compiler takes no other folder', async () => {
  const { report } = await migrated({
    'tsconfig.json': '{ "include": ["tests/**/*.ts", "common/**/*.ts"] }',
    'common/all.ts': specOf("await page.getByTestId('all').hover();"),
    ...Object.fromEntries(
      ['a', 'b'].map((name) => [`tests/smoke/${name}.spec.ts`, specOf("await page.getByTestId('loans').hover();")]),
    ),
  });
  expect([report.left, new Set(report.classes.map(({ file }) => file.replace(/\/\w+\.ts$/, '')))]).toEqual([
    [],
    new Set(['tests/pages']),
  ]);
});

it('uses no page in a class whose root may be a locator', async () => {
  const { root, files } = await migrated(
    {
      'tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "preserve", "target": "es2022" } }',
      'pages/LoansPage.ts': `import type { Locator, Page } from '@playwright/test';
export class LoansPage {
  constructor(readonly page: Page | Locator) {}
  get card() {
    return this.page.getByLabel('Card');
  }
}
`,
      'tests/loans.spec.ts': `import { LoansPage } from '../pages/LoansPage';\n${specOf('const loans = new LoansPage(page);', "await page.goto('/loans');", "await loans.card.fill('4711');", "await page.keyboard.press('Enter');")}`,
    },
    '--methods',
  );
  expect(files['tests/loans.spec.ts']).toContain("page.keyboard.press('Enter')");
  expect(compilerErrorsIn(root)).toEqual([]);
});
