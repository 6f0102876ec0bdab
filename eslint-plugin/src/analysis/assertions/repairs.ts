// Where a hollow function could be given a check that counts.
import { EVENT_WAITS } from '../../playwright/api.js';
import { callsWithin, moduleOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import {
  contains,
  enclosingFunction,
  endOf,
  invocationTaking,
  startOf,
  type Call,
  type FunctionNode,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import type { SourceFile } from '../source-file.js';
import { isLostInList } from './culprits.js';
import { effectsAt, sitesOf } from './effects.js';
import { lostFailureAt } from './lost-failures.js';
import { stepAtEnd } from './order-of-steps.js';
import type { Verdict } from './verdict.js';

const MAX_FUNCTIONS_SEARCHED = 200;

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
export function missingAwaitIn(fn: FunctionNode, verdict: Verdict, file: SourceFile): Node | undefined {
  const { site } = verdict;
  const end = site && moduleOf(site) === moduleOf(fn) && contains(fn, site) ? promiseChain(site).end : undefined;
  return end?.parent?.type === 'ExpressionStatement' && !isLostInList(verdict) && !mayWaitForLaterLine(end, file)
    ? end
    : undefined;
}

function waitsForEvent(sites: Node[], env: Env, seen = new Set<Node>()): boolean {
  return sites.some(
    (site) =>
      (site.type === 'CallExpression' && EVENT_WAITS.has(calleeName(site))) ||
      (site.type === 'NewExpression' &&
        callsWithin(site).some((call) => /^(on|once|route|addEventListener)$/.test(calleeName(call)))) ||
      effectsAt(site, env).some((effect) => {
        if (effect.kind !== 'runs') return effect.kind === 'unknown' || effect.kind === 'handsOver';
        return (
          !seen.has(effect.fn) &&
          (seen.size > MAX_FUNCTIONS_SEARCHED ||
            waitsForEvent(sitesOf(effect.fn), effect.bound().env, seen.add(effect.fn)))
        );
      }),
  );
}

/** Whether awaiting a promise on the spot could hang, because it waits for something that a later line brings about. */
export function mayWaitForLaterLine(promise: Node, { env }: SourceFile): boolean {
  const sites = callsWithin(promise);
  if (waitsForEvent(sites, env)) return true;
  const owner = enclosingFunction(promise);
  const later = (owner ? sitesOf(owner) : []).filter((site) => startOf(site) >= endOf(promise));
  const first = stepAtEnd(sites, env, { end: 'first', kinds: ['acts', 'waits', 'asserts'] });
  return !!first && first !== 'acts' && !!stepAtEnd(later, env, { end: 'first', kinds: ['acts'] });
}
