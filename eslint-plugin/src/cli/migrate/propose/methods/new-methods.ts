// Lists the runs of steps that deserve a method.
import { awaitedCallOf } from '../../../../proof/steps/commands.js';
import type { Call, Node } from '../../../../syntax/nodes.js';
import type { Action } from '../../engine/actions/actions.js';
import { runOf, type Run } from '../../engine/actions/runs.js';
import { Catalogue } from '../../engine/catalogue.js';
import { hashFor } from '../../engine/methods/ids.js';
import { Runs } from '../../engine/methods/runs-in-suite.js';
import type { PlannedMethod } from '../../plan/format.js';
import { groupBy } from '../../tally.js';
import { camelCase } from '../../text/words.js';
import { checkNamesFor } from './check-names.js';
import { clickNamesFor } from './click-names.js';
import { controlOf } from './controls.js';
import type { Evidence } from './evidence.js';
import { formNamesFor, formsIn } from './forms.js';
import { openersIn } from './openers.js';
import { parameterNames } from './parameter-names.js';
import { fragmentTest, isTellingCheck } from './restraint.js';
import { titledIn, wordsOfTitle } from './titled-runs.js';

const MAX_PARAMETERS = 6;

/** A run, and the names for it and all runs like it, best first. */
export interface Candidate {
  run: Run;
  namesFor(same: Run[]): string[][];
}

function candidatesIn({ blocks, round }: Runs, evidence: Evidence, verifies: boolean): Candidate[] {
  const actions = blocks.flatMap(({ steps }) => steps).filter((step) => !!step);
  for (const action of actions) action.control = controlOf(action);
  const offer = (lists: Action[][], namesFor: Candidate['namesFor']): Candidate[] =>
    lists.flatMap((steps) => runOf(steps, round.classes) ?? []).map((run) => ({ run, namesFor }));
  const isFragment = fragmentTest(actions);
  const whole = (same: Run[], names: string[][]): string[][] =>
    names.filter((name) => !same.some((run) => isFragment(run, name)));
  const only = (test: (step: Action) => unknown): Action[][] => actions.filter(test).map((step) => [step]);
  const titled = blocks.flatMap((block) => titledIn(block, verifies)).filter(({ isComment }) => !isComment);
  return [
    ...titled.flatMap((entry) =>
      offer([entry.steps], ([run]) => [wordsOfTitle(entry, run as Run)].filter((words) => !!words)),
    ),
    ...offer(
      blocks.flatMap(({ steps }) => formsIn(steps, evidence)),
      ([run]) => formNamesFor(run as Run, evidence).names,
    ),
    ...offer(
      only(({ verb }) => verb === 'click'),
      (same) => whole(same, clickNamesFor(same, evidence)),
    ),
    ...offer(
      only(({ assertion }) => verifies && assertion),
      (same) => (isTellingCheck(same) ? checkNamesFor(same) : []),
    ),
  ];
}

/** In the engine's order: the longest steps first. Of equally long ones, those used most get the first pick of names. */
export function newMethods(runs: Runs, evidence: Evidence, verifies: boolean): PlannedMethod[] {
  const { round } = runs;
  const [taken, names] = [new Set<Node>(), new Catalogue(round.classes.suite)];
  const isFree = (node: Node): boolean => round.isFree(node) && !taken.has(node);
  const all = [...openersIn(runs, evidence), ...candidatesIn(runs, evidence, verifies)];
  const groups = [...groupBy(all, ({ run }) => run.key).values()] as [Candidate, ...Candidate[]][];
  const lengthOf = ([{ run }]: [Candidate, ...Candidate[]]): number => run.statements.length;
  groups.sort((one, other) => lengthOf(other) - lengthOf(one) || other.length - one.length);
  return groups.flatMap((group) => {
    const { run } = group.find((own) => own.run.statements.every(isFree)) ?? {};
    const same = run ? runs.alike(run, isFree) : [];
    if (!run || same.length === 0) return [];
    const { file, home, statements } = run;
    const offered = [...new Set(group.map(({ namesFor }) => namesFor))].flatMap((namesFor) => namesFor(same));
    const name = offered.map(camelCase).find((own) => names.isFreeForMethod(home, own));
    const parameters = name === undefined ? undefined : parameterNames(same);
    if (name === undefined || !parameters || parameters.length > MAX_PARAMETERS) return [];
    names.claim(home, name);
    for (const node of same.flatMap((own) => own.statements)) taken.add(node);
    return { name, parameters, class: home.name, id: hashFor(round, file, statements.map(awaitedCallOf) as Call[]) };
  });
}
