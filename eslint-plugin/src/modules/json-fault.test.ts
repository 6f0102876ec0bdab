import { expect, it } from 'vitest';
import { jsonFaultIn } from './json-fault.js';

it.each([
  ['{\n  "a": 1,\n}', '"}" is not expected at line 3, column 1'],
  ['{\r\n  "a": 1\r\n  "b": 2\r\n}', '"\\"" is not expected at line 3, column 3'],
  ['{ "a": [1,] }', '"]" is not expected at line 1, column 11'],
  ['{ "a": tru }', '" " is not expected at line 1, column 11'],
  ['{\n<<<<<<< HEAD\n}', '"<" is not expected at line 2, column 1'],
  ['{ "a": "b', 'it ends too soon at line 1, column 10'],
  ['', 'it ends too soon at line 1, column 1'],
  ['{ "a": -1.5e3 }', undefined],
])('says where %j stops being JSON', (text, fault) => {
  expect(jsonFaultIn(text)).toBe(fault);
});
