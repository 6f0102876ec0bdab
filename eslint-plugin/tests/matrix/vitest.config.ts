// The wide matrix: real installs with each package manager, and with later versions of Node and TypeScript.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: import.meta.dirname,
    globalSetup: 'support/install-tools.ts',
    // The limit only catches a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    sequence: { concurrent: true },
    maxConcurrency: 2,
    fileParallelism: false,
  },
});
