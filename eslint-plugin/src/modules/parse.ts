import type { TSESTree } from '@typescript-eslint/utils';
import type { ParseResult, ParserOptions } from 'oxc-parser';
import { Module } from '../syntax/module.js';
import { logSkipped } from './debug.js';
import { load } from './lazy-packages.js';
import { isTooDeep } from './nesting.js';

function languageOf(file: string): ParserOptions['lang'] {
  if (/\.d\.[cm]?ts$/.test(file)) return 'dts';
  return /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx';
}

/** Raw transfer is three times as quick as JSON, but setting it up costs more than it saves on this much source. */
const CHARACTERS_BEFORE_RAW_TRANSFER = 1_000_000;

let parsedCharacters = 0;
let isRawTransferRefused = false;

/** Announces a batch of files, so that a large one has raw transfer from its start. */
export function expectToParse(characters: number): void {
  if (characters > CHARACTERS_BEFORE_RAW_TRANSFER) parsedCharacters += characters;
}

function parse(file: string, text: string): ParseResult {
  const { parseSync, rawTransferSupported } = load('oxc-parser');
  const sourceType = file.endsWith('.cjs') ? 'commonjs' : 'unambiguous';
  const options: ParserOptions = { lang: languageOf(file), sourceType, preserveParens: false };
  parsedCharacters += text.length;
  if (parsedCharacters > CHARACTERS_BEFORE_RAW_TRANSFER && !isRawTransferRefused && rawTransferSupported()) {
    try {
      return parseSync(file, text, { ...options, rawTransfer: true });
    } catch {
      // It reserves gigabytes of address space, which a system may refuse.
      isRawTransferRefused = true;
    }
  }
  return parseSync(file, text, options);
}

/** Parses a neighbouring file. The host's parser cannot: espree reads no TypeScript, and oxlint lends none. */
export function parseModule(file: string, content: string): Module | undefined {
  const text = file.endsWith('.json') ? `module.exports = ${content}` : content;
  if (isTooDeep(text)) {
    logSkipped(file, 'it is nested too deeply');
    return undefined;
  }
  const result = parse(file, text);
  const [error] = result.errors;
  if (error) {
    logSkipped(file, `it has a syntax error (${error.message})`);
    return undefined;
  }
  return new Module(file, text, result.program as unknown as TSESTree.Program, load('oxc-parser').visitorKeys);
}
