// The constants, variables and imports that nothing uses once the selectors have moved.
import { isLocatorStep } from '../../../../playwright/api.js';
import { referencesOf } from '../../../../proof/changes/references.js';
import { sourceOfImport } from '../../../../syntax/imports.js';
import { moduleOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { endOf, type Node } from '../../../../syntax/nodes.js';
import { bindingOf, isReference, writesTo, type Binding } from '../../../../syntax/scopes.js';
import { walk } from '../../../../syntax/walk.js';
import { hasCommentIn } from '../../text/comments.js';
import { continuesStatement } from '../../text/edits.js';
import type { Site } from '../../sites/sites.js';
import { variablesOf } from '../../sites/steps.js';

export interface Spent {
  bindings: Set<Binding>;
  /** The uses of names that go, with a moved selector or a removed declaration. */
  references: Set<Node>;
}

export function referencesIn(code: Node, kept: Node[] = []): Node[] {
  const found: Node[] = [];
  walk(code, moduleOf(code).keys, (node) => {
    if (isReference(node) && !kept.includes(node)) found.push(node);
    return !kept.includes(node);
  });
  return found;
}

function canBeRemoved(binding: Binding): boolean {
  const { id, kind, declaration } = binding;
  if (sourceOfImport(binding) !== undefined) return true;
  if (kind === 'enum') return declaration.parent?.type === 'Program' && !hasCommentIn(declaration);
  if (kind !== 'variable' || id.parent.type !== 'VariableDeclarator' || writesTo(binding).length > 0) return false;
  const standsAlone = declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1;
  let onlyBuilds = true;
  walk(declaration, moduleOf(id).keys, (node) => {
    const name = node.type === 'CallExpression' ? calleeName(node) : '';
    const runsCode = /^(Call|New|Assignment|Update|TaggedTemplate)Expression$/.test(node.type);
    return (onlyBuilds &&= !runsCode || isLocatorStep(name) || name === 'freeze');
  });
  const isInBlock = /^(Program|BlockStatement)$/.test(declaration.parent?.type ?? '');
  const isLeanedOn = continuesStatement(moduleOf(id).text, endOf(declaration));
  return standsAlone && isInBlock && onlyBuilds && !isLeanedOn && !hasCommentIn(declaration);
}

export function spentBy(sites: Site[]): Spent {
  const roots = new Set(sites.map(({ root }) => root.binding));
  const references = new Set(
    sites.flatMap(({ call, root, steps, twin }) => {
      const passed = variablesOf(steps).map(({ node }) => node);
      return referencesIn(call, [root.node, ...passed, ...(twin ? call.arguments.slice(1) : [])]);
    }),
  );
  const bindings = new Set<Binding>();
  // The set grows as it is walked: a declaration that goes takes its own uses of other names with it.
  for (const reference of references) {
    const binding = bindingOf(reference);
    if (!binding || bindings.has(binding) || roots.has(binding)) continue;
    if (!referencesOf(binding).every((use) => references.has(use) || isOwnName(use, binding))) continue;
    if (!canBeRemoved(binding)) continue;
    bindings.add(binding);
    if (sourceOfImport(binding) !== undefined) continue;
    for (const inner of referencesIn(binding.declaration)) references.add(inner);
  }
  return { bindings, references };
}

/** A parser may give the two names of `import { a }` or `const { a }` a node each. */
export function isOwnName(use: Node, { id }: Binding): boolean {
  return use.parent === id.parent && /^(ImportSpecifier|Property)$/.test(id.parent.type);
}
