// What the parameters of a new method are called.
import { nameOf } from '../../../../syntax/names.js';
import { contains } from '../../../../syntax/nodes.js';
import type { Run } from '../../engine/actions/runs.js';
import type { Slot } from '../../engine/actions/slots.js';
import { signatureOf } from '../../engine/methods/parameters.js';
import { mostly } from '../../tally.js';
import { camelCase, isVariableName, singular, wordsIn } from '../../text/words.js';

/** Best first. */
function namesOf(slot: Slot, { steps, lines }: Run): string[] {
  const at = lines.findIndex((line) => line.includes(slot));
  const line = lines[at] ?? [];
  const action = steps.find(({ statement }) => slot.node && contains(statement, slot.node));
  if (slot.role !== 'value' || action?.assertion) return [slot.name, ...(slot.role === 'value' ? ['expected'] : [])];
  const written = wordsIn((slot.node && nameOf(slot.node)) ?? '').filter(
    (word) => !/^(new|test|valid|invalid|\d+)$/.test(word),
  );
  // `/books/12` takes a `bookId`.
  const record = steps.length === 0 ? /([a-z]+)\/$/i.exec(String(line[line.indexOf(slot) - 1]))?.[1] : undefined;
  const own = record ? [...singular(wordsIn(record)), 'id'] : (action?.control?.valueWords ?? []);
  return [...[own, written].filter(({ length }) => length > 0).map(camelCase), slot.name];
}

/** Nothing where two would need a number to tell them apart. */
export function parameterNames(runs: Run[]): string[] | undefined {
  const names: string[] = [];
  for (const { slots } of signatureOf(runs.map(({ lines }) => lines)).columns) {
    const offered = slots.map((slot, call) => namesOf(slot, runs[call] as Run));
    // A name from a spec's variable counts only if most calls have it.
    const name = offered[0]?.find(
      (own) =>
        isVariableName(own) && own !== 'expect' && !names.includes(own) && mostly(offered, (all) => all.includes(own)),
    );
    if (name === undefined) return undefined;
    names.push(name);
  }
  return names;
}
