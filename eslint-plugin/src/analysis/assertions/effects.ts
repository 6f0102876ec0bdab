// What each call, `new` and `throw` in a function adds to its ability to fail.
import { BROWSER_SIDE, CONDITION_WAITS, isLocatorMethod } from '../../playwright/api.js';
import { isVisualReviewPackage } from '../../playwright/packages.js';
import { objectMembers } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, callsWithin, moduleOf, returnedBy } from '../../syntax/module.js';
import { calleeName, nameOf, wordsOf } from '../../syntax/names.js';
import {
  contains,
  invocationTaking,
  isFunction,
  receiverOf,
  unwrap,
  type FunctionNode,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { argumentsOf } from '../../values/calls.js';
import type { Arguments, Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf } from '../../values/members.js';
import { passedToCallback } from '../../values/parameters.js';
import { isGlobal, optionsOf, type FunctionValue, type Value } from '../../values/value.js';
import { returnsPromise } from '../promises/called-functions.js';
import { boundFunctionOf, type BoundFunction } from './bound-functions.js';
import { assertionAt, isMatcherResult, looksLikeAssertion, plainlyAsserts } from './expectations.js';
import { lostFailureAt, type LostFailure } from './lost-failures.js';

/**
 * What one site (a call, `new` or `throw`) does towards failing the test: it asserts, waits, runs another function, or
 * looks like a check and is none. `loss` says that its failure would not get out.
 */
export type Effect =
  | { kind: 'asserts'; isSoft?: boolean; loss?: LostFailure }
  | { kind: 'waits'; loss?: LostFailure }
  | { kind: 'runs'; fn: FunctionNode; bound: () => BoundFunction; loss?: LostFailure }
  | { kind: 'sleeps' | 'cannotFail' | 'noMatcher' | 'unknown' };

const UNKNOWN_EFFECT: Effect = { kind: 'unknown' };
const CHECK_WORD = /^(verify|assert|expect|check|validate|should|ensure)$/;
const CHECKER_WORD = /^(verify|verifier|verifications?|assert|asserts|assertions?|expect|checks|validator|should)$/;
const ACTION_WORD = /^(act|action|trigger|click|navigate|open|submit)$/;
const never = (): boolean => false;

/** Likely assertions come first, and then the last calls, since a search stops at the first that can fail. */
export const sitesOf = memoize((fn: FunctionNode): Node[] => {
  const { calls, others } = bodyOf(fn);
  const [likely, rest]: [Node[], Node[]] = [[], []];
  for (const call of calls) (looksLikeAssertion(call) ? likely : rest).push(call);
  const closures = returnedBy(fn)
    .map(unwrap)
    .filter((node) => isFunction(node) || node.type === 'ObjectExpression');
  return [
    ...likely,
    ...others.filter(({ type }) => type === 'ThrowStatement'),
    ...rest.reverse(),
    ...others.filter(({ type }) => type === 'NewExpression'),
    ...closures,
  ];
});

function runs(fn: FunctionValue, loss?: LostFailure, args?: Arguments): Effect {
  let bound: BoundFunction | undefined;
  return { kind: 'runs', fn: fn.node, bound: () => (bound ??= boundFunctionOf(fn, args)), loss };
}

const effectsFound = memoize<Env, Map<Node, Effect[]>>(() => new Map());

export function effectsAt(site: Node, env: Env): Effect[] {
  const found = effectsFound(env);
  let effects = found.get(site);
  if (!effects) found.set(site, (effects = findEffects(site, env)));
  return effects;
}

function findEffects(site: Node, env: Env): Effect[] {
  if (site.type === 'ThrowStatement') return [{ kind: 'asserts', loss: lostFailureAt(site, never) }];
  if (isMatcherResult(site)) return [UNKNOWN_EFFECT];
  if (site.type === 'NewExpression') return callbackEffects(site, env);
  // A function that is handed back is there to be called.
  if (site.type !== 'CallExpression') return functionsIn(site, env).map((fn) => runs(fn));
  const assertion = assertionAt(site, env);
  if (assertion?.kind === 'asserts') {
    return [{ kind: 'asserts', isSoft: assertion.isSoft, loss: lostFailureAt(site, () => assertion.isAsync) }];
  }
  if (assertion) return [assertion];
  return optionsOf(evaluate(site.callee, env)).flatMap((callee) => callEffects(callee, site, env));
}

function callEffects(callee: Value, site: Invocation, env: Env): Effect[] {
  if (callee.kind === 'function' && callee.node.body) {
    const loss = lostFailureAt(site, () => returnsPromise(callee));
    const callbacks = !loss && plainlyAsserts(callee.node) ? [] : callbackEffects(site, env, callee.node);
    return [runs(callee, loss, argumentsOf(site, env)), ...callbacks];
  }
  if (callee.kind === 'method' && callee.receiver.kind === 'function') {
    return [runs(callee.receiver, lostFailureAt(site, never))];
  }
  // `const total = expect(…)`, or one handed back: its matcher is called elsewhere.
  if (callee.kind === 'expect')
    return site.parent.type === 'ReturnStatement' || isFunction(site.parent) ? [UNKNOWN_EFFECT] : [];
  const name = calleeName(site);
  const callbacks = BROWSER_SIDE.has(name) ? evaluatedEffects(site, env) : callbackEffects(site, env);
  if (name === 'waitForTimeout' || name === 'waitForLoadState') return [{ kind: 'sleeps' }];
  if (CONDITION_WAITS.has(name)) return [{ kind: 'waits', loss: lostFailureAt(site, () => true) }, ...callbacks];
  return [...unfollowedEffects(callee, site, env), ...callbacks];
}

/** A `throw` in the browser rejects the call that sent it there. */
function evaluatedEffects(site: Invocation, env: Env): Effect[] {
  return calleeName(site) === 'addInitScript' ? [] : callbackEffects(site, env);
}

function unfollowedEffects(callee: Value, site: Invocation, env: Env): Effect[] {
  const fails: Effect = { kind: 'asserts', loss: lostFailureAt(site, never) };
  if (callee.kind === 'unreadable') return [UNKNOWN_EFFECT];
  if (callee.kind === 'external' && isVisualReviewPackage(callee.source)) return [UNKNOWN_EFFECT];
  if (callee.kind === 'test') return /^(abort|fail)$/.test(callee.path[0] ?? '') ? [fails] : [];
  if (callee.kind === 'method' || callee.kind === 'nothing' || isGlobal(callee, 'console')) return [];
  if (isGlobal(callee, 'Promise', 'reject')) return [fails];
  const parameter = bindingOf(unwrap(site.callee));
  if (parameter?.kind === 'parameter' && isFunction(parameter.id.parent)) {
    const promise = invocationTaking(parameter.id.parent);
    // The caller's callback may assert, unless its name says that it acts.
    if (!promise || calleeName(promise) !== 'Promise')
      return wordsOf(parameter.id.name).some((word) => ACTION_WORD.test(word)) ? [] : [UNKNOWN_EFFECT];
    return parameter.id.parent.params[1] === parameter.id ? [fails] : [];
  }
  if (site.callee.type !== 'Super' && nameOf(site.callee) === undefined) return [UNKNOWN_EFFECT];
  return readsAsCheck(site, callee, env) ? [fails] : [];
}

function readsAsCheck(site: Invocation, callee: Value, env: Env): boolean {
  const name = calleeName(site);
  const names = [name, ...(callee.kind === 'external' ? callee.path.slice(-1) : [])];
  if (names.flatMap(wordsOf).some((word) => CHECK_WORD.test(word))) return true;
  // `softAssert.equal(…)`, `total.should.equal(…)`, `expectRow(row).toBeDone()`.
  for (let node = receiverOf(site); node && !isLocatorMethod(name); node = ownerOf(node)) {
    const step = unwrap(node);
    const words = wordsOf(nameOf(step.type === 'CallExpression' ? step.callee : step) ?? '');
    if (CHECKER_WORD.test(words.at(-1) ?? '') && evaluate(step, env).kind !== 'expect') return true;
  }
  return false;
}

function ownerOf(node: Node): Node | undefined {
  const step = unwrap(node);
  return step.type === 'CallExpression' ? receiverOf(step) : step.type === 'MemberExpression' ? step.object : undefined;
}

/** The functions that an expression is, or lists in an object or array written on the spot. */
function functionsIn(expression: Node, env: Env): FunctionValue[] {
  const node = unwrap(expression);
  if (node.type === 'Literal' || node.type === 'TemplateLiteral' || node.type === 'AwaitExpression') return [];
  if (node.type === 'ArrayExpression')
    return node.elements.flatMap((element) => (element && isFunction(element) ? functionsIn(element, env) : []));
  const value = evaluate(node, env);
  const written =
    node.type === 'ObjectExpression'
      ? [...objectMembers(node).values()].filter(({ kind }) => kind === 'method')
      : undefined;
  const values = written ? written.map(({ name }) => memberOf(value, name, env)) : optionsOf(value);
  return values.filter((candidate) => candidate.kind === 'function');
}

/** Callbacks count as run, but for those that the callee calls itself: there, its own `try` has the say. */
function callbackEffects(site: Invocation, env: Env, callee?: FunctionNode): Effect[] {
  return site.arguments.flatMap((argument, index) =>
    functionsIn(argument, env).flatMap((fn): Effect[] => {
      const parameter = callee?.params[index];
      if (callee && callsWithin(callee).some((call) => parameter && bindingOf(unwrap(call.callee))?.id === parameter))
        return [];
      const isAsync = (): boolean =>
        /^(forEach|map)$/.test(calleeName(site)) ? returnsPromise(fn) : evaluate(site, env).kind === 'promise';
      // A callback that is written elsewhere cannot see what it is handed to.
      const args =
        contains(site, fn.node) && moduleOf(site) === moduleOf(fn.node)
          ? undefined
          : (at: number): Value => passedToCallback(site, index, at, env);
      return [runs(fn, lostFailureAt(site, isAsync), args)];
    }),
  );
}
