// Works out the term of an expression.
import type { TSESTree } from '@typescript-eslint/utils';
import { isLocatorStep } from '../../playwright/api.js';
import { moduleOf } from '../../syntax/module.js';
import { calleeName, keyName, nameOf } from '../../syntax/names.js';
import { receiverOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { forEachChild } from '../../syntax/walk.js';
import { withinDepth } from '../../values/depth.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { termOfAwaited } from './awaited-terms.js';
import { termOfDefinition } from './constant-terms.js';
import { definitionOf, entryOf } from '../names/definitions.js';
import { twinOf } from './first-match.js';
import { termOfMember } from './member-terms.js';
import { buildsAlikeAtAnyTime } from '../changes/overrides.js';
import { termOfFactoryCall } from './record-terms.js';
import {
  GIVEN_UP,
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

export function termOf(node: Node, env: Env): Term {
  return termIn(node, outermostFrame(env));
}

export function termIn(expression: Node, frame: CallFrame): Term {
  if (frame.depth > MAX_DEPTH || frame.budget.left-- <= 0) return GIVEN_UP;
  return withinDepth(() => unlessTooLong(termOfNode(unwrap(expression), frame))) ?? GIVEN_UP;
}

function termOfNode(node: Node, frame: CallFrame): Term {
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string' ? joinText([node.value]) : other(node.raw);
    case 'TemplateLiteral':
      return joinText(
        node.quasis.flatMap(({ value }, at) => {
          const part = node.expressions[at];
          return part ? [value.cooked ?? '', termIn(part, frame)] : [value.cooked ?? ''];
        }),
      );
    case 'BinaryExpression':
      return termOfSum(node, frame);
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
      return (awaited.type === 'CallExpression' && termOfAwaited(awaited, frame)) || other(`await ${term.code}`, true);
    }
    default:
      return byStructure(node, frame);
  }
}

/** Code that makes no locator is the same when it is built alike from the same parts. */
function byStructure(node: Node, frame: CallFrame): Term {
  const parts: Term[] = [];
  forEachChild(node, moduleOf(node).keys, (child) => parts.push(termIn(child, frame)));
  const operator = 'operator' in node ? node.operator : '';
  const mayChange = node.type !== 'UnaryExpression' || parts.some((part) => part.mayChange);
  return other(`${node.type}${operator}(${parts.map(spell).join()})`, mayChange);
}

function termOfSum(node: TSESTree.BinaryExpression, frame: CallFrame): Term {
  const parts = [termIn(node.left, frame), termIn(node.right, frame)];
  if (node.operator === '+' && parts.some(({ kind }) => kind === 'text')) return joinText(parts);
  return other(`(${parts.map(spell).join(node.operator)})`, true);
}

function termOfObject(node: TSESTree.ObjectExpression, frame: CallFrame): Term {
  const entries: [string, Term][] = [];
  for (const property of node.properties) {
    const key = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
    if (property.type !== 'Property' || key === undefined) return byStructure(node, frame);
    entries.push([key, termIn(property.value, frame)]);
  }
  return { ...spellObject(entries), table: node } as Term;
}

function termOfAccess(node: TSESTree.MemberExpression, frame: CallFrame): Term {
  const name = nameOf(node);
  if (name === undefined) return byStructure(node, frame);
  return termOfDefinition(definitionOf(node, frame), frame, () => {
    const object = termIn(node.object, frame);
    if (isObjectTerm(object)) return orInstance(termOfMember(object, name, undefined, frame), node, frame);
    const table = object.kind === 'other' && !object.mayChange ? object.table : undefined;
    return termOfDefinition(table && entryOf(table, name, frame), frame, () => other(`${spell(object)}.${name}`, true));
  });
}

function termOfCall(call: Call, frame: CallFrame): Term {
  const [method, receiver] = [calleeName(call), receiverOf(call)];
  const args = call.arguments.map((argument) => termIn(argument, frame));
  const opaque = (callee: string, given: Term[]): Term => other(`${callee}(${given.map(spell).join()})`, true);
  if (!receiver || !method)
    return termOfFactoryCall(call, args, frame) ?? opaque(spell(termIn(call.callee, frame)), args);
  const object = termIn(receiver, frame);
  if (isObjectTerm(object)) return termOfMember(object, method, args, frame);
  if (isLocatorStep(method)) {
    const built = withStep(object, method, args);
    return buildsAlikeAtAnyTime(method, frame.code) ? built : { ...built, dependsOnMoment: true };
  }
  const twin = twinOf(call, frame.env);
  if (!twin) return opaque(`${spell(object)}.${method}`, args);
  const located = withStep(object, 'locator', args.slice(0, 1));
  return opaque(`${spell(twin.takesFirst ? withStep(located, 'first', []) : located)}.${twin.method}`, args.slice(1));
}

function termOfNew(node: TSESTree.NewExpression, frame: CallFrame): Term {
  const of = evaluate(node.callee, frame.env);
  const isSpread = node.arguments.some(({ type }) => type === 'SpreadElement');
  if (of.kind !== 'class' || isSpread || definitionOf(node.callee, frame) !== of.node) return byStructure(node, frame);
  const args = node.arguments.map((argument) => termIn(argument, frame));
  const code = `new ${nameOf(node.callee)}(${args.map(spell).join()})`;
  return { kind: 'instance', of, code, argument: (index) => args[index] };
}
