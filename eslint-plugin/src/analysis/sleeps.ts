import type { TSESTree } from '@typescript-eslint/utils';
import { ASYNC_MATCHERS, CONDITION_WAITS, LOCATOR_ACTIONS } from '../playwright/api.js';
import { fateOf, promiseChain, readsOfStored } from '../syntax/fate.js';
import { memoize } from '../syntax/memo.js';
import { bodyOf, callsWithin, moduleOf } from '../syntax/module.js';
import { calleeName, declaredName, literalText, nameOf } from '../syntax/names.js';
import {
  chainRoot,
  closest,
  enclosingFunction,
  expressionOf,
  soleExpression,
  invocationTaking,
  isFunction,
  isLoop,
  receiverOf,
  statementsOf,
  unwrap,
  type FunctionNode,
  type Invocation,
  type Node,
} from '../syntax/nodes.js';
import { bindingOf, writesTo } from '../syntax/scopes.js';
import { walk } from '../syntax/walk.js';
import { runsInBrowser, runsInMock } from './callbacks.js';
import { NO_SLEEP } from './telling-names.js';
import { envOfCall } from './values/calls.js';
import type { Env } from './values/env.js';
import { evaluate } from './values/evaluate.js';
import { GLOBAL, type FunctionValue } from './values/value.js';

export type Sleep = 'waitForTimeout' | 'timer' | 'helper';

const PROMISED_TIMER = /^(timers\/promises:(setTimeout|scheduler\.wait)|timers:promises\.setTimeout)$/;
const MAX_HELPER_DEPTH = 8;

/** `new Promise((resolve) => setTimeout(resolve, ms))`, with nothing else to settle it. */
function isTimerPromise({ callee, arguments: [executor] }: TSESTree.NewExpression, env: Env): boolean {
  if (nameOf(callee) !== 'Promise' || !executor || !isFunction(executor)) return false;
  const timer = soleExpression(executor);
  if (timer?.type !== 'CallExpression' || !timer.arguments[0]) return false;
  const setter = evaluate(timer.callee, env);
  if (setter.kind !== 'external' || setter.path.at(-1) !== 'setTimeout') return false;
  if (setter.source !== GLOBAL && setter.source !== 'timers') return false;
  const callback = unwrap(timer.arguments[0]);
  const called = isFunction(callback) ? soleExpression(callback) : undefined;
  const resolve = called?.type === 'CallExpression' ? called.callee : callback;
  return !!executor.params[0] && bindingOf(resolve)?.id === executor.params[0];
}

function sleepAt(node: Invocation, env: Env, depth = 0): Sleep | undefined {
  if (node.type === 'NewExpression') return isTimerPromise(node, env) ? 'timer' : undefined;
  const name = calleeName(node);
  if (name === 'waitForTimeout') return name;
  if (NO_SLEEP.has(name)) return undefined;
  const callee = evaluate(node.callee, env);
  if (callee.kind === 'external')
    return PROMISED_TIMER.test(`${callee.source}:${callee.path.join('.')}`) ? 'timer' : undefined;
  return callee.kind === 'function' && onlySleeps(callee, depth) ? 'helper' : undefined;
}

/** `const ms = seconds * 1000`. */
function isArithmetic(statement: Node): boolean {
  if (statement.type !== 'VariableDeclaration') return false;
  const isPlain = ({ init }: TSESTree.VariableDeclarator): boolean =>
    init?.type !== 'AwaitExpression' && init?.type !== 'NewExpression';
  return (
    statement.declarations.every(isPlain) && callsWithin(statement).every((call) => nameOf(chainRoot(call)) === 'Math')
  );
}

const MAX_HELPER_STEPS = 3;

/** The calls that a function is made of, if it is made of nothing else and each of them may be a sleep. */
const plainSteps = memoize((fn: FunctionNode): Invocation[] => {
  const steps: Invocation[] = [];
  for (const statement of fn.body ? statementsOf(fn.body) : []) {
    if (isArithmetic(statement)) continue;
    const step = expressionOf(statement);
    if (step.type !== 'CallExpression' && step.type !== 'NewExpression') return [];
    if (NO_SLEEP.has(calleeName(step)) || steps.push(step) > MAX_HELPER_STEPS) return [];
  }
  return steps;
});

