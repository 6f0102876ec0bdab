// What a matcher claims of its subject, and for which subjects that always holds.
import type { TSESTree } from '@typescript-eslint/utils';
import { constantNumber, initialValueOf, isLiteral } from '../../syntax/constants.js';
import { textOf } from '../../syntax/module.js';
import { calleeName, literalText, nameOf } from '../../syntax/names.js';
import type { Node } from '../../syntax/nodes.js';
import type { ReadType } from './read-types.js';

/** `not.toBe`, and what the subject is compared with. */
export interface Claim {
  path: string;
  expected: Node | undefined;
}

export const TRUE_OF_ANY_OBJECT = /^(toBeDefined|toBeTruthy|not\.(toBeNull|toBeUndefined|toBeFalsy))$/;
export const EQUALS = /^(toBe|toEqual|toStrictEqual)$/;

export function isPrimitive(node: Node | undefined): node is TSESTree.Literal {
  return node?.type === 'Literal' && !('regex' in node);
}

function differsFrom({ path, expected }: Claim, isExpected: (node: Node) => boolean): boolean {
  return path.startsWith('not.') && EQUALS.test(path.slice(4)) && !!expected && isExpected(expected);
}

const isUndefined = (node: Node): boolean => node.type === 'Identifier' && nameOf(node) === 'undefined';

export function holdsOfTrue({ path, expected }: Claim): boolean {
  return (
    TRUE_OF_ANY_OBJECT.test(path) ||
    (EQUALS.test(path) && isLiteral(expected, true)) ||
    (path === 'not.toBe' && isLiteral(expected, false))
  );
}

export function holdsOfAnyObject(claim: Claim): boolean {
  return TRUE_OF_ANY_OBJECT.test(claim.path) || differsFrom(claim, (node) => isPrimitive(node) || isUndefined(node));
}

export function holdsOfConstant({ value }: TSESTree.Literal, claim: Claim): boolean {
  if (EQUALS.test(claim.path)) return isLiteral(claim.expected, value);
  return value ? TRUE_OF_ANY_OBJECT.test(claim.path) : claim.path === 'toBeFalsy';
}

export function isBelowAnyCount(bound: Node | undefined, orEqual: boolean): boolean {
  const number = constantNumber(bound) ?? 1;
  return orEqual ? number <= 0 : number < 0;
}

export function holdsOfAnyCount({ path, expected }: Claim): boolean {
  if (/^(toBeGreaterThanOrEqual|not\.toBeLessThan)$/.test(path)) return isBelowAnyCount(expected, true);
  return /^(toBeGreaterThan|not\.toBeLessThanOrEqual)$/.test(path) && isBelowAnyCount(expected, false);
}

export function isDefinedClaim(claim: Claim): boolean {
  return /^(toBeDefined|not\.toBeUndefined)$/.test(claim.path) || differsFrom(claim, isUndefined);
}

export function isNotNullClaim(claim: Claim): boolean {
  return claim.path === 'not.toBeNull' || differsFrom(claim, (node) => isLiteral(node, null));
}

export function isNotEmptyClaim(claim: Claim): boolean {
  if (claim.path === 'not.toHaveLength') return isLiteral(claim.expected, 0);
  return TRUE_OF_ANY_OBJECT.test(claim.path) || differsFrom(claim, (node) => literalText(node) === '');
}

/** What `typeof` says of each. */
export const TYPE_NAMES: Record<ReadType, string> = {
  boolean: 'boolean',
  count: 'number',
  number: 'number',
  string: 'string',
  address: 'string',
  list: 'object',
  object: 'object',
  null: 'object',
};

/** `toEqual(expect.any(String))` and `toBeInstanceOf(Array)`. */
export function claimsOnlyType({ path, expected }: Claim, type: ReadType): boolean {
  const name = type === 'list' ? 'array' : TYPE_NAMES[type];
  if (path === 'toBeInstanceOf') return !!expected && type === 'list' && textOf(expected) === 'Array';
  const isAny =
    /^to(Strict)?Equal$/.test(path) && expected?.type === 'CallExpression' && calleeName(expected) === 'any';
  return isAny && name !== 'object' && !!expected.arguments[0] && textOf(expected.arguments[0]).toLowerCase() === name;
}

function patternOf(expression: Node): string | undefined {
  const node = initialValueOf(expression);
  if (node.type === 'Literal') return 'regex' in node ? node.regex.pattern : undefined;
  return node.type === 'NewExpression' && calleeName(node) === 'RegExp' ? literalText(node.arguments[0]) : undefined;
}

/** The patterns `.*` and `cart|` match any text, and `.+` any that is not empty. */
export function matchesAnything(expected: Node | undefined, isNeverEmpty: boolean): boolean {
  const pattern = expected && patternOf(expected);
  if (pattern === undefined) return false;
  if (isNeverEmpty && /^(\^?\.|\^?\(?\.[*+]\)?\$?|\\S\+?)$/.test(pattern)) return true;
  // What matches the empty text with no regard to its surroundings, or to one end only, is found in every text.
  const bare = pattern.replace(/\\[^bB]|\[(?:\\.|[^\]])*\]/g, 'x');
  if (/\\[bB]|\(\?<?[=!]/.test(bare) || (bare.includes('^') && bare.includes('$'))) return false;
  try {
    return new RegExp(pattern).test('');
  } catch {
    // A pattern that this version of Node cannot read is not judged.
    return false;
  }
}
