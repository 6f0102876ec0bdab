import * as oxc from 'oxc-parser';
import { expect, test, vi } from 'vitest';

const MUCH = ' '.repeat(600_000);

/** A parser with no past, on a system where raw transfer works, is unsupported, or is refused its memory. */
async function parserWhereRawTransfer(state) {
  const transfers = [];
  const parseSync = (file, text, options) => {
    transfers.push(options.rawTransfer ? 'raw' : 'json');
    if (options.rawTransfer && state === 'is refused') throw new Error('Failed to allocate raw transfer buffer');
    return oxc.parseSync(file, text, options);
  };
  const rawTransferSupported = () => state !== 'is unsupported';
  vi.resetModules();
  vi.doMock('./lazy-packages.js', () => ({ load: () => ({ ...oxc, parseSync, rawTransferSupported }) }));
  const { parseModule } = await import('./parse.js');
  return { parseModule, parseMuch: () => parseModule('much.js', MUCH), transfers };
}

test('only much source turns raw transfer on', async () => {
  const { parseMuch, parseModule, transfers } = await parserWhereRawTransfer('works');
  parseModule('a.js', 'a;');
  parseMuch();
  parseModule('a.js', 'a;');

  expect(transfers).toEqual(['json', 'raw', 'raw']);
});

test.each([
  ['is unsupported', ['json', 'json', 'json']],
  ['is refused', ['raw', 'json', 'json', 'json']],
])('files are still read where raw transfer %s', async (state, expected) => {
  const { parseMuch, parseModule, transfers } = await parserWhereRawTransfer(state);
  parseMuch();

  expect(['a', 'b'].map((name) => parseModule('a.js', `${name}();`).outline.calls[0].callee.name)).toEqual(['a', 'b']);
  expect(transfers).toEqual(expected);
});

test.each([
  [
    'a.js',
    '#!/usr/bin/env node\r\n/* 🛒 */ const jätka = `ostlemist ${1n} €`; page.getByText(/Köide/u, "\\u00e4\\ud800");',
  ],
  ['a.cjs', 'if (a) return; module.exports = { b };'],
  ['a.tsx', 'export class Ö<T> { @step("ü") a(b: { c(): T }) { return <b>õ</b>; } }'],
  ['a.d.ts', 'export const a: string;'],
  ['a.json', '{ "total": "#kokku" }'],
])('both transfers give the same tree of %s', async (file, text) => {
  const { parseMuch, parseModule, transfers } = await parserWhereRawTransfer('works');
  const { program } = parseModule(file, text);
  parseMuch();

  expect(parseModule(file, text).program).toEqual(program);
  expect(transfers).toEqual(['json', 'raw', 'raw']);
});

test('under raw transfer, a broken file is skipped and the longest chain within the limit is read', async () => {
  const { parseMuch, parseModule } = await parserWhereRawTransfer('works');
  parseMuch();

  expect(parseModule('a.js', 'class {')).toBeUndefined();
  expect(parseModule('a.js', `a${'.b'.repeat(1990)};`).outline.mentions).toHaveLength(1990);
});
