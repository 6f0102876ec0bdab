// Settles the class of the locators in one element, from the clues of their uses.
import { isCommonplace, selectorOf } from '../../sites/commonplace.js';
import type { Site } from '../../sites/sites.js';
import { commonest } from '../../tally.js';
import { NAVIGATION, partNamedBy, sharedPartName } from '../words/part-words.js';
import { destinationOf } from '../words/routes.js';
import type { Clue, Evidence } from './evidence.js';
import { STRENGTH } from './tab.js';

/** The strongest clues, and first one for the class that most of them speak for. */
function bestOf(clues: Clue[]): [Clue, ...Clue[]] {
  const strength = clues.reduce((most, clue) => Math.max(most, clue.strength), 0);
  const best = clues.filter((clue) => clue.strength === strength);
  const home = commonest(best.map((clue) => clue.home));
  return [best.find((clue) => clue.home === home) as Clue, ...best];
}

export function homesOf(sites: Site[], { cluesFor }: Evidence): (site: Site) => Clue {
  const [first, best] = [sites[0] as Site, bestOf(sites.flatMap(cluesFor))];
  const [usual] = best;
  const { strength } = usual;
  const names = [...new Set(best.map(({ home }) => (typeof home === 'string' ? home : home.name)))];
  // With no trace, a link to a screen that is used from several is taken to be in the application's menu.
  const part = partNamedBy(first.steps) ?? (destinationOf(first.steps)?.words && NAVIGATION);
  if (part && names.length > 1 && strength < STRENGTH.expected) return () => ({ home: part, strength });
  // A CSS selector or a test id is defined once, as `no-duplicate-selectors` asks.
  const isShared = names.length > 1 && strength >= STRENGTH.sure;
  if (selectorOf(first)) return () => (isShared ? { home: sharedPartName(first.steps, names), strength } : usual);
  // What a user reads, such as a Save button, each screen may have.
  return (site) => {
    const [own] = bestOf(cluesFor(site));
    const isWeak = own.strength < (strength === STRENGTH.seen ? STRENGTH.seen : STRENGTH.likely);
    return isWeak && !isCommonplace(site.steps) ? usual : own;
  };
}
