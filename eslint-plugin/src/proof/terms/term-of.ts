// Works out the term of an expression.
import type { TSESTree } from '@typescript-eslint/utils';
import { isLocatorStep } from '../../playwright/api.js';
import { objectMembers } from '../../syntax/members.js';
import { moduleOf } from '../../syntax/module.js';
import { calleeName, keyName, nameOf } from '../../syntax/names.js';
import { receiverOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { forEachChild } from '../../syntax/walk.js';
import { withinDepth } from '../../values/depth.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { termOfAwaited } from './awaited-terms.js';
import { termOfDefinition } from './constant-terms.js';
import { definitionOf, entryOf } from '../names/definitions.js';
import { twinOf } from './first-match.js';
import { termOfMember } from './member-terms.js';
import { takesFirst } from './selector-endings.js';
import { termOfOperation } from './operator-terms.js';
import { mayMatchStrictly } from '../changes/strictness.js';
import { isOnlyRead } from '../changes/table-writes.js';
import { buildsAlikeAtAnyTime, isWrapped } from '../changes/overrides.js';
import { termOfFactoryCall } from './record-terms.js';
import {
  called,
  constantOf,
  formed,
  GIVEN_UP,
  isUndefined,
  UNDEFINED,
  isObjectTerm,
  joinText,
  other,
  outermostFrame,
  spell,
  spellObject,
  unlessTooLong,
  withStep,
  type CallFrame,
  type Term,
} from './terms.js';
import { orInstance, termOfVariable } from './variable-terms.js';

const MAX_DEPTH = 40;
/** They only compute one text from another. */
export const TEXT_METHODS = /^(padEnd|padStart|replace|replaceAll|toFixed|toLowerCase|toUpperCase|trim)$/;

export function termOf(node: Node, env: Env): Term {
  return termIn(node, outermostFrame(env));
}

export function termIn(expression: Node, frame: CallFrame): Term {
  if (frame.depth > MAX_DEPTH || frame.budget.left-- <= 0) return GIVEN_UP;
  const term = withinDepth(() => unlessTooLong(termOfNode(unwrap(expression), frame))) ?? GIVEN_UP;
  return frame.fn || frame.self || isObjectTerm(term) ? term : { ...term, node: expression };
}

function termOfNode(node: Node, frame: CallFrame): Term {
  switch (node.type) {
    case 'Literal':
      if ('regex' in node) return regExpOf([node.regex.pattern, node.regex.flags].map(constantOf));
      return 'bigint' in node ? other(node.raw) : constantOf(node.value);
    case 'TemplateLiteral':
      return joinText(
        node.quasis.flatMap(({ value }, at) => {
          const part = node.expressions[at];
          return part ? [value.cooked ?? '', termIn(part, frame)] : [value.cooked ?? ''];
        }),
      );
    case 'UnaryExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return termOfOperation(node, frame);
    case 'ArrowFunctionExpression':
      return termOfCallback(node, frame);
    case 'ObjectExpression':
      return termOfObject(node, frame);
    case 'Identifier':
      return termOfVariable(node, frame);
    case 'ThisExpression':
      return frame.self ?? other('this', true);
    case 'MemberExpression':
      return termOfAccess(node, frame);
    case 'CallExpression':
      return termOfCall(node, frame);
    case 'NewExpression':
      return termOfNew(node, frame);
    case 'AwaitExpression': {
      const [term, awaited] = [termIn(node.argument, frame), unwrap(node.argument)];
      if (term.kind !== 'other') return term;
      return (awaited.type === 'CallExpression' && termOfAwaited(awaited, frame)) || formed('await', [term], true);
    }
    default:
      return byStructure(node, frame);
  }
}

/** Code that makes no locator is the same when it is built alike from the same parts. */
function byStructure(node: Node, frame: CallFrame): Term {
  const parts: Term[] = [];
  forEachChild(node, moduleOf(node).keys, (child) => parts.push(termIn(child, frame)));
  return formed(node.type + ('operator' in node ? node.operator : ''), parts, true);
}

/** `(url) => url.includes(id)` is the same whatever its parameters are called. */
function termOfCallback(node: TSESTree.ArrowFunctionExpression, frame: CallFrame): Term {
  if (node.body.type === 'BlockStatement' || node.params.some(({ type }) => type !== 'Identifier'))
    return byStructure(node, frame);
  const locals = new Map(frame.locals);
  for (const param of node.params) locals.set(bindingOf(param), other(`<parameter ${locals.size}>`, true));
  return formed(node.async ? 'async =>' : '=>', [termIn(node.body, { ...frame, locals })], true);
}

function termOfObject(node: TSESTree.ObjectExpression, frame: CallFrame): Term {
  const entries: [string, Term][] = [];
  let rest: Term | undefined;
  for (const property of node.properties) {
    if (property.type === 'Property') {
      const key = keyName(property.key, property.computed);
      if (key === undefined) return byStructure(node, frame);
      entries.push([key, termIn(property.value, frame)]);
      continue;
    }
    const spread = termIn(property.argument, frame);
    if (spread.hole) rest = spread;
    else if (spread.entries && !spread.mayChange) entries.push(...spread.entries);
    else if (!isUndefined(spread)) return byStructure(node, frame);
  }
  return { ...spellObject(entries), rest, table: node } as Term;
}

/** What `object.name` gives, whether it is written so or taken apart by a pattern. */
export function termOfKey(object: Term, name: string, frame: CallFrame): Term {
  if (isObjectTerm(object)) return termOfMember(object, name, undefined, frame);
  const read = { ...formed(`read ${name}`, [object], !object.isHeld), code: `${spell(object)}.${name}` };
  if (object.hole && object.isHeld) return { ...read, form: undefined, hole: [...object.hole, name], isHeld: true };
  const entry = object.entries && !object.mayChange ? (object.entries.get(name) ?? UNDEFINED) : undefined;
  const inner = entry?.kind === 'other' && !entry.isHeld ? entry.table : undefined;
  if (entry && (!inner || isOnlyRead(inner, undefined, frame.code))) return entry;
  const table = object.kind === 'other' && !object.mayChange ? object.table : undefined;
  return termOfDefinition(table && entryOf(table, name, frame), frame, () => ({ ...read, isHeld: object.isHeld }));
}

/** `tabs[name]` in a method is the entry that the caller names. */
function termOfChosenKey(node: TSESTree.MemberExpression, frame: CallFrame): Term {
  const [object, key] = [termIn(node.object, frame), termIn(node.property, frame)];
  if (frame.fn && key.constant) return termOfKey(object, String(key.constant.value), frame);
  const keys = key.hole && object.kind === 'other' && object.table ? [...objectMembers(object.table).keys()] : [];
  return keys.reduce(
    (others, name) => formed('?:', [formed('===', [key, constantOf(name)]), termOfKey(object, name, frame), others]),
    formed('[]', [object, key], keys.length === 0),
  );
}

function termOfAccess(node: TSESTree.MemberExpression, frame: CallFrame): Term {
  const name = nameOf(node);
  if (name === undefined) return termOfChosenKey(node, frame);
  return termOfDefinition(definitionOf(node, frame), frame, () => {
    const object = termIn(node.object, frame);
    if (node.optional && isUndefined(object)) return UNDEFINED;
    const term = termOfKey(object, name, frame);
    return isObjectTerm(object) ? orInstance(term, node, frame) : term;
  });
}

function termOfCall(call: Call, frame: CallFrame): Term {
  const [method, receiver] = [calleeName(call), receiverOf(call)];
  const args = call.arguments.map((argument) => termIn(argument, frame));
  if (isGlobal(call.callee, 'String') && args.length === 1) return joinText(args);
  if (!receiver || !method)
    return termOfFactoryCall(call, args, frame) ?? formed('call', [termIn(call.callee, frame), ...args], true);
  const object = termIn(receiver, frame);
  if (isObjectTerm(object)) return termOfMember(object, method, args, frame);
  if (isLocatorStep(method)) {
    const built = withStep(object, method, args);
    return buildsAlikeAtAnyTime(method, frame.code) ? built : { ...built, dependsOnMoment: true };
  }
  if (method === 'toString' && args.length === 0 && frame.fn && (object.hole || object.constant))
    return joinText([object]);
  const twin = twinOf(call, frame.env);
  const onlyComputes = TEXT_METHODS.test(method) && ![object, ...args].some(({ mayChange }) => mayChange);
  const selector = args[0]?.constant?.value;
  const isMisread = twin?.takesFirst && typeof selector === 'string' && !takesFirst(selector);
  if (!twin || isMisread || isWrapped(method, frame.code) || mayMatchStrictly(frame.code))
    return called(object, method, args, !onlyComputes);
  const located = withStep(object, 'locator', args.slice(0, 1));
  return called(twin.takesFirst ? withStep(located, 'first', []) : located, twin.method, args.slice(1));
}

function isGlobal(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name && !bindingOf(node);
}

function regExpOf([source = UNDEFINED, flags = constantOf('')]: Term[]): Term {
  const term = formed('RegExp', [source, flags]);
  return source.constant && flags.constant
    ? ({ ...term, code: `/${source.constant.value}/${flags.constant.value}` } as Term)
    : term;
}

function termOfNew(node: TSESTree.NewExpression, frame: CallFrame): Term {
  if (isGlobal(node.callee, 'RegExp')) return regExpOf(node.arguments.map((argument) => termIn(argument, frame)));
  const of = evaluate(node.callee, frame.env);
  const isSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
  if (of.kind !== 'class' || isSpread || definitionOf(node.callee, frame) !== of.node) return byStructure(node, frame);
  const args = node.arguments.map((argument) => termIn(argument, frame));
  const code = `new ${nameOf(node.callee)}(${args.map(spell).join()})`;
  return { kind: 'instance', of, code, argument: (index) => args[index] };
}
