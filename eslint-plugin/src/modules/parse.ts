import type { TSESTree } from '@typescript-eslint/utils';
import type { ParserOptions } from 'oxc-parser';
import { Module } from '../syntax/module.js';
import { logSkipped } from './debug.js';
import { load } from './lazy-packages.js';
import { isTooDeep } from './nesting.js';

function languageOf(file: string): ParserOptions['lang'] {
  if (/\.d\.[cm]?ts$/.test(file)) return 'dts';
  return /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx';
}

/** Parses a neighbouring file. The host's parser cannot: espree reads no TypeScript, and oxlint lends none. */
export function parseModule(file: string, content: string): Module | undefined {
  const text = file.endsWith('.json') ? `module.exports = ${content}` : content;
  if (isTooDeep(text)) {
    logSkipped(file, 'it is nested too deeply');
    return undefined;
  }
  const { parseSync, visitorKeys } = load('oxc-parser');
  const sourceType = file.endsWith('.cjs') ? 'commonjs' : 'unambiguous';
  const result = parseSync(file, text, { lang: languageOf(file), sourceType, preserveParens: false });
  const [error] = result.errors;
  if (error) {
    logSkipped(file, `it has a syntax error (${error.message})`);
    return undefined;
  }
  return new Module(file, text, result.program as unknown as TSESTree.Program, visitorKeys);
}
