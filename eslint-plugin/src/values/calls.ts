import type { TSESTree } from '@typescript-eslint/utils';
import { isPlaywrightPackage } from '../playwright/packages.js';
import { requiredSource } from '../syntax/exports.js';
import { returnedBy } from '../syntax/module.js';
import { calleeName, declaredName, propertyNamed } from '../syntax/names.js';
import { unwrapAwait, type Call, type FunctionNode, type Invocation, type Node } from '../syntax/nodes.js';
import { proxyOf } from './attachments.js';
import { builtinResult, methodResult } from './builtins.js';
import { enter, type Arguments, type Env } from './env.js';
import { evaluate } from './evaluate.js';
import { EXPECT, isAsyncMethod, sendsRequest } from './externals.js';
import { extendedTest, mergedTests } from './fixtures.js';
import { requiredModule } from './imports.js';
import { join } from './join.js';
import { memberOf } from './members.js';
import { guessedLocator, matcherResult } from './playwright.js';
import { formatted } from './strings.js';
import { preferTraced, returnType } from './types.js';
import {
  awaited,
  DATA,
  GLOBAL,
  isGlobal,
  NOTHING,
  once,
  promiseOf,
  RESPONSE,
  UNKNOWN,
  UNREADABLE,
  type ExternalValue,
  type FunctionValue,
  type Value,
} from './value.js';

/** Past this many, calls in one lint are evaluated without their arguments, once per function. */
const MAX_BOUND_CALLS = 20_000;
const MAX_EXTERNAL_PATH = 12;

export function argumentsOf({ arguments: nodes }: Invocation, env: Env): Arguments {
  const spreadAt = nodes.findIndex(({ type }) => type === 'SpreadElement');
  return (index) => {
    if (spreadAt >= 0 && index >= spreadAt) return UNKNOWN;
    const node = nodes[index];
    return node && evaluate(node, env);
  };
}

export function envOfCall({ node, env, self }: FunctionValue, args: Arguments | undefined): Env {
  if (!args && !self) return env;
  // TypeScript's `this` parameter takes no argument.
  const [first] = node.params;
  const shifted = args && first?.type === 'Identifier' && first.name === 'this';
  return enter(node, env, self, shifted ? (index) => (index === 0 ? self : args(index - 1)) : args);
}

const running = new Set<object>();

function branchesOf(expression: Node): Node[] {
  const node = unwrapAwait(expression);
  return node.type === 'ConditionalExpression' ? [node.consequent, node.alternate].flatMap(branchesOf) : [expression];
}

/** A factory that retries by calling itself gives what its other branches give. */
function valuesReturnedBy(fn: FunctionNode, env: Env): Value[] {
  const returned = returnedBy(fn);
  const isRetry = (branch: Node): boolean => {
    const call = unwrapAwait(branch);
    if (call.type !== 'CallExpression' || calleeName(call) !== declaredName(fn)?.text) return false;
    const callee = evaluate(call.callee, env);
    return callee.kind === 'function' && callee.node === fn;
  };
  const branches = returned.flatMap(branchesOf);
  if (branches.length > 1 && branches.some(isRetry)) {
    const others = branches.filter((branch) => !isRetry(branch)).map((branch) => evaluate(branch, env));
    if (others.length > 0 && others.every(({ kind }) => kind === 'object' || kind === 'instance')) return others;
  }
  return returned.map((expression) => evaluate(expression, env));
}

export function returnValue(fn: FunctionValue, args: Arguments | undefined): Value {
  const { node, env } = fn;
  if (node.generator) return UNKNOWN;
  const compute = (inside: Env): Value => {
    const returned = valuesReturnedBy(node, inside);
    const mayFallThrough = node.body?.type === 'BlockStatement' && node.body.body.at(-1)?.type !== 'ReturnStatement';
    const traced = node.body ? join(mayFallThrough ? [NOTHING, ...returned] : returned) : UNKNOWN;
    const value = preferTraced(traced, () => returnType(node, env));
    // Awaited here, so that a function that returns its own promise is seen to recurse.
    return node.async ? awaited(value) : value;
  };
  const result = (): Value => {
    if (running.has(node) || env.session.boundCalls++ > MAX_BOUND_CALLS) {
      return once(env.root.values, node.params, () => compute(env.root));
    }
    running.add(node);
    try {
      return compute(envOfCall(fn, args));
    } finally {
      running.delete(node);
    }
  };
  return node.async ? promiseOf(result) : result();
}

export function callResult(call: Call, env: Env): Value {
  const source = requiredSource(call);
  if (source !== undefined) return requiredModule(source, call, env);
  return resultOfCalling(evaluate(call.callee, env), call, env);
}

