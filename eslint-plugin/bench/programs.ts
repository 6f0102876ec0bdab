import { fileURLToPath } from 'node:url';

const binOf = (name: string, file: string): string =>
  fileURLToPath(new URL(file, import.meta.resolve(`${name}/package.json`)));

export const ESLINT = binOf('eslint', 'bin/eslint.js');
export const OXLINT = binOf('oxlint', 'bin/oxlint');
export const PROGRAM = fileURLToPath(new URL('../dist/cli.mjs', import.meta.url));
