// A name that a migration leaves with no use fails the compiler under `noUnusedLocals`, and most linters.
import { isExported } from '../../../../syntax/exports.js';
import type { Module } from '../../../../syntax/module.js';
import { startOf, type Node } from '../../../../syntax/nodes.js';
import { bindingOf, isReference, type Binding } from '../../../../syntax/scopes.js';
import { walk } from '../../../../syntax/walk.js';
import { isOwnName } from './spent-names.js';

function unusedIn(module: Module, withParameters: boolean): string[] {
  const [declared, used] = [new Set<Binding>(), new Set<Binding>()];
  walk(module.program, module.keys, (node: Node) => {
    const binding = isReference(node) ? bindingOf(node) : undefined;
    if (binding) (startOf(node) === startOf(binding.id) || isOwnName(node, binding) ? declared : used).add(binding);
    return true;
  });
  const counts = ({ kind, id, scope }: Binding): boolean =>
    kind === 'parameter' ? withParameters : !(scope.type === 'Program' && isExported(module, id, id.name));
  return [...declared].filter((binding) => !used.has(binding) && counts(binding)).map(({ id }) => id.name);
}

export function namesLeftUnused(before: Module, after: Module, withParameters: boolean): string[] {
  const names = unusedIn(after, withParameters);
  for (const name of names.length > 0 ? unusedIn(before, withParameters) : []) {
    if (names.includes(name)) names.splice(names.indexOf(name), 1);
  }
  return names;
}
