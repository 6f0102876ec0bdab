import { EVENTS } from '../playwright/api.js';
import { isExported } from '../syntax/exports.js';
import { memoize } from '../syntax/memo.js';
import { callsWithin, moduleOf, type Module } from '../syntax/module.js';
import { declaredName, literalText } from '../syntax/names.js';
import {
  closest,
  contains,
  invocationTaking,
  isClass,
  isFunction,
  unwrap,
  wrapped,
  type FunctionNode,
  type Identifier,
  type Invocation,
  type Node,
} from '../syntax/nodes.js';
import { append } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scopes.js';
import { argumentsOf, envOfCall } from './calls.js';
import { envAround, type Env } from './env.js';
import { evaluate } from './evaluate.js';
import { asTest, fixturesForDefinition } from './fixtures.js';
import { join } from './join.js';
import { declaredType, preferTraced } from './types.js';
import { isOpaque, NOTHING, UNKNOWN, type FunctionValue, type Value } from './value.js';

const ELEMENT_CALLBACKS = /^(every|filter|find|findIndex|findLast|flatMap|forEach|map|some)$/;
const MAX_CALLERS = 8;

export function parameterValue(fn: FunctionNode, index: number, from: Env): Value {
  const env = envAround(fn, from);
  const parameter = fn.params[index];
  if (!parameter) return UNKNOWN;
  const declared = (): Value => declaredType(parameter, env);
  if (env.owner === fn && env.args) return preferTraced(env.args(index) ?? NOTHING, declared);
  const outer = env.owner === fn ? (env.outer ?? env) : env;
  const value = preferTraced(givenAsCallback(fn, index, outer), declared);
  return value.kind === 'unknown' ? givenByCallers(fn, index, env.root) : value;
}

/** What the function that takes this one will pass to it. */
function givenAsCallback(fn: FunctionNode, index: number, env: Env): Value {
  const call = invocationTaking(fn);
  if (!call) return (index === 0 && fixturesForDefinition(fn, env)) || UNKNOWN;
  return passedToCallback(call, call.arguments.indexOf(wrapped(fn) as never), index, env);
}

export function passedToCallback(call: Invocation, position: number, index: number, env: Env, hops = 0): Value {
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'function') return hops < 3 ? passedByWrapper(callee, call, position, index, env, hops) : UNKNOWN;
  if (index > 0) return UNKNOWN;
  const test = asTest(callee);
  if (test) return test.path.includes('step') ? UNKNOWN : { kind: 'fixtures', test };
  if (callee.kind !== 'method') return callee.kind === 'unreadable' ? callee : UNKNOWN;
  const { receiver, name } = callee;
  if (receiver.kind === 'array' && ELEMENT_CALLBACKS.test(name)) return receiver.element();
  if (receiver.kind === 'promise' && name === 'then' && position === 0) return receiver.result();
  if (name === 'addLocatorHandler') return { kind: 'api', type: 'Locator' };
  const type = receiver.kind === 'api' ? EVENTS.get(literalText(call.arguments[0]) ?? '') : undefined;
  return type ? { kind: 'api', type } : UNKNOWN;
}

/** Looks inside a function of the project for where it calls the callback, or hands it on. */
function passedByWrapper(
  wrapper: FunctionValue,
  call: Invocation,
  position: number,
  index: number,
  env: Env,
  hops: number,
): Value {
  const parameter = wrapper.node.params[position];
  if (parameter?.type !== 'Identifier') return UNKNOWN;
  const isCallback = (node: Node): boolean => bindingOf(unwrap(node))?.id === parameter;
  const inside = envOfCall(wrapper, argumentsOf(call, env));
  return join(
    callsWithin(wrapper.node).flatMap((inner) => {
      if (isCallback(inner.callee)) return argumentsOf(inner, inside)(index) ?? [];
      const handedAt = inner.arguments.findIndex(isCallback);
      return handedAt < 0 ? [] : passedToCallback(inner, handedAt, index, inside, hops + 1);
    }),
  );
}

/** The identifiers that are called, or handed to a call as its last argument. */
const invokedByName = memoize(({ outline }: Module): Map<string, Identifier[]> => {
  const byName = new Map<string, Identifier[]>();
  for (const { callee, arguments: args } of [...outline.calls, ...outline.news]) {
    for (const node of [callee, args.at(-1)]) if (node?.type === 'Identifier') append(byName, node.name, node);
  }
  return byName;
});

function givenAt(use: Identifier, index: number, root: Env): Value {
  const call = use.parent as Invocation;
  if (call.callee === use) return argumentsOf(call, root)(index) ?? UNKNOWN;
  return passedToCallback(call, call.arguments.length - 1, index, root);
}

/** A function or class that its file keeps to itself has all its callers in that file. */
function givenByCallers(fn: FunctionNode, index: number, root: Env): Value {
  const isConstructor = fn.parent.type === 'MethodDefinition' && fn.parent.kind === 'constructor';
  if (fn.parent.type === 'MethodDefinition' && !isConstructor) return UNKNOWN;
  const declared = isConstructor ? (closest(fn, isClass) ?? fn) : fn;
  const name = declaredName(declared);
  const module = moduleOf(fn);
  if (!name || isExported(module, declared, name.text)) return UNKNOWN;
  const uses = (invokedByName(module).get(name.text) ?? []).filter(
    (use) => bindingOf(use)?.id === name.node && !(isFunction(declared) && contains(declared, use)),
  );
  const given = join(uses.slice(0, MAX_CALLERS).map((use) => givenAt(use, index, root)));
  // Text belongs to the call that passes it, not to the parameter.
  return isOpaque(given) || given.kind === 'string' ? UNKNOWN : given;
}
