import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Linter } from 'eslint';
import playwright from 'eslint-plugin-playwright';
import pom from '../../src/index.js';
import { compilerOptionsFor } from '../compiler-options.js';
import { lintInProcess, migrateInProcess, oxlintInProcess, type Sample } from './processes.js';

const load = (name: string): string => `(await import(${JSON.stringify(import.meta.resolve(name))})).default`;
const POM = load('eslint-plugin-playwright-pom');
const ours = (names: string): string => `{
  plugins: { 'playwright-pom': ${POM} },
  rules: Object.fromEntries(${names}.map((name) => ['playwright-pom/' + name, 'error'])),
}`;
const SUITE_WIDE = ours("['no-duplicate-selectors', 'no-unused-page-members', 'no-repeated-steps']");

/** The code of what each contestant adds to the floor's config. */
const UNDER_ESLINT: Record<string, (tsconfig: string) => string> = {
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

/** The plugin that oxlint loads, and the preset whose rules it turns on. */
const UNDER_OXLINT: Record<string, [name: string, preset: Linter.Config]> = {
  'oxlint-peer': ['eslint-plugin-playwright', playwright.configs['flat/recommended']],
  'oxlint-recommended': ['eslint-plugin-playwright-pom', pom.configs.recommended],
};

export const CONTESTANTS = [...Object.keys(UNDER_ESLINT), ...Object.keys(UNDER_OXLINT), 'migrate'];
export const DEFAULT_CONTESTANTS = ['floor', 'recommended', 'strict', 'oxlint-peer', 'oxlint-recommended', 'migrate'];

export function runsUnderEslint(name: string): boolean {
  return name in UNDER_ESLINT;
}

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
  fs.writeFileSync(file, `export default [${floor}, ${UNDER_ESLINT[name]?.(writeTsconfig(root, scratch))}];\n`);
  return file;
}

/** Writes what a contestant needs, and gives the function that runs it once on a path. */
export function prepare(name: string, root: string, scratch: string): (pattern: string) => Sample {
  if (name === 'migrate') return (pattern) => migrateInProcess(root, pattern);
  const [plugin, preset] = UNDER_OXLINT[name] ?? [];
  if (!plugin) {
    const config = writeConfig(name, root, scratch);
    return (pattern) => lintInProcess(root, config, pattern);
  }
  const config = path.join(scratch, `${name}.json`);
  const jsPlugins = [
    { name: plugin.replace('eslint-plugin-', ''), specifier: fileURLToPath(import.meta.resolve(plugin)) },
  ];
  fs.writeFileSync(config, JSON.stringify({ jsPlugins, categories: { correctness: 'off' }, rules: preset?.rules }));
  return (pattern) => oxlintInProcess(root, config, pattern);
}
