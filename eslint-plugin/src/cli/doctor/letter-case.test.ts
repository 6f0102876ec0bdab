import path from 'node:path';
import { expect, it } from 'vitest';
import { miscasedAmong } from './letter-case.js';

const at = (name) => path.resolve('/shop', name);
const FILES = ['pages/CartPage.ts', 'pages/index.ts', 'src/cartpage.ts'].map(at);

it.each([
  ['../pages/cartPage', 'pages/CartPage.ts'],
  ['../Pages/CartPage.js', 'pages/CartPage.ts'],
  ['../Pages', 'pages/index.ts'],
  ['@/pages/cartpage', 'pages/CartPage.ts'],
  ['@pages/Cartpage', 'pages/CartPage.ts'],
  ['../pages/CartPage', undefined],
  ['@pages/CartPage', undefined],
  ['../pages/Gone', undefined],
])('takes %s for a wrong spelling of %s', (specifier, meant) => {
  expect(miscasedAmong(FILES, at('tests/a.spec.ts'), specifier)).toBe(meant && at(meant));
});
