import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from './memo.js';
import { bodyOf, moduleOf } from './module.js';
import { isFunction, type Identifier, type Node } from './nodes.js';
import { identifiersIn } from './patterns.js';
import { walk } from './walk.js';

/** Types and values have separate names: `const Cart` and `type Cart` can stand side by side. */
export type Space = 'value' | 'type';

export interface Binding {
  kind: 'variable' | 'parameter' | 'function' | 'class' | 'import' | 'enum' | 'namespace' | 'type';
  id: Identifier;
  /** The declaration, the import specifier, or a parameter's function. */
  declaration: Node;
  scope: Node;
}

const TYPE_MARK = 'type ';
const NO_BINDINGS = new Map<string, Binding>();

function declareStatement(
  node: Node | null,
  declare: (kind: Binding['kind'], id: Node | null, at: Node) => void,
): void {
  switch (node?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declareStatement(node.declaration, declare);
    case 'VariableDeclaration':
      if (node.kind !== 'var') for (const { id } of node.declarations) declare('variable', id, node);
      return;
    case 'ImportDeclaration':
      for (const specifier of node.specifiers) declare('import', specifier.local, specifier);
      return;
    case 'TSImportEqualsDeclaration':
      return declare('import', node.id, node);
    case 'FunctionDeclaration':
      return declare('function', node.id, node);
    case 'ClassDeclaration':
      return declare('class', node.id, node);
    case 'TSEnumDeclaration':
      return declare('enum', node.id, node);
    case 'TSModuleDeclaration':
      return declare('namespace', node.id, node);
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return declare('type', node.id, node);
  }
}

// ESLint's scope manager knows the linted file only, and neighbours need just the few scopes that a question passes.
const declaredIn = memoize((scope: Node): Map<string, Binding> => {
  const bindings = new Map<string, Binding>();
  const declare = (kind: Binding['kind'], pattern: Node | null, declaration: Node): void => {
    for (const id of identifiersIn(pattern)) {
      const key = kind === 'type' ? TYPE_MARK + id.name : id.name;
      if (kind !== 'namespace' || !bindings.has(key)) bindings.set(key, { kind, id, declaration, scope });
    }
  };
  if (scope.type === 'FunctionExpression') declare('function', scope.id, scope);
  if (isFunction(scope) || scope.type === 'Program') {
    for (const node of bodyOf(scope).others) {
      if (node.type === 'VariableDeclaration') for (const { id } of node.declarations) declare('variable', id, node);
    }
  }
  if (isFunction(scope)) for (const parameter of scope.params) declare('parameter', parameter, scope);
  else if (scope.type === 'ClassExpression') declare('class', scope.id, scope);
  else if (scope.type === 'CatchClause') declare('variable', scope.param, scope);
  else for (const statement of declaringStatements(scope)) declareStatement(statement, declare);
  return bindings.size > 0 ? bindings : NO_BINDINGS;
});

function declaringStatements(scope: Node): (Node | null)[] {
  switch (scope.type) {
    case 'ForStatement':
      return [scope.init];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [scope.left];
    case 'SwitchStatement':
      return scope.cases.flatMap(({ consequent }) => consequent);
    default:
      return (scope as TSESTree.BlockStatement).body;
  }
}

const SCOPES = new Set<string>([
  'ArrowFunctionExpression',
  'BlockStatement',
  'CatchClause',
  'ClassExpression',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
  'FunctionDeclaration',
  'FunctionExpression',
  'Program',
  'StaticBlock',
  'SwitchStatement',
  'TSModuleBlock',
]);

export function lookup(name: string, from: Node, space: Space = 'value'): Binding | undefined {
  for (let scope: Node | undefined = from; scope; scope = scope.parent) {
    if (!SCOPES.has(scope.type)) continue;
    const bindings = declaredIn(scope);
    if (bindings === NO_BINDINGS) continue;
    const binding = (space === 'type' && bindings.get(TYPE_MARK + name)) || bindings.get(name);
    if (binding) return binding;
  }
  return undefined;
}

export function bindingOf(node: Node): Binding | undefined {
  return node.type === 'Identifier' ? lookup(node.name, node) : undefined;
}

/** The values that can be named at a node, innermost first. */
export function bindingsInScope(from: Node): Binding[] {
  const visible = new Map<string, Binding>();
  for (let scope: Node | undefined = from; scope; scope = scope.parent) {
    if (!SCOPES.has(scope.type)) continue;
    for (const [name, binding] of declaredIn(scope)) if (!visible.has(name)) visible.set(name, binding);
  }
  return [...visible.values()];
}

/** Where a variable is assigned after its declaration. */
export function writesTo(binding: Binding): Identifier[] {
  const namesakes = moduleOf(binding.scope).outline.writes.get(binding.id.name) ?? [];
  return namesakes.filter((write) => write !== binding.id && bindingOf(write) === binding);
}

/** What a variable that is never reassigned was declared to be. */
export function initializerOf(binding: Binding | undefined): Node | undefined {
  const declarator = binding?.id.parent;
  if (!binding || declarator?.type !== 'VariableDeclarator' || writesTo(binding).length > 0) return undefined;
  return declarator.init ?? undefined;
}

/** Whether an identifier names a variable, rather than a property or a label. */
export function isReference(node: Node): node is Identifier {
  if (node.type !== 'Identifier') return false;
  const { parent } = node;
  if (parent.type === 'MemberExpression') return parent.object === node || parent.computed;
  // A parser may give the key and the value of `{ total }` one node.
  if ('key' in parent && parent.key === node)
    return ('computed' in parent && parent.computed) || ('value' in parent && parent.value === node);
  return !('label' in parent);
}

/** Where a variable is read or written, apart from its declaration. */
export function referencesTo(binding: Binding): Identifier[] {
  const references = new Set<Identifier>();
  walk(binding.scope, moduleOf(binding.scope).keys, (node) => {
    const isNamesake = node.type === 'Identifier' && node.name === binding.id.name && node !== binding.id;
    if (isNamesake && isReference(node) && bindingOf(node) === binding) references.add(node);
    return true;
  });
  return [...references];
}
