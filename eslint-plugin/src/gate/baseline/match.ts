// Which of a file's faults are the ones that the baseline has for it?
import { append } from '../../syntax/outline.js';
import { align, keyOf, pairInAnyOrder, type Pairs } from './align.js';
import { likeness } from './code-text.js';
import { without, type Entry } from './file.js';

type Scope = [name: string, items: Entry[]];

/** Every group and class may have these, so the name tells nothing about which one it is. */
const COMMON_NAME = /^((before|after)(Each|All)|constructor)$/;

export const titleIn = (scope: string): string => scope.split(' > ').at(-1) ?? '';

function byScope(items: Entry[]): Map<string, Entry[]> {
  const scopes = new Map<string, Entry[]>();
  for (const item of items) append(scopes, item.scope, item);
  return scopes;
}

/** A scope that is gone lives on in a new one that has half of its faults, or its title in another group. Best first. */
function likelyRetitles(gone: Scope[], fresh: Scope[]): { entries: Entry[]; faults: Entry[] }[] {
  const candidates = fresh.map(([name, faults]) => ({ name, title: titleIn(name), faults, keys: faults.map(keyOf) }));
  return gone
    .flatMap(([old, entries]) => {
      const [oldTitle, was] = [titleIn(old), entries.map(keyOf)];
      return candidates.flatMap(({ name, title, faults, keys }) => {
        const kept = was.length - without(was, keys).length;
        const keepsTitle = title === oldTitle && !COMMON_NAME.test(title);
        if (!keepsTitle && kept * 2 < was.length) return [];
        const share = kept / Math.max(was.length, keys.length);
        return [{ entries, faults, score: Number(keepsTitle) + share + likeness(old, name) / 1000 }];
      });
    })
    .sort((one, other) => other.score - one.score);
}

/** `scopeNames` lists the scopes of the file as it is. An entry of one that is still there serves no other. */
export function match(
  recorded: Entry[],
  found: Entry[],
  scopeNames: () => Set<string>,
  mayRepair: (entry: Entry) => boolean,
): Pairs {
  const [was, now] = [byScope(recorded), byScope(found)];
  const pairs: Pairs = new Map();
  const add = (entries: Entry[], faults: Entry[]): void =>
    align(entries, faults, mayRepair).forEach((entry, fault) => pairs.set(fault, entry));
  for (const [name, faults] of now) add(was.get(name) ?? [], faults);

  const fresh = [...now].filter(([name]) => !was.has(name));
  const faultless = [...was].filter(([name]) => !now.has(name));
  if (!fresh[0] || !faultless[0]) return pairs;
  const names = scopeNames();
  const gone = faultless.filter(([name]) => !names.has(name));
  const taken = new Set<Entry[]>();
  for (const { entries, faults } of likelyRetitles(gone, fresh)) {
    if (taken.has(entries) || taken.has(faults)) continue;
    taken.add(entries).add(faults);
    add(entries, faults);
  }
  // Tests that were split or joined.
  const itemsOf = (scopes: Scope[]): Entry[] => scopes.flatMap(([, items]) => items);
  pairInAnyOrder(itemsOf(gone), itemsOf(fresh), pairs);
  return pairs;
}
