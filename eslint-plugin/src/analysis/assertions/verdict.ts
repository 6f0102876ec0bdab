import { READERS, STATE_CHECKS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { returnedBy } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { unwrapAwait, type Node } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { awaited, isOpaque, type FunctionValue } from '../../values/value.js';
import { boundFunctionOf, type BoundFunction } from './bound-functions.js';
import { effectsAt, sitesOf, type Effect } from './effects.js';
import { plainlyAsserts } from './expectations.js';
import type { LostFailure } from './lost-failures.js';

/** From the least to the most telling. */
const KINDS = [
  'nothing',
  'onlyWaits',
  'onlyReturns',
  'cannotFail',
  'noMatcher',
  'swallowed',
  'notAwaited',
  'unknown',
  'asserts',
] as const;

/** The ways in which code that should check something cannot fail the test. */
export type Hollow = Exclude<(typeof KINDS)[number], 'unknown' | 'asserts'>;

/** The answer to "can this fail the test?": it asserts, it is hollow in some way, or that is unknown. */
export interface Verdict {
  kind: (typeof KINDS)[number];
  /** Where an assertion goes wrong. It may be in another file. */
  site?: Node;
}

export interface AssertionOptions {
  /** Whether a wait for a condition counts as an assertion. */
  allowWaits: boolean;
}

export const MAX_CALL_DEPTH = 100;
const MAX_FUNCTIONS = 2000;
/** For one lint. Many checks that all call one another would otherwise each search the whole graph. */
const MAX_SEARCHED_SITES = 1_000_000;

const NOTHING: Verdict = { kind: 'nothing' };
const ASSERTS: Verdict = { kind: 'asserts' };
const UNKNOWN: Verdict = { kind: 'unknown' };
const knownToAssert = memoize<Env, [Set<BoundFunction>, Set<BoundFunction>]>(() => [new Set(), new Set()]);

export function isHollow(verdict: Verdict): verdict is Verdict & { kind: Hollow } {
  return verdict.kind !== 'asserts' && verdict.kind !== 'unknown';
}

function moreTelling(one: Verdict, other: Verdict): Verdict {
  return KINDS.indexOf(other.kind) > KINDS.indexOf(one.kind) ? other : one;
}

/** Searches the call graph from some sites. Each function is entered once per way of losing its failure. */
export function verdictAt(sites: Node[], env: Env, { allowWaits }: AssertionOptions): Verdict {
  const asserting = knownToAssert(env.root)[allowWaits ? 1 : 0];
  const entered = {
    kept: new Set<BoundFunction>(),
    swallowed: new Set<BoundFunction>(),
    notAwaited: new Set<BoundFunction>(),
  };
  type Lost = { kind: LostFailure; site: Node } | undefined;

  function judge(effect: Effect, site: Node, outer: Lost, depth: number): Verdict {
    const lost = outer ?? ('loss' in effect && effect.loss ? { kind: effect.loss, site } : undefined);
    switch (effect.kind) {
      case 'asserts':
        // A soft assertion marks the test as failed without throwing.
        return !lost || (effect.isSoft && lost.kind === 'swallowed') ? ASSERTS : lost;
      case 'waits':
        return allowWaits && !lost ? ASSERTS : { kind: 'onlyWaits', site };
      case 'sleeps':
        return { kind: 'onlyWaits', site };
      case 'unknown':
        return lost?.kind === 'swallowed' ? NOTHING : UNKNOWN;
      case 'runs':
        return !lost && plainlyAsserts(effect.fn) ? ASSERTS : enter(effect.bound(), lost, depth + 1);
      default:
        return { kind: effect.kind, site };
    }
  }

  function enter(bound: BoundFunction, lost: Lost, depth: number): Verdict {
    if (!lost && asserting.has(bound)) return ASSERTS;
    const seen = entered[lost?.kind ?? 'kept'];
    if (seen.has(bound)) return NOTHING;
    if (depth > MAX_CALL_DEPTH || seen.size > MAX_FUNCTIONS) return UNKNOWN;
    seen.add(bound);
    const inner = sitesOf(bound.fn.node);
    if ((env.session.searchedSites += inner.length) > MAX_SEARCHED_SITES) return UNKNOWN;
    const verdict = search(inner, bound.env, lost, depth);
    if (verdict === ASSERTS) asserting.add(bound);
    return verdict;
  }

  function search(within: Node[], inside: Env, lost: Lost, depth: number): Verdict {
    let best = NOTHING;
    for (const site of within) {
      for (const effect of effectsAt(site, inside)) {
        best = moreTelling(best, judge(effect, site, lost, depth));
        if (best === ASSERTS) return best;
      }
    }
    return best;
  }

  return search(sites, env, undefined, 0);
}

function returnsAnswer({ fn, env }: BoundFunction): boolean {
  return returnedBy(fn.node).some((returned) => {
    const node = unwrapAwait(returned);
    if (node.type !== 'CallExpression') return node.type !== 'ThisExpression' && node.type !== 'NewExpression';
    return (
      STATE_CHECKS.has(calleeName(node)) || READERS.has(calleeName(node)) || !isOpaque(awaited(evaluate(node, env)))
    );
  });
}

/** Answers "can this function fail the test, and if not, why?". */
export function verdictOfFunction(fn: FunctionValue, options: AssertionOptions): Verdict {
  if (plainlyAsserts(fn.node)) return ASSERTS;
  const bound = boundFunctionOf(fn);
  const verdict = verdictAt(sitesOf(bound.fn.node), bound.env, options);
  return isHollow(verdict) && returnsAnswer(bound) ? moreTelling(verdict, { kind: 'onlyReturns' }) : verdict;
}
