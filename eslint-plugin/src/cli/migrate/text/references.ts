import { nodesWithin } from '../../../syntax/module.js';
import type { Identifier, Node } from '../../../syntax/nodes.js';
import { isReference } from '../../../syntax/scopes.js';

/** The names that a piece of code uses or declares, outside the nodes in `kept`. */
export function referencesIn(code: Node, kept: Node[] = []): Identifier[] {
  return nodesWithin(code, kept).filter(isReference);
}
