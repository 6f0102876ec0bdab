// What a variable was given.
import { contains, endOf, startOf, type Node } from '../../../syntax/nodes.js';
import { writesTo, type Binding } from '../../../syntax/scopes.js';

/** What a variable was given last before a line, going by the order of the text. Good enough for a name. */
export function latestValueOf(binding: Binding, use: Node): Node | undefined {
  const values = [binding.id, ...writesTo(binding)].flatMap(({ parent }) => {
    if (parent.type === 'AssignmentExpression') return parent.right;
    return (parent.type === 'VariableDeclarator' && parent.init) || [];
  });
  return values.findLast((value) => endOf(value) <= startOf(use) && !contains(value, use));
}
