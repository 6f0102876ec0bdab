import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName, declaredName, nameOf } from '../../syntax/names.js';
import {
  chainRoot,
  enclosingFunction,
  expressionOf,
  invocationTaking,
  isFunction,
  soleExpression,
  statementsOf,
  unwrap,
  type FunctionNode,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain, readsOfStored, useOfResult } from '../../syntax/result-use.js';
import { bindingOf } from '../../syntax/scopes.js';
import { envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { GLOBAL, type FunctionValue } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { isSuiteCode } from '../specs/file-roles.js';
import { isPurposefulTimer } from './purposeful-timers.js';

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
    if (steps.push(step) > MAX_HELPER_STEPS) return [];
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
function isInSleepHelper(node: Node, env: Env): boolean {
  const fn = enclosingFunction(node);
  return !!fn && !!declaredName(fn) && !invocationTaking(fn) && onlySleeps({ kind: 'function', node: fn, env });
}

/** Whether the code stands still for a promise, rather than racing it or letting it run as a deadline. */
function isWaitedOut(promise: Node, hops = 0): boolean {
  const { links, end } = promiseChain(promise);
  if (links.some((link) => /^(race|any)$/.test(calleeName(link)))) return false;
  const resultUse = useOfResult(end);
  if (resultUse === 'stored')
    return (
      hops < 2 && !!readsOfStored(end)?.some((read) => useOfResult(read) === 'awaited' || isWaitedOut(read, hops + 1))
    );
  if (resultUse === 'returned') return !links.some((link) => calleeName(link) === 'then');
  return resultUse === 'awaited';
}

/** A sleep that the code waits out, or a call of a sleep helper whose `await` was forgotten. */
function pauseAt(node: Invocation, env: Env): Sleep | undefined {
  const resultUse = useOfResult(node);
  if (resultUse === 'dropped') return sleepAt(node, env) === 'helper' ? 'helper' : undefined;
  if (resultUse !== 'stored') return resultUse === 'awaited' || isWaitedOut(node) ? sleepAt(node, env) : undefined;
  // Finding where a variable is read takes a walk, so there it is cheaper to ask what is called first.
  const sleep = sleepAt(node, env);
  return sleep && isWaitedOut(node) ? sleep : undefined;
}

function disguisedSleepAt(node: Invocation, file: SourceFile): Sleep | undefined {
  const sleep = pauseAt(node, file.env);
  return sleep && !isPurposefulTimer(node) && !isInSleepHelper(node, file.env) && isSuiteCode(file) ? sleep : undefined;
}

/** Each `waitForTimeout`, and with `inDisguise` each timer and sleep helper in suite code. */
export function sleepsIn(file: SourceFile, inDisguise: boolean): { node: Invocation; kind: Sleep }[] {
  const { calls, news } = file.module.outline;
  const found: { node: Invocation; kind: Sleep }[] = [];
  for (const node of [...calls, ...news]) {
    const kind = calleeName(node) === 'waitForTimeout' ? 'waitForTimeout' : inDisguise && disguisedSleepAt(node, file);
    if (kind) found.push({ node, kind });
  }
  return found;
}
