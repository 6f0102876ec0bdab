import { moduleOf } from '../syntax/module.js';
import { literalText, nameOf } from '../syntax/names.js';
import { unwrap, type Identifier, type Node } from '../syntax/nodes.js';
import { bindingOf, initializerOf, writesTo, type Binding } from '../syntax/scopes.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { exactText } from '../values/value.js';

/** `a` in `a.b.c`. Gives nothing for any other kind of expression. */
export function headOfPath(expression: Node): Identifier | undefined {
  const node = unwrap(expression);
  if (node.type === 'Identifier') return node;
  if (node.type !== 'MemberExpression' || node.optional) return undefined;
  return !node.computed || literalText(node.property) !== undefined ? headOfPath(node.object) : undefined;
}

/** Whether the file assigns to a property of this name on anything but `this`. */
export function isAssignedFromOutside(name: string, at: Node): boolean {
  const writes = moduleOf(at).outline.memberWrites.get(name) ?? [];
  return writes.some(({ left }) => 'object' in left && left.object.type !== 'ThisExpression');
}

function isSetOnce(binding: Binding): boolean {
  if (binding.kind !== 'variable') return binding.kind !== 'parameter';
  const { parent } = binding.id;
  const declarator = parent.type === 'Property' ? parent.parent.parent : parent;
  return declarator.type === 'VariableDeclarator' && !!declarator.init && writesTo(binding).length === 0;
}

function isFixedPath(path: Node): boolean {
  const node = unwrap(path);
  if (node.type === 'MemberExpression')
    return !isAssignedFromOutside(nameOf(node) ?? '', node) && isFixedPath(node.object);
  const binding = bindingOf(node);
  // The properties of what a call returns may be anything by the time that they are read.
  const isComputed = /^(Await|Conditional|Logical)/.test(initializerOf(binding)?.type ?? '');
  return !!binding && isSetOnce(binding) && !isComputed;
}

/** The text of `ROW` or `selectors.row`, where it is the same in every run. */
export function constantText(path: Node, env: Env): string | undefined {
  return headOfPath(path) && isFixedPath(path) ? exactText(evaluate(path, env)) : undefined;
}
