// The one piece of code that a name or a path is sure to stand for.
import type { TSESTree } from '@typescript-eslint/utils';
import { exportsOf, requiredSource } from '../../syntax/exports.js';
import { classMembers } from '../../syntax/members.js';
import { Module, moduleOf, textOf } from '../../syntax/module.js';
import { keyName, nameOf } from '../../syntax/names.js';
import { isClass, unwrap, type Node } from '../../syntax/nodes.js';
import { bindingOf, lookup, writesTo, type Binding } from '../../syntax/scopes.js';
import { withinDepth } from '../../values/depth.js';
import type { Env } from '../../values/env.js';
import type { SuiteCode } from '../changes/suite-code.js';
import { isExportOnlyRead, isOnlyRead } from '../changes/table-writes.js';
import { exporterOf, importBehind } from './import-origins.js';

/** An expression or a declaration, or a whole module. */
export type Definition = Node | Module;

/** Where names are looked up, and the code that must not write to them. */
export interface Ground {
  env: Env;
  code: SuiteCode;
}

/** An object literal has no such entry, which is not the same as not knowing. */
const ABSENT = Symbol('absent');
const MAX_HOPS = 30;

function moduleFrom(source: string, at: Node, { env }: Ground): Module | undefined {
  const imported = env.session.neighbours.import(moduleOf(at), source);
  return typeof imported === 'string' ? undefined : imported;
}

function wholeOf(module: Module | undefined, ground: Ground, hops: number): Definition | undefined {
  const exports = module && exportsOf(module.program);
  if (!module || !exports?.whole) return module;
  const isSole = (module.outline.memberWrites.get('exports')?.length ?? 0) <= 1 && exports.named.size === 0;
  return isSole ? definitionOf(exports.whole, ground, hops + 1) : undefined;
}

function exportOf(start: Module, imported: string, ground: Ground, hops: number): Definition | undefined {
  const { from: module, name } = exporterOf(start, imported, ground.env) ?? { name: imported };
  if (typeof module !== 'object' || name === '*') return typeof module === 'object' ? module : undefined;
  const { named, whole } = exportsOf(module.program);
  const entry = named.get(name);
  if (!entry) {
    const object = wholeOf(module, ground, hops);
    return name === 'default' ? object : object && entryOf(object, name, ground, hops + 1);
  }
  const assignments = module.outline.memberWrites.get(name)?.filter(({ left }) => /exports\b/.test(textOf(left))) ?? [];
  const isSettled =
    assignments.length === 0 || (assignments.length === 1 && !whole && isExportOnlyRead(module, name, ground.code));
  if (!isSettled || entry.kind === 'forwarded') return undefined;
  return entry.kind === 'local'
    ? definitionOfName(lookup(entry.name, entry.at), ground, hops + 1)
    : definitionOf(entry.node, ground, hops + 1);
}

/** The last word on a key wins, so whatever comes after its entry must be known not to have it. */
function literalEntryOf(
  literal: TSESTree.ObjectExpression,
  name: string,
  ground: Ground,
  hops: number,
): Definition | typeof ABSENT | undefined {
  if (hops > MAX_HOPS || !isOnlyRead(literal, name, ground.code)) return undefined;
  for (const entry of literal.properties.toReversed()) {
    if (entry.type === 'Property') {
      const key = keyName(entry.key, entry.computed);
      if (key === name && entry.kind === 'init') return definitionOf(entry.value, ground, hops + 1);
      if (key === name || key === undefined) return undefined;
      continue;
    }
    const spread = definitionOf(entry.argument, ground, hops + 1);
    const found = isLiteralObject(spread) ? literalEntryOf(spread, name, ground, hops + 1) : undefined;
    if (found !== ABSENT) return found;
  }
  return ABSENT;
}

export function isLiteralObject(definition: Definition | undefined): definition is TSESTree.ObjectExpression {
  return !!definition && !(definition instanceof Module) && definition.type === 'ObjectExpression';
}

/** An entry of a table, a member of an enum, a static field, or an export. */
export function entryOf(holder: Definition, name: string, ground: Ground, hops = 0): Definition | undefined {
  if (hops > MAX_HOPS) return undefined;
  if (holder instanceof Module) return exportOf(holder, name, ground, hops);
  if (holder.type === 'ObjectExpression') {
    const found = literalEntryOf(holder, name, ground, hops);
    return found === ABSENT ? undefined : found;
  }
  if (holder.type === 'TSEnumDeclaration') {
    const value = holder.body.members.find(({ id }) => keyName(id) === name)?.initializer;
    return value && definitionOf(value, ground, hops + 1);
  }
  const member = isClass(holder) ? classMembers(holder).statics.get(name) : undefined;
  const [value, ...later] = member?.declaration.type === 'PropertyDefinition' ? member.assigned : [];
  const isSettled = value && later.length === 0 && isOnlyRead(holder, name, ground.code);
  return isSettled ? definitionOf(value, ground, hops + 1) : undefined;
}

function importedAs(binding: Binding, ground: Ground, hops: number): Definition | undefined {
  const imported = importBehind(binding);
  const module = imported && moduleFrom(imported.source, binding.id, ground);
  return module && entryOf(module, imported.name, ground, hops + 1);
}

/** What is given to a name or a pattern where it is declared. */
function givenTo(target: Node, ground: Ground, hops: number): Definition | undefined {
  const { parent } = target;
  if (parent?.type === 'VariableDeclarator')
    return parent.init ? definitionOf(parent.init, ground, hops + 1) : undefined;
  const key = parent?.type === 'Property' ? keyName(parent.key, parent.computed) : undefined;
  const holder = parent?.parent && key !== undefined ? givenTo(parent.parent, ground, hops) : undefined;
  return holder && key !== undefined ? entryOf(holder, key, ground, hops + 1) : undefined;
}

function definitionOfName(binding: Binding | undefined, ground: Ground, hops: number): Definition | undefined {
  if (!binding || hops > MAX_HOPS || writesTo(binding).length > 0) return undefined;
  if (binding.kind === 'import') return importedAs(binding, ground, hops);
  if (binding.kind === 'variable') return givenTo(binding.id, ground, hops);
  return /^(function|class|enum)$/.test(binding.kind) ? binding.declaration : undefined;
}

/** Follows names, imports and entries of tables. Any other expression is its own definition. */
export function definitionOf(expression: Node, ground: Ground, hops = 0): Definition | undefined {
  const node = unwrap(expression);
  if (hops > MAX_HOPS) return undefined;
  return withinDepth((): Definition | undefined => {
    if (node.type === 'Identifier') return definitionOfName(bindingOf(node), ground, hops);
    if (node.type === 'MemberExpression') {
      const name = nameOf(node);
      const holder = name === undefined ? undefined : definitionOf(node.object, ground, hops + 1);
      return holder && name !== undefined ? entryOf(holder, name, ground, hops) : undefined;
    }
    const source = requiredSource(node);
    if (source !== undefined) return wholeOf(moduleFrom(source, node, ground), ground, hops);
    const [frozen] = node.type === 'CallExpression' && textOf(node.callee) === 'Object.freeze' ? node.arguments : [];
    return frozen ? definitionOf(frozen, ground, hops + 1) : node;
  });
}
