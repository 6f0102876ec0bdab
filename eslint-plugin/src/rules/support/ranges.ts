import type { SelectorUse } from '../../analysis/selectors/index.js';
import { calleeNameNode } from '../../syntax/names.js';
import type { Node } from '../../syntax/nodes.js';

/** What to underline: `getByRole('link', { name })` or `click('#a')`, but of `fill('#a', text)` only up to the selector. */
export function rangeOfUse({ call, method, argument }: SelectorUse): { node: Node; through: Node } {
  const isAllSelector = method.startsWith('getBy') || call.arguments.length === 1;
  return { node: calleeNameNode(call), through: isAllSelector ? call : argument };
}
