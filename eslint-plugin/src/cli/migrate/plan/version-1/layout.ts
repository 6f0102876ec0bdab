// Lays the sites out as a version 1 plan has them, so that it keeps its names and groups.
import type { MovableSpec } from '../../engine/locators/movable.js';
import type { Site } from '../../sites/sites.js';
import { keyOf } from '../../sites/steps.js';
import { keyOfMember, memberFor } from '../../engine/locators/catalogue.js';
import { givesFrame } from '../../propose/homes/heads.js';
import { reuseFor, waysToPass } from '../../engine/locators/reuse.js';
import type { Move, NewMember, PageClass } from '../../engine/locators/layout.js';
import { groupBy } from '../../tally.js';
import { wordsIn } from '../../text/words.js';
import type { Proposal } from '../apply.js';
import type { Plan, PlannedClass } from '../format.js';
import { refuseAsStale } from '../refusals.js';
import type { Surroundings } from '../targets.js';
import { entriesOf, type Entry } from './entries.js';
import { pageNamesOf } from './names.js';
import { shapesOf, type Piece, type Shape } from './shapes.js';

/** A class is a component if its text says so, or else if all its members are found inside some element. */
function kindsOf(entries: Entry[], shapes: Shape[]): Map<PlannedClass, PageClass['kind']> {
  const keysOf = (kind: string): Set<string> =>
    new Set(shapes.flatMap(({ pieces }) => pieces.filter((piece) => piece.kind === kind).map(keyOfMember)));
  const [onPages, inside] = [keysOf('page'), keysOf('component')];
  return new Map(
    [...groupBy(entries, ({ within }) => within)].map(([within, own]) => {
      const isEither =
        own.every(({ key }) => onPages.has(key)) && /(Page|Elements)$/.test(own[0]?.proposedFor ?? within.name);
      const isInside = own.every(({ key }) => inside.has(key)) && !isEither;
      return [within, own[0]?.kind ?? (isInside ? 'component' : 'page')];
    }),
  );
}

