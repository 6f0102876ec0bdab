// What a read of the page can give, whatever the page shows.
import { STATE_CHECKS } from '../../playwright/api.js';
import { bodyOf, returnedBy } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import { isFunction, receiverOf, unwrap, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { bindingOf, writesTo } from '../../syntax/scopes.js';
import { envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isResponse, isResponseMethod } from '../../values/externals.js';
import { isApi } from '../../values/value.js';

/** A `count` is a number that is never below zero, and an `address` a string that is never empty. */
export type ReadType = 'boolean' | 'count' | 'number' | 'string' | 'address' | 'list' | 'object' | 'null';

const READ_TYPES: [RegExp, ReadType[]][] = [
  [/^count$/, ['count']],
  [/^(content|innerHTML|innerText|inputValue|title)$/, ['string']],
  [/^(getAttribute|textContent)$/, ['string', 'null']],
  [/^(\$\$|all|allInnerTexts|allTextContents)$/, ['list']],
  [/^(\$|boundingBox)$/, ['object', 'null']],
];
const RESPONSE_TYPES = new Map<string, ReadType[]>([
  ['ok', ['boolean']],
  ['status', ['number']],
  ['text', ['string']],
]);
const MAX_HOPS = 8;

type Types = ReadType[] | undefined;

function unionOf(parts: Types[]): Types {
  return parts.length > 0 && parts.every((part) => !!part) ? [...new Set(parts.flat())] : undefined;
}

function endsInExit(statement: Node | null | undefined): boolean {
  if (statement?.type === 'BlockStatement') return endsInExit(statement.body.at(-1));
  if (statement?.type === 'IfStatement') return endsInExit(statement.consequent) && endsInExit(statement.alternate);
  if (statement?.type !== 'TryStatement') return /^(Return|Throw)Statement$/.test(statement?.type ?? '');
  return endsInExit(statement.block) && (!statement.handler || endsInExit(statement.handler.body));
}

function typesReturnedBy(fn: FunctionNode, env: Env, hops: number): Types {
  const mayGiveNothing =
    fn.body?.type === 'BlockStatement' &&
    (!endsInExit(fn.body) || bodyOf(fn).others.some((node) => node.type === 'ReturnStatement' && !node.argument));
  return mayGiveNothing ? undefined : unionOf(returnedBy(fn).map((returned) => typesOf(returned, env, true, hops)));
}

function typesOfCall(call: Call, env: Env, isAwaited: boolean, hops: number): Types {
  const [name, receiver, handler] = [calleeName(call), receiverOf(call), call.arguments[0]];
  if (name === 'url' && receiver) {
    const owner = evaluate(receiver, env);
    if (isApi(owner, 'Page') || isResponse(owner)) return ['address'];
  }
  if (!isAwaited && evaluate(call, env).kind === 'promise') return undefined;
  if (name === 'catch' && receiver && handler && isFunction(handler))
    return unionOf([typesOf(receiver, env, true, hops), typesReturnedBy(handler, env, hops)]);
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'function') return typesReturnedBy(callee.node, envOfCall(callee, undefined), hops);
  if (isResponseMethod(callee)) return RESPONSE_TYPES.get(name);
  if (callee.kind !== 'method' || callee.receiver.kind !== 'api') return undefined;
  return STATE_CHECKS.has(name) ? ['boolean'] : READ_TYPES.find(([names]) => names.test(name))?.[1];
}

/** All that a variable is ever given. One that starts out unset may still be. */
function typesOfVariable(node: Node, env: Env, isAwaited: boolean, hops: number): Types {
  const binding = bindingOf(node);
  if (binding?.kind !== 'variable') return undefined;
  const given = [binding.id, ...writesTo(binding)].map(({ parent }) => {
    if (parent.type === 'VariableDeclarator') return parent.init;
    return parent.type === 'AssignmentExpression' && parent.operator === '=' ? parent.right : undefined;
  });
  return unionOf(given.map((value) => (value ? typesOf(value, env, isAwaited, hops) : undefined)));
}

function typesOf(expression: Node, env: Env, isAwaited: boolean, hopsBefore: number): Types {
  const [node, hops] = [unwrap(expression), hopsBefore + 1];
  const ofAll = (...parts: Node[]): Types => unionOf(parts.map((part) => typesOf(part, env, isAwaited, hops)));
  if (hops > MAX_HOPS || mayStopShort(expression)) return undefined;
  switch (node.type) {
    case 'AwaitExpression':
      return typesOf(node.argument, env, true, hopsBefore);
    case 'CallExpression':
      return typesOfCall(node, env, isAwaited, hops);
    case 'Identifier':
      return typesOfVariable(node, env, isAwaited, hops);
    case 'Literal':
      if (typeof node.value === 'number') return ['count'];
      if (typeof node.value === 'string') return ['string'];
      return typeof node.value === 'boolean' ? ['boolean'] : node.raw === 'null' ? ['null'] : undefined;
    case 'MemberExpression': {
      const whole = nameOf(node) === 'length' ? typesOf(node.object, env, false, hops) : undefined;
      return whole?.every((type) => /^(list|string|address)$/.test(type)) ? ['count'] : undefined;
    }
    case 'UnaryExpression':
    case 'BinaryExpression':
      return evaluate(node, env).kind === 'boolean' ? ['boolean'] : undefined;
    case 'LogicalExpression':
      return ofAll(node.left, node.right);
    case 'ConditionalExpression':
      return ofAll(node.consequent, node.alternate);
    default:
      return undefined;
  }
}

/** `row?.isVisible()` gives `undefined` where there is no row. */
function mayStopShort(expression: Node): boolean {
  return expression.type === 'ChainExpression';
}

/** Each type that an expression can have. Gives nothing if it may be `undefined`, or is not known. */
export function readTypesOf(expression: Node, env: Env, isAwaited = false): ReadType[] | undefined {
  return typesOf(expression, env, isAwaited, 0);
}

export function isAlways(type: ReadType, expression: Node, env: Env, isAwaited = false): boolean {
  return readTypesOf(expression, env, isAwaited)?.join() === type;
}
