import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['eslint-plugin/**/*.test.ts', 'demo-suite/**/*.test.ts'],
    // Whole-package tests start real processes. The limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
