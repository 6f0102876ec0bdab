import { describe, expect, it } from 'vitest';
import { writeFiles } from '../support/scratch.js';
import { attempt, run } from './support/commands.js';
import { snapshotOf } from './support/commits.js';
import { diagnosisOf as diagnose, findingOf } from './support/gate.js';
import { createUntypedProject, createUserProject, readmeFiles, specWith } from './support/user-project.js';

const CONFIG = { 'eslint.config.mjs': readmeFiles['eslint.config.mjs'] };
const SPECS = Object.fromEntries(['js', 'ts', 'tsx'].map((end) => [`tests/a.spec.${end}`, specWith('#a')]));
const [JS, TS, TSX] = Object.keys(SPECS);
const SELECTORS = 'playwright-pom/no-selectors-in-specs';

const configOf = (entries) => ({
  'eslint.config.mjs': `import pom from 'eslint-plugin-playwright-pom'; export default [${entries}];`,
});
const configPlus = (entry) => ({ 'eslint.config.mjs': CONFIG['eslint.config.mjs'].replace(/^\];$/m, `${entry}];`) });
const oxlintConfig = (fields) => ({
  '.oxlintrc.json': JSON.stringify({ jsPlugins: ['eslint-plugin-playwright-pom'], ...fields }),
});
const scripted = (script) => ({ 'package.json': JSON.stringify({ scripts: { 'lint:pom': script } }) });
const importing = (specifier) => `import { CartPage } from '${specifier}';\n${specWith()}`;

/** The exit code that is due, then each finding as `cause file file`. */
async function findingsIn(files) {
  const { findings } = await diagnose(createUntypedProject(files));
  const status = Number(findings.some(({ level }) => level === 'problem'));
  return [status, ...findings.map(({ cause, files }) => [cause, ...files].join(' '))];
}

describe('finds what is amiss, if anything, with', () => {
  it.each([
    ['no config', {}, [1, 'noLinter']],
    ['a config that throws', configOf('pom.configs.lenient'), [1, 'linterFails']],
    [
      'errors of other rules',
      configPlus(`{ rules: { 'no-restricted-syntax': [2, 'AwaitExpression'] } }`),
      [0, 'otherRulesFail'],
    ],
    ['a bad setting', configPlus(`{ settings: { 'playwright-pom': { spec: [] } } }`), [1, 'linterFails']],
    ['a preset alone', configOf('pom.configs.recommended'), [1, `unmatched ${TS}`, `unmatched ${TSX}`]],
    ['a narrow glob', configOf(`{ files: ['**/*.ts'] }, pom.configs.recommended`), [1, `unmatched ${TSX}`]],
    [
      'rules for TypeScript only',
      configOf(`{ ...pom.configs.recommended, files: ['**/*.{ts,tsx}'] }`),
      [1, `noRules ${JS}`],
    ],
    [
      'no parser',
      { ...configOf(`{ ...pom.configs.recommended, files: ['**/*.{js,ts,tsx}'] }`), [TS]: `let a: 1;${specWith()}` },
      [1, `noParser ${TS}`],
    ],
    ['an ignore pattern', configPlus(`{ ignores: ['**/*.tsx'] }`), [1, `ignored ${TSX}`]],
    [
      'a script for one folder',
      { ...CONFIG, ...scripted('eslint --fix tests'), 'e2e/b.spec.ts': specWith() },
      [1, 'outsideScript e2e/b.spec.ts'],
    ],
    [
      'warnings',
      { ...configPlus(`{ rules: { '${SELECTORS}': 'warn' } }`), ...scripted('eslint --max-warnings 0') },
      [0, 'rulesWarn', 'warningsFailGate'],
    ],
    ['oxlint with few rules', oxlintConfig({ rules: { [SELECTORS]: 'error' } }), [0, 'rulesOff']],
    [
      'oxlint with a pattern',
      oxlintConfig({ ignorePatterns: ['*.tsx'], overrides: [{ files: ['*.ts'], rules: { [SELECTORS]: 'error' } }] }),
      [1, `noRules ${JS}`, `ignored ${TSX}`, 'rulesOff'],
    ],
  ])('%s', async (_, files, findings) => {
    expect(await findingsIn({ ...SPECS, ...files })).toEqual(findings);
  });
});

