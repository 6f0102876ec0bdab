import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import pom from 'eslint-plugin-playwright-pom';
import tseslint from 'typescript-eslint';
import { migrate } from '../../eslint-plugin/src/cli/migrate/index';

const SUITE = fileURLToPath(new URL('..', import.meta.url));
const FLAT_SPEC = ['tests/flat'];
const POM_SUITE = ['pages', 'components', 'tests/fixtures.ts', 'tests/pom'];
const RULES_THAT_NEED_A_PERSON = [
  'playwright-pom/no-discarded-check',
  'playwright-pom/no-waitForTimeout',
  'playwright-pom/verify-prefix-must-assert',
];
const RULES_THE_FLAT_SPEC_BREAKS = ['playwright-pom/no-selectors-in-specs', ...RULES_THAT_NEED_A_PERSON].sort();

/** Prints ESLint's reports and returns the rules that made them, each once. */
async function lintAndShow(heading: string, paths: string[], cwd: string = SUITE): Promise<string[]> {
  // The repository's own config leaves the flat spec out, so this one stands alone.
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [{ files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } }, pom.configs.recommended],
    allowInlineConfig: false,
  });
  const results = await eslint.lintFiles(paths);
  const formatter = await eslint.loadFormatter('stylish');
  const reports = await formatter.format(results);
  console.log(`${heading} (${paths.join(', ')})`);
  console.log(reports || `\n✔ No problems in ${results.length} files\n`);

  const rules = results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId ?? 'a parsing error'));
  return [...new Set(rules)].sort();
}

/** Runs `show` in a scratch project that has these files of the suite. */
async function inCopy<Result>(names: string[], show: (copy: string) => Promise<Result>): Promise<Result> {
  const copy = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'flat-spec-')));
  try {
    for (const name of [...FLAT_SPEC, 'prices/parse-cents.ts', ...names]) {
      fs.cpSync(path.join(SUITE, name), path.join(copy, name), { recursive: true });
    }
    fs.writeFileSync(path.join(copy, 'package.json'), '{}');
    return await show(copy);
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}

/** Makes the flat spec use the suite's own page objects, and prints and returns the calls that it gains. */
async function reuseAndShow(copy: string): Promise<string[]> {
  console.log('A copy of the flat spec, beside the page objects:\nplaywright-pom migrate --reuse --write\n');
  await migrate.run(['--reuse', '--write'], copy);
  const calls = fs.readFileSync(path.join(copy, 'tests/flat/cart.spec.ts'), 'utf8').match(/\w+Page\.\w+\(.*\)/g) ?? [];
  console.log(`\nThe spec now calls:\n  ${calls.join('\n  ')}\n`);
  return calls;
}

/** Migrates the flat spec, prints the result, and returns the rules that the result still breaks. */
async function migrateAndShow(copy: string): Promise<string[]> {
  console.log('A copy of the flat spec, in an empty project, with traces of one run in Chromium:');
  console.log('playwright-pom migrate --traces traces --verify-methods --write\n');
  await migrate.run(['--traces', 'traces', '--verify-methods', '--write'], copy);
  const pages = fs.readdirSync(path.join(copy, 'pages')).map((name) => `pages/${name}`);
  for (const name of [...pages, 'tests/flat/cart.spec.ts']) {
    console.log(`\n--- ${name}\n${fs.readFileSync(path.join(copy, name), 'utf8').trimEnd()}`);
  }
  return await lintAndShow('\nAfter the migration', [...FLAT_SPEC, 'pages'], copy);
}

function requireReports(subject: string, actual: string[], expected: string[]): void {
  if (actual.join() === expected.join()) return;
  const list = (rules: string[]): string => rules.join(', ') || 'none';
  console.error(`${subject} is not as expected.\n  Reports due: ${list(expected)}\n  Reports made: ${list(actual)}`);
  process.exitCode = 1;
}

const flatRules = await lintAndShow('Without page objects', FLAT_SPEC);
const pomRules = await lintAndShow('With page objects', POM_SUITE);
const calls = await inCopy(['pages', 'components'], reuseAndShow);
const migratedRules = await inCopy(['traces'], migrateAndShow);

requireReports('The flat spec', flatRules, RULES_THE_FLAT_SPEC_BREAKS);
requireReports('The POM suite', pomRules, []);
requireReports('The migrated spec', migratedRules, RULES_THAT_NEED_A_PERSON);
if (calls.length === 0) {
  console.error('The flat spec calls no page object after --reuse.');
  process.exitCode = 1;
}
if (!process.exitCode) {
  console.log('As expected: the flat spec has selectors, a sleep and a hollow check, and the POM suite has no report.');
  console.log(
    'After the migration no selector or raw action is left. The sleep and the hollow check are for a person to mend.',
  );
}
