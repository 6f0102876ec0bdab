// Gives every site that the suite has no member for a new one, in some class.
import { moduleOf } from '../../../../syntax/module.js';
import type { Call } from '../../../../syntax/nodes.js';
import type { Sightings } from '../../../traces/sightings/sightings.js';
import { ROOT, type PageClass } from '../../engine/locators/layout.js';
import type { MovableSpec } from '../../engine/locators/movable.js';
import { extensionFor, reuseFor, type Extension } from '../../engine/locators/reuse.js';
import type { Site } from '../../sites/sites.js';
import { commonest, groupBy } from '../../tally.js';
import { isRecordIdAmong, isTestDataIn, passingFrom } from '../words/test-data.js';
import { DraftClasses } from './draft-classes.js';
import { elementOf, selectorOf } from './heads.js';
import { homesOf, type Placed } from './homes.js';
import { addExtensions, addMember, addToPage, type OnPage } from './members.js';
import { sortScoped } from './scopes.js';
import { isSeenAsData } from './seen.js';
import { poll, type Poll } from './votes.js';

export interface Draft {
  classes: PageClass[];
  /** The class of the screen that each `goto` of the specs opens. It may have no member. */
  opened: Map<Call, PageClass>;
}

/** A test that cannot come by the suite's class for its screen gets a new one, and takes all uses of the element along. */
function classOf(all: Placed[], catalogue: DraftClasses): PageClass {
  const { home } = (all[0] as Placed).vote;
  const isReached =
    typeof home !== 'string' && all.every(({ site, on }) => catalogue.canReach({ ...site, root: on }, home));
  return isReached
    ? catalogue.existing(home)
    : catalogue.named(typeof home === 'string' ? home : home.name, 'page', ['Page']);
}

function addToPages(entries: OnPage[], polled: Poll, catalogue: DraftClasses): void {
  const byHome = groupBy(homesOf(entries, polled), ({ vote }) => vote.home);
  const byElement = [...byHome.values()].flatMap((all) => [
    ...groupBy(all, ({ site }) => selectorOf(site) ?? elementOf(site)).values(),
  ]);
  const byClass = groupBy(byElement, (all) => classOf(all, catalogue));
  for (const [owner, own] of byClass) {
    const all = own.flat();
    addToPage(all, owner, catalogue);
    const components = [...owner.members.values()].flatMap(({ component }) => component ?? []);
    for (const pageClass of new Set([owner, ...components])) {
      pageClass.mark = commonest(all.map(({ vote }) => vote.mark)) ?? 'guessed';
      pageClass.addresses = [...new Set([...pageClass.addresses, ...all.flatMap(({ addresses }) => addresses)])].sort();
    }
  }
}

/** A `goto` in a helper may open several screens, and then it has no class. */
function openedClasses({ opened }: Poll, catalogue: DraftClasses): Draft['opened'] {
  const specs = new Set(catalogue.suite.specs.map(({ file }) => file.module));
  const classes: Draft['opened'] = new Map();
  for (const [call, [first, ...others]] of groupBy(opened, (opening) => opening.call)) {
    if (!first || others.some(({ home }) => home !== first.home) || !specs.has(moduleOf(call))) continue;
    const { home, address } = first;
    const pageClass = typeof home === 'string' ? catalogue.named(home, 'page', ['Page']) : catalogue.existing(home);
    if (pageClass.members.size === 0) Object.assign(pageClass, { mark: 'inferred', addresses: [address] });
    classes.set(call, pageClass);
  }
  return classes;
}

export function draftOf(specs: MovableSpec[], catalogue: DraftClasses, sightings: Sightings): Draft {
  const { suite } = catalogue;
  const written = specs.flatMap(({ sites }) => sites);
  const polled = poll(written, sightings, catalogue);
  const isRecordId = isRecordIdAmong(written);
  const extending: { site: Site; extension: Extension }[] = [];
  const onPages: OnPage[] = [];
  const inScopes: Site[] = [];
  for (const asWritten of written) {
    const voted = [...polled.votesOf(asWritten).map(({ home }) => home), polled.screens.subjectOf(asWritten)];
    const homes = voted.filter((home) => typeof home !== 'string');
    const reused = reuseFor(asWritten, catalogue, []);
    if (reused) {
      // Of several classes that have the locator, the engine would not know which the test is on.
      const { start, path } = reuseFor(asWritten, catalogue, homes) ?? reused;
      if (start && start !== reused.start && !('type' in start) && path.length === 1) addMember(start, ROOT, asWritten);
      continue;
    }
    const extension = extensionFor(asWritten, catalogue, homes);
    const from = extension ? asWritten.steps.length - extension.steps.length : 0;
    const dataTests = [isTestDataIn(asWritten.file), isRecordId(asWritten), isSeenAsData(asWritten, sightings)];
    const site = passingFrom(asWritten, from, (...text) => dataTests.some((isData) => isData(...text)));
    if (extension) extending.push({ site, extension: { ...extension, steps: site.steps.slice(from) } });
    else if (site.root.isPage) onPages.push({ site, on: site.root, origin: ROOT });
    else inScopes.push(site);
  }
  const scoped = sortScoped(inScopes, specs, suite.root);
  const byBase = groupBy(extending, ({ extension: { base } }) => `${base.owner} ${base.member.name}`);
  const wanted = new Set(scoped.inComponents.map(({ name }) => name));
  addToPages([...onPages, ...scoped.onPages], polled, catalogue);
  for (const all of byBase.values()) addExtensions(all, wanted, catalogue);
  for (const { name, sites } of scoped.inComponents) {
    for (const site of sites) {
      const component = catalogue.named(name, 'component', site.root.types);
      // What a component holds is inside its root, whatever screen that is on.
      if (component.mark === 'guessed') component.mark = 'inferred';
      addMember(component, ROOT, site);
    }
  }
  const opened = openedClasses(polled, catalogue);
  const isOpened = new Set(opened.values());
  return { classes: catalogue.all.filter((own) => own.members.size > 0 || isOpened.has(own)), opened };
}
