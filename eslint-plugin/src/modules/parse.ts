import type { OxcError, ParseResult, ParserOptions } from 'oxc-parser';
import type { TSESTree } from '@typescript-eslint/utils';
import { Module } from '../syntax/module.js';
import { logSkipped } from './debug.js';
import { load } from './lazy-packages.js';
import { isTooDeep } from './nesting.js';

function languageOf(file: string): ParserOptions['lang'] {
  if (/\.d\.[cm]?ts$/.test(file)) return 'dts';
  return /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx';
}

/**
 * Raw transfer is three times as quick as JSON, but its huge buffer sets off full garbage collections. That pays only in
 * a process that parses more than this.
 */
const RAW_TRANSFER_CHARACTERS = 500_000;

let parsedCharacters = 0;
let rawTransfer: 'unused' | 'on' | 'unavailable' = 'unused';

function parse(file: string, text: string): ParseResult {
  const { parseSync, rawTransferSupported } = load('oxc-parser');
  if (rawTransfer === 'unused' && (parsedCharacters += text.length) > RAW_TRANSFER_CHARACTERS) {
    rawTransfer = rawTransferSupported() ? 'on' : 'unavailable';
  }
  const sourceType = file.endsWith('.cjs') ? 'commonjs' : 'unambiguous';
  const options: ParserOptions = { lang: languageOf(file), sourceType, preserveParens: false };
  if (rawTransfer === 'on') {
    try {
      return parseSync(file, text, { ...options, rawTransfer: true });
    } catch {
      // It reserves gigabytes of address space, which a system may refuse.
      rawTransfer = 'unavailable';
    }
  }
  return parseSync(file, text, options);
}

/** Playwright strips types unchecked, so it runs a file that only TypeScript objects to. */
function isTypeError({ codeframe }: OxcError): boolean {
  return /^\s*.*TS\(\d+\)/.test(codeframe ?? '');
}

/** Parses a neighbouring file. The host's parser cannot: espree reads no TypeScript, and oxlint lends none. */
export function parseModule(file: string, content: string): Module | undefined {
  const text = file.endsWith('.json') ? `module.exports = ${content}` : content;
  if (isTooDeep(text)) return logSkipped({ file, cause: 'tooDeep', reason: 'it is nested too deeply' });
  const { errors, program } = parse(file, text);
  // Where the parser gives up, the tree is empty.
  const error = errors.find((found) => !isTypeError(found)) ?? (program.body.length === 0 ? errors[0] : undefined);
  if (error) return logSkipped({ file, cause: 'syntaxError', reason: `it has a syntax error (${error.message})` });
  return new Module(file, text, program as unknown as TSESTree.Program, load('oxc-parser').visitorKeys);
}
