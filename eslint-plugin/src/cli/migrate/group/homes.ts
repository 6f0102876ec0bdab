// The class that each line of a test would put its locator in, if no other line used it.
import path from 'node:path';
import type { KnownClass } from '../find/known-classes.js';
import type { Site } from '../find/sites.js';
import { keyOf } from '../find/steps.js';
import { whereaboutsOf } from '../find/whereabouts.js';
import { groupBy } from '../tally.js';
import { pageNameOfSubject, pageNameOfUrl, segmentsOf, stemOf, subjectOf } from '../words/page-words.js';
import { pascalCase } from '../words/words.js';
import { canReach, type Catalogue } from './catalogue.js';
import { headOf } from './heads.js';

/** A class of the suite, or the name of a new one. */
export type Home = KnownClass | string;

export interface Vote {
  home: Home;
  /** Whether the test is known to be on that page. If not, the class is only named after the spec. */
  isLocated: boolean;
}

/** More than these, and the page is really the whole application, which its specs divide better than its address does. */
const MAX_ADDED = 15;
const MAX_ON_ONE_ADDRESS = 30;

export function subjectHome({ file }: Site, { suite }: Catalogue): string {
  return pageNameOfSubject(subjectOf(file.module.path, suite.root));
}

function classesByAddress(catalogue: Catalogue): Map<string | undefined, KnownClass> {
  const opening = [...catalogue.suite.urls].filter(
    ([known, urls]) => new Set(urls).size === 1 && known.madeFrom === 'Page' && catalogue.canGrow(known),
  );
  const byAddress = new Map(opening.reverse().map(([known, [url]]) => [segmentsOf(url ?? '')?.join('/'), known]));
  byAddress.delete(undefined);
  return byAddress;
}

/** A toolbar or a helper may be used on any page, so having just used it does not say where a test is. */
function standsForPage(known: KnownClass, { file }: Site, { suite }: Catalogue): boolean {
  const isSpecsOwn =
    path.dirname(known.module.path) === path.dirname(file.module.path) && !/helper|util/i.test(known.name);
  return /(Page|PO|Screen|View)$/.test(known.name) || !!suite.urls.get(known)?.length || isSpecsOwn;
}

function sizeOf(sites: Site[]): number {
  return new Set(sites.map(({ steps }) => keyOf(headOf(steps)))).size;
}

export function votesOf(sites: Site[], catalogue: Catalogue): Map<Site, Vote> {
  const byAddress = classesByAddress(catalogue);
  const byFile = groupBy(catalogue.suite.classes, ({ module }) =>
    pageNameOfSubject(subjectOf(module.path, catalogue.suite.root)),
  );
  const takes = (known: KnownClass, site: Site): boolean =>
    known.madeFrom !== 'Locator' && catalogue.canGrow(known) && canReach(site, known, catalogue);
  const pageOf = (site: Site): Home | undefined => {
    const { url, classId } = whereaboutsOf(site);
    const used = catalogue.knownBy(classId);
    if (used && standsForPage(used, site, catalogue) && takes(used, site)) return used;
    if (url === undefined) return undefined;
    const name = pageNameOfUrl(url);
    return byAddress.get(segmentsOf(url)?.join('/')) ?? (name && (catalogue.namesake(name, ['Page']) ?? name));
  };
  const subjectOfSite = (site: Site): Home => {
    const name = subjectHome(site, catalogue);
    return byFile.get(name)?.find((known) => takes(known, site)) ?? name;
  };
  const votes = new Map<Site, Vote>();
  for (const [page, onPage] of groupBy(sites, pageOf)) {
    const isLocated = !!page && sizeOf(onPage) <= (typeof page === 'string' ? MAX_ON_ONE_ADDRESS : MAX_ADDED);
    for (const site of onPage) votes.set(site, { home: page && isLocated ? page : subjectOfSite(site), isLocated });
  }
  for (const [home, voters] of groupBy(sites, (site) => votes.get(site)?.home)) {
    const known = typeof home === 'string' ? catalogue.namesake(home, ['Page']) : home;
    if (!known || sizeOf(voters) <= MAX_ADDED) continue;
    for (const site of voters)
      votes.set(site, { home: pascalCase([...stemOf(known.name), 'elements']), isLocated: false });
  }
  return votes;
}
