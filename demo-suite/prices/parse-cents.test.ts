import { expect, test } from 'vitest';
import { parseCents } from './parse-cents';

test.each([
  ['11,03 €', 1103],
  [' 0,05\u00a0€\n', 5],
  ['1 204,50 €', 120450],
  ['', NaN],
  ['11,3 €', NaN],
  ['-11,03 €', NaN],
  ['$11.03', NaN],
])('reads %j as %d', (price, cents) => {
  expect(parseCents(price)).toBe(cents);
});
