import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import pom from 'eslint-plugin-playwright-pom';
import tseslint from 'typescript-eslint';

const FLAT_SPEC = ['tests/flat'];
const POM_SUITE = ['pages', 'components', 'tests/fixtures.ts', 'tests/pom'];
const RULES_THE_FLAT_SPEC_BREAKS = [
  'playwright-pom/no-selectors-in-specs',
  'playwright-pom/no-waitForTimeout',
  'playwright-pom/verify-prefix-must-assert',
];

// The repository's own config leaves the flat spec out, so this one stands alone.
const eslint = new ESLint({
  cwd: fileURLToPath(new URL('..', import.meta.url)),
  overrideConfigFile: true,
  overrideConfig: [{ files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } }, pom.configs.recommended],
  allowInlineConfig: false,
});

/** Prints ESLint's reports and returns the rules that made them, each once. */
async function lintAndShow(heading: string, paths: string[]): Promise<string[]> {
  const results = await eslint.lintFiles(paths);
  const formatter = await eslint.loadFormatter('stylish');
  const reports = await formatter.format(results);
  console.log(`${heading} (${paths.join(', ')})`);
  console.log(reports || `\n✔ No problems in ${results.length} files\n`);

  const rules = results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId ?? 'a parsing error'));
  return [...new Set(rules)].sort();
}

function requireReports(subject: string, actual: string[], expected: string[]): void {
  if (actual.join() === expected.join()) return;
  const list = (rules: string[]): string => rules.join(', ') || 'none';
  console.error(`${subject} is not as expected.\n  Reports due: ${list(expected)}\n  Reports made: ${list(actual)}`);
  process.exitCode = 1;
}

const flatRules = await lintAndShow('Without page objects', FLAT_SPEC);
const pomRules = await lintAndShow('With page objects', POM_SUITE);

requireReports('The flat spec', flatRules, RULES_THE_FLAT_SPEC_BREAKS);
requireReports('The POM suite', pomRules, []);
if (!process.exitCode) console.log('As expected: the flat spec breaks the three core rules, and the POM suite none.');
