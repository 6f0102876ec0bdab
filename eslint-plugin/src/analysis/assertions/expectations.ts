// Assertions as they are written: what is one, and which can never fail.
import { ASYNC_MATCHERS } from '../../playwright/api.js';
import { isAssertionPackage } from '../../playwright/packages.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf } from '../../syntax/module.js';
import { calleeName, nameOf, propertyNamed } from '../../syntax/names.js';
import { accessOn, callOf, chainRoot, unwrap, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isAsyncAssertion } from '../../values/playwright.js';
import { isGlobal, type ExpectationValue, type Value } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { lostFailureAt } from './lost-failures.js';

export type Assertion =
  { kind: 'asserts'; isAsync: boolean; isSoft: boolean } | { kind: 'cannotFail' } | { kind: 'noMatcher' };

const PLAIN: Assertion = { kind: 'asserts', isAsync: false, isSoft: false };
const TRUE_OF_ANY_OBJECT = /^(toBeDefined|toBeTruthy|not\.(toBeNull|toBeUndefined|toBeFalsy))$/;

const MAY_ALWAYS_HOLD = /^toBe(Defined|Truthy|Null|Undefined|Falsy)$/;

function primitiveOf(node: Node | undefined): { value: unknown } | undefined {
  return node?.type === 'Literal' && !('regex' in node) ? node : undefined;
}

function cannotFail({ subject, env, path, expect }: ExpectationValue, matcher: Call): boolean {
  if (!subject || expect.polls) return false;
  const claim = path.join('.');
  const constant = primitiveOf(unwrap(subject));
  if (constant) {
    if (/^(toBe|toEqual|toStrictEqual)$/.test(claim))
      return primitiveOf(matcher.arguments[0])?.value === constant.value;
    return constant.value ? TRUE_OF_ANY_OBJECT.test(claim) : claim === 'toBeFalsy';
  }
  if (!TRUE_OF_ANY_OBJECT.test(claim)) return false;
  // A locator is an object whether or not the element exists, and so is a promise that nobody awaited.
  const value = evaluate(subject, env);
  return value.kind === 'promise' || (value.kind === 'api' && !!value.built);
}

/** `expect(x)` and the members read from it, where none of them is called. */
function endOfUncalledChain(start: Call): Node | undefined {
  let end: Node = start;
  for (let access = accessOn(end); access; access = accessOn(end)) end = access;
  return callOf(end) ? undefined : end;
}

function isLibraryAssertion(callee: Value, call: Call): boolean {
  if (callee.kind !== 'external') return false;
  if (isGlobal(callee, 'assert')) return true;
  // Chai's chains count once, where they start.
  const isStart = !callee.path.includes('()') && !/^(use|should)$/.test(calleeName(call));
  return isAssertionPackage(callee.source) && isStart;
}

export function assertionAt(call: Call, env: Env): Assertion | undefined {
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'expectation') {
    if (cannotFail(callee, call)) return { kind: 'cannotFail' };
    return { kind: 'asserts', isAsync: isAsyncAssertion(callee), isSoft: !!callee.expect.soft };
  }
  if (callee.kind !== 'expect') return isLibraryAssertion(callee, call) ? PLAIN : undefined;
  const end = endOfUncalledChain(call);
  const first = accessOn(call);
  // `expect(x).to.be.true`: chai, under a name that does not say so.
  if (end && first && nameOf(first) === 'to' && !callee.isPlaywrights) return PLAIN;
  const resultUse = end && useOfResult(end);
  return resultUse === 'awaited' || resultUse === 'dropped' || (end && first) ? { kind: 'noMatcher' } : undefined;
}

/** `{ pass, message }`, by which a custom matcher fails its `expect`. */
export function isMatcherResult(node: Node): boolean {
  return !!propertyNamed(node, 'pass') && !!propertyNamed(node, 'message');
}

/** A cheap look at the syntax, which tells the calls worth resolving first. */
export function looksLikeAssertion(call: Call): boolean {
  return /^to[A-Z]/.test(calleeName(call)) || /^(assert|expect)$/.test(nameOf(chainRoot(call)) ?? '');
}

/** The name of the matcher in `expect(subject).matcher()` or `expect(subject).not.matcher()`, by the syntax alone. */
export function plainMatcherAt(call: Call): string | undefined {
  const name = calleeName(call);
  if (call.callee.type !== 'MemberExpression' || !name.startsWith('to')) return undefined;
  const { object } = call.callee;
  const start = object.type === 'MemberExpression' && nameOf(object) === 'not' ? object.object : object;
  const isExpect =
    start.type === 'CallExpression' && start.callee.type === 'Identifier' && start.callee.name === 'expect';
  return isExpect && start.arguments[0] && unwrap(start.arguments[0]).type !== 'Literal' ? name : undefined;
}

/** Most checks hold an `expect` that can fail whatever they are given, and need not be followed call by call. */
export const plainlyAsserts = memoize((fn: FunctionNode): boolean =>
  bodyOf(fn).calls.some((call) => {
    const matcher = plainMatcherAt(call);
    return !!matcher && !MAY_ALWAYS_HOLD.test(matcher) && !lostFailureAt(call, () => ASYNC_MATCHERS.has(matcher));
  }),
);

/** Whether a node is part of what an `expect` is given. */
export function isSubjectOfExpect(node: Node, { env }: SourceFile): boolean {
  for (let inner = node; inner.parent; inner = inner.parent) {
    const { parent } = inner;
    if (
      parent.type === 'CallExpression' &&
      parent.arguments[0] === inner &&
      evaluate(parent.callee, env).kind === 'expect'
    ) {
      // The body of `expect(async () => { … }).toPass()` is ordinary test code.
      return !(
        inner.type === 'ArrowFunctionExpression' &&
        inner.body.type === 'BlockStatement' &&
        calleeName(parent) !== 'poll'
      );
    }
  }
  return false;
}
