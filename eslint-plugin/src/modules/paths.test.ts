import { posix, win32 } from 'node:path';
import { describe, expect, it } from 'vitest';
import { canonicalPath, foldersFrom, isInstalled, isSourceFile, matchesGlobs, portablePath } from './paths.js';

describe('canonicalPath', () => {
  it.each([
    'C:\\suite\\pages\\Cart.ts',
    'c:\\suite\\pages\\Cart.ts',
    'c:/suite/pages/Cart.ts',
    'C:\\suite/tests\\..\\pages\\Cart.ts',
    '\\\\?\\C:\\suite\\pages\\Cart.ts',
    '\\\\?\\c:\\suite\\pages\\Cart.ts',
  ])('gives %s the one Windows spelling', (file) => {
    expect(canonicalPath(file, win32)).toBe('C:\\suite\\pages\\Cart.ts');
  });

  it.each(['\\\\server\\share\\Cart.ts', '//server/share/Cart.ts', '\\\\?\\UNC\\server\\share\\Cart.ts'])(
    'keeps %s on its network share',
    (file) => {
      expect(canonicalPath(file, win32)).toBe('\\\\server\\share\\Cart.ts');
    },
  );

  it('leaves a backslash alone where it can be part of a name', () => {
    expect(canonicalPath('/suite/c:\\odd.ts', posix)).toBe('/suite/c:\\odd.ts');
  });
});

describe('portablePath', () => {
  it.each([
    ['C:\\suite', 'C:\\suite\\pages\\Cart.ts', 'pages/Cart.ts'],
    ['c:/suite/', 'C:\\suite\\pages\\Cart.ts', 'pages/Cart.ts'],
    ['C:\\suite\\tests', 'C:\\suite\\pages\\Cart.ts', '../pages/Cart.ts'],
    ['C:\\suite', 'D:\\pages\\Cart.ts', 'D:/pages/Cart.ts'],
  ])('leads from %s to %s with forward slashes', (from, file, expected) => {
    expect(portablePath(from, file, win32)).toBe(expected);
  });

  it('keeps a backslash in a POSIX name', () => {
    expect(portablePath('/suite', '/suite/pages/a\\b.ts', posix)).toBe('pages/a\\b.ts');
  });
});

describe('foldersFrom', () => {
  it('stops at the drive, the share or the root', () => {
    expect(foldersFrom('C:\\suite\\pages', win32)).toEqual(['C:\\suite\\pages', 'C:\\suite', 'C:\\']);
    expect(foldersFrom('\\\\server\\share\\suite', win32)).toEqual(['\\\\server\\share\\suite', '\\\\server\\share\\']);
    expect(foldersFrom('/suite/pages', posix)).toEqual(['/suite/pages', '/suite', '/']);
  });
});

describe('isInstalled', () => {
  it.each([
    ['C:\\suite\\node_modules\\kit\\index.js', true],
    ['/suite/node_modules/kit/index.js', true],
    ['C:\\suite\\my_node_modules\\index.js', false],
    ['/suite/node_modules.ts', false],
  ])('for %s is %s', (file, expected) => {
    expect(isInstalled(file)).toBe(expected);
  });
});

describe('isSourceFile', () => {
  it.each([
    ['C:\\suite\\Cart.tsx', true],
    ['/suite/cart.cjs', true],
    ['C:\\suite.ts\\notes', false],
    ['/suite/books.json', false],
  ])('for %s is %s', (file, expected) => {
    expect(isSourceFile(file)).toBe(expected);
  });
});

describe.each([
  ['Windows', win32, 'c:\\my suite (new)', 'C:\\my suite (new)\\e2e\\pages\\Cart.ts'],
  ['POSIX', posix, '/my suite (new)', '/my suite (new)/e2e/pages/Cart.ts'],
])('matchesGlobs on %s', (_, platform, base, file) => {
  it.each([
    [['e2e/pages/*.ts'], true],
    [['./e2e/pages/*.ts'], true],
    [['**/pages/**'], true],
    [['e2e'], true],
    [['e2e/pages/'], true],
    [['e2e', '!e2e/support'], true],
    [['e2e', '!e2e/pages'], false],
    [['!e2e/support'], false],
    [['e2e/*.ts'], false],
    [['pages'], false],
    [[], false],
  ])('with %j is %s', (globs, expected) => {
    expect(matchesGlobs(globs, base, file, platform)).toBe(expected);
  });
});

it('matches no folder of the same name on another drive', () => {
  expect(matchesGlobs(['pages'], 'C:\\suite', 'D:\\suite\\pages\\Cart.ts', win32)).toBe(false);
});
