import { moduleOf } from '../../../syntax/module.js';
import type { Identifier, Node } from '../../../syntax/nodes.js';
import { isReference } from '../../../syntax/scopes.js';
import { walk } from '../../../syntax/walk.js';

/** The names that a piece of code uses or declares, outside the nodes in `kept`. */
export function referencesIn(code: Node, kept: Node[] = []): Identifier[] {
  const found: Identifier[] = [];
  walk(code, moduleOf(code).keys, (node) => {
    if (isReference(node) && !kept.includes(node)) found.push(node);
    return !kept.includes(node);
  });
  return found;
}