it('explains each import and file that cannot be followed, and passes over those that do not matter', async () => {
  const findings = await findingsIn({
    ...CONFIG,
    'tests/alias.spec.ts': importing('@/pages/cart'),
    'tests/barrel.spec.ts': importing('../pages'),
    'tests/case.spec.ts': importing('../pages/Shelf'),
    'tests/namespace.spec.ts': importing('../pages/all'),
    'pages/all.ts': `import * as shelves from './shelves';\nexport { shelves };`,
    'pages/shelf.ts': 'export class CartPage {}',
    'tests/broken.spec.ts': `${specWith()}}}`,
    'tests/data.spec.ts': importing('./books.json'),
    'tests/large.spec.ts': importing('../pages/large'),
    'tests/unknown.spec.ts': `import { test } from './gone'; test('a', async ({ cart }) => {});`,
    'pages/index.ts': `export * from './cart';`,
    'pages/cart.ts': 'export class CartPage {',
    'pages/large.ts': `// ${'x'.repeat(3_000_000)}`,
    'src/app.ts': `import '@/styles';`,
    'src/app.test.ts': `import { test } from 'vitest'; import './gone'; test('a', () => {});`,
  });
  expect(findings.map((finding) => String(finding)).sort()).toEqual([
    '1',
    'letterCase tests/case.spec.ts',
    'missingFile pages/all.ts',
    'missingFile tests/data.spec.ts',
    'missingFile tests/unknown.spec.ts',
    'syntaxError pages/cart.ts',
    'syntaxError tests/broken.spec.ts',
    'tooLarge pages/large.ts',
    'unresolvedAlias tests/alias.spec.ts',
    'untracedTest tests/unknown.spec.ts',
  ]);
});

it('is content once the alias is listed', async () => {
  const tsconfig = JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'] } } });
  const files = {
    ...CONFIG,
    'pages/CartPage.ts': 'export class CartPage {}',
    'tests/alias.spec.ts': importing('@/pages/CartPage'),
    'tsconfig.json': tsconfig,
  };
  expect(await findingsIn(files)).toEqual([0]);
});

it.each([
  ['eslint', configPlus(`{ settings: { 'playwright-pom': { specs: ['flows'] } } }`)],
  ['oxlint', oxlintConfig({ rules: { [SELECTORS]: 'error' }, settings: { 'playwright-pom': { specs: ['flows'] } } })],
])('takes the settings from the config of %s', async (_, config) => {
  const flow = `import { test } from 'company-fixtures'; test('a', async ({ cart }) => {});`;
  const { specs, findings } = await diagnose(
    createUntypedProject({ ...config, 'flows/a.ts': flow, 'other/a.ts': flow }),
  );
  expect(specs.map(({ file }) => file)).toEqual(['flows/a.ts']);
  expect(findings).toContainEqual(
    expect.objectContaining({ level: 'note', cause: 'untracedTest', files: ['other/a.ts'] }),
  );
});

