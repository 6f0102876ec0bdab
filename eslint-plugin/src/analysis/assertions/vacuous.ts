// Assertions that hold on any page.
import { INSTANT_READS } from '../../playwright/api.js';
import { initialValueOf, isLiteral } from '../../syntax/constants.js';
import { moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, literalText, nameOf } from '../../syntax/names.js';
import { isFunction, soleExpression, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isResponseMethod } from '../../values/externals.js';
import { deviceOf } from '../../values/playwright.js';
import { isApi, UNKNOWN, type ExpectationValue } from '../../values/value.js';
import { onlyReads } from '../promises/called-functions.js';
import type { SourceFile } from '../source-file.js';
import {
  claimsOnlyType,
  EQUALS,
  holdsOfAnyCount,
  holdsOfAnyObject,
  holdsOfConstant,
  holdsOfTrue,
  isBelowAnyCount,
  isDefinedClaim,
  isNotEmptyClaim,
  isNotNullClaim,
  isPrimitive,
  matchesAnything,
  TYPE_NAMES,
  type Claim,
} from './claims.js';
import { isSameCode, repeatsItsCondition } from './guarded.js';
import { isAlways, readTypesOf, type ReadType } from './read-types.js';

/** Why an assertion holds. `no-vacuous-assertions` has a sentence for each. */
export type Vacuity =
  | 'constant'
  | 'locator'
  | 'function'
  | 'promise'
  | 'count'
  | 'answer'
  | 'read'
  | 'type'
  | 'address'
  | 'pattern'
  | 'orTrue'
  | 'guarded'
  | 'toPass';

/** Only these claims need a look at what the subject is. */
const MAY_HOLD_OF_ANY_READ =
  /^(not\.|toBe(Defined|Truthy|GreaterThan|InstanceOf)|to(Strict)?Equal|toMatch$|toContain$)/;

function hasOnlyType(expression: Node, name: Node | undefined, env: Env): boolean {
  const node = initialValueOf(expression);
  const types = node.type === 'UnaryExpression' && node.operator === 'typeof' && readTypesOf(node.argument, env);
  return !!types && types.every((type) => TYPE_NAMES[type] === literalText(name));
}

function sidesOf(expression: Node): Node[] {
  const node = unwrap(expression);
  return node.type === 'LogicalExpression' && node.operator === '||'
    ? [node.left, node.right].flatMap(sidesOf)
    : [node];
}

function truthOfComparison(left: Node, operator: string, right: Node, env: Env): Vacuity | undefined {
  if (/^>=?$/.test(operator))
    return isBelowAnyCount(right, operator === '>=') && isAlways('count', left, env) ? 'count' : undefined;
  if (/^===?$/.test(operator)) return hasOnlyType(left, right, env) ? 'type' : undefined;
  return operator === '!==' && textOf(right) === 'undefined' && readTypesOf(left, env) ? 'read' : undefined;
}

/** Why an expression is `true` on any page. With `orTruthy`, anything that a condition takes for true will do. */
function truthOf(expression: Node, env: Env, orTruthy: boolean, depth = 0): Vacuity | undefined {
  const node = initialValueOf(expression);
  if (node.type === 'BinaryExpression') return truthOfComparison(node.left, node.operator, node.right, env);
  if (node.type === 'CallExpression' && textOf(node.callee) === 'Array.isArray' && node.arguments[0])
    return isAlways('list', node.arguments[0], env) ? 'type' : undefined;
  const negated = (part: Node): Node | undefined =>
    part.type === 'UnaryExpression' && part.operator === '!' ? part.argument : undefined;
  const once = negated(node);
  const inner = once && negated(once);
  if (inner) return objectKindOf(inner, env);
  if (node.type !== 'LogicalExpression' || node.operator !== '||' || depth > 2) return undefined;
  const sides = sidesOf(node);
  const isOpposite = (side: Node): boolean => {
    const name = negated(side);
    return name?.type === 'Identifier' && sides.some((other) => isSameCode(other, name));
  };
  const isTrue = (side: Node): boolean =>
    isLiteral(side, true) ||
    isOpposite(side) ||
    !!truthOf(side, env, orTruthy, depth + 1) ||
    (orTruthy && ((isPrimitive(side) && !!side.value) || !!objectKindOf(side, env) || isAlways('address', side, env)));
  return sides.some(isTrue) ? 'orTrue' : undefined;
}

/** A locator is an object whether or not the element exists, and so is a promise that nobody awaited. */
function objectKindOf(subject: Node, env: Env): Vacuity | undefined {
  const value = evaluate(subject, env);
  if (value.kind === 'api') return value.built && 'locator';
  const node = unwrap(initializerOf(bindingOf(unwrap(subject))) ?? subject);
  if (value.kind === 'promise') return node.type === 'CallExpression' ? 'promise' : undefined;
  const isMethod =
    value.kind === 'function'
      ? value.self?.kind === 'instance' || value.self?.kind === 'object'
      : isResponseMethod(value) ||
        (value.kind === 'method' && value.receiver.kind === 'api' && !value.receiver.guessed && !deviceOf(value));
  return isMethod && node.type === 'MemberExpression' && !node.computed ? 'function' : undefined;
}

