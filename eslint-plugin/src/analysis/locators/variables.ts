// Where a variable gets its values. An edit rests on this, so the rare ways count too.
import { memoize } from '../../syntax/memo.js';
import { moduleOf, type Module } from '../../syntax/module.js';
import { contains, endOf, startOf, type Identifier, type Node } from '../../syntax/nodes.js';
import { identifiersIn } from '../../syntax/patterns.js';
import { bindingOf, referencesTo, writesTo, type Binding } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';

export const referencesOf = memoize(referencesTo);

/** The names in `for (name of …)`, and in every `var`, which may be a second one for its name. */
const rareWritesIn = memoize(({ text, program, keys }: Module): Identifier[] => {
  const found: Identifier[] = [];
  if (!/\bvar\b|\bfor\b[^(\n]*\(\s*(?!const\b|let\b)/.test(text)) return found;
  walk(program, keys, (node) => {
    if (node.type === 'ForOfStatement' || node.type === 'ForInStatement') found.push(...identifiersIn(node.left));
    if (node.type === 'VariableDeclarator' && node.parent.kind === 'var') found.push(...identifiersIn(node.id));
    return true;
  });
  return found;
});

/** Where a variable is given a value, apart from its declaration. */
export const writesOf = memoize((binding: Binding): Identifier[] => {
  const { id } = binding;
  const isRareWrite = (other: Identifier): boolean =>
    other !== id && other.name === id.name && bindingOf(other) === binding;
  return [...new Set([...writesTo(binding), ...rareWritesIn(moduleOf(id)).filter(isRareWrite)])];
});

/** What a variable that never changes was declared to be. */
export function fixedValueOf(binding: Binding | undefined): Node | undefined {
  const declarator = binding?.id.parent;
  if (!binding || declarator?.type !== 'VariableDeclarator' || writesOf(binding).length > 0) return undefined;
  return declarator.init ?? undefined;
}

/** What a variable was given last before a line, going by the order of the text. Good enough for a name. */
export function latestValueOf(binding: Binding, use: Node): Node | undefined {
  const values = [binding.id, ...writesOf(binding)].flatMap(({ parent }) => {
    if (parent.type === 'AssignmentExpression') return parent.right;
    return (parent.type === 'VariableDeclarator' && parent.init) || [];
  });
  return values.findLast((value) => endOf(value) <= startOf(use) && !contains(value, use));
}
