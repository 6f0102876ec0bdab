import { NAMESPACE, PACKAGE_NAME } from '../../package-info.js';
import type { PresetName } from '../../presets.js';
import type { Parser } from './dependencies.js';

/** Every extension that Playwright runs. */
export const EXTENSIONS = '{js,jsx,mjs,cjs,ts,tsx,mts,cts}';

export interface EslintConfig {
  presets: PresetName[];
  parser: Parser['name'];
  ignores: string[];
  /** `.gitignore` files, relative to the config. */
  ignoreFiles: string[];
  /** Whether the project has another ESLint config, whose rules its comments may name. */
  isBesideAnother: boolean;
}

const quoted = (text: string): string => (/^[\w ./*@-]+$/.test(text) ? `'${text}'` : JSON.stringify(text));

export function presetCode(name: PresetName): string {
  return name.includes('-') ? `pom.configs['${name}']` : `pom.configs.${name}`;
}

const BABEL_OPTIONS = `
const parsing = (...plugins) => ({
  parser: babelParser,
  parserOptions: {
    requireConfigFile: false,
    babelOptions: { babelrc: false, configFile: false, parserOpts: { plugins: ['decorators', ...plugins] } },
  },
});
`;

const PARSERS = {
  'typescript-eslint': {
    imported: `import tseslint from 'typescript-eslint';`,
    prelude: '',
    entries: [`{ files: ['**/*.${EXTENSIONS}'], languageOptions: { parser: tseslint.parser } }`],
  },
  babel: {
    imported: `import babelParser from '@babel/eslint-parser';`,
    prelude: BABEL_OPTIONS,
    entries: [
      `{ files: ['**/*.{js,jsx,mjs,cjs,tsx}'], languageOptions: parsing('typescript', 'jsx') }`,
      `{ files: ['**/*.{ts,mts,cts}'], languageOptions: parsing('typescript') }`,
    ],
  },
};

const OWN_RULES_ONLY = `{
    // Comments in the code may name the rules of your other config, which this one does not know.
    linterOptions: { reportUnusedDisableDirectives: 'off' },
    processor: {
      meta: { name: 'own-rules-only' },
      preprocess: (text) => [text],
      postprocess: ([reports]) => reports.filter(({ ruleId }) => !ruleId || ruleId.startsWith('${NAMESPACE}/')),
    },
  }`;

function ignoreFileCode(name: string): string {
  const options = name.startsWith('..') ? ', { gitignoreResolution: true }' : '';
  return `includeIgnoreFile(fileURLToPath(new URL('${name}', import.meta.url))${options})`;
}

export function eslintConfigText({ presets, parser, ignores, ignoreFiles, isBesideAnother }: EslintConfig): string {
  const { imported, prelude, entries } = PARSERS[parser];
  const imports = [
    ...(ignoreFiles[0]
      ? [`import { fileURLToPath } from 'node:url';`, `import { includeIgnoreFile } from 'eslint/config';`]
      : []),
    `import pom from '${PACKAGE_NAME}';`,
    imported,
  ];
  const list = [
    ...ignoreFiles.map(ignoreFileCode),
    `{ ignores: [${ignores.map(quoted).join(', ')}] }`,
    ...entries,
    ...presets.map(presetCode),
    ...(isBesideAnother ? [OWN_RULES_ONLY] : []),
  ];
  return `${imports.join('\n')}\n${prelude}\nexport default [\n${list.map((entry) => `  ${entry},\n`).join('')}];\n`;
}
