// The second pass: moves steps into methods, in the suite as it is once the locators have moved.
import { remembered } from '../../../../syntax/memo.js';
import { idOfNode } from '../../../../syntax/module.js';
import { append } from '../../../../syntax/outline.js';
import { obstacleToNewFile } from '../../suite/new-files.js';
import type { LeftInPlace } from '../locators/reasons.js';
import type { Sightings } from '../../../traces/sightings/sightings.js';
import type { Reading, Suite } from '../../suite/survey.js';
import { Aborted } from '../../../project/saving/aborted.js';
import type { Layout } from '../locators/layout.js';
import type { Change } from '../write/changes.js';
import type { Conventions } from '../write/imports.js';
import { newClassText } from '../write/new-class.js';
import { findAddresses } from './addresses.js';
import { findHelpers } from './helper-methods.js';
import { findKnownSteps } from '../reuse/known-steps.js';
import { findNewMethods } from '../../propose/methods/new-methods.js';
import type { Proposal } from './calls.js';
import { Round, type PlannedMethod } from './round.js';
import { evidenceIn, NO_EVIDENCE } from '../../propose/methods/evidence.js';
import { joinedImports } from './imports.js';
import { Workbench } from '../workbench.js';
import { fateOfWithheld } from '../reuse/withheld.js';
import { unprovenCalls } from './check.js';
import { privacyEdits } from './private-members.js';
import { rewrite } from './rewrite.js';

export interface MethodChoices {
  methods?: boolean;
  verifyMethods?: boolean;
  sightings: Sightings;
}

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

export interface FirstPass {
  suite: Suite;
  layout: Layout;
  changes: Change[];
  conventions: Conventions;
}

export interface SecondPass {
  changes: Change[];
  methods: MethodInUse[];
  /** The new methods, and those that the plan skips. */
  considered: PlannedMethod[];
  /** The selectors that the first pass left to this one: how many have gone, and those that stay. */
  moved: number;
  left: LeftInPlace[];
}

const MAX_ATTEMPTS = 6;
const MAX_CYCLES = 5;

/** Adds a round's calls to the tally. It keeps no node, so that the round's trees can go. */
function count(proposals: Proposal[], tally: Map<string, MethodInUse>): void {
  for (const { home, name, method, sites } of proposals) {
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

export async function withMethods(
  { suite, layout, changes, conventions }: FirstPass,
  choices: MethodChoices,
  planned: PlannedMethod[],
  reading: Reading,
): Promise<SecondPass> {
  if (!choices.methods) return { changes, methods: [], considered: [], moved: 0, left: [] };
  const verifies = !!choices.verifyMethods;
  // A screen that tests only open has a class only if it gets its `open()`.
  const unwritten = layout.classes.filter(
    ({ known, file }) => !known && !obstacleToNewFile(file, suite) && !changes.some((change) => change.file === file),
  );
  const blank = new Map(unwritten.map((pageClass) => [pageClass.file, newClassText(pageClass, conventions)]));
  const texts = new Map([...blank, ...changes.map(({ file, text }) => [file, text] as const)]);
  let bench = Workbench.of(suite, texts, conventions.specifiers.aliases, reading);
  const tally = new Map<string, MethodInUse>();
  let rounds = 0;
  const considered = new Map<string, PlannedMethod>();

  /** What fails the check stays in its spec, and the rest is found again without it. Says whether anything changed. */
  async function work(find: (round: Round) => void): Promise<boolean> {
    const refused = new Set<string>();
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      await reading.pause('Writing methods', rounds, ++rounds);
      const round = new Round(bench, planned, refused);
      find(round);

      const written = rewrite(round.proposals, bench, conventions);
      const after = written.failed.length > 0 ? undefined : bench.with(written.changes);
      const failed = after ? unprovenCalls(written, after) : written.failed;
      for (const node of failed.flatMap(({ replaced }) => replaced)) refused.add(idOfNode(node));
      if (!after || failed.length > 0) continue;
      for (const entry of round.considered) considered.set(`${entry.class} ${entry.id}`, entry);
      bench = after;
      count(round.proposals, tally);
      return round.proposals.length > 0;
    }
    throw new Aborted('The new methods could not be shown to do what the specs did. Run it without --methods.');
  }

  // A method makes more possible: a helper that called another can follow it, and other steps may equal it. The later
  // cycles do now what a second run would do, so that it finds nothing.
  for (let cycle = 0; cycle < MAX_CYCLES; cycle++) {
    while (await work((round) => findHelpers(round, verifies)));
    const hasChanged = await work((round) => {
      const traced = evidenceIn(round.bench, layout, choices.sightings);
      const evidence = cycle === 0 ? traced : NO_EVIDENCE;
      findKnownSteps(round);
      findAddresses(round, evidence);
      findNewMethods(round, evidence, traced, verifies);
    });
    if (!hasChanged && (cycle > 0 || changes.length === 0)) break;
  }

  const methods = [...tally.values()];
  const locators = layout.classes.flatMap(({ name: className, file, members }) =>
    [...members.values()].map(({ name }) => ({ file, className, name })),
  );
  const edits = privacyEdits([...locators, ...methods.filter(({ isNew }) => isNew)], bench);
  const newFiles = bench.drafted.filter(
    ({ path }) => !suite.saved.has(path) && methods.some(({ file }) => file === path),
  );
  for (const module of newFiles) for (const edit of joinedImports(module)) append(edits, module.path, edit);
  bench = bench.with(edits);
  const edited = bench.drafted.filter(({ path, text }) => text !== blank.get(path));
  return {
    ...fateOfWithheld(bench),
    methods,
    considered: [...considered.values()].sort((one, other) => (one.class ?? '').localeCompare(other.class ?? '', 'en')),
    changes: edited
      .map(({ path: file, text }): Change => {
        const before = suite.saved.get(file);
        return { file, text, before, rewritten: [], hasBom: before?.hasBom ?? conventions.habits.hasBom };
      })
      .sort((one, other) => (one.file < other.file ? -1 : 1)),
  };
}
