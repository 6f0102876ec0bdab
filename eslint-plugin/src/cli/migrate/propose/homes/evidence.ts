// The class that each use of a locator speaks for: by a trace, else by the way that the test came, else by its spec.
import type { Call } from '../../../../syntax/nodes.js';
import type { Sightings } from '../../../traces/sightings/sightings.js';
import { elementKeyOf, isCommonplace } from '../../sites/commonplace.js';
import type { Site } from '../../sites/sites.js';
import { groupBy } from '../../tally.js';
import type { DraftClasses } from './draft-classes.js';
import { followTests } from './journeys.js';
import { Screens, type Home } from './screens.js';
import { seenIn } from './seen.js';
import { STRENGTH, type Stop, type Travels } from './tab.js';

export interface Clue {
  home: Home;
  strength: number;
  address?: string;
}

export interface Evidence {
  /** At least one. */
  cluesFor(site: Site): Clue[];
  gotos: (Clue & { call: Call })[];
}

export function evidenceFor(sites: Site[], sightings: Sightings, classes: DraftClasses): Evidence {
  const travels: Travels = { stops: seenIn(sites, sightings), gotos: [] };
  for (const [file, own] of groupBy(sites, (site) => site.file)) followTests(file, own, classes, travels);
  const { stops, gotos } = travels;
  const screens = new Screens([...new Set([...gotos, ...stops].map(({ visit }) => visit))], classes);
  const cluesAt = ({ visit, strength, part }: Omit<Stop, 'site'>): Clue[] => {
    const home = part ? (classes.namesake(part, ['Page']) ?? part) : screens.homeOf(visit);
    // Many applications never leave `/`, so after a click it says nothing.
    if (!home || (visit.route === '/' && strength === STRENGTH.likely)) return [];
    return [{ home, strength, address: screens.addressOf(visit) }];
  };

  // A test that comes to an unknown screen, and begins with an element that is surely on one screen, is on that one.
  const sure = stops.filter(({ strength, part }) => strength >= STRENGTH.sure && !part);
  const byElement = groupBy(sure, ({ site }) => elementKeyOf(site));
  for (const [visit, [first]] of groupBy(stops, (stop) => stop.visit)) {
    if (!first || screens.homeOf(visit) || isCommonplace(first.site.steps)) continue;
    const visits = byElement.get(elementKeyOf(first.site))?.map((stop) => stop.visit) ?? [];
    if (new Set(visits.map((other) => screens.homeOf(other))).size === 1) Object.assign(visit, visits[0]);
  }

  const found = gotos.filter(({ visit }) => !visit.isMissing);
  const byCall = groupBy(stops, ({ site }) => site.call);
  return {
    cluesFor(site) {
      const clues = byCall.get(site.call)?.flatMap(cluesAt) ?? [];
      return clues.length > 0 ? clues : [{ home: screens.subjectOf(site), strength: STRENGTH.guessed }];
    },
    gotos: found.flatMap((goto) => cluesAt({ ...goto, strength: STRENGTH.sure }).map((clue) => ({ ...goto, ...clue }))),
  };
}
