import type { TSESTree } from '@typescript-eslint/utils';
import { isCucumberPackage, isOtherTestTool, isPlaywrightPackage } from '../playwright/packages.js';
import { exportsOf, type Export } from '../syntax/exports.js';
import { moduleOf } from '../syntax/module.js';
import { keyName } from '../syntax/names.js';
import type { Node } from '../syntax/nodes.js';
import type { Binding, Space } from '../syntax/scopes.js';
import type { Env } from './env.js';
import { evaluate } from './evaluate.js';
import { memberOf } from './members.js';
import { deeper, isOpaque, NOTHING, once, UNKNOWN, UNREADABLE, type Value } from './value.js';
import { variableValue } from './variables.js';

type Namespace = Extract<Value, { kind: 'namespace' }>;

/** A module as `import * as` sees it. */
export function importedModule(source: string, at: Node, { root, session }: Env): Value {
  const isKnown = isPlaywrightPackage(source) || isOtherTestTool(source) || isCucumberPackage(source);
  const module = isKnown ? 'package' : session.neighbours.import(moduleOf(at), source);
  if (module === 'unreadable') return UNREADABLE;
  if (module === 'package') return { kind: 'external', source: source.replace(/^node:(?!test)/, ''), path: [] };
  return once(root.values, module, () => ({ kind: 'namespace', block: module.program, module, env: root }));
}

/** A module as `require` sees it. */
export function requiredModule(source: string, at: Node, env: Env): Value {
  const module = importedModule(source, at, env);
  const exports = module.kind === 'namespace' ? exportsOf(module.block) : undefined;
  return exports?.whole && exports.named.size === 0 ? evaluate(exports.whole, env.root) : module;
}

export function importValue({ declaration }: Binding, env: Env, space: Space): Value {
  if (declaration.type === 'TSImportEqualsDeclaration') {
    const reference = declaration.moduleReference;
    return reference.type === 'TSExternalModuleReference'
      ? requiredModule(reference.expression.value, declaration, env)
      : UNKNOWN;
  }
  const module = importedModule((declaration.parent as TSESTree.ImportDeclaration).source.value, declaration, env);
  if (declaration.type === 'ImportNamespaceSpecifier') return module;
  const name = declaration.type === 'ImportSpecifier' ? (keyName(declaration.imported) ?? '') : 'default';
  return exportFrom(module, name, env, space);
}

export function exportFrom(module: Value, name: string, env: Env, space: Space): Value {
  if (module.kind !== 'namespace') return memberOf(module, name, env);
  // A name that the module does not export is a file in the middle of an edit.
  return deeper(() => findExport(module, name, space, new Set()) ?? UNREADABLE);
}

function exportValue(entry: Export, { block, env }: Namespace, space: Space): Value {
  if (entry.kind === 'local') return variableValue(entry.name, entry.at, env, space);
  if (entry.kind === 'expression') return evaluate(entry.node, env);
  const module = importedModule(entry.source, block, env);
  return entry.name === undefined ? module : exportFrom(module, entry.name, env, space);
}

function findExport(namespace: Namespace, name: string, space: Space, searched: Set<Node>): Value | undefined {
  const { block, env } = namespace;
  if (searched.has(block)) return undefined;
  searched.add(block);
  const { named, whole, stars } = exportsOf(block);
  const entry = named.get(name);
  if (entry && space === 'type') return exportValue(entry, namespace, space);
  // Files that forward a name to one another never define it.
  const inCycle = entry?.kind === 'forwarded' ? UNREADABLE : UNKNOWN;
  if (entry) return once(env.values, entry, () => exportValue(entry, namespace, space), inCycle);
  if (whole) return name === 'default' ? evaluate(whole, env) : memberOf(evaluate(whole, env), name, env);
  return name === 'default' ? namespace : searchStars(stars, namespace, name, space, searched);
}

const squash = (text: string): string => text.toLowerCase().replace(/\.[cm]?[jt]sx?$|[^a-z\d]/g, '');

function searchStars(
  stars: string[],
  { block, env }: Namespace,
  name: string,
  space: Space,
  searched: Set<Node>,
): Value | undefined {
  // A barrel may list hundreds of files, and the one named like the export most likely has it.
  const wanted = squash(name);
  const likely = stars.filter((source) => squash(source).endsWith(wanted));
  // A package or a broken file may export any name, so it is the answer only when no other file is.
  let fallback: Value | undefined;
  for (const source of [...likely, ...stars]) {
    const module = importedModule(source, block, env);
    const found = deeper(() =>
      module.kind === 'namespace'
        ? (findExport(module, name, space, searched) ?? NOTHING)
        : memberOf(module, name, env),
    );
    if (!isOpaque(found)) return found;
    if (found !== NOTHING) fallback ??= found;
  }
  return fallback;
}
