// Gives each site the members that the plan has for it, or that the suite has already.
import type { Link } from '../../../../proof/members/offers.js';
import type { Node } from '../../../../syntax/nodes.js';
import { append } from '../../../../syntax/outline.js';
import type { Faults } from '../../plan/faults.js';
import type { Site } from '../../sites/sites.js';
import { givesFrame, keyOf, variablesOf, type Step } from '../../sites/steps.js';
import { firstFree, isIdentifier } from '../../text/words.js';
import {
  isNewMember,
  memberFor,
  ROOT,
  type Layout,
  type Move,
  type NewMember,
  type Origin,
  type PageClass,
} from '../locators/layout.js';
import type { MovableSpec } from '../locators/movable.js';
import { memberOfClass, reuseFor } from '../locators/reuse.js';
import type { Reason } from '../reasons.js';
import { Choice } from './choice.js';
import { CLAIM, type Entry, type Fit } from './entries.js';
import { labelOf, type Matcher } from './matcher.js';
import type { Pins } from './pins.js';
import { claimOfWay, type Way } from './ways.js';

export interface Outcome {
  layout: Layout;
  /** The sites that the plan skips, or that cannot go where it says. */
  staying: Map<Node, Reason>;
  unlisted: Site[];
  /** The entries that fit no site. */
  unmet: Entry[];
}

interface Use {
  site: Site;
  origin: Origin;
  steps: Step[];
  link?: Link | NewMember;
}

const isSkipped = ({ entry: { planned, within } }: Fit): boolean => !!(planned.skip || within.skip);

/** Why a site cannot go this way, as the end of a sentence. */
function obstacleTo({ fits: [outer, inner], origin, on }: Way, site: Site, matcher: Matcher): string | undefined {
  const { catalogue, classOf } = matcher;
  const [owner, part] = [classOf(outer.entry), inner && classOf(inner.entry)];
  const cannotMove = (fit: Fit, cause: string): string =>
    `${fit.entry.planned.name} cannot be a member of ${fit.entry.within.name}, since ${cause}`;
  const [component, rootTypes] = part
    ? [part, [givesFrame(outer.steps) ? 'FrameLocator' : 'Locator']]
    : [origin === ROOT && !site.root.isPage ? owner : undefined, site.root.types];
  if (component?.kind === 'component' && component.rootTypes.length === 0) component.rootTypes = rootTypes;
  const isMisplaced = origin.kind !== 'member' && owner !== component && owner.kind !== 'page';
  if (isMisplaced || (component && component.rootTypes.join() !== rootTypes.join()))
    return cannotMove(isMisplaced ? outer : (inner ?? outer), 'one is made from a page and the other from a locator');
  const closed = [outer, ...(inner ? [inner] : [])].find((fit) => {
    const { known, kind } = classOf(fit.entry);
    if (!known || (fit === outer && origin.kind === 'member')) return false;
    const canHold = catalogue.takesLocators(known) || !!memberOfClass(known, fit.steps);
    return !canHold || (kind === 'page' && !catalogue.canReach({ ...site, root: on }, known));
  });
  return closed && cannotMove(closed, 'its tests cannot make that class, or it cannot be added to');
}

/** Makes the members in the plan's order. Of two entries with one locator in one class, the first gives the name. */
function addMembers(uses: Map<Entry, Use[]>, { classOf, catalogue, entries }: Matcher, faults: Faults): void {
  for (const entry of new Set([...entries.all, ...uses.keys()])) {
    const [owner, { name }] = [classOf(entry), entry.planned];
    for (const use of uses.get(entry) ?? []) {
      const { origin, steps, site } = use;
      use.link =
        (origin === ROOT && owner.known && memberOfClass(owner.known, steps)) || memberFor(owner, origin, steps, site);
      if (!isNewMember(use.link) || use.link.name) continue;
      if (!isIdentifier(name)) faults.add(`"${name}" in ${owner.name} cannot be the name of a member`);
      else if (!catalogue.isFree(owner, name)) faults.add(`${owner.name} has a member "${name}" already`);
      // A saved plan is refused for that. A proposal may name a member whose parameters turn out not to take this use.
      const free = isIdentifier(name) ? firstFree([name], (each) => catalogue.isFree(owner, each)) : name;
      catalogue.claim(owner, free);
      const parameters = variablesOf(entry.steps).map(({ node }) =>
        node.type === 'Identifier' && entry.planned.locator ? node.name : '',
      );
      Object.assign(use.link, { name: free, parameters });
    }
  }
}

