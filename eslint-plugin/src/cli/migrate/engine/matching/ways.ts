// The ways in which the entries of a plan can stand for a site.
import type { Link } from '../../../../proof/members/offers.js';
import type { Site } from '../../sites/sites.js';
import { isBuilder, variablesOf } from '../../sites/steps.js';
import type { KnownClass } from '../../suite/known-classes.js';
import type { Catalogue } from '../catalogue.js';
import { ROOT, type Move, type Origin, type PageClass } from '../locators/layout.js';
import { pageBeside, type MovableSpec } from '../locators/movable.js';
import { extensionFor } from '../locators/reuse.js';
import { claimOf, type Entry, type Fit } from './entries.js';

export interface Way extends Pick<Move, 'on' | 'start'> {
  /** The members of the suite that come first, and how many of the site's steps they stand for. */
  before: Link[];
  from: number;
  origin: Origin;
  /** One member, or the member that holds a component and one of that component. */
  fits: [Fit] | [Fit, Fit];
}

export interface Lookup {
  catalogue: Catalogue;
  /** The entries for the site's steps from one to another. */
  fitting(site: Site, from: number, to?: number): Fit[];
  classOf(entry: Entry): PageClass;
}

export function claimOfWay({ fits }: Way, site: Site): number {
  return Math.min(...fits.map(({ entry }) => claimOf(entry, site)));
}

/** How many more texts the spec would pass than it computes. */
export function passesOf({ fits, from }: Way, site: Site): number {
  return variablesOf(fits.flatMap(({ steps }) => steps)).length - variablesOf(site.steps.slice(from)).length;
}

/** `extended` are the suite's classes for which the plan has members that are built on others. */
export function waysFor(site: Site, spec: MovableSpec, extended: KnownClass[], lookup: Lookup): Way[] {
  const { root, steps } = site;
  const { fitting, classOf, catalogue } = lookup;
  const starting = (name: string, from: number, to?: number): Fit[] =>
    fitting(site, from, to).filter(({ entry }) => entry.start === name);
  const waysFrom = (name: string, base: Omit<Way, 'fits'>): Way[] => [
    ...starting(name, base.from).map((whole): Way => ({ ...base, fits: [whole] })),
    ...steps.flatMap((step, at) => {
      const canSplit = isBuilder(step) && (base.origin.kind === 'member' ? at >= base.from : at > 0);
      return (canSplit ? starting(name, base.from, at) : []).flatMap((outer) =>
        starting('root', at).map((inner): Way => ({ ...base, fits: [outer, inner] })),
      );
    }),
  ];

  const own = { on: root, before: [], from: 0, origin: ROOT };
  const scoped = (root.isPage ? [] : fitting(site, 0)).flatMap((whole): Way | [] => {
    const { start: name } = whole.entry;
    const owner = classOf(whole.entry);
    if (name === 'root' && owner.kind === 'component') return { ...own, start: owner, fits: [whole] };
    const on = name === 'page' || owner.known?.names.includes(name) ? undefined : pageBeside(site, spec);
    return on ? { ...own, on, origin: { kind: 'parameter', name, types: root.types }, fits: [whole] } : [];
  });
  const extensions = extended.flatMap((known) => {
    const { start, links = [], base, owner, steps: rest = [] } = extensionFor(site, catalogue, [known]) ?? {};
    if (!base || owner !== known) return [];
    const origin: Origin = { kind: 'member', link: base };
    return waysFrom(base.member.name, {
      on: root,
      start,
      before: links,
      from: steps.length - rest.length,
      origin,
    }).filter(({ fits: [{ entry }] }) => classOf(entry).known === known);
  });
  return [...extensions, ...(root.isPage ? waysFrom('page', own) : scoped)];
}
