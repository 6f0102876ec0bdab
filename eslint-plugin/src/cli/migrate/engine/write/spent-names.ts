// The constants, variables and imports that nothing uses once some code has moved out of a spec.
import type { SourceFile } from '../../../../analysis/index.js';
import { isLocatorStep } from '../../../../playwright/api.js';
import { referencesOf } from '../../../../proof/changes/references.js';
import { namesLocator } from '../../../../proof/steps/commands.js';
import { sourceOfImport } from '../../../../syntax/imports.js';
import { Module, moduleOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { endOf, type Node } from '../../../../syntax/nodes.js';
import { bindingOf, initializerOf, writesTo, type Binding } from '../../../../syntax/scopes.js';
import { walk } from '../../../../syntax/walk.js';
import { hasCommentIn } from '../../text/comments.js';
import { continuesStatement, removal, type Edit } from '../../text/edits.js';
import { referencesIn } from '../../text/references.js';
import { isEarly } from '../actions/paths.js';
import { Imports } from './imports.js';

export interface Spent {
  bindings: Set<Binding>;
  /** The uses of names that go, with a moved selector or a removed declaration. */
  references: Set<Node>;
  /** The names that are left with no use and cannot be taken out, such as parameters. */
  stranded: Set<Binding>;
}

function canBeRemoved(binding: Binding, file: SourceFile): boolean {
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
  const value = initializerOf(binding);
  const isQuiet = onlyBuilds || namesLocator(declaration, file.env) || (!!value && isEarly(value, file));
  return standsAlone && isInBlock && isQuiet && !isLeanedOn && !hasCommentIn(declaration);
}

/** `gone` are uses of names that leave the file, and `isKept` spares a name that new code will use. */
export function spentWith(gone: Node[], isKept: (binding: Binding) => boolean, file: SourceFile): Spent {
  const spent: Spent = { bindings: new Set(), references: new Set(gone), stranded: new Set() };
  const { bindings, references, stranded } = spent;
  // The set grows as it is walked: a declaration that goes takes its own uses of other names with it.
  for (const reference of references) {
    const binding = bindingOf(reference);
    if (!binding || bindings.has(binding) || isKept(binding)) continue;
    if (!referencesOf(binding).every((use) => references.has(use) || isOwnName(use, binding))) continue;
    (canBeRemoved(binding, file) ? bindings : stranded).add(binding);
    if (bindings.has(binding) && sourceOfImport(binding) === undefined)
      for (const inner of referencesIn(binding.declaration)) references.add(inner);
  }
  return spent;
}

export function removalsOf({ bindings }: Spent, { text }: Module, imports: Imports): Edit[] {
  return [...bindings].flatMap((binding) => {
    if (sourceOfImport(binding) === undefined) return removal(text, binding.declaration);
    imports.drop(binding);
    return [];
  });
}

/** A parser may give the two names of `import { a }` or `const { a }` a node each. */
export function isOwnName(use: Node, { id }: Binding): boolean {
  return use.parent === id.parent && /^(ImportSpecifier|Property)$/.test(id.parent.type);
}
