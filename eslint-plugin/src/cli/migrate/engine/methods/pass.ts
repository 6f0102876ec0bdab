// The second pass: moves steps into methods, in the suite as it is once the locators have moved.
import { remembered } from '../../../../syntax/memo.js';
import { append } from '../../../../syntax/outline.js';
import type { PlannedMethod } from '../../plan/format.js';
import { obstacleToNewFile } from '../../suite/new-files.js';
import type { Reading } from '../../suite/survey.js';
import type { Layout } from '../locators/layout.js';
import type { FirstPass } from '../locators/pass.js';
import type { Planner } from '../planner.js';
import type { LeftInPlace } from '../reasons.js';
import { untilProved } from '../retries.js';
import { findKnownSteps } from '../reuse/known-steps.js';
import { fateOfWithheld } from '../reuse/withheld.js';
import { Workbench } from '../workbench.js';
import type { Change } from '../write/changes.js';
import type { Conventions } from '../write/imports.js';
import { newClassText } from '../write/new-class.js';
import type { Proposal } from './calls.js';
import { unprovenCalls } from './check.js';
import { addHelpers } from './helper-methods.js';
import { joinedImports } from './imports.js';
import { Ledger } from './ledger.js';
import { privacyEdits } from './private-members.js';
import { rewrite } from './rewrite.js';
import { Round } from './round.js';
import { addRuns } from './run-methods.js';
import { Runs } from './runs-in-suite.js';

/** A method that specs come to call. */
export interface MethodInUse {
  className: string;
  file: string;
  name: string;
  /** False for one that the suite had. */
  isNew: boolean;
  calls: number;
  /** How many statements of specs those calls stand for. */
  steps: number;
}

export interface SecondPass {
  changes: Change[];
  methods: MethodInUse[];
  /** The new methods, as a plan lists them. */
  written: PlannedMethod[];
  /** The selectors that the first pass left to this one: how many have gone, and those that stay. */
  moved: number;
  left: LeftInPlace[];
  /** The suite as the pass leaves it. */
  bench: Workbench;
}

const MAX_CYCLES = 5;

/** Adds a round's calls to the tally. It keeps no node, so that the round's trees can go. */
function count(proposals: Proposal[], tally: Map<string, MethodInUse>): void {
  for (const { home, name, method, sites } of proposals) {
    if (sites[0]?.known?.isMethod === false) continue;
    const [className, file] = [home.name, home.module.path];
    const entry = remembered(tally, `${file} ${className}.${name}`, () => ({
      className,
      file,
      name,
      isNew: !!method,
      calls: 0,
      steps: 0,
    }));
    entry.calls += sites.length;
    entry.steps += sites.flatMap(({ replaced }) => replaced).length;
  }
}

/** Makes private what no spec needs, and joins the imports that a new file has gained in turn. */
function tidied(bench: Workbench, { classes }: Layout, methods: MethodInUse[]): Workbench {
  const locators = classes.flatMap(({ name: className, file, members }) =>
    [...members.values()].map(({ name }) => ({ file, className, name })),
  );
  const edits = privacyEdits([...locators, ...methods.filter(({ isNew }) => isNew)], bench);
  const newFiles = bench.drafted.filter(
    ({ path }) => !bench.first.saved.has(path) && methods.some(({ file }) => file === path),
  );
  for (const module of newFiles) for (const edit of joinedImports(module)) append(edits, module.path, edit);
  return bench.with(edits);
}

export async function moveSteps(
  first: FirstPass,
  planner: Planner,
  conventions: Conventions,
  reading: Reading,
): Promise<SecondPass> {
  const { layout, changes, named } = first;
  const { suite, habits } = conventions;
  const listed = planner.saved?.methods;
  const proposing = listed ? undefined : planner.methods;
  const makesMethods = !!(listed ?? proposing);
  // A screen that tests only open has a class only if it gets its `open()`.
  const unwritten = layout.classes.filter(
    ({ known, file }) =>
      makesMethods && !known && !obstacleToNewFile(file, suite) && !changes.some((change) => change.file === file),
  );
  const blank = new Map(unwritten.map((pageClass) => [pageClass.file, newClassText(pageClass, conventions)]));
  const texts = new Map([...blank, ...changes.map(({ file, text }) => [file, text] as const)]);
  let bench = Workbench.of(suite, texts, conventions.specifiers.aliases, reading);
  const [tally, ledger] = [new Map<string, MethodInUse>(), new Ledger(planner.saved, named)];
  let rounds = 0;

  /** Says whether anything changed. */
  async function work(find: (round: Round) => void): Promise<boolean> {
    const { round, after } = await untilProved(async (refused) => {
      await reading.pause('Writing methods', rounds, ++rounds);
      const own = new Round(bench, refused);
      find(own);
      const written = rewrite(own.proposals, bench, conventions);
      const edited = written.failed.length > 0 ? undefined : bench.with(written.changes);
      const failed = (edited ? unprovenCalls(written, edited) : written.failed).flatMap(({ replaced }) => replaced);
      return { result: { round: own, after: edited }, refusals: new Map(failed.map((node) => [node, 'unproven'])) };
    });
    bench = after as Workbench;
    count(round.proposals, tally);
    ledger.record(round.proposals);
    return round.proposals.length > 0;
  }
  const helpers = (round: Round): void =>
    addHelpers(round, ledger, (found) => proposing?.ofHelpers(found, round) ?? ledger.pending);
  const steps = (round: Round, cycle: number): void => {
    if (!makesMethods) return void findKnownSteps(round);
    const runs = new Runs(round);
    // The steps by which a saved plan knows a method go to that method, whatever else the suite has for them.
    round.reserving(ledger.stepsNamedIn(runs), () => findKnownSteps(round));
    addRuns(proposing?.ofSteps(runs, cycle === 0) ?? ledger.pending, runs, ledger);
  };

  // A method makes more possible: a helper that called another can follow it, and other steps may equal it. The later
  // cycles do now what a second run would do, so that it finds nothing.
  for (let cycle = 0; cycle < MAX_CYCLES; cycle++) {
    while (makesMethods && (await work(helpers)));
    const hasChanged = await work((round) => steps(round, cycle));
    if (!hasChanged && (cycle > 0 || changes.length === 0 || !proposing)) break;
  }
  ledger.reportUnwritten();

  const methods = [...tally.values()];
  if (makesMethods) bench = tidied(bench, layout, methods);
  const edited = bench.drafted.filter(({ path, text }) => text !== blank.get(path));
  return {
    ...(suite.createsNothing ? { moved: 0, left: [] } : fateOfWithheld(bench)),
    bench,
    methods,
    written: ledger.written.sort((one, other) => (one.class ?? '').localeCompare(other.class ?? '', 'en')),
    changes: edited
      .map(({ path: file, text }): Change => {
        const before = suite.saved.get(file);
        return { file, text, before, rewritten: [], hasBom: before?.hasBom ?? habits.hasBom };
      })
      .sort((one, other) => (one.file < other.file ? -1 : 1)),
  };
}
