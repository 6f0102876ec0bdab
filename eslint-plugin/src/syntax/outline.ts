import type { TSESTree } from '@typescript-eslint/utils';
import { nameOf } from './names.js';
import type { Call, ClassNode, FunctionNode, Identifier, Node } from './nodes.js';
import { identifiersIn } from './patterns.js';
import { forEachChild, type VisitorKeys } from './walk.js';

/** What one function does itself, leaving out the functions written inside it. */
export interface Body {
  calls: Call[];
  /** Returned expressions, `throw`s, `new`s and `var`s: all rare, so they share a list. */
  others: (
    TSESTree.ReturnStatement | TSESTree.ThrowStatement | TSESTree.NewExpression | TSESTree.VariableDeclaration
  )[];
}

/** The nodes that the analysis starts from, gathered in one pass and in source order. */
export interface Outline {
  calls: Call[];
  news: TSESTree.NewExpression[];
  functions: FunctionNode[];
  classes: ClassNode[];
  blocks: TSESTree.BlockStatement[];
  statements: TSESTree.ExpressionStatement[];
  /** All that may read or name a member: accesses, object patterns, spreads, `for…in`s, signatures and strings. */
  mentions: Node[];
  bodies: Map<Node, Body>;
  /** Assigned or incremented identifiers, by name. */
  writes: Map<string, Identifier[]>;
  /** Assignments to `something.name`, by name. */
  memberWrites: Map<string, TSESTree.AssignmentExpression[]>;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Also links each node to its parent, where the parser has not. */
export function outlineOf(program: TSESTree.Program, keys: VisitorKeys): Outline {
  let body: Body = { calls: [], others: [] };
  const outline: Outline = {
    calls: [],
    news: [],
    functions: [],
    classes: [],
    blocks: [],
    statements: [],
    mentions: [],
    bodies: new Map([[program, body]]),
    writes: new Map(),
    memberWrites: new Map(),
  };
  const linked = program.body[0]?.parent !== undefined;

  function noteWrite(target: Node): void {
    for (const identifier of identifiersIn(target)) append(outline.writes, identifier.name, identifier);
  }

  function visit(node: Node, parent: Node): void {
    if (!linked) node.parent = parent;
    const outerBody = body;
    // The commonest nodes are taken apart by hand, which is several times quicker than by their keys.
    switch (node.type) {
      case 'Identifier':
        if (!(node.typeAnnotation || node.decorators?.length)) return;
        break;
      case 'Literal':
        if (typeof node.value === 'string') outline.mentions.push(node);
        return;
      case 'TemplateElement':
      case 'ThisExpression':
        return;
      case 'MemberExpression':
        outline.mentions.push(node);
        visit(node.object, node);
        return visit(node.property, node);
      case 'AwaitExpression':
        return visit(node.argument, node);
      case 'ExpressionStatement':
        outline.statements.push(node);
        return visit(node.expression, node);
      case 'Property':
        visit(node.key, node);
        return visit(node.value, node);
      case 'BlockStatement':
        outline.blocks.push(node);
        for (const statement of node.body) visit(statement, node);
        return;
      case 'CallExpression':
        outline.calls.push(node);
        body.calls.push(node);
        visit(node.callee, node);
        if (node.typeArguments) visit(node.typeArguments, node);
        for (const argument of node.arguments) visit(argument, node);
        return;
      case 'NewExpression':
        outline.news.push(node);
        body.others.push(node);
        break;
      case 'ReturnStatement':
      case 'ThrowStatement':
        body.others.push(node);
        break;
      case 'VariableDeclaration':
        if (node.kind !== 'var') break;
        body.others.push(node);
        // It may be a second `var` for its name.
        for (const { id } of node.declarations) noteWrite(id);
        break;
      case 'ArrowFunctionExpression':
      case 'FunctionDeclaration':
      case 'FunctionExpression':
        outline.functions.push(node);
        outline.bodies.set(node, (body = { calls: [], others: [] }));
        break;
      case 'ClassDeclaration':
      case 'ClassExpression':
        outline.classes.push(node);
        break;
      case 'AssignmentExpression':
        if (node.left.type === 'MemberExpression') append(outline.memberWrites, nameOf(node.left) ?? '', node);
        else noteWrite(node.left);
        break;
      case 'ForOfStatement':
        noteWrite(node.left);
        break;
      case 'ForInStatement':
        noteWrite(node.left);
        outline.mentions.push(node);
        break;
      case 'ObjectPattern':
      case 'SpreadElement':
      case 'TSMethodSignature':
      case 'TSPropertySignature':
        outline.mentions.push(node);
        break;
      case 'UpdateExpression':
        noteWrite(node.argument);
        break;
    }
    forEachChild(node, keys, visit);
    body = outerBody;
  }

  forEachChild(program, keys, visit);
  return outline;
}
