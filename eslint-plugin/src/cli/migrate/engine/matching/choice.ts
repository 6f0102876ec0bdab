// Chooses among the ways of each site. Today's plans name each line, so most of this serves older ones and edited specs.
import { best } from '../../../../proof/reuse/search.js';
import { enclosingFunction, startOf } from '../../../../syntax/nodes.js';
import type { Site } from '../../sites/sites.js';
import { keyOf } from '../../sites/steps.js';
import { commonest, groupBy } from '../../tally.js';
import type { PageClass } from '../locators/layout.js';
import { CLAIM, type Entry } from './entries.js';
import { claimOfWay, passesOf, type Lookup, type Way } from './ways.js';

/** Added to the distance between two sites for each sign that they are on different screens. */
const APART = 1e6;

/** The ways that the plan most surely means, and of those the ones that pass least. */
function bestOf(ways: Way[], site: Site): Way[] {
  return best(
    ways,
    (way) => -claimOfWay(way, site),
    (way) => passesOf(way, site),
    ({ fits, from }) => -keyOf([...site.steps.slice(0, from), ...fits.flatMap(({ steps }) => steps)]).length,
    ({ origin }) => origin.kind !== 'member',
    ({ fits, from }) => fits.length - from,
  );
}

function distance(site: Site, other: Site): number {
  const [here, there] = [startOf(site.call), startOf(other.call)];
  const between = site.file.module.text.slice(Math.min(here, there), Math.max(here, there));
  const signs =
    Number(enclosingFunction(site.call) !== enclosingFunction(other.call)) +
    Number(/\.(goto|waitForURL|toHaveURL)\(/.test(between));
  // What came before says more than what follows.
  return signs * APART + between.length * (there < here ? 1 : 2);
}

export class Choice {
  readonly chosen = new Map<Site, Way>();
  /** The sites whose every way would give one member a second component. */
  readonly torn: Way[] = [];
  private readonly ways = new Map<Site, Way[]>();
  private readonly settled: Map<Site['file'], [Site, Way][]>;

  /** `spare` are the sites that a member or method of the suite can stand for. */
  constructor(
    all: Map<Site, Way[]>,
    spare: ReadonlySet<Site>,
    private readonly classOf: Lookup['classOf'],
  ) {
    const split = [...all].flatMap(([site, ways]) => bestOf(ways, site)).filter(({ fits }) => fits.length > 1);
    const componentOf = ({ fits: [, inner] }: Way): PageClass | undefined => inner && classOf(inner.entry);
    const components = new Map(
      [...groupBy(split, ({ fits }) => fits[0].entry)].map(([holder, own]) => [
        holder,
        commonest(own.map(componentOf)),
      ]),
    );
    for (const [site, ways] of all) {
      const whole = ways.filter((way) => !way.fits[1] || componentOf(way) === components.get(way.fits[0].entry));
      this.ways.set(site, whole);
      if (whole.length === 0 && !spare.has(site)) this.torn.push(...bestOf(ways, site).slice(0, 1));
    }
    const shortlists = [...this.ways].flatMap(([site, ways]) =>
      spare.has(site) ? [] : { site, ways: bestOf(ways, site) },
    );
    const sure = shortlists.flatMap(({ site, ways: [only, ...more] }): [Site, Way][] =>
      only && more.length === 0 ? [[site, only]] : [],
    );
    this.settled = groupBy(sure, ([{ file }]) => file);
    for (const { site, ways } of shortlists) {
      const [way] = ways.length > 1 ? this.nearestFirst(ways.map((own) => [site, own])) : [[site, ways[0]] as const];
      if (way?.[1]) this.chosen.set(site, way[1]);
    }
    this.fillEntries(spare);
  }

  /** Where several classes have a locator, a site goes with its nearest neighbour that only one has. */
  private nearestFirst(options: [Site, Way][]): [Site, Way][] {
    const ownerOf = ({ fits: [{ entry }] }: Way): PageClass => this.classOf(entry);
    const gapOf = ([site, way]: [Site, Way]): number =>
      (this.settled.get(site.file) ?? [])
        .filter(([other, own]) => other !== site && ownerOf(own) === ownerOf(way))
        .reduce((least, [other]) => Math.min(least, distance(site, other)), 3 * APART);
    const gaps = new Map(options.map((option) => [option, gapOf(option)]));
    return options.toSorted((one, other) => (gaps.get(one) ?? 0) - (gaps.get(other) ?? 0));
  }

  /** Every listed member is written, so one that no site chose takes a site that can do without its own choice. */
  private fillEntries(spare: ReadonlySet<Site>): void {
    const counts = new Map<Entry, number>();
    const count = (way: Way | undefined, step: number): void =>
      way?.fits.forEach(({ entry }) => counts.set(entry, (counts.get(entry) ?? 0) + step));
    for (const way of this.chosen.values()) count(way, 1);
    const options = [...this.ways].flatMap(([site, ways]) =>
      ways.flatMap((way) =>
        claimOfWay(way, site) > CLAIM.elsewhere ? way.fits.map(({ entry }) => ({ entry, site, way })) : [],
      ),
    );
    for (const [entry, own] of groupBy(options, (option) => option.entry)) {
      const canYield = ({ site }: (typeof own)[number]): boolean =>
        this.chosen.get(site)?.fits.every((fit) => (counts.get(fit.entry) ?? 0) > 1) ?? spare.has(site);
      const [taken] = counts.get(entry)
        ? []
        : this.nearestFirst(own.filter(canYield).map(({ site, way }) => [site, way]));
      if (!taken) continue;
      count(this.chosen.get(taken[0]), -1);
      count(taken[1], 1);
      this.chosen.set(...taken);
    }
  }
}
