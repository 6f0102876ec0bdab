// Assertions that hold on any page.
import type { TSESTree } from '@typescript-eslint/utils';
import { INSTANT_READS, STATE_CHECKS } from '../../playwright/api.js';
import { constantNumber, initialValueOf, isLiteral } from '../../syntax/constants.js';
import { bodyOf, moduleOf, returnedBy, textOf } from '../../syntax/module.js';
import { calleeName, nameOf, propertyNamed } from '../../syntax/names.js';
import {
  enclosingFunction,
  endOf,
  isFunction,
  isLoop,
  receiverOf,
  soleExpression,
  startOf,
  statementsOf,
  unwrap,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain, useOfResult } from '../../syntax/result-use.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';
import { envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { deviceOf } from '../../values/playwright.js';
import { UNKNOWN, type ExpectationValue } from '../../values/value.js';
import { answerOf, onlyReads } from '../promises/called-functions.js';
import type { SourceFile } from '../source-file.js';

/** Why: it is given a constant, an object that always exists, a count, a yes or no, or `x || true`; it repeats its `if`; it retries nothing. */
export type Vacuity =
  'constant' | 'locator' | 'function' | 'promise' | 'count' | 'answer' | 'orTrue' | 'guarded' | 'toPass';

const TRUE_OF_ANY_OBJECT = /^(toBeDefined|toBeTruthy|not\.(toBeNull|toBeUndefined|toBeFalsy))$/;
const IS_PRESENT = /^(toBeDefined|not\.toBeNull|not\.toBeUndefined)$/;
const EQUALS = /^(toBe|toEqual|toStrictEqual)$/;
const MAX_HOPS = 4;

/** What is claimed of the subject: `not.toBe`, and what it is compared with. */
interface Claim {
  path: string;
  expected: Node | undefined;
}

function isPrimitive(node: Node | undefined): node is TSESTree.Literal {
  return node?.type === 'Literal' && !('regex' in node);
}

function holdsOfTrue({ path, expected }: Claim): boolean {
  return (
    TRUE_OF_ANY_OBJECT.test(path) ||
    (EQUALS.test(path) && isLiteral(expected, true)) ||
    (path === 'not.toBe' && isLiteral(expected, false))
  );
}

function holdsOfAnyObject({ path, expected }: Claim): boolean {
  const isPlain = isPrimitive(expected) || (!!expected && nameOf(expected) === 'undefined');
  return TRUE_OF_ANY_OBJECT.test(path) || (path.startsWith('not.') && EQUALS.test(path.slice(4)) && isPlain);
}

function holdsOfConstant({ value }: TSESTree.Literal, claim: Claim): boolean {
  if (EQUALS.test(claim.path)) return isLiteral(claim.expected, value);
  return value ? TRUE_OF_ANY_OBJECT.test(claim.path) : claim.path === 'toBeFalsy';
}

function holdsOfAnyCount({ path, expected }: Claim): boolean {
  if (IS_PRESENT.test(path)) return true;
  if (/^(toBeGreaterThanOrEqual|not\.toBeLessThan)$/.test(path)) return (constantNumber(expected) ?? 1) <= 0;
  return /^(toBeGreaterThan|not\.toBeLessThanOrEqual)$/.test(path) && (constantNumber(expected) ?? 1) < 0;
}

/** The call in `await call().catch(() => false)`, through constants. */
function askedBy(expression: Node): Node {
  const node = initialValueOf(expression);
  const [handler] = node.type === 'CallExpression' && calleeName(node) === 'catch' ? node.arguments : [];
  const fallback = handler && isFunction(handler) ? soleExpression(handler) : undefined;
  return node.type === 'CallExpression' && (isLiteral(fallback, false) || isLiteral(fallback, 0))
    ? unwrap(receiverOf(node) ?? node)
    : node;
}

function isApiCall(node: Node, names: RegExp, env: Env): node is Call {
  const callee = node.type === 'CallExpression' ? evaluate(node.callee, env) : UNKNOWN;
  return callee.kind === 'method' && callee.receiver.kind === 'api' && names.test(callee.name);
}

/** The `length` of anything else may be missing, and then the assertion fails. */
function isCount(expression: Node, env: Env, hops = 0): boolean {
  const node = askedBy(expression);
  if (node.type === 'MemberExpression' && nameOf(node) === 'length') {
    return isApiCall(initialValueOf(node.object), /^(all|allInnerTexts|allTextContents|\$\$)$/, env);
  }
  const callee = node.type === 'CallExpression' && hops < MAX_HOPS ? evaluate(node.callee, env) : UNKNOWN;
  if (callee.kind !== 'function') return isApiCall(node, /^count$/, env);
  const returned = returnedBy(callee.node);
  const inside = envOfCall(callee, undefined);
  return returned.length > 0 && returned.every((each) => isLiteral(each, 0) || isCount(each, inside, hops + 1));
}

function isSameCode(one: Node, other: Node): boolean {
  const squash = (node: Node): string => textOf(unwrap(node)).replace(/\s+/g, '');
  return squash(one) === squash(other);
}

function truthOf(expression: Node, env: Env): Vacuity | undefined {
  const node = initialValueOf(expression);
  if (
    node.type === 'UnaryExpression' &&
    node.operator === '!' &&
    node.argument.type === 'UnaryExpression' &&
    node.argument.operator === '!'
  ) {
    return objectKindOf(node.argument.argument, env);
  }
  if (node.type === 'BinaryExpression') {
    return node.operator === '>=' && isLiteral(node.right, 0) && isCount(node.left, env) ? 'count' : undefined;
  }
  if (node.type !== 'LogicalExpression' || node.operator !== '||') return undefined;
  const { left, right } = node;
  const isOpposite =
    left.type === 'Identifier' &&
    right.type === 'UnaryExpression' &&
    right.operator === '!' &&
    isSameCode(left, right.argument);
  return isOpposite || isLiteral(left, true) || isLiteral(right, true) ? 'orTrue' : undefined;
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
      : value.kind === 'method' && value.receiver.kind === 'api' && !value.receiver.guessed && !deviceOf(value);
  return isMethod && node.type === 'MemberExpression' && !node.computed ? 'function' : undefined;
}

function conjunctsOf(test: Node): Node[] {
  return test.type === 'LogicalExpression' && test.operator === '&&'
    ? [test.left, test.right].flatMap(conjunctsOf)
    : [test];
}

/** The conditions that are known to hold at a node: those of the `if`s around it, and of `if (!a) return` before it. */
function conditionsKnownAt(site: Node): Node[] {
  const known: Node[] = [];
  for (let node = site; node.parent && !isFunction(node.parent) && !isLoop(node.parent); node = node.parent) {
    const { parent } = node;
    if (parent.type === 'IfStatement' && parent.consequent === node) known.push(...conjunctsOf(parent.test));
    if (parent.type === 'LogicalExpression' && parent.operator === '&&' && parent.right === node)
      known.push(...conjunctsOf(parent.left));
    const before =
      parent.type === 'BlockStatement' ? parent.body[parent.body.indexOf(node as TSESTree.Statement) - 1] : undefined;
    if (before?.type !== 'IfStatement' || statementsOf(before.consequent).at(-1)?.type !== 'ReturnStatement') continue;
    if (before.test.type === 'UnaryExpression' && before.test.operator === '!') known.push(before.test.argument);
  }
  return known;
}

/** Whether the page may have changed, or been waited for, between two places in a function. */
function awaitsBetween(question: Node, matcher: Call): boolean {
  return bodyOf(enclosingFunction(matcher) ?? matcher).calls.some(
    (call) => startOf(call) >= endOf(question) && endOf(call) <= startOf(matcher) && useOfResult(call) === 'awaited',
  );
}

/** A state check, or a function that does nothing but answer one. */
function isYesOrNo(expression: Node, env: Env): boolean {
  const node = askedBy(expression);
  const callee = node.type === 'CallExpression' ? evaluate(node.callee, env) : UNKNOWN;
  return callee.kind === 'function'
    ? answerOf(callee) === 'boolean'
    : callee.kind === 'method' && STATE_CHECKS.has(callee.name);
}

function isInstantAnswer(expression: Node, env: Env): boolean {
  return isYesOrNo(expression, env) || isApiCall(askedBy(expression), /^count$/, env);
}

function repeatsItsCondition(subject: Node, claim: Claim, matcher: Call, env: Env): boolean {
  return conditionsKnownAt(matcher).some((condition) => {
    const isAskedAgain = (node: Node): boolean =>
      node.type === 'AwaitExpression' && isInstantAnswer(node, env) && !awaitsBetween(node, matcher);
    const isSubject = (node: Node): boolean =>
      isSameCode(node, subject) && (!!initializerOf(bindingOf(node)) || isAskedAgain(node));
    if (isSubject(condition))
      return TRUE_OF_ANY_OBJECT.test(claim.path) || (holdsOfTrue(claim) && isYesOrNo(condition, env));
    if (condition.type === 'BinaryExpression') {
      const asked = condition.operator === '>' && claim.path === 'toBeGreaterThan';
      return asked && isSubject(condition.left) && !!claim.expected && isSameCode(condition.right, claim.expected);
    }
    const question = askedBy(condition);
    if (!isStateCheckCall(question) || STATE_CHECKS.get(calleeName(question)) !== claim.path) return false;
    const hasOwnTerms =
      !!claim.expected &&
      !(
        claim.expected.type === 'ObjectExpression' &&
        claim.expected.properties.length === 1 &&
        propertyNamed(claim.expected, 'timeout')
      );
    const isAwaited =
      useOfResult(promiseChain(question).end) === 'awaited' &&
      enclosingFunction(question) === enclosingFunction(matcher);
    return (
      isAwaited &&
      !hasOwnTerms &&
      isSameCode(receiverOf(question) ?? question, subject) &&
      !awaitsBetween(question, matcher)
    );
  });
}

function isStateCheckCall(node: Node): node is Call {
  return node.type === 'CallExpression' && STATE_CHECKS.has(calleeName(node));
}

export function vacuityOf({ subject, env, path, expect }: ExpectationValue, matcher: Call): Vacuity | undefined {
  if (!subject) return undefined;
  const claim: Claim = { path: path.join('.'), expected: matcher.arguments[0] };
  const written = unwrap(subject);
  if (expect.polls) {
    const polled = isFunction(written) ? soleExpression(written) : undefined;
    return polled && holdsOfAnyCount(claim) && isCount(polled, env) ? 'count' : undefined;
  }
  if (claim.path === 'toPass') {
    const callback = evaluate(subject, env);
    return callback.kind === 'function' && onlyReads(callback, (name) => INSTANT_READS.has(name))
      ? 'toPass'
      : undefined;
  }
  if (isPrimitive(written)) return holdsOfConstant(written, claim) ? 'constant' : undefined;
  return (
    (holdsOfAnyObject(claim) && objectKindOf(subject, env)) ||
    (holdsOfAnyCount(claim) && isCount(subject, env) && 'count') ||
    (IS_PRESENT.test(claim.path) && isApiCall(askedBy(subject), /^is(Visible|Hidden)$/, env) && 'answer') ||
    (holdsOfTrue(claim) && truthOf(subject, env)) ||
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
