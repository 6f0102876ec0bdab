import { append } from '../../syntax/outline.js';

/** The items by a key of theirs, in order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** The commonest item. Of equally common ones, the first. */
export function commonest<Item>(items: Iterable<Item>): Item | undefined {
  const groups = [...groupBy(items, (item) => item).values()];
  return groups.reduce<Item[]>((best, group) => (group.length > best.length ? group : best), [])[0];
}

export function mostly<Item>(items: Item[], test: (item: Item) => unknown): boolean {
  return items.filter(test).length * 2 > items.length;
}