function resultOfCalling(callee: Value, call: Call, env: Env): Value {
  switch (callee.kind) {
    case 'function':
      return returnValue(callee, argumentsOf(call, env));
    case 'signature':
      return callee.result();
    case 'method':
      return methodResult(callee.receiver, callee.name, call, env);
    case 'oneOf':
      return join(callee.options.map((option) => resultOfCalling(option, call, env)));
    case 'expect':
      return { kind: 'expectation', expect: callee, subject: call.arguments[0], env, path: [] };
    case 'expectation':
      return matcherResult(callee);
    case 'test':
      if (calleeName(call) === 'extend') return extendedTest(callee, call, env);
      return calleeName(call) === 'step' ? promiseOf(() => resultOfCallback(call, 1, env)) : UNKNOWN;
    default:
      return resultOfOpaque(callee, call, env);
  }
}

function resultOfOpaque(callee: Value, call: Call, env: Env): Value {
  const name = calleeName(call);
  if (callee.kind === 'external' && isPlaywrightPackage(callee.source)) {
    if (callee.path.at(-1) === 'mergeTests') return mergedTests(call, env);
    if (callee.path.at(-1) === 'mergeExpects') return mergedExpects(call, env);
    if (sendsRequest(callee)) return promiseOf(() => RESPONSE);
    if (isAsyncMethod(callee)) return promiseOf(() => UNKNOWN);
    // Steps get the fixtures of the `test` that `createBdd` was given.
    if (callee.path.at(-1) === 'createBdd') return { ...mergedTests(call, env), path: ['createBdd'] };
  }
  const known =
    (name === 'extend' && extendedTest(callee, call, env)) ||
    (callee.kind === 'external' && callee.source === GLOBAL && builtinResult(callee.path.join('.'), call, env)) ||
    guessedLocator(callee, call, env);
  if (known && known.kind !== 'unknown') return known;
  if (isUntracedOnPage(callee, call, env)) return UNREADABLE;
  if (callee.kind !== 'external') return callee.kind === 'unreadable' ? callee : UNKNOWN;
  if (callee.source === 'util' && callee.path.join() === 'format') return formatted(call, env);
  if (
    callee.path.at(-1) === 'promisify' &&
    call.arguments[0] &&
    isGlobal(evaluate(call.arguments[0], env), 'setTimeout')
  ) {
    return { kind: 'external', source: 'timers/promises', path: ['setTimeout'] };
  }
  return callee.path.length < MAX_EXTERNAL_PATH ? madeByPackage(callee, call, env) : callee;
}

/** `new shop.Checkout(page)`, where the class or the factory cannot be traced. What it builds may do anything. */
export function isUntracedOnPage(callee: Value, site: Invocation, env: Env): boolean {
  // What comes out of a `Map`, or of `require(name)`, is the project's own.
  const isPicked = callee.kind === 'external' && callee.source === GLOBAL && callee.path.at(-1) === '()';
  if (callee.kind !== 'unknown' && !isPicked) return false;
  return site.arguments.some((argument) => {
    const value = evaluate(argument, env);
    return (propertyNamed(argument, 'page') ? memberOf(value, 'page', env) : value).kind === 'api';
  });
}

function madeByPackage(callee: ExternalValue, call: Invocation, env: Env): Value {
  return { ...callee, path: [...callee.path, '()'], madeBy: { call, env, callee } };
}

function mergedExpects(call: Call, env: Env): Value {
  const merged = call.arguments.map((argument) => evaluate(argument, env));
  return { ...EXPECT, matchers: merged.flatMap((value) => (value.kind === 'expect' && value.matchers) || []) };
}

/** What the function given as an argument returns. */
export function resultOfCallback(call: Call, position: number, env: Env): Value {
  const callback = argumentsOf(call, env)(position);
  return callback?.kind === 'function' ? returnValue(callback, undefined) : UNKNOWN;
}

export function constructed(node: TSESTree.NewExpression, env: Env): Value {
  const instantiate = (callee: Value): Value => {
    if (callee.kind === 'class') return { kind: 'instance', of: callee, args: argumentsOf(node, env) };
    if (callee.kind === 'oneOf') return join(callee.options.map(instantiate));
    if (isUntracedOnPage(callee, node, env)) return UNREADABLE;
    if (callee.kind !== 'external') return callee.kind === 'unreadable' ? callee : UNKNOWN;
    if (isGlobal(callee, 'Promise')) return promiseOf(() => UNKNOWN);
    if (isGlobal(callee, 'Proxy')) {
      const given = argumentsOf(node, env);
      return proxyOf(given(0) ?? UNKNOWN, given(1) ?? UNKNOWN, env);
    }
    return isGlobal(callee, 'RegExp') || isGlobal(callee, 'Date') ? DATA : madeByPackage(callee, node, env);
  };
  return instantiate(evaluate(node.callee, env));
}
