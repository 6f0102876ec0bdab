// Renames and regroups a layout as a plan says, or refuses the plan with the name of what is wrong in it.
import path from 'node:path';
import { isInstalled, isSourceFile } from '../../../modules/paths.js';
import { UsageError } from '../../command.js';
import { isInside, realLocationOf } from '../find/suites.js';
import { canReach, keyOfMember, type Catalogue } from '../group/catalogue.js';
import { isNewMember, type Layout, type Move, type NewMember, type PageClass } from '../model.js';
import { isPathTaken, RESERVED_CLASS_NAMES } from '../name/classes.js';
import { namesTakenIn } from '../name/members.js';
import { groupBy } from '../tally.js';
import { isIdentifier, isVariableName } from '../words/words.js';
import { locatorTextOf, type Plan, type PlannedClass } from './format.js';

function refuse(problem: string): never {
  throw new UsageError(`The plan cannot be applied: ${problem}.`);
}

function refuseAsStale(problem: string): never {
  throw new UsageError(
    `The plan is stale: ${problem}. Save a new one with --save-plan, for the same paths and options.`,
  );
}

/** The class that an entry of the plan stands for. `like` is the class that its first member was proposed for. */
function classFor(
  { name, file: written }: PlannedClass,
  like: PageClass,
  catalogue: Catalogue,
  cwd: string,
): PageClass {
  const { root, classes } = catalogue.suite;
  const file = realLocationOf(path.resolve(cwd, written));
  const known = classes.find((candidate) => candidate.name === name && candidate.module.path === file);
  if (known) return catalogue.existing(known);
  if (!isVariableName(name) || RESERVED_CLASS_NAMES.includes(name)) refuse(`"${name}" cannot be the name of a class`);
  if (!isInside(root, file) || isInstalled(path.sep + path.relative(root, file)))
    refuse(`${written} is outside the suite`);
  if (!isSourceFile(file)) refuse(`${written} is not a JavaScript or TypeScript file`);
  if (isPathTaken(file)) refuse(`${written} exists already, or a namesake of it does, and has no page object ${name}`);
  return { name, file, kind: like.kind, rootTypes: like.rootTypes, members: new Map(), mark: 'guessed', addresses: [] };
}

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

export function applyPlan(
  plan: Plan,
  layout: Layout,
  ids: Map<NewMember, string>,
  catalogue: Catalogue,
  cwd: string,
): Layout {
  const byId = new Map([...ids].map(([member, id]) => [id, member]));
  const movesOf = groupBy(layout.moves, ({ path: [first] }) => first);
  const places = new Map<NewMember, { to: PageClass; name: string }>();
  for (const planned of plan.classes) {
    let to: PageClass | undefined;
    for (const { id, name } of planned.members) {
      const member = byId.get(id) ?? refuseAsStale(`no spec needs ${planned.name}.${name} (id ${id}) there any more`);
      if (places.has(member)) refuse(`the id ${id} of ${planned.name}.${name} is listed twice`);
      to ??= classFor(planned, member.owner, catalogue, cwd);
      checkMove(member, to, movesOf.get(member) ?? [], catalogue);
      places.set(member, { to, name });
    }
  }
  for (const member of ids.keys()) {
    if (!places.has(member))
      refuseAsStale(`it does not list ${member.owner.name}.${member.name}, which is ${locatorTextOf(member)}`);
  }

  // A component is renamed as a whole, since specs reach all its parts through one object.
  const renamed = new Map<PageClass, PageClass>();
  for (const [{ owner }, { to }] of places) {
    if (owner.kind !== 'component') continue;
    if ((renamed.get(owner) ?? to) !== to || (owner.known && to !== owner))
      refuse(`the members of the component ${owner.name} must stay together`);
    renamed.set(owner, to);
  }
  for (const pageClass of layout.classes) pageClass.members.clear();
  const merged = new Map<NewMember, NewMember>();
  for (const [member, { to, name }] of places) {
    const component = member.component && (renamed.get(member.component) ?? member.component);
    Object.assign(member, { owner: to, name, component });
    const twin = to.members.get(keyOfMember(member));
    if (!twin) to.members.set(keyOfMember(member), member);
    else if (twin.component === component && twin.takesFirst === member.takesFirst) merged.set(member, twin);
    else refuse(`${to.name}.${twin.name} and ${to.name}.${name} would define one locator twice`);
    twin?.uses.push(...member.uses);
  }
  const classes = [
    ...new Set([...layout.classes.filter(({ known }) => known), ...[...places.values()].map(({ to }) => to)]),
  ];
  checkNames(classes, catalogue);
  const moves = layout.moves.map((move) => ({
    ...move,
    start: move.start && !('type' in move.start) ? (renamed.get(move.start) ?? move.start) : move.start,
    path: move.path.map((link) => (isNewMember(link) && merged.get(link)) || link),
  }));
  return { classes, moves, opened: new Map() };
}
