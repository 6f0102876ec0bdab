// What each call, `new` and `throw` in a function adds to its ability to fail.
import {
  CONDITION_WAITS,
  INPUT_DEVICES,
  LOCATOR_ACTIONS,
  NAVIGATIONS,
  READERS,
  STATE_CHECKS,
  SYNC_METHODS,
} from '../../playwright/api.js';
import { isLiteral } from '../../syntax/constants.js';
import { objectMembers } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, moduleOf, returnedBy } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import {
  contains,
  enclosingFunction,
  expressionOf,
  isFunction,
  receiverOf,
  statementsOf,
  unwrap,
  type Call,
  type FunctionNode,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { isListThrownAway } from '../../syntax/result-use.js';
import { bindingOf } from '../../syntax/scopes.js';
import { argumentsOf } from '../../values/calls.js';
import type { Arguments, Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf } from '../../values/members.js';
import { passedToCallback } from '../../values/parameters.js';
import { deviceOf } from '../../values/playwright.js';
import { isGlobal, optionsOf, type FunctionValue, type TestValue, type Value } from '../../values/value.js';
import { returnsPromise } from '../promises/called-functions.js';
import { looksLikeAssertion } from '../written-assertions.js';
import { checksArgument, isCheckOfArguments } from './argument-checks.js';
import { boundFunctionOf, isCalledBy, type BoundFunction } from './bound-functions.js';
import { causesOfRunning } from './causes.js';
import { assertionAt, isMatcherResult } from './expectations.js';
import { isRethrow, lostFailureAt, type LostFailure } from './lost-failures.js';
import { rejectionAt } from './rejections.js';
import { guessAboutUnfollowed } from './unfollowed-calls.js';

/**
 * What one site (a call, `new` or `throw`) does towards failing the test: it asserts, waits, runs another function, or
 * looks like a check and is none. `loss` says that its failure would not get out.
 */
export type Effect =
  | { kind: 'asserts'; isSoft?: boolean; loss?: LostFailure }
  | { kind: 'waits' | 'acts' | 'reads'; loss?: LostFailure }
  /** `checksArgument`: whether the function throws on something observed that this site gives it. */
  | { kind: 'runs'; fn: FunctionNode; bound: () => BoundFunction; checksArgument?: () => boolean; loss?: LostFailure }
  /** A `throw` after a failure, which is worth what the failed `sites` are. */
  | { kind: 'passesOn'; catcher: Node; sites: Node[]; isSameError: boolean; loss?: LostFailure }
  /** `handsOver` gives the page to a package. `timesOut` is the deadline of a wait that the project has written itself. */
  | { kind: 'sleeps' | 'timesOut' | 'cannotFail' | 'noMatcher' | 'handsOver' | 'unknown'; loss?: undefined };

const UNKNOWN_EFFECT: Effect = { kind: 'unknown' };
const never = (): boolean => false;
const always = (): boolean => true;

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

function runs(fn: FunctionValue, loss?: LostFailure, args?: Arguments, checksArgument?: () => boolean): Effect {
  let bound: BoundFunction | undefined;
  return { kind: 'runs', fn: fn.node, bound: () => (bound ??= boundFunctionOf(fn, args)), checksArgument, loss };
}

const effectsFound = memoize<Env, Map<Node, Effect[]>>(() => new Map());

export function effectsAt(site: Node, env: Env): Effect[] {
  const found = effectsFound(env);
  let effects = found.get(site);
  if (!effects) found.set(site, (effects = findEffects(site, env)));
  return effects;
}

function findEffects(site: Node, env: Env): Effect[] {
  if (site.type === 'ThrowStatement') return isRethrow(site) ? [] : failureEffects(site, env);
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

/** A `throw`, or a `test.fail(condition)`, counts by what it turns on. */
function failureEffects(site: Node, env: Env, conditions: Node[] = []): Effect[] {
  const loss = site.type === 'ThrowStatement' ? lostFailureAt(site, never) : undefined;
  const { isObserved, isConditional, catchers } = causesOfRunning(site, env, conditions);
  const isAlways = !isConditional && conditions.every((condition) => isLiteral(condition, true));
  if (isObserved || isAlways) return [{ kind: 'asserts', loss }];
  const isSameError = site.type === 'ThrowStatement' && unwrap(site.argument).type === 'Identifier';
  return [...catchers].map((catcher) => {
    const tried = catcher.type === 'TryStatement' ? catcher.block : (receiverOf(catcher as Call) ?? catcher);
    const owner = enclosingFunction(catcher);
    const sites = (owner ? sitesOf(owner) : []).filter((inner) => contains(tried, inner));
    return { kind: 'passesOn', catcher, sites, isSameError, loss };
  });
}

/** `test.step.skip(…)`, or a step that starts with `step.skip()`. */
function isSkippedStep({ path }: TestValue, site: Invocation): boolean {
  if (path[0] !== 'step') return false;
  const body = site.arguments[1];
  const [first] = body && isFunction(body) && body.body ? statementsOf(body.body).map(expressionOf) : [];
  const skipsItself = first?.type === 'CallExpression' && calleeName(first) === 'skip' && first.arguments.length === 0;
  return path[1] === 'skip' || (skipsItself && bindingOf(receiverOf(first) ?? first)?.declaration === body);
}

function testEffects(test: TestValue, site: Invocation, env: Env): Effect[] {
  if (test.path[0] === 'fail' && !site.arguments.some(isFunction))
    return failureEffects(site, env, site.arguments.slice(0, 1));
  if (test.path[0] === 'abort') return failureEffects(site, env);
  const callbacks = callbackEffects(site, env);
  if (!isSkippedStep(test, site)) return callbacks;
  return callbacks.map((effect) => (effect.kind === 'runs' ? { ...effect, loss: 'skipped' } : effect));
}

/** What one of Playwright's own methods does. On an unknown receiver, the name is all there is to go by. */
function pageStepOf(callee: Value, name: string): 'waits' | 'acts' | 'reads' | undefined {
  const receiver = callee.kind === 'method' ? callee.receiver : undefined;
  const device = receiver && deviceOf(receiver);
  if (device) return INPUT_DEVICES.has(device) ? 'acts' : undefined;
  if (CONDITION_WAITS.has(name)) return 'waits';
  if (receiver ? receiver.kind !== 'api' : isGlobal(callee)) return undefined;
  if (LOCATOR_ACTIONS.has(name) || NAVIGATIONS.has(name) || name === 'dragAndDrop') return 'acts';
  return (READERS.has(name) && !SYNC_METHODS.has(name)) || STATE_CHECKS.has(name) ? 'reads' : undefined;
}

function callEffects(callee: Value, site: Invocation, env: Env): Effect[] {
  if (callee.kind === 'function' && callee.node.body) {
    const loss = lostFailureAt(site, () => returnsPromise(callee));
    const own = runs(callee, loss, argumentsOf(site, env), () => checksArgument(callee, site, env));
    return [own, ...callbackEffects(site, env, callee.node)];
  }
  if (callee.kind === 'method' && callee.receiver.kind === 'function') {
    return [runs(callee.receiver, lostFailureAt(site, never))];
  }
  // `const total = expect(…)`, or one handed back: its matcher is called elsewhere.
  if (callee.kind === 'expect')
    return site.parent.type === 'ReturnStatement' || isFunction(site.parent) ? [UNKNOWN_EFFECT] : [];
  if (callee.kind === 'test') return testEffects(callee, site, env);
  const rejection = rejectionAt(callee, site);
  if (rejection === 'deadline') return [{ kind: 'timesOut' }];
  if (rejection) return failureEffects(site, env);
  const name = calleeName(site);
  if (name === 'waitForTimeout' || name === 'waitForLoadState') return [{ kind: 'sleeps' }];
  // A `throw` in the browser rejects the call that sent it there, but an init script runs later.
  const effects = name === 'addInitScript' ? [] : callbackEffects(site, env);
  const step = pageStepOf(callee, name);
  if (step) effects.push({ kind: step, loss: lostFailureAt(site, always) });
  const guess = step === 'waits' ? undefined : guessAboutUnfollowed(callee, site, env);
  if (guess) effects.push(guess === 'asserts' ? { kind: guess, loss: lostFailureAt(site, never) } : { kind: guess });
  return effects;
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
      if (callee && isCalledBy(callee, callee.params[index])) return [];
      const name = calleeName(site);
      const isList = /^(forEach|map|flatMap)$/.test(name);
      const isAsync = (): boolean => (isList ? returnsPromise(fn) : evaluate(site, env).kind === 'promise');
      const isThrownAway = isList && !callee && (name === 'forEach' || isListThrownAway(site)) && isAsync();
      const loss = isThrownAway ? 'notAwaited' : lostFailureAt(site, isAsync);
      // A callback that is written elsewhere cannot see what it is handed to.
      if (contains(site, fn.node) && moduleOf(site) === moduleOf(fn.node)) return [runs(fn, loss)];
      return [
        runs(
          fn,
          loss,
          (at) => passedToCallback(site, index, at, env),
          () => isCheckOfArguments(fn),
        ),
      ];
    }),
  );
}
