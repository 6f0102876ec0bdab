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

function importBehind({ id, declaration }: Binding): { source: string; name: string } | undefined {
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

function originIn(importer: Module, source: string, name: string, env: Env, hops: number): Origin | undefined {
  const module = hops > MAX_HOPS ? 'unreadable' : env.session.neighbours.import(importer, source);
  if (typeof module === 'string') return module === 'package' ? { from: source, name } : undefined;
  const { named, stars, whole } = exportsOf(module.program);
  const entry = named.get(name);
  if (entry?.kind === 'forwarded') return originIn(module, entry.source, entry.name ?? '*', env, hops + 1);
  const listed = whole?.type === 'ObjectExpression' ? objectMembers(whole).get(name)?.assigned[0] : undefined;
  if (!entry && !listed && name !== '*' && stars.length > 0) {
    const found = stars.flatMap((star) => originIn(module, star, name, env, hops + 1) ?? []);
    return found.find(({ from }) => typeof from !== 'string') ?? (found.length === 1 ? found[0] : undefined);
  }
  if (!entry && !whole && name !== '*') return undefined;
  const binding = entry?.kind === 'local' ? lookup(entry.name, entry.at) : listed && bindingOf(listed);
  if (binding && writesTo(binding).length > 0) return undefined;
  if (binding && importBehind(binding)) return originOf(binding, env, hops + 1);
  return {
    from: module,
    name,
    binding,
    value: entry?.kind === 'expression' ? entry.node : (initializerOf(binding) ?? listed),
  };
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