export function asInVersion1(
  plan: Plan,
  specs: MovableSpec[],
  surroundings: Surroundings,
): { plan: Plan; proposal: Proposal } {
  const { catalogue } = surroundings;
  // What no longer moves is looked at too, since the plan is not stale for listing it.
  const shapesBySite = new Map(
    specs.flatMap((spec) => {
      const all = catalogue.suite.specs.find(({ file }) => file === spec.file)?.sites ?? [];
      return all.map((site) => [site.call, shapesOf(site, spec, catalogue)] as const);
    }),
  );
  const shapes = [...shapesBySite.values()].flat();
  const entries = entriesOf(plan, shapes, surroundings);
  const kinds = kindsOf(entries, shapes);
  const kindOf = (entry: Entry): PageClass['kind'] => entry.kind ?? kinds.get(entry.within) ?? 'page';
  const byKey = groupBy(entries, ({ key }) => key);
  const entriesFor = (piece: Piece): Entry[] =>
    (byKey.get(keyOfMember(piece)) ?? []).filter(
      (entry) => piece.origin.kind !== 'root' || kindOf(entry) === piece.kind,
    );
  const sites = specs.flatMap((spec) => spec.sites);
  const shapeOf = (site: Site): Shape | undefined =>
    shapesBySite.get(site.call)?.find(({ pieces }) => pieces.every((piece) => entriesFor(piece).length > 0));

  /** Of several classes that have a locator, the one that was proposed for the screen that the site is on. */
  function onPage(piece: Piece, site: Site): Entry {
    const [only, ...more] = entriesFor(piece) as [Entry, ...Entry[]];
    const stemOf = (name: string): string => name.replace(/(Page|PO|Elements|Section)$/, '');
    const names = more.length > 0 ? pageNamesOf(site, catalogue.suite.root).map(stemOf) : [];
    const named = names.flatMap((name) =>
      [only, ...more].filter((entry) => stemOf(entry.proposedFor ?? entry.within.name).startsWith(name)),
    );
    return named[0] ?? only;
  }

  /** The component for all that is inside one element: the one that has most of it, and then the likest name. */
  const components = new Map<Site, PlannedClass | undefined>();
  const inside = sites.flatMap((site) => {
    const shape = shapeOf(site);
    const piece = shape?.pieces.find(({ kind }) => kind === 'component');
    const outer = shape?.pieces[1] ? onPage(shape.pieces[0], site) : undefined;
    return piece
      ? {
          site,
          piece,
          element: outer ?? `${site.file.module.path} ${site.root.name}`,
          name: outer
            ? `${outer.within.name} ${outer.planned.name}`
            : `${site.file.module.path.split(/[\\/]/).at(-1)} ${site.root.name}`,
        }
      : [];
  });
  for (const all of groupBy(inside, ({ element }) => element).values()) {
    const words = wordsIn(all[0]?.name ?? '');
    const having = groupBy(
      all.flatMap(({ piece }) => entriesFor(piece)),
      ({ within }) => within,
    );
    const fit = ([within, own]: [PlannedClass, Entry[]]): number =>
      own.length * 100 +
      wordsIn(own[0]?.proposedFor ?? within.name).filter((word) => words.includes(word)).length * 10 -
      within.members.length / 100;
    const [best] = [...having].sort((one, other) => fit(other) - fit(one));
    for (const { site } of all) components.set(site, best?.[0]);
  }

  const owners = new Map<PlannedClass | Entry, PageClass>();
  const ids = new Map<NewMember, string>();
  function memberOf(entry: Entry, piece: Piece, site: Site, rootTypes = ['Page']): NewMember {
    const { kind, origin, steps } = piece;
    const known = origin.kind === 'member' ? catalogue.knownBy(origin.link.owner) : undefined;
    const { name } = entry.within;
    // Two entries of one class may hold one locator, which applying the plan then merges.
    const key = kind === 'page' ? entry : entry.within;
    const namesake =
      kind === 'component'
        ? catalogue.suite.classes.find((other) => other.name === name && other.madeFrom === 'Locator')
        : undefined;
    const existing = known ?? namesake;
    const owner = existing
      ? catalogue.existing(existing)
      : (owners.get(key) ?? { name, file: '', kind, rootTypes, members: new Map(), mark: 'guessed', addresses: [] });
    owners.set(key, owner);
    const member = Object.assign(memberFor(owner, origin, steps, site), { name: entry.planned.name });
    ids.set(member, entry.planned.id);
    return member;
  }

  const moves = sites.flatMap((written): Move | [] => {
    const shape = shapeOf(written);
    if (!shape) {
      const move = reuseFor(written, catalogue, []);
      const wasReused = waysToPass(written).some(({ steps }) =>
        ['', '.first()'].some((end) => catalogue.offering(keyOf(steps) + end).length > 0),
      );
      if (move || wasReused || !written.root.isPage) return move ?? [];
      return refuseAsStale(`it does not list page${keyOf(written.steps)}`);
    }
    const { site, on, start, before, head, pieces } = shape;
    const [outer, inner] = pieces;
    const inComponent = (piece: Piece, rootTypes: string[]): NewMember | undefined => {
      const entry =
        entriesFor(piece).find(({ within }) => within === components.get(written)) ??
        (inner ? undefined : entriesFor(piece)[0]);
      return entry && memberOf(entry, piece, site, rootTypes);
    };
    if (outer.kind === 'component') {
      const member = inComponent(outer, site.root.types) as NewMember;
      return { site, on, start: member.owner, path: [member] };
    }
    const entry = onPage(outer, site);
    const base =
      head && head.steps.length < outer.steps.length
        ? entriesFor(head).find(({ within }) => within === entry.within)
        : undefined;
    if (head && base) memberOf(base, head, site);
    const part = inner && inComponent(inner, [givesFrame(outer.steps) ? 'FrameLocator' : 'Locator']);
    if (inner && !part) return [];
    const member = memberOf(entry, outer, site);
    if (part) member.component = part.owner;
    return { site, on, start, path: [...before, member, ...(part ? [part] : [])] };
  });

  const [used, found] = [new Set(ids.values()), new Set(entries.map(({ planned }) => planned.id))];
  const classes = plan.classes.map((planned) => ({
    ...planned,
    members: planned.members.filter(({ id }) => used.has(id) || !found.has(id)),
  }));
  const layout = { classes: [...new Set([...catalogue.classes, ...owners.values()])], moves, opened: new Map() };
  return { plan: { ...plan, classes }, proposal: { layout, ids } };
}
