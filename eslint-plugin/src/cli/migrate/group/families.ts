// Locators with one outermost element form a family, which goes to one class so that no selector is defined twice.
import { keyOf, type Root, type Site, type Step } from '../../../analysis/locators/index.js';
import type { Origin } from '../model.js';
import { isGeneric } from '../name/locator-words.js';
import { commonest, groupBy } from '../tally.js';
import { canReach, type Catalogue } from './catalogue.js';
import { headOf, partsAmong } from './heads.js';
import { homesOf, subjectHome, type Home } from './homes.js';

/** A site whose member goes to the class of a page. */
export interface OnPage {
  site: Site;
  /** That page. It is the site's own root, unless the root is passed to the member. */
  on: Root;
  origin: Origin;
}

export interface Family {
  head: Step[];
  entries: OnPage[];
  home: Home;
  /** Whether what is inside its head is a class of its own. */
  isComponent: boolean;
}

export const SHARED = 'SharedElements';
export const MIN_PARTS = 3;
const MIN_SHARED = 3;
const MAJORITY = 0.6;
const MAX_PARTS_OF_GENERIC = 12;

function tailsOf(entries: OnPage[]): Step[][] {
  return entries.map(({ site: { steps } }) => steps.slice(headOf(steps).length));
}

export function familiesOf(entries: OnPage[], catalogue: Catalogue): Family[] {
  const seen = new Map(entries.map((entry) => [entry, { ...entry.site, root: entry.on }]));
  const homes = homesOf([...seen.values()], catalogue);
  const homeOf = (entry: OnPage): Home => homes.get(seen.get(entry) as Site) as Home;
  const byHead = groupBy(entries, ({ site, origin }) =>
    origin.kind === 'parameter' ? `${origin.types.join()}${keyOf(site.steps)}` : keyOf(headOf(site.steps).slice(0, 1)),
  );
  const groups = [...byHead.values()].flatMap((all) => {
    // A filter makes a bare `div` or `listitem` mean something, and then it has no tie to the other ones.
    const isVague = isGeneric((all[0] as OnPage).site.steps.slice(0, 1));
    return isVague ? [...groupBy(all, ({ site }) => keyOf(headOf(site.steps))).values()] : [all];
  });
  const settled = groups.flatMap((all) => {
    // Every page has a dialog of its own, and one class for the parts of them all would be a heap.
    const isOverused =
      isGeneric(headOf((all[0] as OnPage).site.steps)) && partsAmong(tailsOf(all)) > MAX_PARTS_OF_GENERIC;
    return isOverused ? [...groupBy(all, homeOf).values()] : [all];
  });
  const votes = settled.map((all) => {
    const top = commonest(all.map(homeOf)) as Home;
    const isReached =
      typeof top === 'string' || all.every((entry) => canReach(seen.get(entry) as Site, top, catalogue));
    const isShared = all.filter((entry) => homeOf(entry) === top).length < all.length * MAJORITY;
    return { all, isShared, home: isReached ? top : subjectHome((all[0] as OnPage).site, catalogue) };
  });
  const hasSharedClass = votes.filter(({ isShared }) => isShared).length >= MIN_SHARED;
  return votes.flatMap(({ all, isShared, home }) =>
    [...groupBy(all, ({ site }) => keyOf(headOf(site.steps))).values()].map((own) => ({
      head: headOf((own[0] as OnPage).site.steps),
      entries: own,
      home: isShared && hasSharedClass ? SHARED : home,
      isComponent: own[0]?.origin.kind === 'root' && partsAmong(tailsOf(own)) >= MIN_PARTS,
    })),
  );
}
