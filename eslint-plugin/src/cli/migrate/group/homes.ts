// The class that each line of a test would put its locator in, if no other line used it.
import { keyOf, whereaboutsOf, type KnownClass, type Site } from '../../../analysis/locators/index.js';
import { pageNameOfSubject, pageNameOfUrl, segmentsOf, subjectOf } from '../name/page-words.js';
import { groupBy } from '../tally.js';
import { canReach, type Catalogue } from './catalogue.js';
import { headOf } from './heads.js';

/** A class of the suite, or the name of a new one. */
export type Home = KnownClass | string;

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

export function homesOf(sites: Site[], catalogue: Catalogue): Map<Site, Home> {
  const byAddress = classesByAddress(catalogue);
  const pageOf = (site: Site): Home | undefined => {
    const { url, classId } = whereaboutsOf(site);
    const used = catalogue.knownBy(classId);
    if (used && used.madeFrom !== 'Locator' && catalogue.canGrow(used) && canReach(site, used, catalogue)) return used;
    if (url === undefined) return undefined;
    const name = pageNameOfUrl(url);
    return byAddress.get(segmentsOf(url)?.join('/')) ?? (name && (catalogue.namesake(name, ['Page']) ?? name));
  };
  const homes = new Map<Site, Home>();
  for (const [page, onPage] of groupBy(sites, pageOf)) {
    const size = new Set(onPage.map(({ steps }) => keyOf(headOf(steps)))).size;
    const fits = size <= (typeof page === 'string' ? MAX_ON_ONE_ADDRESS : MAX_ADDED);
    for (const site of onPage) homes.set(site, page && fits ? page : subjectHome(site, catalogue));
  }
  return homes;
}