function onlySleeps(fn: FunctionValue, depth = 0): boolean {
  const steps = plainSteps(fn.node);
  if (steps.length === 0 || depth > MAX_HELPER_DEPTH) return false;
  const env = envOfCall(fn, undefined);
  return steps.every((step) => sleepAt(step, env, depth + 1));
}

/** Whether a sleep is the body of a helper, which is then reported where it is called. */
export function isInSleepHelper(node: Node, env: Env): boolean {
  const fn = enclosingFunction(node);
  return !!fn && !!declaredName(fn) && !invocationTaking(fn) && onlySleeps({ kind: 'function', node: fn, env });
}

/** Whether the code stands still for a promise, rather than racing it or letting it run as a deadline. */
function isWaitedOut(promise: Node, hops = 0): boolean {
  const { links, end } = promiseChain(promise);
  if (links.some((link) => /^(race|any)$/.test(calleeName(link)))) return false;
  const fate = fateOf(end);
  if (fate === 'stored')
    return hops < 2 && !!readsOfStored(end)?.some((read) => fateOf(read) === 'awaited' || isWaitedOut(read, hops + 1));
  if (fate === 'returned') return !links.some((link) => calleeName(link) === 'then');
  return fate === 'awaited';
}

function isStateOrOptions(argument: Node): boolean {
  return argument.type === 'ObjectExpression' || literalText(argument) !== undefined;
}

/** A sleep that the code waits out, or a call of a sleep helper whose `await` was forgotten. */
export function pauseAt(node: Invocation, env: Env): Sleep | undefined {
  const name = calleeName(node);
  if (NO_SLEEP.has(name)) return undefined;
  if ((name === 'waitFor' || name === 'waitForLoadState') && node.arguments.some(isStateOrOptions)) return undefined;
  const fate = fateOf(node);
  if (fate === 'dropped') return sleepAt(node, env) === 'helper' ? 'helper' : undefined;
  if (fate !== 'stored') return fate === 'awaited' || isWaitedOut(node) ? sleepAt(node, env) : undefined;
  // Finding where a variable is read takes a walk, so there it is cheaper to ask what is called first.
  const sleep = sleepAt(node, env);
  return sleep && isWaitedOut(node) ? sleep : undefined;
}

function hasExit(loop: Node): boolean {
  let found = false;
  walk(loop, moduleOf(loop).keys, (node) => {
    found ||= /^(Break|Return|Throw)Statement$/.test(node.type);
    return !found && !isFunction(node);
  });
  return found;
}

/** `i < 5`, where `i` is only ever stepped. */
function onlyCounts(test: Node): boolean {
  if (test.type !== 'BinaryExpression' || callsWithin(test).length > 0) return false;
  const counter = bindingOf(test.left);
  const writes = counter ? writesTo(counter) : [];
  return (
    writes.length > 0 &&
    writes.every(
      ({ parent }) => parent.type === 'UpdateExpression' || ('operator' in parent && parent.operator !== '='),
    )
  );
}

function exitsOnCondition(loop: Node): boolean {
  return hasExit(loop) || ('test' in loop && !!loop.test && loop.test.type !== 'Literal' && !onlyCounts(loop.test));
}

/** A pause between attempts: in a loop that ends when something has happened, or in a function that calls itself again. */
function isBackOff(node: Node): boolean {
  const stop = closest(node, (up) => isFunction(up) || (isLoop(up) && exitsOnCondition(up)));
  if (!stop || !isFunction(stop)) return !!stop;
  const name = declaredName(stop)?.text;
  const isOwn = (call: Invocation): boolean =>
    calleeName(call) === name && (receiverOf(call)?.type ?? 'ThisExpression') === 'ThisExpression';
  return bodyOf(stop).calls.some(isOwn);
}

/** Whether a timer has a job other than giving the page time. */
export function isPurposefulTimer(node: Node): boolean {
  return runsInBrowser(node) || runsInMock(node) || isBackOff(node);
}

/** Whether a statement retries until the page is ready: an action, a web-first assertion or a wait for a condition. */
export function waitsByItself(statement: Node, env: Env): boolean {
  const call = expressionOf(statement);
  if (call.type !== 'CallExpression' || fateOf(call) === 'dropped') return false;
  const name = calleeName(call);
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'expectation') return ASYNC_MATCHERS.has(name) || !!callee.expect.polls;
  return (
    callee.kind === 'method' &&
    callee.receiver.kind === 'api' &&
    (LOCATOR_ACTIONS.has(name) || CONDITION_WAITS.has(name))
  );
}
