// Small facts about functions.
import { READERS, STATE_CHECKS } from '../../playwright/api.js';
import { bodyOf, callsWithin, moduleOf, returnedBy } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { contains, receiverOf, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { envOfCall, returnValue } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { awaited, isApi, isGlobal, type FunctionValue } from '../../values/value.js';

export function returnsPromise(fn: FunctionValue): boolean {
  if (fn.node.generator) return false;
  return fn.node.async || returnValue(fn, undefined).kind === 'promise';
}

/** Whether a function answers yes or no, and does nothing else. */
export function isQuestion(fn: FunctionValue): boolean {
  return returnedBy(fn.node).length > 0 && awaited(returnValue(fn, undefined)).kind === 'boolean' && onlyReads(fn);
}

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

function assignsOutside(fn: FunctionNode): boolean {
  const { writes, memberWrites } = moduleOf(fn).outline;
  if ([...memberWrites.values()].flat().some((write) => contains(fn, write))) return true;
  return [...writes.values()]
    .flat()
    .some((write) => contains(fn, write) && !contains(fn, bindingOf(write)?.id ?? moduleOf(fn).program));
}

function isRead(name: string): boolean {
  return STATE_CHECKS.has(name) || READERS.has(name);
}

/** Whether a function does nothing but look: no action, wait, assertion, throw or assignment, here or further down. */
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
    const receiver = receiverOf(call);
    if (receiver && evaluate(receiver, env).kind === 'api') {
      return mayRead(name) || isApi(evaluate(call, env), 'Locator', 'FrameLocator', 'Page');
    }
    return PLAIN_GLOBALS.some((global) => isGlobal(callee, global)) || (!!receiver && PLAIN_DATA_METHODS.test(name));
  });
}
