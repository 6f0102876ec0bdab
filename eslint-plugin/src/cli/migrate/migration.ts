// Takes one suite through the stages: group, name, write and verify. Nothing here touches the disk.
import type { Node } from '../../syntax/nodes.js';
import { habitsOf } from './suite/habits.js';
import { movableIn } from './engine/locators/movable.js';
import { obstacleToNewFile } from './suite/new-files.js';
import type { LeftInPlace, Reason } from './engine/locators/reasons.js';
import type { Sightings } from '../traces/sightings/sightings.js';
import type { Reading, Suite } from './suite/survey.js';
import { layOut } from './propose/homes/layout.js';
import type { MethodChoices, MethodInUse } from './engine/methods/pass.js';
import { withoutKnownSteps } from './engine/reuse/withheld.js';
import { Aborted } from '../project/saving/aborted.js';
import type { Layout } from './engine/locators/layout.js';
import { nameClasses } from './propose/names/classes.js';
import { nameMembers } from './propose/names/members.js';
import { idsOf, planOf, type Plan } from './plan/format.js';
import { withPlannedMethods } from './plan/methods.js';
import { underPlan } from './plan/under-plan.js';
import { refusedIn } from './engine/locators/check.js';
import { changesFor, openedBy, type Change } from './engine/write/changes.js';
import { formatted } from './engine/write/formatting.js';
import { Specifiers } from './engine/write/specifiers.js';

export interface Choices extends MethodChoices {
  /** The folder for new page objects. */
  pages?: string;
  plan?: Plan;
  sightings: Sightings;
}

export interface Migration {
  layout: Layout;
  changes: Change[];
  left: LeftInPlace[];
  /** How many locators leave the specs. */
  moved: number;
  /** `CartPage.total`, for each private member that becomes public. */
  opened: string[];
  methods: MethodInUse[];
  plan: Plan;
}

const MAX_ROUNDS = 8;

export async function migrateSuite(surveyed: Suite, choices: Choices, reading: Reading): Promise<Migration> {
  const { pages, plan } = choices;
  const suite = withoutKnownSteps(surveyed, choices, reading);
  const conventions = { suite, habits: habitsOf(suite, pages), specifiers: new Specifiers(suite, reading.versions) };
  const refused = new Map<Node, Reason>();

  function draft(chosen?: Plan): Migration {
    let specs = suite.specs.map((spec) => movableIn(spec, suite, refused));
    let { catalogue, layout } = layOut(specs, suite, choices.sightings);
    nameClasses(layout.classes, suite, conventions.habits);
    nameMembers(layout.classes, suite.classes, choices.sightings);
    const ids = idsOf(layout, reading.cwd);
    const surroundings = { catalogue, habits: conventions.habits, cwd: reading.cwd };
    if (chosen) ({ layout, specs, catalogue } = underPlan(chosen, { layout, ids }, specs, refused, surroundings));
    return {
      layout,
      changes: changesFor(layout, specs, catalogue, conventions),
      left: specs.flatMap(({ left }) => left),
      moved: specs.reduce((sum, { sites, absorbed }) => sum + sites.length + absorbed.length, 0),
      opened: openedBy(layout).map(({ owner, member }) => `${catalogue.knownBy(owner)?.name}.${member.name}`),
      methods: [],
      plan: chosen ?? planOf(layout, ids, reading.cwd),
    };
  }
  const refusalsOf = async ({ changes, layout }: Migration): Promise<Map<Node, Reason>> => {
    const homeless = layout.classes.filter(({ known, file }) => !known && obstacleToNewFile(file, suite));
    const sites = homeless.flatMap(({ members }) => [...members.values()].flatMap(({ uses }) => uses));
    if (sites.length > 0) return new Map(sites.map(({ site }) => [site.call, 'no-place']));
    return refusedIn(changes, suite, conventions.specifiers.aliases, reading);
  };
  const finish = async (moved: Migration, unplanned = moved): Promise<Migration> => {
    const [first, other] = [
      { ...moved, suite, conventions },
      { ...unplanned, suite, conventions },
    ];
    const { changes, methods, considered, ...more } = await withPlannedMethods(first, other, choices, reading);
    return {
      ...moved,
      methods,
      moved: moved.moved + more.moved,
      left: [...moved.left, ...more.left],
      plan: { ...moved.plan, methods: considered },
      changes: await formatted(changes, suite.root),
    };
  };

  // What fails the check stays in its spec, and the rest is laid out again without it.
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const proposed = draft();
    const refusals = await refusalsOf(proposed);
    for (const [call, reason] of refusals) refused.set(call, reason);
    if (refusals.size > 0) continue;
    if (!plan) return finish(proposed);
    const planned = draft(plan);
    if ((await refusalsOf(planned)).size === 0) return finish(planned, proposed);
    break;
  }
  throw new Aborted(
    `The rewritten specs could not be shown to use the same locators${plan ? ' under this plan' : ''}.`,
  );
}
