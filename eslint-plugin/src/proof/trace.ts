// Traces an expression to its term.
import type { TSESTree } from '@typescript-eslint/utils';
import { isLocatorStep } from '../playwright/api.js';
import { moduleOf } from '../syntax/module.js';
import { calleeName, keyName, nameOf } from '../syntax/names.js';
import { receiverOf, unwrap, type Call, type Node } from '../syntax/nodes.js';
import { forEachChild } from '../syntax/walk.js';
import { withinDepth } from '../values/depth.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { constantText, isAssignedFromOutside } from './constants.js';
import { twinOf } from './first-match.js';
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
  type Frame,
  type Term,
} from './terms.js';
import { traceMember } from './trace-members.js';
import { traceFactoryCall } from './trace-records.js';
import { orInstance, traceVariable } from './trace-variables.js';

const MAX_DEPTH = 40;

export function termOf(node: Node, env: Env): Term {
  return trace(node, outermostFrame(env));
}

export function trace(expression: Node, frame: Frame): Term {
  if (frame.depth > MAX_DEPTH || frame.budget.left-- <= 0) return GIVEN_UP;
  return withinDepth(() => unlessTooLong(traceNode(unwrap(expression), frame))) ?? GIVEN_UP;
}

function traceNode(node: Node, frame: Frame): Term {
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string' ? joinText([node.value]) : other(node.raw);
    case 'TemplateLiteral':
      return joinText(
        node.quasis.flatMap(({ value }, at) => {
          const part = node.expressions[at];
          return part ? [value.cooked ?? '', trace(part, frame)] : [value.cooked ?? ''];
        }),
      );
    case 'BinaryExpression':
      return traceSum(node, frame);
    case 'ObjectExpression':
      return traceObject(node, frame);
    case 'Identifier':
      return traceVariable(node, frame);
    case 'ThisExpression':
      return frame.self ?? other('this', true);
    case 'MemberExpression':
      return traceAccess(node, frame);
    case 'CallExpression':
      return traceCall(node, frame);
    case 'NewExpression':
      return traceNew(node, frame);
    case 'AwaitExpression': {
      const term = trace(node.argument, frame);
      return term.kind === 'other' ? other(`await ${term.code}`, true) : term;
    }
    default:
      return byStructure(node, frame);
  }
}

/** Code that makes no locator is the same when it is built alike from the same parts. */
function byStructure(node: Node, frame: Frame): Term {
  const parts: Term[] = [];
  forEachChild(node, moduleOf(node).keys, (child) => parts.push(trace(child, frame)));
  const operator = 'operator' in node ? node.operator : '';
  const mayChange = node.type !== 'UnaryExpression' || parts.some((part) => part.mayChange);
  return other(`${node.type}${operator}(${parts.map(spell).join()})`, mayChange);
}

function traceSum(node: TSESTree.BinaryExpression, frame: Frame): Term {
  const parts = [trace(node.left, frame), trace(node.right, frame)];
  if (node.operator === '+' && parts.some(({ kind }) => kind === 'text')) return joinText(parts);
  return other(`(${parts.map(spell).join(node.operator)})`, true);
}

function traceObject(node: TSESTree.ObjectExpression, frame: Frame): Term {
  const entries: [string, Term][] = [];
  for (const property of node.properties) {
    const key = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
    if (property.type !== 'Property' || key === undefined) return byStructure(node, frame);
    entries.push([key, trace(property.value, frame)]);
  }
  return spellObject(entries);
}

function traceAccess(node: TSESTree.MemberExpression, frame: Frame): Term {
  const text = constantText(node, frame.env);
  if (text !== undefined) return joinText([text]);
  const name = nameOf(node);
  if (name === undefined) return byStructure(node, frame);
  const object = trace(node.object, frame);
  if (!isObjectTerm(object)) return other(`${spell(object)}.${name}`, true);
  const term = orInstance(traceMember(object, name, undefined, frame), node, frame);
  return isAssignedFromOutside(name, node) ? { ...term, mayChange: true } : term;
}

function traceCall(call: Call, frame: Frame): Term {
  const [method, receiver] = [calleeName(call), receiverOf(call)];
  const args = call.arguments.map((argument) => trace(argument, frame));
  const opaque = (callee: string, given: Term[]): Term => other(`${callee}(${given.map(spell).join()})`, true);
  if (!receiver || !method)
    return traceFactoryCall(call, args, frame) ?? opaque(spell(trace(call.callee, frame)), args);
  const object = trace(receiver, frame);
  if (isObjectTerm(object)) return traceMember(object, method, args, frame);
  if (isLocatorStep(method)) return withStep(object, method, args);
  const twin = twinOf(call, frame.env);
  if (!twin) return opaque(`${spell(object)}.${method}`, args);
  const located = withStep(object, 'locator', args.slice(0, 1));
  return opaque(`${spell(twin.takesFirst ? withStep(located, 'first', []) : located)}.${twin.method}`, args.slice(1));
}

function traceNew(node: TSESTree.NewExpression, frame: Frame): Term {
  const of = evaluate(node.callee, frame.env);
  if (of.kind !== 'class') return byStructure(node, frame);
  const args = node.arguments.map((argument) => trace(argument, frame));
  const code = `new ${nameOf(node.callee)}(${args.map(spell).join()})`;
  return { kind: 'instance', of, code, argument: (index) => args[index] };
}
