import js from '@eslint/js';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import playwright from 'eslint-plugin-playwright';
import pom from 'eslint-plugin-playwright-pom';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(
  // The flat spec is the bad example: `npm run demo` shows its reports.
  globalIgnores(['**/dist', '**/playwright-report', '**/test-results', '**/blob-report', 'demo-suite/tests/flat']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.ts'],
    ignores: ['**/*.{test,spec}.ts', 'eslint-plugin/tests/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['eslint-plugin/src/rules/*.ts'], extends: [eslintPlugin.configs.recommended] },
  {
    extends: [pom.configs.strict, pom.configs['verify-methods']],
    rules: {
      'playwright-pom/no-inline-locators': ['error', { selectors: 'constants' }],
      'playwright-pom/no-unused-page-members': 'error',
    },
  },
  {
    files: ['demo-suite/{pages,components,tests}/**'],
    extends: [playwright.configs['flat/recommended']],
    // These two are replaced by test-must-assert and no-waitForTimeout.
    rules: { 'playwright/expect-expect': 'off', 'playwright/no-wait-for-timeout': 'off' },
  },
);
