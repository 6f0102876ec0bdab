// Forty getters that differ in one text are better one method that takes the text.
import type { Node } from '../../../syntax/nodes.js';
import { keyOf } from '../find/steps.js';
import type { PageClass } from '../model.js';
import { groupBy } from '../tally.js';
import { MAX_MEMBERS } from './crowding.js';
import { withDataPassed } from '../words/test-data.js';

const MIN_LOOKALIKES = 4;

/** The calls of the sites that should pass all their texts, so that a class comes down to a size that can be read. */
export function lookalikesIn(classes: PageClass[]): Set<Node> {
  const calls = new Set<Node>();
  for (const { members } of classes) {
    const byShape = groupBy(members.values(), ({ steps }) => keyOf(withDataPassed(steps, () => true)));
    // Text that is only looked at goes first: the names of buttons and fields are worth more as members.
    const rank = ([shape, { length }]: [string, unknown[]]): number =>
      length * (shape.includes('getByText') ? MAX_MEMBERS : 1);
    let size = members.size;
    for (const [, alike] of [...byShape].sort((one, other) => rank(other) - rank(one))) {
      if (size <= MAX_MEMBERS || alike.length < MIN_LOOKALIKES) continue;
      for (const { site } of alike.flatMap(({ uses }) => uses)) calls.add(site.call);
      size -= alike.length - 1;
    }
  }
  return calls;
}
