// `page.goto(address)` as the `open()` of the screen at that address.
import { HOLE } from '../../../../values/value.js';
import { Catalogue } from '../../engine/catalogue.js';
import { runOfVisit, type Visit } from '../../engine/methods/addresses.js';
import { Runs } from '../../engine/methods/runs-in-suite.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { singular, wordsIn } from '../../text/words.js';
import { isSaidIn } from '../words/path-words.js';
import { namesOfRoute, routeOf } from '../words/routes.js';
import type { Evidence } from './evidence.js';
import type { Candidate } from './new-methods.js';

/** The suite's `LoginPage` for `/login`, where it has just one. */
function classNamedAfter({ parts }: Visit, { suite }: Catalogue): KnownClass | undefined {
  const route = routeOf(parts.map((part) => (typeof part === 'string' ? part : HOLE)).join(''));
  const [name] = route === undefined ? [] : namesOfRoute(route);
  const [only, ...others] = suite.classes.filter((known) => known.name === name);
  return others.length === 0 ? only : undefined;
}

/** The end of an address that the class is not named after: `settings`, for a second address of one class. */
function otherPlaceOf({ fixed }: Visit, home: KnownClass): string[] {
  const last = wordsIn((routeOf(fixed) ?? '').split('/').findLast((segment) => /\p{L}/u.test(segment)) ?? '');
  const isNew = last.length <= 3 && !last.every((word) => isSaidIn(word, wordsIn(home.name)));
  return !isNew ? [] : fixed.endsWith('*') ? singular(last) : last;
}

export function openersIn({ visits, round: { classes } }: Runs, evidence: Evidence): Candidate[] {
  const found = visits.flatMap((visit) => {
    const screen = evidence.screenOpenedBy(visit);
    const home = screen ? classes.at(screen.file, screen.name) : classNamedAfter(visit, classes);
    // The slug in `/status/my-page` is one test's data.
    const isOneRecord =
      !visit.fixed.includes('*') &&
      !!screen?.addresses.length &&
      screen.addresses.every((route) => route.includes('*'));
    const run = home && !isOneRecord ? runOfVisit(visit, home, classes) : undefined;
    return run ? { run, place: otherPlaceOf(visit, run.home) } : [];
  });
  // An address that the class is named after has the first claim to `open`.
  const opened = new Set(found.flatMap(({ run, place }) => (place.length === 0 ? run.home : [])));
  return found.map(({ run, place }) => ({
    run,
    namesFor: () => [...(place.length > 0 && opened.has(run.home) ? [] : [['open']]), ['open', ...place]],
  }));
}
