// Small facts about functions.
import { documentedReturn } from '../../modules/jsdoc.js';
import { READERS, STATE_CHECKS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, callsWithin, moduleOf, returnedBy, type Module } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { contains, receiverOf, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { envOfCall, returnValue } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { awaited, isApi, isGlobal, type FunctionValue, type Value } from '../../values/value.js';

/** What a function gives whatever its arguments are. Every call of it asks. */
const resultOfAnyCall = memoize((fn: FunctionValue): Value => returnValue(fn, undefined));

export function returnsPromise(fn: FunctionValue): boolean {
  if (fn.node.generator) return false;
  return fn.node.async || (returnsSomething(fn.node) && resultOfAnyCall(fn).kind === 'promise');
}

/** An annotation stands in for a body that is missing or cannot be followed. */
const returnsSomething = memoize(
  (fn: FunctionNode): boolean => returnedBy(fn).length > 0 || !!fn.returnType || !!documentedReturn(fn),
);

/** What a function gives if it does nothing else: a yes or no, or a Locator that it only builds. */
export const answerOf = memoize((fn: FunctionValue): 'boolean' | 'locator' | undefined => {
  if (!mayOnlyAnswer(fn.node)) return undefined;
  const result = awaited(resultOfAnyCall(fn));
  if (result.kind === 'boolean') return onlyReads(fn) ? 'boolean' : undefined;
  return isApi(result, 'Locator') && onlyReads(fn, () => false) ? 'locator' : undefined;
});

/** Whether a function gives a yes or no, and on the way does nothing but look, wait and assert. */
export const onlyChecksAndAnswers = memoize(
  (fn: FunctionValue): boolean =>
    mayOnlyAnswer(fn.node) &&
    awaited(resultOfAnyCall(fn)).kind === 'boolean' &&
    onlyReads(fn, (name) => isRead(name) || name === 'expect' || name.startsWith('waitFor')),
);

const mayOnlyAnswer = memoize((fn: FunctionNode): boolean => returnedBy(fn).length > 0 && !assignsOutside(fn));

/** The functions of the project that a call may run, if it can run nothing else. */
export function calledFunctions(call: Call, env: Env): FunctionValue[] {
  const callee = evaluate(call.callee, env);
  if (callee.kind !== 'oneOf') return callee.kind === 'function' ? [callee] : [];
  const { options } = callee;
  return options.every((option): option is FunctionValue => option.kind === 'function') ? options : [];
}

export const PLAIN_DATA_METHODS =
  /^(every|some|filter|find|map|includes|indexOf|startsWith|endsWith|match|test|trim|split|join|replace|replaceAll|toLowerCase|toUpperCase|toString|then|catch)$/;
const PLAIN_GLOBALS = ['console', 'Boolean', 'Number', 'String', 'Math', 'Promise', 'parseInt', 'parseFloat'];
const MAX_READER_DEPTH = 6;

const writesIn = memoize(({ outline }: Module): Node[] =>
  [...outline.memberWrites.values(), ...outline.writes.values()].flat(),
);

const assignsOutside = memoize((fn: FunctionNode): boolean =>
  writesIn(moduleOf(fn)).some(
    (write) => contains(fn, write) && !contains(fn, bindingOf(write)?.id ?? moduleOf(fn).program),
  ),
);

function isRead(name: string): boolean {
  return STATE_CHECKS.has(name) || READERS.has(name);
}

/**
 * Whether a function does nothing but look: no action, throw or assignment, here or further down. `mayRead` says which
 * of Playwright's methods it may call, and whether `expect`.
 */
export function onlyReads(fn: FunctionValue, mayRead = isRead, seen = new Set<FunctionNode>(), depth = 0): boolean {
  const { node } = fn;
  if (seen.has(node)) return true;
  seen.add(node);
  if (!node.body || depth > MAX_READER_DEPTH || assignsOutside(node)) return false;
  const env = envOfCall(fn, undefined);
  const mayFail = (other: Node): boolean =>
    other.type === 'ThrowStatement' || (other.type === 'NewExpression' && evaluate(other, env).kind !== 'instance');
  if (bodyOf(node).others.some(mayFail)) return false;
  return callsWithin(node).every((call) => {
    const name = calleeName(call);
    const callee = evaluate(call.callee, env);
    if (callee.kind === 'function') return onlyReads(callee, mayRead, seen, depth + 1);
    if (callee.kind === 'expect' || callee.kind === 'expectation') return mayRead('expect');
    const receiver = receiverOf(call);
    if (receiver && evaluate(receiver, env).kind === 'api') {
      return mayRead(name) || isApi(evaluate(call, env), 'Locator', 'FrameLocator', 'Page');
    }
    return PLAIN_GLOBALS.some((global) => isGlobal(callee, global)) || (!!receiver && PLAIN_DATA_METHODS.test(name));
  });
}
