import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { unwrap, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { envOfCall } from '../../values/calls.js';
import type { Arguments, Env } from '../../values/env.js';
import { ABSENT, DATA, UNKNOWN, type FunctionValue, type Value } from '../../values/value.js';

/** A function as one caller runs it: with as much of its `this` and arguments as decides which code it reaches. */
export interface BoundFunction {
  fn: FunctionValue;
  env: Env;
}

let lastId = 0;
const idOf = memoize<object, number>(() => ++lastId);
const boundFunctionsOf = memoize<Env, Map<string, BoundFunction>>(() => new Map());

/** Calls that differ in plain data only count as one, which keeps a call graph from exploding. */
function keyOf(value: Value | undefined): string {
  switch (value?.kind) {
    case 'instance':
      return String(idOf(value.of.node));
    case 'function':
      return `${idOf(value.node)}in${idOf(value.env)}`;
    case 'class':
    case 'object':
      return `${value.kind}${idOf(value.node)}`;
    case 'api':
      return value.type;
    case 'array':
    case 'fixtures':
    case 'namespace':
    case 'oneOf':
      return String(idOf(value));
    case 'boolean':
    case 'data':
    case 'string':
      return 'plain';
    case 'expect':
    case 'nothing':
    case 'unreadable':
      return value.kind;
    default:
      return '';
  }
}

const namesCalledBy = memoize(
  (fn: FunctionNode) => new Set<Node | undefined>(callsWithin(fn).map(({ callee }) => bindingOf(unwrap(callee))?.id)),
);

/** Whether a function calls one of its parameters itself. */
export function isCalledBy(fn: FunctionNode, parameter: Node | undefined): boolean {
  return !!parameter && namesCalledBy(fn).has(parameter);
}

/** With no arguments, the function as it is written: its parameters are what annotations and fixtures make them. */
export function boundFunctionOf(fn: FunctionValue, given?: Arguments): BoundFunction {
  const args = fn.node.params.map((parameter, index) => {
    const annotation = 'typeAnnotation' in parameter ? parameter.typeAnnotation?.typeAnnotation.type : undefined;
    if (!given || /^TS(String|Number|Boolean)Keyword$/.test(annotation ?? '')) return UNKNOWN;
    const value = given(index);
    // Its type would say that it may be a function.
    if ((!value || value === ABSENT) && isCalledBy(fn.node, parameter)) return DATA;
    const key = keyOf(value);
    return !value ? value : key === '' ? UNKNOWN : key === 'plain' ? DATA : value;
  });
  const key = [
    keyOf(fn),
    keyOf(fn.self),
    ...(given ? args.map((value) => (value ? keyOf(value) : 'none')) : ['free']),
  ].join();
  const known = boundFunctionsOf(fn.env.root);
  let bound = known.get(key);
  if (!bound) known.set(key, (bound = { fn, env: envOfCall(fn, given && ((index) => args[index])) }));
  return bound;
}
