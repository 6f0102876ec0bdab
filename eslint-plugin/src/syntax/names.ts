import type { TSESTree } from '@typescript-eslint/utils';
import { unwrap, wrapped, type ClassNode, type FunctionNode, type Invocation, type Node } from './nodes.js';

/** The text of a string literal, or of a template with nothing to fill in. */
export function literalText(node: Node | undefined): string | undefined {
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The name that a key spells, with the `#` of a private one. */
export function keyName(key: Node, computed = false): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return key.type === 'Literal' && typeof key.value === 'number' ? String(key.value) : literalText(key);
}

/** The last name in `a` or `a.b`. */
export function nameOf(expression: Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === 'MemberExpression') return keyName(node.property, node.computed);
  return node.type === 'Identifier' ? node.name : undefined;
}

export function calleeName({ callee }: Invocation): string {
  // Asked of every call, several times, and nearly always of this shape.
  if (callee.type === 'MemberExpression' && !callee.computed && callee.property.type === 'Identifier') {
    return callee.property.name;
  }
  return nameOf(callee) ?? '';
}

/** The node that spells `calleeName`: the smallest range to report for a call. */
export function calleeNameNode(call: Invocation): Node {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? callee.property : callee;
}

export interface Name {
  text: string;
  node: Node;
}

function nameAt(node: Node, computed = false): Name | undefined {
  const text = keyName(node, computed);
  return text === undefined ? undefined : { text, node };
}

/** The name by which callers know a function or class: that of its variable or property, else its own. */
export function declaredName(declared: FunctionNode | ClassNode): Name | undefined {
  const node = wrapped(declared);
  const { parent } = node;
  switch (parent?.type) {
    case 'MethodDefinition':
    case 'Property':
    case 'PropertyDefinition':
      return nameAt(parent.key, parent.computed);
    case 'VariableDeclarator':
      return nameAt(parent.id);
    case 'AssignmentExpression': {
      const { left } = parent;
      if (nameOf(left) === 'exports') break;
      return left.type === 'MemberExpression' ? nameAt(left.property, left.computed) : nameAt(left);
    }
  }
  return declared.id ? nameAt(declared.id) : undefined;
}

export function propertyNamed(object: Node | undefined, name: string): TSESTree.Property | undefined {
  if (object?.type !== 'ObjectExpression' && object?.type !== 'ObjectPattern') return undefined;
  const properties: Node[] = object.properties;
  return properties.find(
    (node): node is TSESTree.Property => node.type === 'Property' && keyName(node.key, node.computed) === name,
  );
}

/** Whether a call's options, if it has any, are spelled out and all allowed. */
export function hasOnlyOptions(options: Node | undefined, allowed: RegExp): boolean {
  const isAllowed = (node: Node): boolean =>
    node.type === 'Property' && allowed.test(keyName(node.key, node.computed) ?? '');
  return !options || (options.type === 'ObjectExpression' && options.properties.every(isAllowed));
}

/** `['verify', 'cart', 'total']` for `verifyCartTotal` or `verify_cart_total`. */
export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []).map((word) => word.toLowerCase());
}
