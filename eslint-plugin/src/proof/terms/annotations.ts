// The type that the compiler has for an expression, where some annotation on the way spells it out.
import type { TSESTree } from '@typescript-eslint/utils';
import { keyName, nameOf } from '../../syntax/names.js';
import type { Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { typeValue } from '../../values/types.js';
import { requestBehind } from '../names/fixtures.js';

export interface Annotation {
  type: Node;
  /** Whether it may be `undefined` besides. */
  isOptional?: boolean;
}

const MAX_DEPTH = 10;

/** The keys of an object type. Gives nothing where it may have others. */
export function signaturesOf(type: Node, env: Env): Map<string, TSESTree.TSPropertySignature> | undefined {
  const membersOf = (shape = typeValue(type, env), depth = 0): (TSESTree.TypeElement | undefined)[] =>
    shape.kind === 'shape' && depth < MAX_DEPTH
      ? [...shape.bases().flatMap((base) => membersOf(base, depth + 1)), ...shape.members]
      : [undefined];
  const members = type.type === 'TSTypeReference' && type.typeArguments ? [undefined] : membersOf();
  return members.every((member) => member?.type === 'TSPropertySignature')
    ? new Map(members.map((member) => [keyName(member.key) ?? '', member]))
    : undefined;
}

function ofKey(whole: Annotation | undefined, name: string | undefined, env: Env): Annotation | undefined {
  const { typeAnnotation, optional } = (whole && signaturesOf(whole.type, env)?.get(name ?? '')) ?? {};
  return typeAnnotation && { type: typeAnnotation.typeAnnotation, isOptional: optional };
}

function inside(name: RegExp, whole: Annotation | undefined, isOptional = false): Annotation | undefined {
  const { type } = whole ?? {};
  const inner =
    type?.type === 'TSArrayType' && name.test('Array')
      ? type.elementType
      : type?.type === 'TSTypeReference' && name.test(nameOf(type.typeName) ?? '') && type.typeArguments?.params[0];
  return inner ? { type: inner, isOptional } : undefined;
}

const LIST = /^(Readonly)?Array$/;

function ofTarget(target: Node, env: Env, depth: number): Annotation | undefined {
  const parent = target.parent as Node;
  if ('typeAnnotation' in target && target.typeAnnotation?.type === 'TSTypeAnnotation')
    return { type: target.typeAnnotation.typeAnnotation, isOptional: 'optional' in target && !!target.optional };
  if (parent.type === 'Property')
    return ofKey(ofTarget(parent.parent, env, depth), keyName(parent.key, parent.computed), env);
  if (parent.type === 'ArrayPattern') return inside(LIST, ofTarget(parent, env, depth), true);
  if (parent.type !== 'VariableDeclarator') return undefined;
  const loop = parent.parent.parent;
  return loop.type === 'ForOfStatement'
    ? inside(LIST, annotationOf(loop.right, env, depth))
    : (parent.init && annotationOf(parent.init, env, depth)) || undefined;
}

export function annotationOf(node: Node, env: Env, depth = 0): Annotation | undefined {
  const of = (part: Node): Annotation | undefined => annotationOf(part, env, depth + 1);
  if (depth > MAX_DEPTH) return undefined;
  if (node.type === 'AwaitExpression') return inside(/^Promise$/, of(node.argument));
  if (node.type === 'MemberExpression')
    return node.computed && !/^\D/.test(nameOf(node) ?? '')
      ? inside(LIST, of(node.object), true)
      : ofKey(of(node.object), nameOf(node), env);
  if (node.type === 'CallExpression') {
    const callee = evaluate(node.callee, env);
    const type =
      callee.kind === 'function' && !callee.node.typeParameters ? callee.node.returnType?.typeAnnotation : undefined;
    return type && { type };
  }
  const binding = bindingOf(node);
  const request = binding && requestBehind(binding, env);
  const fixtures = request?.test.layers.flatMap(({ call }) => call.typeArguments?.params ?? []) ?? [];
  const declared = fixtures.flatMap((type) => ofKey({ type }, request?.name, env) ?? []).at(-1);
  return declared ?? (binding && ofTarget(binding.id, env, depth + 1));
}
