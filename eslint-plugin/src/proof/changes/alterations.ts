// What the code of one file does to objects from outside: it sets their members, wraps them, or lists what they hold.
import { BROWSER_SIDE } from '../../playwright/api.js';
import { classElementOf, thisOwner } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import type { Module } from '../../syntax/module.js';
import { calleeName, keyName, literalText, nameOf } from '../../syntax/names.js';
import {
  invocationTaking,
  isFunction,
  receiverOf,
  unwrap,
  wrapped,
  closest,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';

export interface Alteration {
  /** `write` is `cart.total = …` or `Object.assign(cart, …)`, and `list` is `Object.values(cart)` or `{ ...cart }`. */
  kind: 'write' | 'list';
  target: Node;
  /** Absent where it may be any member. */
  name?: string;
}

const SETS_ONE = /^(defineProperty|deleteProperty|set|spyOn|stub|method)$/;
const SETS_ANY = /^(assign|defineProperties|setPrototypeOf|create)$/;
const LISTS = /^(keys|values|entries|ownKeys|getOwnProperty(Names|Descriptors))$/;
const REFLECTS = /^(Object|Reflect|sinon|jest|vi|mock)$/;

/** Whether an expression is given a value, changed or deleted where it stands. */
export function isWritten(expression: Node): boolean {
  const node = wrapped(expression);
  const { parent } = node;
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'Property':
      return parent.value === node && parent.parent.type === 'ObjectPattern';
    default:
      return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent?.type ?? '');
  }
}

/** The names that an object literal gives, with `undefined` for those that cannot be read. */
function namesGivenBy(source: Node): (string | undefined)[] {
  const node = unwrap(source);
  if (node.type !== 'ObjectExpression') return [undefined];
  return node.properties.map((entry) => (entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined));
}

function alterationsBy(call: Invocation): Alteration[] {
  const [method, receiver, [target, ...rest]] = [calleeName(call), receiverOf(call), call.arguments];
  if (!target) return [];
  if (method === 'Proxy') return [{ kind: 'write', target }];
  if (!receiver || !REFLECTS.test(nameOf(receiver) ?? '')) return [];
  if (LISTS.test(method)) return [{ kind: 'list', target }];
  if (SETS_ONE.test(method)) return [{ kind: 'write', target, name: literalText(rest[0]) }];
  if (!SETS_ANY.test(method)) return [];
  const names = /^(assign|defineProperties)$/.test(method) ? rest.flatMap(namesGivenBy) : [undefined];
  return [
    ...names.map((name): Alteration => ({ kind: 'write', target, name })),
    ...rest.map((source): Alteration => ({ kind: 'list', target: source })),
  ];
}

function alterationsAt(node: Node): Alteration[] {
  switch (node.type) {
    case 'MemberExpression': {
      if (!isWritten(node)) return [];
      const name = nameOf(node);
      // What a class gives its own fields is read with the class.
      const isOwn = name && unwrap(node.object).type === 'ThisExpression' && classElementOf(thisOwner(node));
      return isOwn && node.parent.type === 'AssignmentExpression' ? [] : [{ kind: 'write', target: node.object, name }];
    }
    case 'CallExpression':
    case 'NewExpression':
      return alterationsBy(node);
    case 'ForInStatement':
      return [{ kind: 'list', target: node.right }];
    case 'SpreadElement':
      return node.parent.type === 'ObjectExpression' ? [{ kind: 'list', target: node.argument }] : [];
    case 'ObjectPattern': {
      const source = node.parent.type === 'VariableDeclarator' ? node.parent.init : undefined;
      return source && node.properties.at(-1)?.type === 'RestElement' ? [{ kind: 'list', target: source }] : [];
    }
    default:
      return [];
  }
}

/** A global, or a list or record that is written right there, is no page object and nothing of Playwright's. */
function isPlainData(target: Node): boolean {
  const node = unwrap(target);
  if (node.type === 'MemberExpression') return /^(process|module|window|document)$/.test(nameOf(node.object) ?? '');
  const binding = bindingOf(node);
  if (node.type === 'Identifier' && !binding) return true;
  return /^(Object|Array)Expression$|Literal$/.test(unwrap(initializerOf(binding) ?? node).type);
}

function isBrowserCallback(node: Node): boolean {
  const taker = isFunction(node) ? invocationTaking(node) : undefined;
  return !!taker && BROWSER_SIDE.has(calleeName(taker));
}

export const alterationsIn = memoize(({ outline: { mentions, calls, news } }: Module): Alteration[] =>
  [...mentions, ...calls, ...news]
    .flatMap(alterationsAt)
    .filter(({ target }) => !isPlainData(target) && !closest(target, isBrowserCallback)),
);
