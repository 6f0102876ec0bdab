// The first pass: moves locators into the classes that a plan has for them.
import path from 'node:path';
import type { Node } from '../../../../syntax/nodes.js';
import { Faults } from '../../plan/faults.js';
import { PLAN_VERSION, type PlannedClass } from '../../plan/format.js';
import type { Site } from '../../sites/sites.js';
import { obstacleToNewFile } from '../../suite/new-files.js';
import type { Reading, Suite } from '../../suite/survey.js';
import { groupBy } from '../../tally.js';
import { lineOf } from '../../text/edits.js';
import { Catalogue } from '../catalogue.js';
import { layOut, type Outcome } from '../matching/lay-out.js';
import { labelOf, Matcher } from '../matching/matcher.js';
import type { Pins } from '../matching/pins.js';
import type { Planner } from '../planner.js';
import type { LeftInPlace, Reason } from '../reasons.js';
import { untilProved, type Refusals } from '../retries.js';
import { changesFor, openedBy, type Change } from '../write/changes.js';
import type { Conventions } from '../write/imports.js';
import { textOfSite } from '../write/locator-code.js';
import { refusedIn } from './check.js';
import type { Layout, PageClass } from './layout.js';
import { movableIn, type MovableSpec } from './movable.js';

export interface FirstPass {
  classes: PlannedClass[];
  layout: Layout;
  /** The class for each name that the plan has, or was saved with. */
  named: Map<string | undefined, PageClass>;
  changes: Change[];
  left: LeftInPlace[];
  /** How many locators leave the specs. */
  moved: number;
  /** `CartPage.total`, for each private member that becomes public. */
  opened: string[];
}

/** Classes for the sites that a saved plan lacks. It is not stale for lacking one that could not move in any case. */
function onTrial(sites: Site[]): PlannedClass[] {
  return [...groupBy(sites, ({ root }) => root.types.join(''))].map(([types, own]) => ({
    name: `Unlisted${types}`,
    members: own.map((site, at) => ({ name: `unlisted${at}`, locator: textOfSite(site) })),
  }));
}

/** A variable that was to go stays for a line that stays, and then its own locator stays too. */
function withoutUnmoved(
  spec: MovableSpec,
  moved: Set<Node>,
  reasons: Map<Node, Reason>,
  otherwise: Reason,
  suite: Suite,
): MovableSpec {
  const staying = spec.sites.filter(({ call }) => !moved.has(call));
  for (const { call } of staying) reasons.set(call, reasons.get(call) ?? otherwise);
  if (staying.length === 0) return spec;
  return withoutUnmoved(movableIn({ ...spec, sites: spec.surveyed }, suite, reasons), moved, reasons, otherwise, suite);
}

export function moveLocators(
  suite: Suite,
  planner: Planner & { pins: Pins },
  conventions: Conventions,
  reading: Reading,
): Promise<FirstPass> {
  const { saved } = planner;
  const { habits } = conventions;
  return untilProved(async (refused) => {
    const movable = suite.specs.map((spec) => movableIn(spec, suite, refused));
    const classes = saved?.classes ?? planner.classes(movable, suite);
    const draft = (all: PlannedClass[], faults: Faults): Outcome & { matcher: Matcher } => {
      const plan = { version: saved?.version ?? PLAN_VERSION, classes: all };
      const matcher = new Matcher(plan, { catalogue: new Catalogue(suite), habits, cwd: reading.cwd, faults });
      return { ...layOut(movable, matcher, planner.pins, faults), matcher };
    };
    // What a proposal gets wrong only keeps a locator in its spec.
    const faults = saved?.faults ?? new Faults(PLAN_VERSION);
    const listed = draft(classes, faults);
    const unlisted = saved ? listed.unlisted : [];
    const isSound = !saved || faults.isEmpty;
    const { layout, staying, matcher } =
      unlisted.length > 0 && isSound ? draft([...classes, ...onTrial(unlisted)], new Faults(PLAN_VERSION)) : listed;

    const moved = new Set<Node>(layout.moves.map(({ site }) => site.call));
    const reasons = new Map([...refused, ...staying]);
    const specs = movable.map((spec) =>
      withoutUnmoved(spec, moved, reasons, saved ? 'skipped' : planner.unlisted, suite),
    );
    const homeless = layout.classes.filter(({ known, file }) => !known && obstacleToNewFile(file, suite));
    const placeless = homeless.flatMap(({ members }) => [...members.values()].flatMap(({ uses }) => uses));
    const changes = isSound && placeless.length === 0 ? changesFor(layout, specs, matcher.catalogue, conventions) : [];
    const refusals: Refusals =
      isSound && placeless.length > 0
        ? new Map(placeless.map(({ site }) => [site.call, 'no-place']))
        : await refusedIn(changes, suite, conventions.specifiers.aliases, reading);

    if (saved && refusals.size === 0) {
      for (const site of unlisted) {
        const place = `${path.relative(reading.cwd, site.file.module.path)}:${lineOf(site.call)}`;
        faults.addStale(`it does not list ${textOfSite(site)}, at ${place}`);
      }
      for (const entry of listed.unmet) faults.addStale(`no spec needs ${labelOf(entry)} any more`);
      faults.refuseIfAny();
    }
    const targets = [...matcher.targets].filter(([{ skip }]) => !skip);
    const result = {
      classes,
      layout,
      changes,
      named: new Map(
        (['id', 'name'] as const).flatMap((key) => targets.map(([planned, target]) => [planned[key], target] as const)),
      ),
      left: specs.flatMap(({ left }) => left),
      moved: specs.reduce((sum, { sites, absorbed }) => sum + sites.length + absorbed.length, 0),
      opened: openedBy(layout).map(({ owner, member }) => `${matcher.catalogue.knownBy(owner)?.name}.${member.name}`),
    };
    return { result, refusals };
  });
}
