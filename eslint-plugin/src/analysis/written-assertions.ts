// Assertions as they are written, whether or not they can fail.
import { isAssertionPackage } from '../playwright/packages.js';
import { calleeName, nameOf } from '../syntax/names.js';
import { accessOn, callOf, chainRoot, type Call, type Node } from '../syntax/nodes.js';
import { useOfResult } from '../syntax/result-use.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { isAsyncAssertion } from '../values/playwright.js';
import { isGlobal, type Value } from '../values/value.js';

export type WrittenAssertion = { kind: 'asserts'; isAsync: boolean; isSoft: boolean } | { kind: 'noMatcher' };

const PLAIN: WrittenAssertion = { kind: 'asserts', isAsync: false, isSoft: false };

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

export function writtenAssertionAt(call: Call, env: Env): WrittenAssertion | undefined {
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'expectation') {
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

/** A cheap look at the syntax, which tells the calls worth resolving first. */
export function looksLikeAssertion(call: Call): boolean {
  return /^to[A-Z]/.test(calleeName(call)) || /^(assert|expect)$/.test(nameOf(chainRoot(call)) ?? '');
}
