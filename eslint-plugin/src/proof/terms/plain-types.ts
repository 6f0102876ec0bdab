// The type of an expression as a union of plain types. It is never narrower than the compiler's, and absent in doubt.
import type { TSESTree } from '@typescript-eslint/utils';
import { Module, textOf } from '../../syntax/module.js';
import { calleeName, keyName, nameOf, propertyNamed } from '../../syntax/names.js';
import { invocationTaking, isFunction, receiverOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { bindingOf, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import type { Value } from '../../values/value.js';
import { wholeOf } from '../../values/variables.js';
import { groundOf } from '../names/constants.js';
import { definitionOf } from '../names/definitions.js';
import { annotationOf } from './annotations.js';
import { soleResultOf } from './member-terms.js';

type Types = string[] | undefined;

const MAX_HOPS = 8;
const PLAIN = /^(string|number|boolean|RegExp|null|undefined)$/;
const BY_CALL: [RegExp, string[]][] = [
  [
    /^(String|join|padStart|randomUUID|repeat|replace|replaceAll|substring|toFixed|toLowerCase|toString|toUpperCase|trim)$/,
    ['string'],
  ],
  [/^(Number|indexOf|parseFloat|parseInt)$/, ['number']],
];
const BY_AWAITED_CALL: [RegExp, string[]][] = [
  [/^(innerText|inputValue)$/, ['string']],
  [/^(getAttribute|textContent)$/, ['string', 'null']],
  [/^count$/, ['number']],
];

function unionOf(all: Types[]): Types {
  return all.length === 0 || all.includes(undefined) ? undefined : [...new Set(all.flat() as string[])];
}

function withoutNothing(types: Types): Types {
  return types?.filter((type) => type !== 'null' && type !== 'undefined');
}

function writtenType(annotation: Node, isOptional = false): Types {
  const parts = textOf(annotation)
    .split(/\s*\|\s*/)
    .filter(Boolean);
  const types = parts.map((part) => (/^(['"]).*\1$/.test(part) ? 'string' : /^\d+$/.test(part) ? 'number' : part));
  return types.every((type) => PLAIN.test(type)) ? unionOf([types, isOptional ? ['undefined'] : []]) : undefined;
}

/** The line of an interface that declares `user.name`, or the `name` of `{ name }: User`. */
function signatureOf(node: Node, env: Env): TSESTree.TSPropertySignature | undefined {
  const property = bindingOf(node)?.id.parent;
  let [whole, name]: [Value?, string?] = [];
  if (node.type === 'MemberExpression') [whole, name] = [evaluate(node.object, env), nameOf(node)];
  else if (property?.type === 'Property') [whole, name] = [wholeOf(property.parent, env), keyName(property.key)];
  const members = whole?.kind === 'shape' ? whole.members : [];
  return members.filter((member) => member.type === 'TSPropertySignature').find(({ key }) => keyName(key) === name);
}

/** Whether the compiler goes by something other than the value: an annotation or a cast, on the way to it. */
function isRetyped(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'VariableDeclarator') return !!parent.id.typeAnnotation;
  if (parent?.type === 'TSAsExpression' && textOf(parent.typeAnnotation) !== 'const') return true;
  return (
    !!parent && /^(Property|ObjectExpression|ArrayExpression|TS\w+Expression)$/.test(parent.type) && isRetyped(parent)
  );
}

/** The expressions that a name or a path may stand for, through loops over lists that are written out. */
function candidatesFor(expression: Node, env: Env, hops: number): Node[] | undefined {
  const node = unwrap(expression);
  const defined = definitionOf(node, groundOf(env));
  if (defined) return defined instanceof Module || (defined !== node && isRetyped(defined)) ? undefined : [defined];
  if (hops > MAX_HOPS) return undefined;
  if (node.type === 'MemberExpression') return entriesNamed(nameOf(node), candidatesFor(node.object, env, hops + 1));
  const binding = bindingOf(node);
  return binding && givenTo(binding.id, env, hops + 1);
}

function entriesNamed(name: string | undefined, objects: Node[] | undefined): Node[] | undefined {
  const isPlain = (object: Node): boolean =>
    object.type === 'ObjectExpression' && object.properties.every(({ type }) => type === 'Property');
  const values = objects?.map((object) => (name && isPlain(object) ? propertyNamed(object, name)?.value : undefined));
  return values?.every((value) => !!value) ? values : undefined;
}

function givenTo(target: Node, env: Env, hops: number): Node[] | undefined {
  const { parent } = target;
  if ('typeAnnotation' in target && target.typeAnnotation) return undefined;
  if (parent?.type === 'Property')
    return entriesNamed(keyName(parent.key, parent.computed), givenTo(parent.parent, env, hops));
  if (parent?.type === 'VariableDeclarator' && parent.init)
    return target.type === 'Identifier' ? undefined : candidatesFor(parent.init, env, hops);
  if (parent?.type === 'ArrayPattern') {
    // Only a list that is written right there is typed element by element.
    const list = parent.parent.type === 'VariableDeclarator' && !parent.typeAnnotation ? parent.parent.init : undefined;
    const elements =
      list?.type === 'ArrayExpression' && list.elements.every((each) => each?.type !== 'SpreadElement')
        ? list.elements
        : [];
    const element = elements[parent.elements.findIndex((each) => each === target)];
    return element ? [element] : undefined;
  }
  const loop = parent?.type === 'VariableDeclarator' ? parent.parent.parent : undefined;
  const taker = parent && isFunction(parent) && parent.params[0] === target ? invocationTaking(parent) : undefined;
  const list =
    loop?.type === 'ForOfStatement'
      ? loop.right
      : taker && /^(forEach|map)$/.test(calleeName(taker))
        ? receiverOf(taker)
        : undefined;
  const lists = list && candidatesFor(list, env, hops);
  const elements = lists?.flatMap((each): (Node | null)[] =>
    each.type === 'ArrayExpression' ? each.elements : [null],
  );
  return elements?.every((element) => !!element) ? elements.map(unwrap) : undefined;
}

function typesOfCall(call: Call, table: typeof BY_CALL, env: Env, hops: number): Types {
  if (textOf(call.callee) === 'Date.now') return ['number'];
  const callee = evaluate(call.callee, env);
  if (callee.kind !== 'function') return table.find(([names]) => names.test(calleeName(call)))?.[1];
  const returned = callee.node.returnType?.typeAnnotation;
  const result = table === BY_CALL && hops < MAX_HOPS ? soleResultOf(callee.node) : undefined;
  const type = table === BY_CALL || !returned ? returned : annotationOf(call.parent, env)?.type;
  return returned ? type && writtenType(type) : result && plainTypesOf(result, env, hops + 1);
}

function typesOfVariable({ id }: Binding, env: Env, hops: number): Types {
  const { parent } = id;
  if (id.typeAnnotation) return writtenType(id.typeAnnotation.typeAnnotation, id.optional);
  if (parent.type === 'AssignmentPattern' && isFunction(parent.parent)) return plainTypesOf(parent.right, env, hops);
  const types = parent.type === 'VariableDeclarator' && parent.init ? plainTypesOf(parent.init, env, hops) : undefined;
  // `let title = null` takes the type of whatever it is given later.
  return withoutNothing(types)?.length ? types : undefined;
}

function typesOfName(node: Node, env: Env, hops: number): Types {
  if (/^process\.env\.\w+$/.test(textOf(node))) return ['string', 'undefined'];
  const [binding, signature] = [bindingOf(node), signatureOf(node, env)];
  if (!binding?.id.typeAnnotation && signature?.typeAnnotation)
    return writtenType(signature.typeAnnotation.typeAnnotation, signature.optional);
  const own = binding && typesOfVariable(binding, env, hops);
  if (own || binding?.id.typeAnnotation) return own;
  const declared = annotationOf(node, env);
  if (declared) return writtenType(declared.type, declared.isOptional);
  return unionOf(candidatesFor(node, env, hops)?.map((each) => plainTypesOf(each, env, hops)) ?? []);
}

export function plainTypesOf(node: Node, env: Env, hops = 0): Types {
  const of = (part: Node): Types => (hops < MAX_HOPS ? plainTypesOf(part, env, hops + 1) : undefined);
  switch (node.type) {
    case 'Literal':
      return ['regex' in node ? 'RegExp' : node.value === null ? 'null' : typeof node.value];
    case 'TemplateLiteral':
      return ['string'];
    case 'UpdateExpression':
      return ['number'];
    case 'NewExpression':
      return calleeName(node) === 'RegExp' ? ['RegExp'] : undefined;
    case 'ChainExpression':
      return unionOf([of(node.expression), ['undefined']]);
    case 'TSNonNullExpression':
      return withoutNothing(of(node.expression));
    case 'TSAsExpression':
      return textOf(node.typeAnnotation) === 'const' ? of(node.expression) : writtenType(node.typeAnnotation);
    case 'ConditionalExpression':
      return unionOf([of(node.consequent), of(node.alternate)]);
    case 'LogicalExpression':
      return node.operator === '&&' ? undefined : unionOf([withoutNothing(of(node.left)), of(node.right)]);
    case 'AwaitExpression':
      return node.argument.type === 'CallExpression'
        ? typesOfCall(node.argument, BY_AWAITED_CALL, env, hops)
        : undefined;
    case 'CallExpression':
      return typesOfCall(node, BY_CALL, env, hops);
    case 'BinaryExpression': {
      const sides = [of(node.left)?.join(), of(node.right)?.join()];
      if (node.operator !== '+') return /^[-*/%]$/.test(node.operator) ? ['number'] : undefined;
      return sides.includes('string') ? ['string'] : sides.every((side) => side === 'number') ? ['number'] : undefined;
    }
    case 'Identifier':
    case 'MemberExpression':
      if (node.type === 'Identifier' && node.name === 'undefined') return ['undefined'];
      return hops < MAX_HOPS ? typesOfName(node, env, hops + 1) : undefined;
    default:
      return undefined;
  }
}