it.each([
  ['eslint', CONFIG, 'eslint --pass-on-unpruned-suppressions'],
  ['oxlint', oxlintConfig({ rules: { [SELECTORS]: 'error' } }), 'oxlint'],
])('counts the backlog under %s, and writes nothing', async (host, config, script) => {
  const root = createUntypedProject({
    ...config,
    ...scripted(script),
    [JS]: specWith('#a', '#b'),
    [TS]: specWith('#a', '#c', '#d'),
  });
  await run(root, `${host} --suppress-all`);
  writeFiles(root, { [TSX]: specWith('#a').replace(`click('#a')`, `locator("#a").click()`) });
  expect((await diagnose(root)).backlog).toEqual({
    byRule: [{ rule: 'no-selectors-in-specs', recorded: 5, new: 1, warning: 0 }],
    bySelector: [{ selector: 'locator("#a")', uses: 3, specs: 3 }],
  });

  writeFiles(root, { [TS]: specWith('#a'), [TSX]: specWith() });
  const before = snapshotOf(root);
  expect((await diagnose(root)).backlog.byRule).toMatchObject([{ recorded: 3, new: 0 }]);
  expect((await findingOf(root, 'unpruned', 'npm')).cure).toContain('"npm run lint:pom -- --prune-suppressions"');
  expect(snapshotOf(root)).toEqual(before);
});

it("points out the suite's own word for a check, until the setting has it", async () => {
  const methods = (word, body, count) =>
    Array.from({ length: count }, (_, at) => `async ${word}A${at}${count}() { ${body} }`).join('');
  const [asserts, acts] = [`await expect(this.page).toHaveURL('/');`, `await this.page.click('#a');`];
  const page = `import { expect } from '@playwright/test';
    export class Cart { constructor(page) { this.page = page; }
      ${methods('validate', asserts, 3)} ${methods('validate', acts, 2)} ${methods('check', asserts, 6)} ${methods('check', acts, 2)} }`;
  const files = { ...CONFIG, ...SPECS, 'pages/cart.js': page };
  const { findings } = await diagnose(createUntypedProject(files));
  expect(findings).toMatchObject([
    { cause: 'checkWord', explanation: expect.stringMatching(/^5 .*"validate".* 2 of/), files: ['pages/cart.js'] },
  ]);
  const setting = findings[0].cure.replace(/^.*config: /, '');
  expect(await findingsIn({ ...files, ...configPlus(`{ ${setting} }`) })).toEqual([0]);
});

it('names an object on the page whose class cannot be traced', async () => {
  const spec = `import { test } from '@playwright/test';
    test('pays', async ({ page, shop }) => { await new shop.Checkout(page).pay(); });`;
  const root = createUntypedProject({ ...CONFIG, 'tests/pay.spec.js': spec });
  expect(await findingOf(root, 'untracedObject')).toMatchObject({
    explanation: expect.stringContaining('`shop.Checkout`'),
    files: ['tests/pay.spec.js'],
  });
});

it("says that husky's hook is off in a linked worktree, and how to turn it on", async () => {
  const manifest = JSON.stringify({ scripts: { prepare: 'husky' } });
  const root = createUntypedProject({ 'package.json': manifest, '.husky/pre-commit': 'npm run lint:pom\n' });
  for (const command of ['git init', 'git add .', 'git commit -m Start', 'husky', 'git worktree add ../linked'])
    await run(root, command);
  expect(await findingOf(root, 'hookOff')).toBeUndefined();
  expect((await findingOf(`${root}/../linked`, 'hookOff', 'yarn')).cure).toBe('Run "yarn run prepare" here.');
});

it('prints JSON and nothing else, though the config prints too', async () => {
  const root = createUntypedProject({ ...SPECS, ...configPlus(`console.log('{ loaded') ?? {}`) });
  expect(JSON.parse(await run(root, 'playwright-pom doctor --json'))).toMatchObject({ version: 1, findings: [] });
});

it('says in words what it found', async () => {
  const root = createUserProject({ ...readmeFiles, 'tests/alias.spec.ts': importing('@/pages/cart') });
  const { status, stdout } = await attempt(root, 'playwright-pom doctor');
  expect(stdout).toContain('Found 2 specs with 2 tests, and 1 page object');
  expect(stdout).toMatch(
    /Problem: The import '@\/pages\/cart' does not resolve.*\n +tests\/alias.spec.ts\n +Cure: .*"paths"/,
  );
  expect(stdout).toMatch(/ 1 +no-waitForTimeout \(1 not recorded\)/);
  expect(status).toBe(1);
});
