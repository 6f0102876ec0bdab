// Gives every site that moves a member, old or new, in some class.
import { moduleOf } from '../../../../syntax/module.js';
import type { MovableSpec } from '../../engine/locators/movable.js';
import type { Sightings } from '../../../traces/sightings/sightings.js';
import type { Site } from '../../sites/sites.js';
import type { Suite } from '../../suite/survey.js';
import type { Layout, Move, PageClass } from '../../engine/locators/layout.js';
import { commonest, groupBy } from '../../tally.js';
import { isRecordIdAmong, isTestDataIn, passingFrom } from '../words/test-data.js';
import { canReach, Catalogue } from '../../engine/locators/catalogue.js';
import { elementOf, selectorOf } from './heads.js';
import { homesOf, type Placed } from './homes.js';
import {
  lastLink,
  moveFirstIntoMembers,
  movesOfExtensions,
  movesOnPage,
  ROOT,
  type OnPage,
} from '../../engine/locators/moves.js';
import { extensionFor, reuseFor, type Extension } from '../../engine/locators/reuse.js';
import { sortScoped } from './scopes.js';
import { isSeenAsData } from './seen.js';
import { poll, type Poll } from './votes.js';

/** A test that cannot come by the suite's class for its screen gets a new one, and takes all uses of the element along. */
function classOf(all: Placed[], catalogue: Catalogue): PageClass {
  const { home } = (all[0] as Placed).vote;
  const isReached =
    typeof home !== 'string' && all.every(({ site, on }) => canReach({ ...site, root: on }, home, catalogue));
  return isReached
    ? catalogue.existing(home)
    : catalogue.named(typeof home === 'string' ? home : home.name, 'page', ['Page']);
}

function movesOnPages(entries: OnPage[], polled: Poll, catalogue: Catalogue): Move[] {
  const byHome = groupBy(homesOf(entries, polled), ({ vote }) => vote.home);
  const byElement = [...byHome.values()].flatMap((all) => [
    ...groupBy(all, ({ site }) => selectorOf(site) ?? elementOf(site)).values(),
  ]);
  const byClass = groupBy(byElement, (all) => classOf(all, catalogue));
  return [...byClass].flatMap(([owner, own]) => {
    const all = own.flat();
    const moves = movesOnPage(all, owner, catalogue);
    const components = moves.flatMap(({ path: [first] }) => (first && 'component' in first && first.component) || []);
    for (const pageClass of new Set([owner, ...components])) {
      pageClass.mark = commonest(all.map(({ vote }) => vote.mark)) ?? 'guessed';
      pageClass.addresses = [...new Set([...pageClass.addresses, ...all.flatMap(({ addresses }) => addresses)])].sort();
    }
    return moves;
  });
}

/** A `goto` in a helper may open several screens, and then it has no class. */
function openedClasses({ opened }: Poll, catalogue: Catalogue): Layout['opened'] {
  const specs = new Set(catalogue.suite.specs.map(({ file }) => file.module));
  const classes: Layout['opened'] = new Map();
  for (const [call, [first, ...others]] of groupBy(opened, (opening) => opening.call)) {
    if (!first || others.some(({ home }) => home !== first.home) || !specs.has(moduleOf(call))) continue;
    const { home, address } = first;
    const pageClass = typeof home === 'string' ? catalogue.named(home, 'page', ['Page']) : catalogue.existing(home);
    if (pageClass.members.size === 0) Object.assign(pageClass, { mark: 'inferred', addresses: [address] });
    classes.set(call, pageClass);
  }
  return classes;
}

export function layOut(
  specs: MovableSpec[],
  suite: Suite,
  sightings: Sightings,
): { layout: Layout; catalogue: Catalogue } {
  const catalogue = new Catalogue(suite);
  const written = specs.flatMap(({ sites }) => sites);
  const polled = poll(written, sightings, catalogue);
  const isRecordId = isRecordIdAmong(written);
  const reused: Move[] = [];
  const extending: { site: Site; extension: Extension }[] = [];
  const onPages: OnPage[] = [];
  const inScopes: Site[] = [];
  for (const asWritten of written) {
    const homes = [...polled.votesOf(asWritten).map(({ home }) => home), polled.screens.subjectOf(asWritten)];
    const move = reuseFor(asWritten, catalogue, homes);
    const extension = move ? undefined : extensionFor(asWritten, catalogue, homes);
    const from = extension ? asWritten.steps.length - extension.steps.length : 0;
    const dataTests = [isTestDataIn(asWritten.file), isRecordId(asWritten), isSeenAsData(asWritten, sightings)];
    const site = passingFrom(asWritten, from, (...text) => dataTests.some((isData) => isData(...text)));
    if (move) reused.push(move);
    else if (extension) extending.push({ site, extension: { ...extension, steps: site.steps.slice(from) } });
    else if (site.root.isPage) onPages.push({ site, on: site.root, origin: ROOT });
    else inScopes.push(site);
  }
  const scoped = sortScoped(inScopes, specs, suite.root);
  const byBase = groupBy(extending, ({ extension: { base } }) => `${base.owner} ${base.member.name}`);
  const wanted = new Set(scoped.inComponents.map(({ name }) => name));
  const moves = [
    ...reused,
    ...movesOnPages([...onPages, ...scoped.onPages], polled, catalogue),
    ...[...byBase.values()].flatMap((all) => movesOfExtensions(all, wanted, catalogue)),
    ...scoped.inComponents.flatMap(({ name, sites }) =>
      sites.map((site): Move => {
        const component = catalogue.named(name, 'component', site.root.types);
        const last = lastLink(component, ROOT, site);
        // What a component holds is inside its root, whatever screen that is on.
        if (component.mark === 'guessed') component.mark = 'inferred';
        return { site: last.site, on: site.root, start: component, path: [last.link] };
      }),
    ),
  ];
  moveFirstIntoMembers(catalogue.classes, moves);
  const opened = openedClasses(polled, catalogue);
  const isOpened = new Set(opened.values());
  const classes = catalogue.classes.filter((own) => own.known || own.members.size > 0 || isOpened.has(own));
  return { layout: { classes, moves, opened }, catalogue };
}
