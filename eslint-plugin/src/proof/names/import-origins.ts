// Where an imported name is made, past the files that only hand it on.
import { exportsOf, requiredSource } from '../../syntax/exports.js';
import { objectMembers } from '../../syntax/members.js';
import { moduleOf, type Module } from '../../syntax/module.js';
import { calleeName, keyName, nameOf } from '../../syntax/names.js';
import { receiverOf, unwrap, type Node } from '../../syntax/nodes.js';
import { bindingOf, initializerOf, lookup, writesTo, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';

export interface Origin {
  /** A package, or a module of the project. */
  from: string | Module;
  /** The exported name, or `*` for the whole module. */
  name: string;
  /** What a module of the project sets it to. */
  value?: Node;
  /** Its variable there, if it has one. */
  binding?: Binding;
}

const MAX_HOPS = 10;

export function spellOrigin({ from, name }: Origin): string {
  return `${name} of ${typeof from === 'string' ? from : from.path}`;
}

export function importBehind({ id, declaration }: Binding): { source: string; name: string } | undefined {
  if (declaration.parent?.type === 'ImportDeclaration') {
    const whole = declaration.type === 'ImportDefaultSpecifier' ? 'default' : '*';
    const name = declaration.type === 'ImportSpecifier' ? keyName(declaration.imported) : whole;
    return { source: declaration.parent.source.value, name: name ?? id.name };
  }
  const property = id.parent.type === 'Property' ? id.parent : undefined;
  const declarator = property ? property.parent.parent : id.parent;
  const source = declarator.type === 'VariableDeclarator' && declarator.init && requiredSource(declarator.init);
  const name = property ? keyName(property.key, property.computed) : '*';
  return source && name ? { source, name } : undefined;
}

/** The module or package that has an export of its own for a name, past `export … from` and `export *`. */
export function exporterOf(module: Module, name: string, env: Env, seen = new Set<string>()): Origin | undefined {
  const { named, stars, whole } = exportsOf(module.program);
  const entry = named.get(name);
  const follow = (source: string, as: string): Origin | undefined => {
    const from = env.session.neighbours.import(module, source);
    if (typeof from === 'string') return from === 'package' ? { from: source, name: as } : undefined;
    return exporterOf(from, as, env, seen);
  };
  if (seen.size === seen.add(`${module.path} ${name}`).size) return undefined;
  if (entry?.kind === 'forwarded') return follow(entry.source, entry.name ?? '*');
  if (entry || whole || name === '*') return { from: module, name };
  const packages: Origin[] = [];
  for (const star of stars) {
    const found = follow(star, name);
    if (typeof found?.from === 'object') return found;
    if (found) packages.push(found);
  }
  return packages.length === 1 ? packages[0] : undefined;
}

function originIn(importer: Module, source: string, imported: string, env: Env, hops: number): Origin | undefined {
  const module = hops > MAX_HOPS ? 'unreadable' : env.session.neighbours.import(importer, source);
  if (typeof module === 'string') return module === 'package' ? { from: source, name: imported } : undefined;
  const origin = exporterOf(module, imported, env);
  if (typeof origin?.from !== 'object') return origin;
  const { named, whole } = exportsOf(origin.from.program);
  const entry = named.get(origin.name);
  const listed = whole?.type === 'ObjectExpression' ? objectMembers(whole).get(origin.name)?.assigned[0] : undefined;
  const binding = entry?.kind === 'local' ? lookup(entry.name, entry.at) : listed && bindingOf(listed);
  if (binding && writesTo(binding).length > 0) return undefined;
  if (binding && importBehind(binding)) return originOf(binding, env, hops + 1);
  return { ...origin, binding, value: entry?.kind === 'expression' ? entry.node : (initializerOf(binding) ?? listed) };
}

/** Gives nothing for a name that is not imported, cannot be followed, or is assigned to somewhere on the way. */
export function originOf(binding: Binding | undefined, env: Env, hops = 0): Origin | undefined {
  const imported = binding && writesTo(binding).length === 0 ? importBehind(binding) : undefined;
  return binding && imported && originIn(moduleOf(binding.id), imported.source, imported.name, env, hops);
}

/** The `expect` that this one is made from, if the two have the same matcher of this name. */
function baseOf({ value }: Origin, matcher: string, env: Env): Origin | undefined {
  const node = value && unwrap(value);
  if (node?.type === 'Identifier') return originOf(bindingOf(node), env);
  if (node?.type === 'MemberExpression' && nameOf(node) === 'expect') {
    const holder = originOf(bindingOf(node.object), env);
    return holder?.from === '@playwright/test' ? { from: holder.from, name: 'expect' } : undefined;
  }
  if (node?.type !== 'CallExpression' || calleeName(node) !== 'extend') return undefined;
  const [[matchers], extended] = [node.arguments, receiverOf(node)];
  const spares = (property: Node): boolean =>
    property.type === 'Property' && (keyName(property.key, property.computed) ?? matcher) !== matcher;
  const isSpared = matchers?.type === 'ObjectExpression' && matchers.properties.every(spares);
  return isSpared && extended ? originOf(bindingOf(extended), env) : undefined;
}

/** An imported `expect`, then those that do the same for this matcher. The last one tells it from any other. */
export function expectsBehind(binding: Binding | undefined, matcher: string, env: Env): Origin[] {
  const origins: Origin[] = [];
  for (let at = originOf(binding, env); at && origins.length < MAX_HOPS; at = baseOf(at, matcher, env))
    origins.push(at);
  return origins;
}
