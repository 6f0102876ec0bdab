// Assertions as they are written.
import { isAssertionPackage } from '../../playwright/packages.js';
import { calleeName, nameOf, propertyNamed } from '../../syntax/names.js';
import { accessOn, callOf, chainRoot, type Call, type Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isAsyncAssertion } from '../../values/playwright.js';
import { isGlobal, type Value } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { vacuityOf } from './vacuous.js';

export type Assertion =
  { kind: 'asserts'; isAsync: boolean; isSoft: boolean } | { kind: 'cannotFail' } | { kind: 'noMatcher' };

const PLAIN: Assertion = { kind: 'asserts', isAsync: false, isSoft: false };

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
    if (vacuityOf(callee, call)) return { kind: 'cannotFail' };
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
