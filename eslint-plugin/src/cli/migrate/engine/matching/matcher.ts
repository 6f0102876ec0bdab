// Ties a plan of any version to the sites of a suite, by the text of its locators.
import { remembered } from '../../../../syntax/memo.js';
import { PLAN_VERSION, type Plan, type PlannedClass } from '../../plan/format.js';
import { waysToPass } from '../../sites/patterns.js';
import type { Site } from '../../sites/sites.js';
import { keyOf } from '../../sites/steps.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import type { Catalogue } from '../catalogue.js';
import type { PageClass } from '../locators/layout.js';
import type { MovableSpec } from '../locators/movable.js';
import { CLAIM, claimOf, Entries, readLocator, type Entry, type Fit } from './entries.js';
import { locatorsByHash } from './hashed-locators.js';
import { targetsOf, type Surroundings } from './targets.js';
import { claimOfWay, passesOf, waysFor, type Lookup, type Way } from './ways.js';

export const labelOf = ({ within, planned }: Entry): string => `${within.name}.${planned.name}`;

function entriesOf(plan: Plan, sites: Site[], { catalogue, faults }: Surroundings): Entry[] {
  const listed = plan.classes.flatMap((within) =>
    within.members.map((planned) => ({ planned, within, ...readLocator(planned.locator ?? '', catalogue.suite) })),
  );
  const unread = listed.flatMap(({ planned, steps }) => (steps || !planned.id ? [] : planned));
  const hashed = locatorsByHash(plan, unread, sites, catalogue);
  const identityOf = ({ planned: { id, name }, within }: (typeof listed)[number]): string =>
    id ?? `${plan.classes.indexOf(within)} ${name}`;
  for (const [, second] of groupBy(listed, identityOf).values())
    if (second) faults.add(`${labelOf(second as Entry)} is listed twice`);
  return listed.flatMap((own) => {
    const entry = { ...hashed.get(own.planned.id), ...own } as Entry;
    if (!entry.steps) faults.add(`${labelOf(entry)} needs a "locator" such as page.getByLabel('Email')`);
    return entry.steps ? entry : [];
  });
}

export class Matcher implements Lookup {
  readonly catalogue: Catalogue;
  readonly entries: Entries;
  readonly targets: Map<PlannedClass, PageClass>;
  private readonly extended: KnownClass[];
  private readonly found = new Map<Site, Way[]>();

  constructor(
    private readonly plan: Plan,
    around: Surroundings,
  ) {
    this.catalogue = around.catalogue;
    const sites = this.catalogue.suite.specs.flatMap((spec) => spec.sites);
    this.entries = new Entries(entriesOf(plan, sites, around), sites);
    this.targets = targetsOf(plan.classes, this.entries.all, around);
    const owners = this.entries.all.flatMap((entry) => {
      const { known } = this.classOf(entry);
      return known?.names.includes(entry.start) && !/^(page|root)$/.test(entry.start) ? known : [];
    });
    this.extended = [...new Set(owners)];
  }

  classOf = ({ within }: Entry): PageClass => this.targets.get(within) as PageClass;

  fitting = ({ steps }: Site, from: number, to?: number): Fit[] => this.entries.fitting(steps.slice(from, to));

  waysFor(site: Site, spec: MovableSpec): Way[] {
    return remembered(this.found, site, () => waysFor(site, spec, this.extended, this));
  }

  /** Whether the plan wants a member for this site, although the suite could do without one. */
  lists(site: Site, spec: MovableSpec): boolean {
    return this.waysFor(site, spec).some((way) =>
      this.plan.version === PLAN_VERSION
        ? claimOfWay(way, site) === CLAIM.line
        : claimOfWay(way, site) > CLAIM.elsewhere && passesOf(way, site) === 0,
    );
  }

  /** Versions 1 and 2 did not list a member that the suite had, even where only their guess at the screen led to it. */
  unlistedWaysFor(site: Site, spec: MovableSpec): Way[] {
    const fitting: Lookup['fitting'] = (_, from, to) => [
      ...this.fitting(site, from, to),
      ...(to === undefined ? waysToPass(site, from) : []).flatMap(({ steps: all }) => {
        const steps = all.slice(from);
        return this.catalogue.offering(keyOf(steps)).flatMap(({ known, offer: { links, isOnRoot } }) => {
          if (!known.madeFrom || !isOnRoot || links.length > 1 || !links[0]?.member.isPublic) return [];
          const within = { name: known.name, members: [] };
          this.targets.set(within, this.catalogue.existing(known));
          const planned = { name: links[0].member.name };
          return { steps, entry: { planned, within, steps, start: known.madeFrom === 'Page' ? 'page' : 'root' } };
        });
      }),
    ];
    return this.plan.version === PLAN_VERSION ? [] : waysFor(site, spec, this.extended, { ...this, fitting });
  }

  /** The entries for the start of a site, which its member can be built on. */
  basesOf(site: Site): Fit[] {
    return (site.root.isPage ? site.steps.slice(1) : [])
      .flatMap((_, at) => this.fitting(site, 0, at + 1))
      .filter(({ entry }) => entry.start === 'page' && claimOf(entry, site) > CLAIM.elsewhere);
  }
}
