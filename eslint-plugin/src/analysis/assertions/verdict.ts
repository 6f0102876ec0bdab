import { READERS, STATE_CHECKS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { returnedBy } from '../../syntax/module.js';
import { calleeName, declaredName } from '../../syntax/names.js';
import { unwrapAwait, type FunctionNode, type Node } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { awaited, isOpaque, type FunctionValue } from '../../values/value.js';
import { hasVerifyPrefix } from '../settings.js';
import type { SourceFile } from '../source-file.js';
import { isCheckOfArguments } from './argument-checks.js';
import { boundFunctionOf, type BoundFunction } from './bound-functions.js';
import { effectsAt, sitesOf, type Effect } from './effects.js';
import { catcherOf, type LostFailure } from './lost-failures.js';
import { isInOptionalStep, stepAtEnd } from './order-of-steps.js';
import { startsWithCheckWord } from './unfollowed-calls.js';

/** From the least to the most telling. */
const KINDS = [
  'nothing',
  'onlyWaits',
  'onlyReturns',
  'cannotFail',
  'noMatcher',
  'skipped',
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

/** What holds for all the code below a call. */
interface Context {
  lost?: { kind: LostFailure; site: Node; env: Env };
  /** Inside a function that is named as a check, a package that is handed the page may be doing the checking. */
  isInCheck: boolean;
  depth: number;
}

function isNamedAsCheck(fn: FunctionNode, { settings }: SourceFile): boolean {
  const name = declaredName(fn)?.text ?? '';
  return hasVerifyPrefix(name, settings) || startsWithCheckWord(name);
}

/** Searches the call graph from some sites. Each function is entered once per context. */
export function verdictAt(
  sites: Node[],
  env: Env,
  file: SourceFile,
  { allowWaits }: AssertionOptions,
  isInCheck = false,
): Verdict {
  const asserting = knownToAssert(env.root)[allowWaits ? 1 : 0];
  const entered = new Map<string, Set<BoundFunction>>();

  function judge(effect: Effect, site: Node, inside: Env, outer: Context): Verdict {
    const lost = outer.lost ?? (effect.loss && { kind: effect.loss, site, env: inside });
    switch (effect.kind) {
      case 'asserts':
        // A soft assertion marks the test as failed without throwing.
        if (!lost || (effect.isSoft && lost.kind === 'swallowed')) return ASSERTS;
        // In a test, the `catch` round an optional step is meant to be there, and is not to blame.
        return !isInCheck && lost.kind === 'swallowed' && isInOptionalStep(lost.site, lost.env)
          ? { kind: 'onlyWaits', site: lost.site }
          : lost;
      case 'waits':
        return allowWaits && !lost ? ASSERTS : { kind: 'onlyWaits', site };
      case 'timesOut':
        // In a check, its author has said what the wait is for.
        return (allowWaits || outer.isInCheck) && !lost ? ASSERTS : { kind: 'onlyWaits', site };
      case 'sleeps':
        return { kind: 'onlyWaits', site };
      case 'acts':
      case 'reads':
        return NOTHING;
      case 'handsOver':
      case 'unknown':
        if (effect.kind === 'handsOver' && !outer.isInCheck) return NOTHING;
        return lost && lost.kind !== 'notAwaited' ? NOTHING : UNKNOWN;
      case 'passesOn':
        return judgePassedOn(effect, inside, { ...outer, lost });
      case 'runs': {
        const isCheck = outer.isInCheck || isNamedAsCheck(effect.fn, file);
        const verdict = enter(effect.bound(), { lost, isInCheck: isCheck, depth: outer.depth + 1 });
        return isHollow(verdict) && effect.checksArgument?.() ? (lost ?? ASSERTS) : verdict;
      }
      default:
        return lost?.kind === 'skipped' ? NOTHING : { kind: effect.kind, site };
    }
  }

  /** A failed assertion, wait or read that is thrown on is a check. A failed action is not. */
  function judgePassedOn(
    { catcher, sites: tried, isSameError }: Effect & { kind: 'passesOn' },
    inside: Env,
    context: Context,
  ): Verdict {
    let best = NOTHING;
    for (const site of tried) {
      const isCaughtHere = catcherOf(site) === catcher;
      for (const effect of effectsAt(site, inside)) {
        if (effect.kind === 'passesOn' && effect.catcher === catcher) continue;
        const uncaught = isCaughtHere && effect.loss === 'swallowed' ? { ...effect, loss: undefined } : effect;
        best = moreTelling(best, judge(uncaught, site, inside, context));
      }
    }
    if (!isHollow(best)) return best;
    const last = stepAtEnd(tried, inside, { end: 'last', kinds: ['waits', 'acts', 'reads'], through: catcher });
    // With no step on the page, a new error says that something was tried as a check, such as parsing a response.
    const isCheck = last ? last !== 'acts' : !isSameError && best.kind === 'nothing';
    return isCheck ? (context.lost ?? ASSERTS) : best;
  }

  function enter(bound: BoundFunction, context: Context): Verdict {
    if (!context.lost && asserting.has(bound)) return ASSERTS;
    const key = `${context.lost?.kind}${context.isInCheck}`;
    const seen = entered.get(key) ?? new Set();
    if (seen.has(bound)) return NOTHING;
    if (context.depth > MAX_CALL_DEPTH || seen.size > MAX_FUNCTIONS) return UNKNOWN;
    entered.set(key, seen.add(bound));
    const inner = sitesOf(bound.fn.node);
    if ((env.session.searchedSites += inner.length) > MAX_SEARCHED_SITES) return UNKNOWN;
    const verdict = search(inner, bound.env, context);
    if (verdict === ASSERTS) asserting.add(bound);
    return verdict;
  }

  function search(within: Node[], inside: Env, context: Context): Verdict {
    let best = NOTHING;
    for (const site of within) {
      for (const effect of effectsAt(site, inside)) {
        best = moreTelling(best, judge(effect, site, inside, context));
        if (best === ASSERTS) return best;
      }
    }
    return best;
  }

  return search(sites, env, { isInCheck, depth: 0 });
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
export function verdictOfFunction(fn: FunctionValue, file: SourceFile, options: AssertionOptions): Verdict {
  const bound = boundFunctionOf(fn);
  const search = (by: AssertionOptions): Verdict => verdictAt(sitesOf(fn.node), bound.env, file, by, true);
  const verdict = search(options);
  if (!isHollow(verdict)) return verdict;
  if (isCheckOfArguments(fn)) return UNKNOWN;
  // One that fails on a wait does more than return.
  const onlyReturns = returnsAnswer(bound) && isHollow(search({ allowWaits: true }));
  return onlyReturns ? moreTelling(verdict, { kind: 'onlyReturns' }) : verdict;
}
