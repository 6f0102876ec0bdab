// Everything that the engine writes is read again before it is kept.
import type { Node } from '../../../syntax/nodes.js';
import { Aborted } from '../../project/saving/aborted.js';
import type { Reason } from './reasons.js';

export type Refusals = ReadonlyMap<Node, Reason>;

const MAX_ATTEMPTS = 8;

/** What fails the check stays in its spec, and the rest is written again without it. */
export async function untilProved<Result>(
  attempt: (refused: Refusals) => Promise<{ result: Result; refusals: Refusals }>,
): Promise<Result> {
  const refused = new Map<Node, Reason>();
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    const { result, refusals } = await attempt(refused);
    if (refusals.size === 0) return result;
    for (const [node, reason] of refusals) refused.set(node, reason);
  }
  throw new Aborted('The rewritten specs could not be shown to do what they did before.');
}
