// Pairs the faults of one test with its entries, as a diff pairs lines.
import { append } from '../../syntax/outline.js';
import { essenceOf, likeness } from './code-text.js';
import { without, type Entry } from './file.js';

/** The entry that each fault is. No entry serves two. */
export type Pairs = Map<Entry, Entry>;

/** Equal code outweighs any number of repairs. */
const SAME = 1e6;
const MAX_COMPARISONS = 250_000;

export const keyOf = ({ rule, code }: Entry): string => `${rule} ${essenceOf(code)}`;

/** The pairs that keep the order of both lists and have the highest score. Among equals, the earliest items win. */
function bestInOrder(rows: number, columns: number, score: (row: number, column: number) => number): number[][] {
  const table = new Float64Array((rows + 1) * (columns + 1));
  const best = (row: number, column: number): number => table[row * (columns + 1) + column] ?? 0;
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = columns - 1; column >= 0; column--) {
      const paired = score(row, column) + best(row + 1, column + 1);
      table[row * (columns + 1) + column] = Math.max(paired, best(row + 1, column), best(row, column + 1));
    }
  }
  const pairs: number[][] = [];
  for (let row = 0, column = 0; row < rows && column < columns;) {
    const gain = score(row, column);
    if (gain > 0 && best(row, column) === gain + best(row + 1, column + 1)) pairs.push([row++, column++]);
    else if (best(row, column) === best(row + 1, column)) row++;
    else column++;
  }
  return pairs;
}

/** Gives each fault that has no entry yet the first free one of its kind, and says whether any got one. */
export function pairInAnyOrder(entries: Entry[], faults: Entry[], pairs: Pairs, kindOf = keyOf): boolean {
  const [before, taken] = [pairs.size, new Set(pairs.values())];
  const free = new Map<string, Entry[]>();
  for (const entry of entries.toReversed()) if (!taken.has(entry)) append(free, kindOf(entry), entry);
  for (const fault of faults) {
    const entry = !pairs.has(fault) && free.get(kindOf(fault))?.pop();
    if (entry) pairs.set(fault, entry);
  }
  return pairs.size > before;
}

/** A repair is other code of the same rule in the place of code that is gone, which is between the same neighbours. */
export function align(entries: Entry[], faults: Entry[], mayRepair: (entry: Entry) => boolean): Pairs {
  // Nearly every test is as it was recorded.
  if (
    faults.every(
      ({ rule, code, use }, at) => entries[at]?.rule === rule && entries[at].code === code && entries[at].use === use,
    )
  )
    return new Map(faults.map((fault, at) => [fault, entries[at] as Entry]));
  const pairs: Pairs = new Map();
  const [was, now] = [entries.map(keyOf), faults.map(keyOf)];
  const [gone, come] = [new Set(without(was, now)), new Set(without(now, was))];
  const score = (row: number, column: number): number => {
    const [entry, fault] = [entries[row] as Entry, faults[column] as Entry];
    const sameUse = entry.use === fault.use ? 0.25 : 0;
    if (was[row] === now[column]) return SAME + sameUse;
    const isRepair = entry.rule === fault.rule && gone.has(was[row] ?? '') && come.has(now[column] ?? '');
    return isRepair && mayRepair(entry) ? 1 + likeness(entry.code, fault.code) + sameUse : 0;
  };
  const isAligned = come.size > 0 && was.length * now.length <= MAX_COMPARISONS;
  const inOrder = (isAligned ? bestInOrder(was.length, now.length, score) : []).map(
    ([row = 0, column = 0]) => [entries[row], faults[column]] as [Entry, Entry],
  );
  for (const [entry, fault] of inOrder) if (keyOf(entry) === keyOf(fault)) pairs.set(fault, entry);
  const isReordered = pairInAnyOrder(entries, faults, pairs);
  const taken = new Set(pairs.values());
  for (const [entry, fault] of inOrder) if (!taken.has(entry) && !pairs.has(fault)) pairs.set(fault, entry);
  // Where steps have changed places, a place says nothing.
  if (isReordered && come.size > 0) pairInAnyOrder(entries.filter(mayRepair), faults, pairs, ({ rule }) => rule);
  return pairs;
}
