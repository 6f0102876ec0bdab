// What each call, `new` and `throw` in a function adds to its ability to fail.
import { BROWSER_SIDE, CONDITION_WAITS, isLocatorMethod } from '../../playwright/api.js';
import { isVisualReviewPackage } from '../../playwright/packages.js';
import { memoize } from '../../syntax/memo.js';
import { objectMembers } from '../../syntax/members.js';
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
import { returnsPromise } from '../functions.js';
import { argumentsOf } from '../values/calls.js';
import type { Arguments, Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { memberOf } from '../values/members.js';
import { passedToCallback } from '../values/parameters.js';
import { isGlobal, optionsOf, type FunctionValue, type Value } from '../values/value.js';
import { assertionAt, isMatcherResult, looksLikeAssertion, plainlyAsserts } from './expectations.js';
import { lossAt, type Loss } from './losses.js';
import { runOf, type Run } from './runs.js';

export type Step =
  | { kind: 'asserts'; isSoft?: boolean; loss?: Loss }
  | { kind: 'waits'; loss?: Loss }
  | { kind: 'runs'; fn: FunctionNode; run: () => Run; loss?: Loss }
  | { kind: 'sleeps' | 'cannotFail' | 'noMatcher' | 'unknown' };

const UNKNOWN_STEP: Step = { kind: 'unknown' };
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

function runs(fn: FunctionValue, loss?: Loss, args?: Arguments): Step {
  let run: Run | undefined;
  return { kind: 'runs', fn: fn.node, run: () => (run ??= runOf(fn, args)), loss };
}

const stepsFound = memoize<Env, Map<Node, Step[]>>(() => new Map());

export function stepsAt(site: Node, env: Env): Step[] {
  const found = stepsFound(env);
  let steps = found.get(site);
  if (!steps) found.set(site, (steps = findSteps(site, env)));
  return steps;
}

function findSteps(site: Node, env: Env): Step[] {
  if (site.type === 'ThrowStatement') return [{ kind: 'asserts', loss: lossAt(site, never) }];
  if (isMatcherResult(site)) return [UNKNOWN_STEP];
  if (site.type === 'NewExpression') return callbackSteps(site, env);
  // A function that is handed back is there to be called.
  if (site.type !== 'CallExpression') return functionsIn(site, env).map((fn) => runs(fn));
  const assertion = assertionAt(site, env);
  if (assertion?.kind === 'asserts') {
    return [{ kind: 'asserts', isSoft: assertion.isSoft, loss: lossAt(site, () => assertion.isAsync) }];
  }
  if (assertion) return [assertion];
  return optionsOf(evaluate(site.callee, env)).flatMap((callee) => callSteps(callee, site, env));
}

function callSteps(callee: Value, site: Invocation, env: Env): Step[] {
  if (callee.kind === 'function' && callee.node.body) {
    const loss = lossAt(site, () => returnsPromise(callee));
    const callbacks = !loss && plainlyAsserts(callee.node) ? [] : callbackSteps(site, env, callee.node);
    return [runs(callee, loss, argumentsOf(site, env)), ...callbacks];
  }
  if (callee.kind === 'method' && callee.receiver.kind === 'function') {
    return [runs(callee.receiver, lossAt(site, never))];
  }
  // `const total = expect(…)`, or one handed back: its matcher is called elsewhere.
  if (callee.kind === 'expect')
    return site.parent.type === 'ReturnStatement' || isFunction(site.parent) ? [UNKNOWN_STEP] : [];
  const name = calleeName(site);
  const callbacks = BROWSER_SIDE.has(name) ? evaluatedSteps(site, env) : callbackSteps(site, env);
  if (name === 'waitForTimeout' || name === 'waitForLoadState') return [{ kind: 'sleeps' }];
  if (CONDITION_WAITS.has(name)) return [{ kind: 'waits', loss: lossAt(site, () => true) }, ...callbacks];
  return [...unfollowedSteps(callee, site, env), ...callbacks];
}

/** A `throw` in the browser rejects the call that sent it there. */
function evaluatedSteps(site: Invocation, env: Env): Step[] {
  return calleeName(site) === 'addInitScript' ? [] : callbackSteps(site, env);
}

function unfollowedSteps(callee: Value, site: Invocation, env: Env): Step[] {
  const fails: Step = { kind: 'asserts', loss: lossAt(site, never) };
  if (callee.kind === 'unreadable') return [UNKNOWN_STEP];
  if (callee.kind === 'external' && isVisualReviewPackage(callee.source)) return [UNKNOWN_STEP];
  if (callee.kind === 'test') return /^(abort|fail)$/.test(callee.path[0] ?? '') ? [fails] : [];
  if (callee.kind === 'method' || callee.kind === 'nothing' || isGlobal(callee, 'console')) return [];
  if (isGlobal(callee, 'Promise', 'reject')) return [fails];
  const parameter = bindingOf(unwrap(site.callee));
  if (parameter?.kind === 'parameter' && isFunction(parameter.id.parent)) {
    const promise = invocationTaking(parameter.id.parent);
    // The caller's callback may assert, unless its name says that it acts.
    if (!promise || calleeName(promise) !== 'Promise')
      return wordsOf(parameter.id.name).some((word) => ACTION_WORD.test(word)) ? [] : [UNKNOWN_STEP];
    return parameter.id.parent.params[1] === parameter.id ? [fails] : [];
  }
  if (site.callee.type !== 'Super' && nameOf(site.callee) === undefined) return [UNKNOWN_STEP];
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
function callbackSteps(site: Invocation, env: Env, callee?: FunctionNode): Step[] {
  return site.arguments.flatMap((argument, index) =>
    functionsIn(argument, env).flatMap((fn): Step[] => {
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
      return [runs(fn, lossAt(site, isAsync), args)];
    }),
  );
}