function vacuityOfTypes(types: ReadType[], claim: Claim): Vacuity | undefined {
  const [only] = types.length === 1 ? types : [];
  const isPresent = isDefinedClaim(claim) || (isNotNullClaim(claim) && !types.includes('null'));
  if (only === 'count' && (isPresent || holdsOfAnyCount(claim))) return 'count';
  if (only === 'address' && (isPresent || isNotEmptyClaim(claim))) return 'address';
  if (isPresent) return only === 'boolean' ? 'answer' : 'read';
  if (only === 'list' && holdsOfAnyObject(claim)) return 'read';
  if (only && claimsOnlyType(claim, only)) return 'type';
  const isAnyText =
    claim.path === 'toMatch'
      ? matchesAnything(claim.expected, only === 'address')
      : claim.path === 'toContain' && literalText(claim.expected) === '';
  return isAnyText && (only === 'string' || only === 'address') ? 'pattern' : undefined;
}

function vacuityOfRead(subject: Node, claim: Claim, env: Env, isAwaited = false): Vacuity | undefined {
  const types = MAY_HOLD_OF_ANY_READ.test(claim.path) ? readTypesOf(subject, env, isAwaited) : undefined;
  if (types?.join() === 'count' && claim.path === 'toBeGreaterThan' && isLiteral(claim.expected, 0)) {
    const length = initialValueOf(subject);
    const isOfAddress =
      length.type === 'MemberExpression' && nameOf(length) === 'length' && isAlways('address', length.object, env);
    if (isOfAddress) return 'address';
  }
  return types && vacuityOfTypes(types, claim);
}

/** `expect([true, false]).toContain(shown)`. */
function listsBothAnswers(subject: Node, { path, expected }: Claim, env: Env): boolean {
  const lists = (answer: boolean): boolean =>
    subject.type === 'ArrayExpression' && subject.elements.some((element) => isLiteral(element ?? undefined, answer));
  return path === 'toContain' && lists(true) && lists(false) && !!expected && isAlways('boolean', expected, env);
}

function vacuityOfPage(subject: Node, { path, expected }: Claim, env: Env): Vacuity | undefined {
  const isAny = /^toHave(URL|Title)$/.test(path) && matchesAnything(expected, path === 'toHaveURL');
  return isAny && isApi(evaluate(subject, env), 'Page') ? 'pattern' : undefined;
}

export function vacuityOf({ subject, env, path, expect }: ExpectationValue, matcher: Call): Vacuity | undefined {
  if (!subject) return undefined;
  const claim: Claim = { path: path.join('.'), expected: matcher.arguments[0] };
  const written = unwrap(subject);
  if (expect.polls) {
    const polled = isFunction(written) ? soleExpression(written) : undefined;
    return polled && vacuityOfRead(polled, claim, env, true);
  }
  if (claim.path === 'toPass') {
    const callback = evaluate(subject, env);
    return callback.kind === 'function' && onlyReads(callback, (name) => INSTANT_READS.has(name))
      ? 'toPass'
      : undefined;
  }
  if (isPrimitive(written)) return holdsOfConstant(written, claim) ? 'constant' : undefined;
  const isOfOnlyType =
    (EQUALS.test(claim.path) && hasOnlyType(subject, claim.expected, env)) || listsBothAnswers(written, claim, env);
  return (
    (holdsOfAnyObject(claim) && objectKindOf(subject, env)) ||
    (isOfOnlyType && 'type') ||
    vacuityOfRead(subject, claim, env) ||
    vacuityOfPage(subject, claim, env) ||
    (holdsOfTrue(claim) && truthOf(subject, env, !EQUALS.test(claim.path))) ||
    (repeatsItsCondition(subject, claim, matcher, env) ? 'guarded' : undefined)
  );
}

export interface VacuousAssertion {
  matcher: Call;
  subject: Node;
  why: Vacuity;
}

export function vacuousAssertionsIn({ module, env }: SourceFile): VacuousAssertion[] {
  return module.outline.calls.flatMap((matcher): VacuousAssertion[] => {
    const callee = calleeName(matcher).startsWith('to') ? evaluate(matcher.callee, env) : UNKNOWN;
    if (callee.kind !== 'expectation' || !callee.subject || moduleOf(callee.subject) !== module) return [];
    const why = vacuityOf(callee, matcher);
    return why ? [{ matcher, subject: callee.subject, why }] : [];
  });
}
