// `if (actual !== expected) throw` is a check when it is given what the page showed, and a guard when it is given a setting.
import { isLocatorMethod } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { contains, type Call, type FunctionNode, type Invocation, type Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import { envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { UNKNOWN, type FunctionValue } from '../../values/value.js';
import { causesOfRunning, causesOfValue, type Causes } from './causes.js';
import { catcherOf, tryAround } from './lost-failures.js';

const MAX_HANDOVERS = 3;

/** The positions of the parameters on which a function's throws turn, its own and those of functions that it hands them to. */
interface Tested {
  positions: Set<number>;
  /** Whether a throw compares two parameters, or something inside one, as no mere guard does. */
  isThorough: boolean;
}

const known = memoize<Env, Map<FunctionNode, Tested>>(() => new Map());

function testedBy(fn: FunctionValue, depth = 0): Tested {
  const { node } = fn;
  const remembered = known(fn.env.root).get(node);
  if (remembered) return remembered;
  const tested: Tested = { positions: new Set(), isThorough: false };
  if (node.params.length === 0 || depth > MAX_HANDOVERS) return tested;
  known(fn.env.root).set(node, tested);
  const env = envOfCall(fn, undefined);
  const add = ({ parameters, looksInside, compares }: Causes, isThorough = false): void => {
    const own = [...parameters].filter(({ declaration }) => declaration === node);
    for (const { id } of own) tested.positions.add(node.params.findIndex((parameter) => contains(parameter, id)));
    tested.isThorough ||= own.length > 0 && (isThorough || (compares && (looksInside || own.length > 1)));
  };
  const { calls, others } = bodyOf(node);
  for (const site of others) if (site.type === 'ThrowStatement' && !tryAround(site)) add(causesOfRunning(site, env));
  for (const call of calls) {
    const callee = call.arguments.length > 0 && !catcherOf(call) ? evaluate(call.callee, env) : UNKNOWN;
    if (callee.kind !== 'function') continue;
    const inner = testedBy(callee, depth + 1);
    for (const argument of argumentsAt(inner, call)) add(causesOfValue(argument, env), inner.isThorough);
  }
  return tested;
}

function argumentsAt({ positions }: Tested, call: Invocation): Node[] {
  return call.arguments.filter(({ type }, at) => positions.has(at) || (positions.size > 0 && type === 'SpreadElement'));
}

/** Whether a call hands something that the test found out to a function that throws on it. */
export function checksArgument(callee: FunctionValue, call: Invocation, env: Env): boolean {
  return argumentsAt(testedBy(callee), call).some((argument) => causesOfValue(argument, env).isObserved);
}

/** Whether a function whose callers are not known is there to test its arguments, rather than guarding them before its work. */
export function isCheckOfArguments(fn: FunctionValue): boolean {
  const { positions, isThorough } = testedBy(fn);
  const worksOnPage = (call: Call): boolean => useOfResult(call) === 'awaited' || isLocatorMethod(calleeName(call));
  return positions.size > 0 && (isThorough || !bodyOf(fn.node).calls.some(worksOnPage));
}
