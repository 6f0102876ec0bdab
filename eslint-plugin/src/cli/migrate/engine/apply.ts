// Does to one suite what a plan says, and proves it. Nothing here guesses, and nothing touches the disk.
import { Faults } from '../plan/faults.js';
import { PLAN_VERSION, runCallsMethods, type Plan, type PlannedClass } from '../plan/format.js';
import { upgraded } from '../plan/upgrade.js';
import type { Site } from '../sites/sites.js';
import type { Habits } from '../suite/habits.js';
import type { Reading, Suite } from '../suite/survey.js';
import { Catalogue } from './catalogue.js';
import { isNewMember } from './locators/layout.js';
import { leftInHelperFiles, movableIn, type MovableSpec } from './locators/movable.js';
import { moveLocators, type FirstPass } from './locators/pass.js';
import { Matcher } from './matching/matcher.js';
import { pinsOf } from './matching/pins.js';
import { moveSteps, type MethodInUse } from './methods/pass.js';
import type { Planner } from './planner.js';
import { leftoversOf, type RunLeft } from './reuse/leftovers.js';
import { withoutKnownSteps } from './reuse/withheld.js';
import { formatted } from './write/formatting.js';
import { Specifiers } from './write/specifiers.js';

export interface Migration extends Pick<FirstPass, 'layout' | 'changes' | 'left' | 'moved' | 'opened'> {
  methods: MethodInUse[];
  /** How many of the moved locators go to members that the suite had. */
  reused: number;
  /** Only where nothing may be created. */
  runs?: RunLeft[];
  /** What was applied. */
  plan: Plan;
}

export async function apply(surveyed: Suite, given: Planner, habits: Habits, reading: Reading): Promise<Migration> {
  const { cwd, versions } = reading;
  const knownNames = surveyed.classes.map(({ name }) => name);
  const saved = given.saved && { ...given.saved, ...upgraded(given.saved, habits, knownNames, cwd) };
  const planner = { ...given, saved };
  const pins = saved ? pinsOf(saved, surveyed, reading) : new Map<Site, PlannedClass>();
  const around = { catalogue: new Catalogue(surveyed), habits, cwd, faults: new Faults(PLAN_VERSION) };
  const matcher = saved && new Matcher(saved, around);
  const specs = new Map(matcher ? surveyed.specs.map((spec) => [spec.file, movableIn(spec, surveyed, new Map())]) : []);
  const isPlanned = (site: Site): boolean => !!matcher?.lists(site, specs.get(site.file) as MovableSpec);

  const callsMethods = runCallsMethods(saved, !!planner.methods);
  const suite = callsMethods ? withoutKnownSteps(surveyed, isPlanned, reading) : surveyed;
  const conventions = { suite, habits, specifiers: new Specifiers(suite, versions) };
  const first = await moveLocators(suite, { ...planner, pins }, conventions, reading);
  const hasWork =
    suite.createsNothing || suite.classes.length + suite.factories.length > 0 || saved?.methods || planner.methods;
  const second = callsMethods && hasWork ? await moveSteps(first, planner, conventions, reading) : undefined;
  saved?.faults.refuseIfAny();

  const methods = second?.methods ?? [];
  const leftovers = second && suite.createsNothing ? leftoversOf(second.bench, surveyed) : undefined;
  const isWritten = ({ name, members }: PlannedClass): boolean =>
    members.length > 0 || methods.some(({ className, isNew }) => isNew && className === name);
  return {
    ...first,
    methods,
    moved: first.moved + (second?.moved ?? 0),
    ...leftovers,
    left: [...(leftovers?.left ?? [...first.left, ...(second?.left ?? [])]), ...leftInHelperFiles(suite)],
    reused:
      first.layout.moves.filter(({ path }) => !path.some(isNewMember)).length + ((leftovers ?? second)?.moved ?? 0),
    changes: await formatted(second?.changes ?? first.changes, suite.root),
    plan: {
      version: saved?.version ?? PLAN_VERSION,
      classes: given.saved?.classes ?? first.classes.filter(isWritten),
      methods: given.saved?.methods ?? (planner.methods && second?.written),
    },
  };
}
