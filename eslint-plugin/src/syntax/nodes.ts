import type { TSESTree } from '@typescript-eslint/utils';

export type Node = TSESTree.Node;
export type Call = TSESTree.CallExpression;
export type Invocation = Call | TSESTree.NewExpression;
export type Identifier = TSESTree.Identifier;
export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;
export type FunctionNode =
  | TSESTree.ArrowFunctionExpression
  | TSESTree.FunctionDeclaration
  | TSESTree.FunctionExpression
  | TSESTree.TSEmptyBodyFunctionExpression;

type Wrapper =
  | TSESTree.ChainExpression
  | TSESTree.TSAsExpression
  | TSESTree.TSInstantiationExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion;

function isWrapper(node: Node): node is Wrapper {
  switch (node.type) {
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSInstantiationExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return true;
    default:
      return false;
  }
}

/** The expression inside casts, `!` and optional chains. */
export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The expression together with the casts, `!` and optional chains around it. */
export function wrapped(node: Node): Node {
  while (node.parent && isWrapper(node.parent)) node = node.parent;
  return node;
}

/** The expression inside wrappers and `await`. */
export function unwrapAwait(node: Node): Node {
  node = unwrap(node);
  return node.type === 'AwaitExpression' ? unwrapAwait(node.argument) : node;
}

export function isFunction(node: Node): node is FunctionNode {
  const { type } = node;
  return (
    type === 'ArrowFunctionExpression' ||
    type === 'FunctionExpression' ||
    type === 'FunctionDeclaration' ||
    type === 'TSEmptyBodyFunctionExpression'
  );
}

export function isClass(node: Node): node is ClassNode {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

export function isLoop(node: Node): boolean {
  return /^(For(In|Of)?|(Do)?While)Statement$/.test(node.type);
}

export function closest<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined;
export function closest(node: Node, test: (node: Node) => boolean): Node | undefined;
export function closest(node: Node, test: (node: Node) => boolean): Node | undefined {
  for (let up = node.parent; up; up = up.parent) if (test(up)) return up;
  return undefined;
}

export function enclosingFunction(node: Node): FunctionNode | undefined {
  return closest(node, isFunction);
}

// ESLint's parsers give `range`; the parser of neighbouring files gives `start` and `end`.
type Placed = { range?: [number, number]; start?: number; end?: number };

export function startOf(node: Placed): number {
  return node.range?.[0] ?? node.start ?? 0;
}

export function endOf(node: Placed): number {
  return node.range?.[1] ?? node.end ?? 0;
}

/** For two nodes of one file. A node contains itself. */
export function contains(outer: Node, inner: Node): boolean {
  return startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);
}

/** The call that has this expression as its callee. */
export function callOf(callee: Node): Call | undefined {
  const node = wrapped(callee);
  return node.parent?.type === 'CallExpression' && node.parent.callee === node ? node.parent : undefined;
}

/** The member access that has this expression as its object. */
export function accessOn(object: Node): TSESTree.MemberExpression | undefined {
  const node = wrapped(object);
  return node.parent?.type === 'MemberExpression' && node.parent.object === node ? node.parent : undefined;
}

/** The call or `new` that has this expression among its arguments. */
export function invocationTaking(argument: Node): Invocation | undefined {
  const node = wrapped(argument);
  const { parent } = node;
  const invokes = parent?.type === 'CallExpression' || parent?.type === 'NewExpression';
  return invokes && parent.callee !== node ? parent : undefined;
}

/** `a.b` in `a.b.c()`. */
export function receiverOf(call: Invocation): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' ? callee.object : undefined;
}

/** `a` in `(await a.b()).c`. */
export function chainRoot(node: Node): Node {
  for (;;) {
    node = unwrapAwait(node);
    if (node.type === 'MemberExpression') node = node.object;
    else if (node.type === 'CallExpression') node = node.callee;
    else return node;
  }
}

/** The statements of a block, or the one statement or expression that stands in for a block. */
export function statementsOf(body: Node): Node[] {
  return body.type === 'BlockStatement' || body.type === 'Program' ? body.body : [body];
}

/** The one expression that a function evaluates. */
export function soleExpression(fn: FunctionNode): Node | undefined {
  const [only, ...rest] = fn.body ? statementsOf(fn.body) : [];
  return only && rest.length === 0 ? expressionOf(only) : undefined;
}

/** The expression that a statement is there for, without `return`, `await` or `void`. */
export function expressionOf(statement: Node): Node {
  if (statement.type === 'ExpressionStatement') return unwrapAwait(statement.expression);
  if (statement.type === 'UnaryExpression' && statement.operator === 'void') return unwrapAwait(statement.argument);
  return unwrapAwait((statement.type === 'ReturnStatement' && statement.argument) || statement);
}