/** `page.click('#a')` reads best as `page.a.click()`, which it can where nothing else needs all the matches. */
function moveFirstIntoMembers({ classes, moves }: Layout): void {
  for (const { members } of classes) {
    const keys = [...members.keys()];
    for (const [key, member] of members) {
      const isOnlyActedOn = member.uses.every(({ site }) => site.twin?.takesFirst);
      member.takesFirst = isOnlyActedOn && !keys.some((other) => other !== key && other.startsWith(key));
    }
  }
  for (const move of moves) {
    const last = move.path.at(-1);
    if (last && isNewMember(last)) move.hasFirst = last.takesFirst;
  }
}

function moveOf(site: Site, way: Way, [outer, inner]: Use[], classes: PageClass[], faults: Faults): Move {
  const [first, second] = [outer?.link as Link | NewMember, inner?.link];
  const [owner, component] = classes as [PageClass, PageClass?];
  if (component && isNewMember(first)) {
    if (first.component && first.component !== component)
      faults.add(`${owner.name}.${first.name} cannot be both a ${first.component.name} and a ${component.name}`);
    first.component = component;
  }
  const start = way.start ?? (isNewMember(first) ? undefined : owner);
  return { site, on: way.on, start, path: [...way.before, first, ...(second ? [second] : [])] };
}

export function layOut(specs: MovableSpec[], matcher: Matcher, pins: Pins, faults: Faults): Outcome {
  const { classOf, catalogue } = matcher;
  const [ways, reused] = [new Map<Site, Way[]>(), new Map<Site, Move>()];
  for (const spec of specs) {
    for (const site of spec.sites) {
      const move = matcher.lists(site, spec) ? undefined : reuseFor(site, catalogue, []);
      const all = matcher.waysFor(site, spec);
      const pinned = all.filter(
        (way) => claimOfWay(way, site) >= CLAIM.spec && way.fits.some(({ entry }) => entry.within === pins.get(site)),
      );
      const listed = pinned.length > 0 ? pinned : all;
      if (move) reused.set(site, move);
      ways.set(site, move || listed.length > 0 ? listed : matcher.unlistedWaysFor(site, spec));
    }
  }
  const { chosen, torn } = new Choice(ways, new Set(reused.keys()), classOf);
  for (const { fits } of torn)
    faults.add(`${labelOf((fits[1] as Fit).entry)} must stay together with the other members of its component`);

  const [staying, uses] = [new Map<Node, Reason>(), new Map<Entry, Use[]>()];
  const moving = [...chosen].flatMap(([written, way]) => {
    const obstacle = way.fits.some(isSkipped) ? undefined : obstacleTo(way, written, matcher);
    if (obstacle) faults.add(obstacle);
    if (obstacle || way.fits.some(isSkipped)) return (staying.set(written.call, obstacle ? 'unproven' : 'skipped'), []);
    const site = {
      ...written,
      steps: [...written.steps.slice(0, way.from), ...way.fits.flatMap(({ steps }) => steps)],
    };
    const own = way.fits.map(({ entry, steps }, at) => {
      const use: Use = { site, steps, origin: at === 0 ? way.origin : ROOT };
      append(uses, entry, use);
      return use;
    });
    return { site, written, way, own };
  });
  const direct = new Set(uses.keys());
  for (const { site, written, way } of moving.filter(({ way: { fits, from } }) => fits.length === 1 && from === 0)) {
    for (const fit of matcher.basesOf(written).filter((base) => !isSkipped(base))) {
      const isBeside =
        classOf(fit.entry) === classOf(way.fits[0].entry) && keyOf(site.steps).startsWith(keyOf(fit.steps));
      if (isBeside || !direct.has(fit.entry)) append(uses, fit.entry, { site, steps: fit.steps, origin: ROOT });
    }
  }
  addMembers(uses, matcher, faults);

  const moves = [
    ...[...reused].flatMap(([site, move]) => (chosen.has(site) ? [] : move)),
    ...moving.map(({ site, way, own }) =>
      moveOf(
        site,
        way,
        own,
        way.fits.map(({ entry }) => classOf(entry)),
        faults,
      ),
    ),
  ];
  const planned = [...matcher.targets].flatMap(([{ skip }, target]) => (skip ? [] : target));
  const layout = { classes: [...new Set([...catalogue.used, ...planned])], moves };
  moveFirstIntoMembers(layout);

  // An entry whose sites stay in their specs for some reason is not stale.
  const all = specs.flatMap((spec) =>
    spec.surveyed.flatMap((site) => [
      ...matcher.waysFor(site, spec).flatMap(({ fits }) => fits),
      ...matcher.basesOf(site),
    ]),
  );
  const met = new Set(all.map(({ entry }) => entry));
  return {
    layout,
    staying,
    unlisted: [...ways].flatMap(([site, own]) => (own.length > 0 || reused.has(site) ? [] : site)),
    unmet: matcher.entries.all.filter((entry) => !met.has(entry)),
  };
}
