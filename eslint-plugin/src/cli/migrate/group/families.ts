// Locators with one outermost element form a family, which goes to one class so that no selector is defined twice.
import type { Root } from '../find/roots.js';
import type { Site } from '../find/sites.js';
import { keyOf, variablesOf, type Step } from '../find/steps.js';
import type { Origin } from '../model.js';
import { commonest, groupBy } from '../tally.js';
import { canReach, type Catalogue } from './catalogue.js';
import { headOf, partsAmong } from './heads.js';
import { subjectHome, votesOf, type Home, type Vote } from './homes.js';
import { isGeneric } from '../words/locator-words.js';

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
const MANY_PAGES = 3;
const MAJORITY = 0.5;
const MAX_PARTS_OF_GENERIC = 12;

function tailsOf(entries: OnPage[]): Step[][] {
  return entries.map(({ site: { steps } }) => steps.slice(headOf(steps).length));
}

/**
 * `getByText(text)` holds no selector to define twice. And every page has a dialog of its own, so that one class for
 * the parts of them all would be a heap.
 */
function isEachPagesOwn(all: OnPage[]): boolean {
  const head = headOf((all[0] as OnPage).site.steps);
  if (!isGeneric(head)) return false;
  return variablesOf(head).length > 0 || partsAmong(tailsOf(all)) > MAX_PARTS_OF_GENERIC;
}

/** The one class that a locator's uses agree on well enough, if there is one. */
function agreedHome(votes: Vote[], isInOneSpec: boolean): Home | undefined {
  const located = votes.filter(({ isLocated }) => isLocated).map(({ home }) => home);
  const top = commonest(located.length > 0 ? located : votes.map(({ home }) => home));
  const share = votes.filter(({ home }) => home === top).length / votes.length;
  if (located.length === 0) return share === 1 ? top : undefined;
  return new Set(located).size < MANY_PAGES && (isInOneSpec || share >= MAJORITY) ? top : undefined;
}

export function familiesOf(entries: OnPage[], catalogue: Catalogue): Family[] {
  const seen = new Map(entries.map((entry) => [entry, { ...entry.site, root: entry.on }]));
  const cast = votesOf([...seen.values()], catalogue);
  const voteOf = (entry: OnPage): Vote => cast.get(seen.get(entry) as Site) as Vote;
  const homeOf = (entry: OnPage): Home => voteOf(entry).home;
  const byHead = groupBy(entries, ({ site, origin }) =>
    origin.kind === 'parameter' ? `${origin.types.join()}${keyOf(site.steps)}` : keyOf(headOf(site.steps).slice(0, 1)),
  );
  const groups = [...byHead.values()].flatMap((all) => {
    // A filter makes a bare `div` or `listitem` mean something, and then it has no tie to the other ones.
    const isVague = isGeneric((all[0] as OnPage).site.steps.slice(0, 1));
    return isVague ? [...groupBy(all, ({ site }) => keyOf(headOf(site.steps))).values()] : [all];
  });
  const settled = groups.flatMap((all) => (isEachPagesOwn(all) ? [...groupBy(all, homeOf).values()] : [all]));
  const votes = settled.map((all) => {
    const agreed = agreedHome(all.map(voteOf), new Set(all.map(({ site }) => site.file)).size === 1);
    const top = agreed ?? (commonest(all.map(homeOf)) as Home);
    const isReached =
      typeof top === 'string' || all.every((entry) => canReach(seen.get(entry) as Site, top, catalogue));
    return { all, isShared: !agreed, home: isReached ? top : subjectHome((all[0] as OnPage).site, catalogue) };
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
