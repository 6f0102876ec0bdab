import { PACKAGE_NAME } from '../../package-info.js';
import type { PresetName } from '../../presets.js';
import type { Parser } from './dependencies.js';

/** Every extension that Playwright runs. */
export const EXTENSIONS = '{js,jsx,mjs,cjs,ts,tsx,mts,cts}';
/** The name under which the gate's config offers its rules to the project's own. */
export const SHARED_RULES = 'pageObjectRules';

export const RESTART = "// Then restart your editor's ESLint server, which reads this file only once.";

export interface EslintConfig {
  presets: PresetName[];
  parser: Parser['name'];
  ignores: string[];
  /** Whether the project has another ESLint config. */
  isBeside?: boolean;
  /** Whether that other config imports its rules from this one. */
  isShared?: boolean;
}

const quoted = (text: string): string => (/^[\w ./*@-]+$/.test(text) ? `'${text}'` : JSON.stringify(text));
const listOf = (entries: string[]): string => `[\n${entries.map((entry) => `  ${entry},\n`).join('')}]`;

export function presetCode(name: PresetName): string {
  return name.includes('-') ? `pom.configs['${name}']` : `pom.configs.${name}`;
}

const IMPORT = `import pom from '${PACKAGE_NAME}';`;
const BABEL_OPTIONS = `const parsing = (...plugins) => ({
  parser: babelParser,
  parserOptions: {
    requireConfigFile: false,
    babelOptions: { babelrc: false, configFile: false, parserOpts: { plugins: ['decorators', ...plugins] } },
  },
});`;

const PARSERS = {
  'typescript-eslint': {
    imports: [IMPORT, `import tseslint from 'typescript-eslint';`],
    prelude: '',
    entries: [`{ files: ['**/*.${EXTENSIONS}'], languageOptions: { parser: tseslint.parser } }`],
  },
  babel: {
    imports: [`import babelParser from '@babel/eslint-parser';`, IMPORT],
    prelude: BABEL_OPTIONS,
    entries: [
      `{ files: ['**/*.{js,jsx,mjs,cjs,tsx}'], languageOptions: parsing('typescript', 'jsx') }`,
      `{ files: ['**/*.{ts,mts,cts}'], languageOptions: parsing('typescript') }`,
    ],
  },
};

export const gateExport = (config: string): string =>
  `// The gate: the files of the Playwright suite, wherever they are, and the rules of this plugin.
export default pom.onlySuite(pom.onlyOwnRules(${config}), import.meta.dirname);`;
export const SOLE_EXPORT = `// This lints the files of the Playwright suite, wherever they are. To lint all files, export \`config\` itself.
export default pom.onlySuite(config, import.meta.dirname);`;

const paragraphs = (...parts: (string | false | undefined)[]): string => `${parts.filter(Boolean).join('\n\n')}\n`;

export function eslintConfigText({ presets, parser, ignores, isBeside, isShared }: EslintConfig): string {
  const { imports, prelude, entries } = PARSERS[parser];
  const rules = presets.map(presetCode);
  const shared =
    isShared &&
    `// Your own ESLint config imports this list, so change rules and settings here.
${RESTART}
export const ${SHARED_RULES} = ${listOf(rules)};`;
  const list = [
    `{ ignores: [${ignores.map(quoted).join(', ')}] }`,
    ...entries,
    ...(shared ? [`...${SHARED_RULES}`] : rules),
  ];
  const ending = isBeside ? gateExport('config') : SOLE_EXPORT;
  return paragraphs(imports.join('\n'), prelude, shared, `const config = ${listOf(list)};`, ending);
}

/** The gate for a config that has the plugin already. ESLint reads one in TypeScript with jiti, and so does this. */
export function derivedConfigText(name: string, usesJiti: boolean): string {
  const comment = `// Change rules and settings in ${name}.`;
  if (!usesJiti)
    return paragraphs(`${IMPORT}\n\n${comment}\nimport config from './${name}';`, gateExport('await config'));
  const loading = `const config = await createJiti(import.meta.url).import('./${name}', { default: true });`;
  return paragraphs(`${IMPORT}\nimport { createJiti } from 'jiti';`, `${comment}\n${loading}`, gateExport('config'));
}
