// Gives every site that the suite has no member for a new one, in some class.
import type { Call } from '../../../../syntax/nodes.js';
import type { Sightings } from '../../../traces/sightings/sightings.js';
import { ROOT, type PageClass } from '../../engine/locators/layout.js';
import type { MovableSpec } from '../../engine/locators/movable.js';
import { extensionFor, reuseFor } from '../../engine/locators/reuse.js';
import type { Mark } from '../../plan/format.js';
import { elementKeyOf, headOf } from '../../sites/commonplace.js';
import type { Site } from '../../sites/sites.js';
import { keyOf } from '../../sites/steps.js';
import { commonest, groupBy } from '../../tally.js';
import { dataPasser } from '../words/test-data.js';
import type { DraftClasses } from './draft-classes.js';
import { evidenceFor, type Clue, type Evidence } from './evidence.js';
import { homesOf } from './homes.js';
import { addElement, addMember, addScoped, type OnPage } from './members.js';
import type { Home } from './screens.js';
import { STRENGTH } from './tab.js';

export interface Draft {
  classes: PageClass[];
  /** The class of the screen that each `goto` opens. It may have no member. */
  opened: Map<Call, PageClass>;
}

function markOf({ strength }: Clue): Mark {
  return strength >= STRENGTH.expected ? 'seen' : strength > STRENGTH.guessed ? 'inferred' : 'guessed';
}

/** Tests that cannot come by the suite's class for their screen get a new one. */
function classOf(home: Home, users: OnPage[], classes: DraftClasses): PageClass {
  if (typeof home === 'string') return classes.named(home, 'page', ['Page']);
  const isReached = users.every(({ site, on }) => classes.canReach({ ...site, root: on }, home));
  return isReached ? classes.existing(home) : classes.named(home.name, 'page', ['Page']);
}

function addToPages(entries: OnPage[], evidence: Evidence, classes: DraftClasses): void {
  const placed = [...groupBy(entries, ({ site }) => elementKeyOf(site)).values()].flatMap((own) => {
    const sites = own.map(({ site }) => site);
    const clueOf = homesOf(sites, evidence);
    return own.map((entry) => ({ ...entry, ...clueOf(entry.site) }));
  });
  for (const [home, all] of groupBy(placed, (entry) => entry.home)) {
    for (const own of groupBy(all, ({ site, origin }) => origin.kind + keyOf(headOf(site.steps))).values())
      addElement(own, classOf(home, own, classes), classes);
    const owner = classOf(home, all, classes);
    const addresses = all.flatMap(({ address }) => address ?? []);
    for (const pageClass of [owner, ...[...owner.members.values()].flatMap(({ component }) => component ?? [])]) {
      pageClass.mark = commonest(all.map(markOf)) ?? 'guessed';
      pageClass.addresses = [...new Set([...pageClass.addresses, ...addresses])].sort();
    }
  }
}

/** A `goto` in a helper may open several screens, and then it has no class. */
function openedClasses({ gotos }: Evidence, classes: DraftClasses): Draft['opened'] {
  const opened: Draft['opened'] = new Map();
  for (const [call, [first, ...others]] of groupBy(gotos, (goto) => goto.call)) {
    if (!first || others.some(({ home }) => home !== first.home)) continue;
    const pageClass = classOf(first.home, [], classes);
    if (pageClass.members.size === 0) Object.assign(pageClass, { mark: 'inferred', addresses: [first.address] });
    opened.set(call, pageClass);
  }
  return opened;
}

export function draftOf(specs: MovableSpec[], classes: DraftClasses, sightings: Sightings): Draft {
  const passingData = dataPasser(classes.suite, sightings);
  const passing = new Map(specs.flatMap(({ sites }) => sites).map((site) => [site, passingData(site, 0)]));
  const evidence = evidenceFor([...passing.values()], sightings, classes);
  const unplaced: Site[] = [];
  for (const [site, withData] of passing) {
    const homes = evidence.cluesFor(site).flatMap(({ home }) => (typeof home === 'string' ? [] : home));
    const reused = reuseFor(site, classes, []);
    const extension = reused ? undefined : extensionFor(site, classes, homes);
    if (reused) {
      // Of several classes that have the locator, the engine would not know which the test is on.
      const { start, path } = reuseFor(site, classes, homes) ?? reused;
      if (start && start !== reused.start && !('type' in start) && path.length === 1) addMember(start, ROOT, site);
    } else if (extension) {
      const { owner, base, steps } = extension;
      const from = site.steps.length - steps.length;
      addMember(classes.existing(owner), { kind: 'member', link: base }, passingData(site, from), from);
    } else unplaced.push(withData);
  }
  const onPages = unplaced.filter(({ root }) => root.isPage).map((site) => ({ site, on: site.root, origin: ROOT }));
  const scoped = unplaced.filter(({ root }) => !root.isPage);
  addToPages([...onPages, ...addScoped(scoped, specs, classes)], evidence, classes);
  const opened = openedClasses(evidence, classes);
  const isOpened = new Set(opened.values());
  return { classes: classes.all.filter((own) => own.members.size > 0 || isOpened.has(own)), opened };
}
