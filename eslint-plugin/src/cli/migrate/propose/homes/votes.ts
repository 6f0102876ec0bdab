// The classes that each use of a locator speaks for, and how strongly.
import { moduleOf } from '../../../../syntax/module.js';
import type { Call } from '../../../../syntax/nodes.js';
import { append } from '../../../../syntax/outline.js';
import type { Sightings } from '../../../traces/sightings/sightings.js';
import type { Mark } from '../../plan/format.js';
import { isCommonplace } from '../../sites/commonplace.js';
import type { Site } from '../../sites/sites.js';
import { keyOf } from '../../sites/steps.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import { stemOf, subjectOf } from '../words/page-words.js';
import { isSaidIn } from '../words/path-words.js';
import { HOME, type Route } from '../words/routes.js';
import { DraftClasses } from './draft-classes.js';
import { elementOf } from './heads.js';
import { journeysIn, type Event, type Journey } from './journeys.js';
import { Screens, type Home } from './screens.js';
import { seenIn } from './seen.js';
import { stopsOf, TRUST, type Stop, type Travel, type Stay } from './stops.js';

export interface Vote {
  home: Home;
  trust: number;
  mark: Mark;
  address?: Route;
  /** Whether the class is a dialog or a landmark, which may be on several screens. */
  isPart?: boolean;
}

export interface Poll {
  votesOf(site: Site): Vote[];
  screens: Screens;
  /** The screen that each `goto` opens. */
  opened: { call: Call; home: Home; address: Route }[];
}

/** The least trust for a locator to place its neighbours, and the most that they get. */
const [SURE, NEIGHBOUR] = [0.7, 0.6];
/** Below these a vote is dropped. Many applications never leave `/`, so after a few clicks it says nothing. */
const LEAST = { atHome: 0.5, afterLink: 0.4, byNeighbour: 0.35 };
const MIN_SHARE_PLACED = 1 / 3;

/** A toolbar or a helper may be used on any page, so having just used it does not say where a test is. */
function pageFor(known: KnownClass | undefined, catalogue: DraftClasses): KnownClass | undefined {
  if (!known || known.madeFrom === 'Locator' || /^(Base|Abstract|Common)/.test(known.name)) return undefined;
  if (!/(Page|PO|Screen|View)$/.test(known.name) && !(known.madeFrom && catalogue.suite.urls.get(known)?.length))
    return undefined;
  // A `MobileCartPage` that extends `CartPage` is on the same screen.
  const lineage = known.lineage.flatMap((id) => catalogue.knownBy(id) ?? []);
  return lineage.findLast((other) => known.name.endsWith(other.name) && catalogue.takesLocators(other));
}

/** The one screen that an element is known to be on. One that turns up in many unknown places may be on any. */
function anchorOf(votes: (Vote | undefined)[]): Vote | undefined {
  const sure = votes.filter((vote) => !!vote).filter(({ trust, address }) => trust >= SURE && address);
  const isOnOne = new Set(sure.map(({ home }) => home)).size === 1;
  return isOnOne && sure.length >= votes.length * MIN_SHARE_PLACED ? sure[0] : undefined;
}

/** A locator whose screen is known places those that the test uses next to it. */
function spread(visits: Stop[][], cast: Map<Stop, Vote>): void {
  const telling = visits.flat().filter(({ site }) => !isCommonplace(site.steps));
  const anchors = new Map<Stop, Vote | undefined>();
  for (const stops of groupBy(telling, ({ site }) => elementOf(site)).values()) {
    const anchor = anchorOf(stops.map((stop) => cast.get(stop)));
    for (const stop of stops) anchors.set(stop, anchor);
  }
  for (const stops of visits) {
    for (const inOrder of [stops, stops.toReversed()]) {
      let near: Vote | undefined;
      for (const stop of inOrder) {
        const [anchor, own] = [anchors.get(stop), cast.get(stop)];
        if (anchor) near = { ...anchor, mark: 'inferred', trust: NEIGHBOUR };
        else if (near) near = { ...near, trust: near.trust * (stop.effect ? 0.9 : 0.99) };
        const isBetter = near && near.trust > Math.max(own?.trust ?? 0, LEAST.byNeighbour);
        if (near && isBetter && (inOrder === stops || !own)) cast.set(stop, near);
      }
    }
  }
}

