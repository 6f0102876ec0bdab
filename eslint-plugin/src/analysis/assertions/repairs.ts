// Where a hollow function could be given a check that counts.
import { callsWithin, moduleOf } from '../../syntax/module.js';
import {
  contains,
  enclosingFunction,
  invocationTaking,
  type Call,
  type FunctionNode,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain } from '../../syntax/result-use.js';
import { isLostInList } from './culprits.js';
import { lostFailureAt } from './lost-failures.js';
import type { Verdict } from './verdict.js';

/** Whether an assertion in the place of a call would fail a function: it is run, awaited and not caught. */
function wouldFail(call: Invocation, fn: FunctionNode, isAsync = false): boolean {
  if (lostFailureAt(call, () => isAsync)) return false;
  const owner = enclosingFunction(call);
  const taker = owner && invocationTaking(owner);
  return owner === fn || (!!taker && wouldFail(taker, fn, true));
}

/** The calls of a function in whose place an assertion would fail it. */
export function placesForAssertionIn(fn: FunctionNode): Call[] {
  return callsWithin(fn).filter((call) => wouldFail(call, fn));
}

/** The statement's expression that lacks an `await` for the function's assertion to count. */
export function missingAwaitIn(fn: FunctionNode, verdict: Verdict): Node | undefined {
  const { site } = verdict;
  const end = site && moduleOf(site) === moduleOf(fn) && contains(fn, site) ? promiseChain(site).end : undefined;
  return end?.parent?.type === 'ExpressionStatement' && !isLostInList(verdict) ? end : undefined;
}
