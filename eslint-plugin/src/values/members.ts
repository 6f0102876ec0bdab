import type { TSESTree } from '@typescript-eslint/utils';
import { API_MEMBERS, DEVICES } from '../playwright/api.js';
import { objectMembers, type Member } from '../syntax/members.js';
import { memoize } from '../syntax/memo.js';
import { moduleOf } from '../syntax/module.js';
import { keyName } from '../syntax/names.js';
import type { Node } from '../syntax/nodes.js';
import { attachedMember } from './attachments.js';
import { returnValue } from './calls.js';
import { classMemberValue } from './classes.js';
import { enter, type Env } from './env.js';
import { evaluate } from './evaluate.js';
import { expectMember, externalMember, playwrightExport } from './externals.js';
import { fixtureValue } from './fixtures.js';
import { exportFrom } from './imports.js';
import { join } from './join.js';
import { shapeMember } from './types.js';
import {
  ABSENT,
  DATA,
  exactText,
  isOpaque,
  once,
  UNKNOWN,
  UNREADABLE,
  type ApiValue,
  type ObjectValue,
  type Value,
} from './value.js';
import { elementOf, orPageByName } from './variables.js';

const membersRead = memoize<Value, Map<string, Value>>(() => new Map());

/** The name that a member access reads, through a constant too. */
export function accessedName({ property, computed }: TSESTree.MemberExpression, env: Env): string | undefined {
  return keyName(property, computed) ?? (computed ? exactText(evaluate(property, env)) : undefined);
}

export function accessed(node: TSESTree.MemberExpression, env: Env): Value {
  const object = evaluate(node.object, env);
  const name = accessedName(node, env);
  if (name !== undefined) return memberOf(object, name, env);
  return object.kind === 'object' ? anyMemberOf(object) : elementOf(object);
}

/** The members of an object literal, with those of the literals that are spread into it. */
export function membersOfObject(object: ObjectValue, seen = new Set<Node>()): Map<string, Member> {
  const own = objectMembers(object.node);
  if (seen.has(object.node) || object.node.properties.every(({ type }) => type !== 'SpreadElement')) return own;
  seen.add(object.node);
  const spread = object.node.properties.flatMap((property) => {
    const value = property.type === 'SpreadElement' ? evaluate(property.argument, object.env) : UNKNOWN;
    return value.kind === 'object' ? [...membersOfObject(value, seen)] : [];
  });
  return new Map([...spread, ...own]);
}

export function anyMemberOf(object: ObjectValue): Value {
  return once(membersRead(object), '[any]', () =>
    join([...objectMembers(object.node).keys()].map((name) => memberOf(object, name, object.env))),
  );
}

export function memberOf(object: Value, name: string, env: Env): Value {
  switch (object.kind) {
    case 'api':
      return apiMember(object, name);
    case 'promise':
    case 'string':
      return name === 'length' ? DATA : { kind: 'method', receiver: object, name };
    case 'array':
      if (/^\d+$/.test(name)) return object.element(Number(name));
      return name === 'length' ? DATA : { kind: 'method', receiver: object, name };
    case 'method':
    case 'function':
      return object.kind === 'method' || /^(call|apply|bind)$/.test(name)
        ? { kind: 'method', receiver: object, name }
        : UNKNOWN;
    case 'test':
      return playwrightExport(name) ?? { ...object, path: [...object.path, name] };
    case 'expect':
      return expectMember(object, name);
    case 'expectation':
      return { ...object, path: [...object.path, name] };
    case 'external':
      return orPageByName(name, externalMember(object, name));
    case 'unreadable':
      return orPageByName(name, object);
    case 'oneOf':
      return join(object.options.map((option) => memberOf(option, name, env)));
    case 'unknown':
    case 'nothing':
      return orPageByName(name, UNKNOWN);
    case 'boolean':
    case 'data':
    case 'signature':
    case 'type':
      return UNKNOWN;
    default:
      return membersRead(object).get(name) ?? readMember(object, name, env);
  }
}

/** Playwright's methods stay Playwright's. A page object may take the name of a device, as in `page.debugger`. */
function apiMember(object: ApiValue, name: string): Value {
  const own: Value | undefined = API_MEMBERS.has(name) ? { kind: 'method', receiver: object, name } : undefined;
  if (!object.attachments || (own && !DEVICES.has(name))) return own ?? UNREADABLE;
  const attached = once(membersRead(object), name, () => attachedMember(object, name));
  return own && attached.kind !== 'instance' ? own : attached;
}

function readMember(object: Value, name: string, env: Env): Value {
  return once(membersRead(object), name, () => orPageByName(name, declaredMember(object, name, env)));
}

function declaredMember(object: Value, name: string, env: Env): Value {
  switch (object.kind) {
    case 'instance':
    case 'class':
      return classMemberValue(object, name);
    case 'object':
      return objectMember(object, name) ?? assignedLater(object, name);
    case 'shape':
      return shapeMember(object, name);
    case 'namespace':
      return exportFrom(object, name, env, 'value');
    case 'fixtures':
      return fixtureValue(object.overridden?.name === name ? object.overridden.test : object.test, name);
    case 'enum': {
      const initializer = object.node.body.members.find(({ id }) => keyName(id) === name)?.initializer;
      return initializer ? evaluate(initializer, object.env) : DATA;
    }
    default:
      return UNKNOWN;
  }
}

/** A method bound to its object, what a getter returns, or all that a field is assigned. */
export function valueOfMember(member: Member, self: Value, env: Env, assigned: (node: Node) => Value): Value {
  const values = member.assigned.map(assigned);
  if (!member.fn) return join(values);
  if (member.kind === 'getter') return returnValue({ kind: 'function', node: member.fn, env, self }, () => undefined);
  const isField = member.declaration.type !== 'MethodDefinition' && member.fn.type === 'ArrowFunctionExpression';
  const closure = isField && member.declaration.type !== 'Property' ? enter(member.declaration, env, self) : env;
  return { kind: 'function', node: member.fn, env: closure, self };
}

function objectMember(object: ObjectValue, name: string): Value | undefined {
  const { node, env } = object;
  const member = objectMembers(node).get(name);
  const declaredAt = member ? node.properties.indexOf(member.declaration as TSESTree.ObjectLiteralElement) : -1;
  let unreadSpread: Value | undefined;
  for (const property of node.properties.slice(declaredAt + 1).reverse()) {
    if (property.type !== 'SpreadElement') continue;
    const spread = memberOf(evaluate(property.argument, env), name, env);
    if (!isOpaque(spread) && !(spread.kind === 'api' && spread.guessed && member)) return spread;
    if (spread.kind !== 'unknown') unreadSpread ??= spread;
  }
  if (!member) return unreadSpread;
  const value = valueOfMember(member, object, env, (assigned) => evaluate(assigned, env));
  if (value.kind === 'function' && !value.self) return { ...value, self: object };
  return value.kind === 'nothing' ? undefined : value;
}

/** `pages.home = new HomePage(page)`, in the file that declares `pages`. */
function assignedLater(object: ObjectValue, name: string): Value {
  const { root } = object.env;
  const writes = moduleOf(object.node).outline.memberWrites.get(name) ?? [];
  const own = writes.filter(({ left }) => {
    const target = evaluate((left as TSESTree.MemberExpression).object, root);
    return target.kind === 'object' && target.node === object.node;
  });
  return own.length === 0 ? ABSENT : join(own.map(({ right }) => evaluate(right, root)));
}