/** The votes of one visit. A click on something that is called as another screen is taken to lead there. */
function castIn(stops: Stop[], screens: Screens, cast: Map<Stop, Vote>): void {
  const { visit } = stops[0] as Stop;
  let [home, address, factor] = [screens.homeOf(visit), screens.addressOf(visit), 1];
  for (const stop of stops) {
    const trust = Math.min(stop.trust * factor, TRUST.address);
    const least = address === HOME ? LEAST.atHome : address ? 0 : LEAST.afterLink;
    if (home && trust >= least) cast.set(stop, { home, trust: Math.max(trust, 0.2), mark: 'inferred', address });
    const named = stop.effect?.kind === 'stays' && stop.effect.words && screens.find(stop.effect.words);
    if (named && named !== home && stop.trust > 0)
      [home, address, factor] = [named, undefined, TRUST.link / stop.trust];
  }
}

/** The one class of the suite that has this locator. */
function ownerOf({ steps }: Site, catalogue: DraftClasses): KnownClass | undefined {
  const [offer, ...others] = catalogue.offering(keyOf(steps)).filter(({ offer: { links } }) => links.length === 1);
  return others.length > 0 || !offer?.known.madeFrom || isCommonplace(steps) ? undefined : offer?.known;
}

/** A test that uses the page object of its own subject is not on another page for sharing a locator with it. */
function travelOf(journey: Journey, catalogue: DraftClasses): Travel {
  const calledIn = (event: Event): KnownClass | undefined =>
    event.kind === 'call' ? pageFor(catalogue.knownBy(event.classId), catalogue) : undefined;
  const subject = subjectOf(journey.file.module.path, catalogue.suite.root);
  const called = journey.events.flatMap((event) => calledIn(event) ?? []);
  const hasOwnPage = called.some(({ name }) => subject.some((word) => isSaidIn(word, stemOf(name))));
  return stopsOf(journey, (event) => {
    if (event.kind !== 'use') return calledIn(event);
    const owner = pageFor(ownerOf(event.site, catalogue), catalogue);
    return owner && (!hasOwnPage || called.includes(owner)) ? owner : undefined;
  });
}

export function poll(sites: Site[], sightings: Sightings, catalogue: DraftClasses): Poll {
  const all = [...groupBy(sites, ({ file }) => file)];
  const travels = all.flatMap(([file, own]) => journeysIn(file, own)).map((journey) => travelOf(journey, catalogue));
  const stops = travels.flatMap((travel) => travel.stops);
  const opens = travels.flatMap((travel) => travel.opens);
  const [visits, seen] = [groupBy(stops, ({ visit }) => visit), seenIn(sites, sightings)];
  const sitesAt = new Map<Stay, Site[]>(opens.map(([, visit]) => [visit, []]));
  for (const [visit, own] of visits)
    sitesAt.set(
      visit,
      own.flatMap(({ site, trust }) => (trust >= NEIGHBOUR ? site : [])),
    );
  for (const { visit, site, part } of seen) sitesAt.set(visit, part ? [] : [site]);
  const screens = new Screens(sitesAt, catalogue);

  const cast = new Map<Stop, Vote>();
  // A suite that knows no screen but `/` is better divided by its specs.
  const hasScreens = [...sitesAt.keys()].some(
    ({ route = HOME, known, words }) => route !== HOME || known || words?.length,
  );
  if (hasScreens) for (const own of visits.values()) castIn(own, screens, cast);
  // What the tests mostly use outside a dialog is not in it.
  for (const own of groupBy(stops, ({ site }) => elementOf(site)).values()) {
    const inside = own.filter(({ visit }) => visit.isOverlay);
    if (inside.length * 2 < own.length) for (const stop of inside) cast.delete(stop);
  }
  const sighted = new Map<Call, Vote[]>();
  for (const { site, visit, part, isFound } of seen) {
    const home = part ? (catalogue.namesake(part, ['Page']) ?? part) : screens.homeOf(visit);
    const trust = isFound ? TRUST.seen : TRUST.expected;
    if (home)
      append(sighted, site.call, { home, trust, mark: 'seen', address: screens.addressOf(visit), isPart: !!part });
  }
  // A line that no trace covers is placed by its neighbours that one does.
  for (const stop of stops) {
    const [vote] = sighted.get(stop.site.call) ?? [];
    if (vote && !vote.isPart) cast.set(stop, vote);
  }
  spread([...visits.values()], cast);
  const byCall = groupBy(stops, ({ site }) => site.call);
  return {
    screens,
    votesOf: ({ call }) => sighted.get(call) ?? byCall.get(call)?.flatMap((stop) => cast.get(stop) ?? []) ?? [],
    opened: opens.flatMap(([call, visit]) => {
      const home = hasScreens
        ? screens.homeOf(visit)
        : sites.flatMap((site) => (site.file.module === moduleOf(call) ? screens.subjectOf(site) : []))[0];
      return home && visit.route && !visit.isMissing ? { call, home, address: screens.addressOf(visit) as Route } : [];
    }),
  };
}
