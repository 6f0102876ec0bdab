import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { compilerOptionsFor } from '../compiler-options.js';

const load = (name: string): string => `(await import(${JSON.stringify(import.meta.resolve(name))})).default`;
const POM = load('eslint-plugin-playwright-pom');
const ours = (names: string): string => `{
  plugins: { 'playwright-pom': ${POM} },
  rules: Object.fromEntries(${names}.map((name) => ['playwright-pom/' + name, 'error'])),
}`;
const SUITE_WIDE = ours("['no-duplicate-selectors', 'no-unused-page-members', 'no-repeated-steps']");

/** The code of what each contestant adds to the floor's config. */
export const CONTESTANTS: Record<string, (tsconfig: string) => string> = {
  floor: () => '{}',
  // ESLint itself gets slower once any rule is on, and no plugin can cost less than this.
  'empty-rule': () =>
    "{ plugins: { empty: { rules: { rule: { create: () => ({}) } } } }, rules: { 'empty/rule': 'error' } }",
  peer: () => `${load('eslint-plugin-playwright')}.configs['flat/recommended']`,
  'type-aware': (tsconfig) => `{
    plugins: { ts: ${load('@typescript-eslint/eslint-plugin')} },
    languageOptions: { parserOptions: { project: ${JSON.stringify(tsconfig)} } },
    rules: { 'ts/no-floating-promises': 'error' },
  }`,
  recommended: () => `${POM}.configs.recommended`,
  strict: () => `${POM}.configs.strict`,
  'suite-wide': () => SUITE_WIDE,
  'recommended+suite-wide': () => `${POM}.configs.recommended, ${SUITE_WIDE}`,
  'every-rule': () => ours(`Object.keys(${POM}.rules)`),
};
export const DEFAULT_CONTESTANTS = ['empty-rule', 'peer', 'type-aware', 'recommended', 'strict'];

function writeTsconfig(root: string, scratch: string): string {
  const file = path.join(scratch, 'tsconfig.json');
  const { paths } = compilerOptionsFor(path.join(root, 'any.ts'));
  const playwright = path.dirname(fileURLToPath(import.meta.resolve('@playwright/test/package.json')));
  const compilerOptions = {
    allowJs: true,
    skipLibCheck: true,
    target: 'ESNext',
    module: 'Preserve',
    jsx: 'preserve',
    // A suite need not have its dependencies installed.
    paths: { ...paths, '@playwright/test': [playwright] },
  };
  const exclude = [path.join(root, '**/node_modules')];
  fs.writeFileSync(file, JSON.stringify({ compilerOptions, include: [root], exclude }));
  return file;
}

/** Every contestant parses with typescript-eslint, and loads no more than it needs. */
export function writeConfig(name: string, root: string, scratch: string): string {
  const file = path.join(scratch, `${name}.config.mjs`);
  const floor = `{
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
    languageOptions: { parser: ${load('@typescript-eslint/parser')} },
    linterOptions: { reportUnusedDisableDirectives: 'off' },
  }`;
  fs.writeFileSync(file, `export default [${floor}, ${CONTESTANTS[name]?.(writeTsconfig(root, scratch))}];\n`);
  return file;
}
