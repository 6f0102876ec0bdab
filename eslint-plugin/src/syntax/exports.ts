import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from './memo.js';
import type { Module } from './module.js';
import { calleeName, keyName, literalText, nameOf } from './names.js';
import { isClass, isFunction, unwrap, type Node } from './nodes.js';
import { identifiersIn } from './patterns.js';
import { bindingOf } from './scopes.js';

export type Export =
  | { kind: 'local'; name: string; at: Node }
  | { kind: 'expression'; node: Node }
  /** With no `name`, the whole of the other module. */
  | { kind: 'forwarded'; source: string; name?: string };

export interface Exports {
  named: Map<string, Export>;
  /** The sources of `export * from`. */
  stars: string[];
  /** The right side of `module.exports =` or `export =`. */
  whole?: Node;
}

export function isModuleExports(node: Node): boolean {
  if (node.type === 'Identifier') return node.name === 'exports';
  return node.type === 'MemberExpression' && nameOf(node) === 'exports' && nameOf(node.object) === 'module';
}

function exportOf(node: Node): Export {
  return node.type === 'Identifier' ? { kind: 'local', name: node.name, at: node } : { kind: 'expression', node };
}

function addNamed({ declaration, specifiers, source }: TSESTree.ExportNamedDeclaration, { named }: Exports): void {
  for (const { local, exported } of specifiers) {
    const name = keyName(local) ?? '';
    named.set(keyName(exported) ?? '', source ? { kind: 'forwarded', source: source.value, name } : exportOf(local));
  }
  if (!declaration) return;
  const patterns = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
  for (const id of patterns.flatMap((declared) => identifiersIn(declared.id))) {
    named.set(id.name, { kind: 'local', name: id.name, at: declaration.parent });
  }
}

function addAssigned(node: Node | null, exports: Exports): void {
  if (node?.type !== 'AssignmentExpression') return;
  const { left, right } = node;
  if (isModuleExports(left)) exports.whole = right;
  else if (left.type === 'MemberExpression' && isModuleExports(left.object)) {
    exports.named.set(nameOf(left) ?? '', exportOf(right));
  } else addAssigned(right, exports);
}

/** What a block exports, in ESM or CommonJS. The block is a program or the body of a namespace. */
export const exportsOf = memoize((block: TSESTree.Program | TSESTree.TSModuleBlock): Exports => {
  const exports: Exports = { named: new Map(), stars: [] };
  for (const node of block.body) {
    if (node.type === 'ExportNamedDeclaration') addNamed(node, exports);
    else if (node.type === 'ExportDefaultDeclaration') exports.named.set('default', exportOf(node.declaration));
    else if (node.type === 'TSExportAssignment') exports.whole = node.expression;
    else if (node.type === 'ExpressionStatement') addAssigned(node.expression, exports);
    else if (node.type === 'VariableDeclaration') for (const { init } of node.declarations) addAssigned(init, exports);
    else if (node.type === 'ExportAllDeclaration') {
      const source = node.source.value;
      if (node.exported) exports.named.set(keyName(node.exported) ?? '', { kind: 'forwarded', source });
      else exports.stars.push(source);
    }
  }
  return exports;
});

/** The functions, classes and identifiers that a module hands out. */
const exportedNodes = memoize((module: Module): Set<Node | string> => {
  const { named, whole } = exportsOf(module.program);
  const found = new Set<Node | string>();
  const add = (exported: Node): void => {
    const node = unwrap(exported);
    if (node.type === 'Identifier') found.add(node.name);
    else if (isFunction(node) || isClass(node)) found.add(node);
    else if (node.type === 'NewExpression') add(node.callee);
    else if (node.type === 'ObjectExpression') {
      for (const property of node.properties) if (property.type === 'Property') add(property.value);
    }
  };
  for (const entry of named.values()) {
    if (entry.kind === 'local') found.add(entry.name);
    else if (entry.kind === 'expression') add(entry.node);
  }
  if (whole) add(whole);
  return found;
});

export function isExported(module: Module, declared: Node, name: string | undefined): boolean {
  const exported = exportedNodes(module);
  return exported.has(declared) || (name !== undefined && exported.has(name));
}

/** `'x'` in `require('x')`. */
export function requiredSource(node: Node): string | undefined {
  const isRequire =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && calleeName(node) === 'require';
  return isRequire ? literalText(node.arguments[0]) : undefined;
}

/** Every module specifier that a file imports, requires or re-exports. */
export const sourcesOf = memoize((module: Module): string[] => {
  const calls = module.text.includes('require') ? module.outline.calls : [];
  const sources = calls.flatMap((call) => requiredSource(call) ?? []);
  for (const node of module.program.body) {
    if ('source' in node && node.source) sources.push(node.source.value);
    else if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      sources.push(node.moduleReference.expression.value);
    }
  }
  return sources;
});

/** Whether a file that gains an import must write it with `require`. */
export function isCommonJs({ path, program, text, outline }: Module): boolean {
  if (/\.(m[jt]s|tsx?)$/.test(path) || program.body.some(({ type }) => /^(Import|Export)/.test(type))) return false;
  const usesRequire = outline.calls.some((call) => requiredSource(call) && !bindingOf(call.callee));
  return path.endsWith('.cjs') || usesRequire || /\b(module\.)?exports\b/.test(text);
}
