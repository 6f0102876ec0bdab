// Renames and regroups a layout as a plan says, or refuses the plan with the name of what is wrong in it.
import { canReach, keyOfMember, type Catalogue } from '../engine/locators/catalogue.js';
import { moveFirstIntoMembers } from '../engine/locators/moves.js';
import { isNewMember, type Layout, type Move, type NewMember, type PageClass } from '../engine/locators/layout.js';
import { namesTakenIn } from '../propose/names/members.js';
import { commonest, groupBy } from '../tally.js';
import { isIdentifier } from '../text/words.js';
import { locatorTextOf, type Plan } from './format.js';
import { refuse, refuseAsStale } from './refusals.js';
import { classFor, type Surroundings } from './targets.js';

/** A layout with the id of each new member. */
export interface Proposal {
  layout: Layout;
  ids: Map<NewMember, string>;
}

/** Where the plan puts each member that it does not skip. */
type Places = Map<NewMember, { to: PageClass; name: string }>;

function checkMove(member: NewMember, to: PageClass, moves: Move[], catalogue: Catalogue): void {
  const { owner, origin, name } = member;
  const cannotMove = (cause: string): never =>
    refuse(`${owner.name}.${name} cannot move to ${to.name}, since ${cause}`);
  if (to === owner) return;
  if (origin.kind === 'member') cannotMove(`it is built on ${owner.name}.${origin.link.member.name}`);
  if (to.kind !== owner.kind || to.rootTypes.join() !== owner.rootTypes.join())
    cannotMove('one is made from a page and the other from a locator');
  const { known } = to;
  if (!known) return;
  const isReached =
    owner.kind === 'page' && moves.every(({ site, on }) => canReach({ ...site, root: on }, known, catalogue));
  if (!catalogue.canGrow(known) || !isReached) cannotMove('its tests cannot make that class, or it cannot be added to');
}

function checkNames(classes: PageClass[], catalogue: Catalogue): void {
  for (const pageClass of classes) {
    const taken = namesTakenIn(pageClass, classes, catalogue.suite.classes);
    for (const { name } of pageClass.members.values()) {
      if (!isIdentifier(name)) refuse(`"${name}" in ${pageClass.name} cannot be the name of a member`);
      if (taken.has(name)) refuse(`${pageClass.name} has a member "${name}" already`);
      taken.add(name);
    }
  }
  for (const keyOf of [({ name }: PageClass) => name, ({ file }: PageClass) => file.toLowerCase()]) {
    const [one, other] =
      [
        ...groupBy(
          classes.filter(({ known }) => !known),
          keyOf,
        ).values(),
      ].find((all) => all.length > 1) ?? [];
    if (one && other) refuse(`${one.name} and ${other.name} share a name or a file`);
  }
}

function placesIn(plan: Plan, { layout, ids }: Proposal, surroundings: Surroundings): Places {
  const byId = new Map([...ids].map(([member, id]) => [id, member]));
  const movesOf = groupBy(layout.moves, ({ path: [first] }) => first);
  const [places, listed]: [Places, Set<NewMember>] = [new Map(), new Set()];
  // In version 1 a file stays as it is written.
  const proposed = plan.version === 1 ? [] : layout.classes;
  for (const entries of groupBy(plan.classes, ({ name }) => name).values()) {
    let to: PageClass | undefined;
    for (const planned of entries) {
      for (const { id, name, skip } of planned.members) {
        const member = byId.get(id) ?? refuseAsStale(`no spec needs ${planned.name}.${name} (id ${id}) there any more`);
        if (listed.has(member)) refuse(`the id ${id} of ${planned.name}.${name} is listed twice`);
        listed.add(member);
        if (skip || planned.skip) continue;
        to ??= classFor(entries, member.owner, proposed, surroundings);
        checkMove(member, to, movesOf.get(member) ?? [], surroundings.catalogue);
        places.set(member, { to, name });
      }
    }
  }
  const missing = [...ids.keys()].find((member) => !listed.has(member));
  if (missing)
    refuseAsStale(`it does not list ${missing.owner.name}.${missing.name}, which is ${locatorTextOf(missing)}`);
  return places;
}

/** The class that most of each proposed class's members go to. */
function successorsIn(places: Places): Map<PageClass, PageClass> {
  return new Map(
    [...groupBy(places, ([{ owner }]) => owner)].map(([owner, own]) => {
      const targets = own.map(([, { to }]) => to);
      // Specs reach all the parts of a component through one object.
      if (owner.kind === 'component' && targets.some((to) => to !== (owner.known ? owner : targets[0])))
        refuse(`the members of the component ${owner.name} must stay together`);
      return [owner, commonest(targets) as PageClass];
    }),
  );
}

/** A move is left out if the plan skips a member on its way. */
export function applyPlan(plan: Plan, proposal: Proposal, surroundings: Surroundings): Layout {
  const { layout } = proposal;
  const places = placesIn(plan, proposal, surroundings);
  const successors = successorsIn(places);
  const isKept = ({ path }: Move): boolean => path.every((link) => !isNewMember(link) || places.has(link));
  const kept = layout.moves.filter(isKept);
  const staying = new Set(layout.moves.flatMap((move) => (isKept(move) ? [] : move.site.call)));

  const merged = new Map<NewMember, NewMember>();
  const emptied = new Set(layout.classes.filter(({ members }) => members.size > 0));
  for (const pageClass of layout.classes) pageClass.members.clear();
  for (const [member, { to, name }] of places) {
    const component =
      member.component && (successors.get(member.component) ?? (member.component.known && member.component));
    to.addresses = [...new Set([...to.addresses, ...member.owner.addresses])];
    Object.assign(member, {
      owner: to,
      name,
      component,
      uses: member.uses.filter(({ site }) => !staying.has(site.call)),
    });
    if (member.uses.length === 0) continue;
    const twin = to.members.get(keyOfMember(member));
    if (!twin) to.members.set(keyOfMember(member), member);
    else if (twin.component === component) merged.set(member, twin);
    else refuse(`${to.name}.${twin.name} and ${to.name}.${name} would define one locator twice`);
    twin?.uses.push(...member.uses);
  }
  const targets = [...new Set([...places.values()].map(({ to }) => to))].filter(({ members }) => members.size > 0);
  // A class that is only opened is in no plan, and makes way for one that is.
  const successorOf = (own: PageClass): PageClass | undefined =>
    successors.get(own) ??
    targets.find(({ name, file }) => !own.known && (name === own.name || file === own.file)) ??
    (own.known || !emptied.has(own) ? own : undefined);
  const opened = new Map(
    [...layout.opened].flatMap(([call, own]) => [successorOf(own) ?? []].flat().map((to) => [call, to] as const)),
  );
  const classes = [...new Set([...layout.classes.filter(({ known }) => known), ...targets, ...opened.values()])];
  checkNames(classes, surroundings.catalogue);
  const moves = kept.map((move) => {
    const { start, path } = move;
    const isComponent = start && !('type' in start) && start.kind === 'component';
    return {
      ...move,
      start: isComponent ? (successors.get(start) ?? start) : start,
      path: path.map((link) => (isNewMember(link) && merged.get(link)) || link),
    };
  });
  moveFirstIntoMembers(classes, moves);
  return { classes, moves, opened };
}
