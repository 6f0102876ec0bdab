import { READERS, STATE_CHECKS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { returnedBy } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { unwrapAwait, type Node } from '../../syntax/nodes.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { awaited, isOpaque } from '../values/value.js';
import { plainlyAsserts } from './expectations.js';
import type { Loss } from './losses.js';
import type { Run } from './runs.js';
import { sitesOf, stepsAt, type Step } from './steps.js';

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

export type Hollow = Exclude<(typeof KINDS)[number], 'unknown' | 'asserts'>;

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
const MAX_RUNS = 2000;
/** For one lint. Many checks that all call one another would otherwise each search the whole graph. */
const MAX_SEARCHED_SITES = 1_000_000;

const NOTHING: Verdict = { kind: 'nothing' };
const ASSERTS: Verdict = { kind: 'asserts' };
const UNKNOWN: Verdict = { kind: 'unknown' };
const knownToAssert = memoize<Env, [Set<Run>, Set<Run>]>(() => [new Set(), new Set()]);

export function isHollow(verdict: Verdict): verdict is Verdict & { kind: Hollow } {
  return verdict.kind !== 'asserts' && verdict.kind !== 'unknown';
}

function moreTelling(one: Verdict, other: Verdict): Verdict {
  return KINDS.indexOf(other.kind) > KINDS.indexOf(one.kind) ? other : one;
}

/** Searches the call graph from some sites. Each function is entered once per way of losing its failure. */
export function verdictAt(sites: Node[], env: Env, { allowWaits }: AssertionOptions): Verdict {
  const asserting = knownToAssert(env.root)[allowWaits ? 1 : 0];
  const entered = { kept: new Set<Run>(), swallowed: new Set<Run>(), notAwaited: new Set<Run>() };
  type Lost = { kind: Loss; site: Node } | undefined;

  function judge(step: Step, site: Node, outer: Lost, depth: number): Verdict {
    const lost = outer ?? ('loss' in step && step.loss ? { kind: step.loss, site } : undefined);
    switch (step.kind) {
      case 'asserts':
        // A soft assertion marks the test as failed without throwing.
        return !lost || (step.isSoft && lost.kind === 'swallowed') ? ASSERTS : lost;
      case 'waits':
        return allowWaits && !lost ? ASSERTS : { kind: 'onlyWaits', site };
      case 'sleeps':
        return { kind: 'onlyWaits', site };
      case 'unknown':
        return lost?.kind === 'swallowed' ? NOTHING : UNKNOWN;
      case 'runs':
        return !lost && plainlyAsserts(step.fn) ? ASSERTS : enter(step.run(), lost, depth + 1);
      default:
        return { kind: step.kind, site };
    }
  }

  function enter(run: Run, lost: Lost, depth: number): Verdict {
    if (!lost && asserting.has(run)) return ASSERTS;
    const seen = entered[lost?.kind ?? 'kept'];
    if (seen.has(run)) return NOTHING;
    if (depth > MAX_CALL_DEPTH || seen.size > MAX_RUNS) return UNKNOWN;
    seen.add(run);
    const inner = sitesOf(run.fn.node);
    if ((env.session.searchedSites += inner.length) > MAX_SEARCHED_SITES) return UNKNOWN;
    const verdict = search(inner, run.env, lost, depth);
    if (verdict === ASSERTS) asserting.add(run);
    return verdict;
  }

  function search(within: Node[], inside: Env, lost: Lost, depth: number): Verdict {
    let best = NOTHING;
    for (const site of within) {
      for (const step of stepsAt(site, inside)) {
        best = moreTelling(best, judge(step, site, lost, depth));
        if (best === ASSERTS) return best;
      }
    }
    return best;
  }

  return search(sites, env, undefined, 0);
}

function returnsAnswer({ fn, env }: Run): boolean {
  return returnedBy(fn.node).some((returned) => {
    const node = unwrapAwait(returned);
    if (node.type !== 'CallExpression') return node.type !== 'ThisExpression' && node.type !== 'NewExpression';
    return (
      STATE_CHECKS.has(calleeName(node)) || READERS.has(calleeName(node)) || !isOpaque(awaited(evaluate(node, env)))
    );
  });
}

/** Answers "can this function fail the test, and if not, why?". */
export function verdictOf(run: Run, options: AssertionOptions): Verdict {
  if (plainlyAsserts(run.fn.node)) return ASSERTS;
  const verdict = verdictAt(sitesOf(run.fn.node), run.env, options);
  return isHollow(verdict) && returnsAnswer(run) ? moreTelling(verdict, { kind: 'onlyReturns' }) : verdict;
}
