import { availableParallelism } from 'node:os';
import { configDefaults, defineConfig } from 'vitest/config';

const PACKAGE_TESTS = 'eslint-plugin/tests/package';
/** They have a config of their own, which `npm run test:matrix` runs. */
const MATRIX_TESTS = 'eslint-plugin/tests/matrix';

export default defineConfig({
  test: {
    // Whole-package tests start real processes. The limit only catches a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // On two cores Vitest would run one file at a time, and many of them mostly wait.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        extends: true,
        test: {
          name: 'source',
          include: ['eslint-plugin/**/*.test.ts', 'demo-suite/**/*.test.ts'],
          exclude: [...configDefaults.exclude, `${PACKAGE_TESTS}/**`, `${MATRIX_TESTS}/**`],
        },
      },
      {
        extends: true,
        test: {
          name: 'package',
          include: [`${PACKAGE_TESTS}/*.test.ts`],
          // Each test waits for processes of its own.
          sequence: { concurrent: true },
          maxConcurrency: 2,
          globalSetup: `${PACKAGE_TESTS}/support/pack-once.ts`,
        },
      },
    ],
  },
});
