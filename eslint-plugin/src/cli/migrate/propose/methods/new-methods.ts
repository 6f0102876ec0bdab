// Lists the runs of steps that deserve a method.
import { awaitedCallOf } from '../../../../proof/steps/commands.js';
import { callsWithin, textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import type { Call, Node } from '../../../../syntax/nodes.js';
import type { Sighting } from '../../../traces/sightings/sightings.js';
import type { Action } from '../../engine/actions/actions.js';
import { runOf, type Run } from '../../engine/actions/runs.js';
import { Catalogue } from '../../engine/catalogue.js';
import type { PageClass } from '../../engine/locators/layout.js';
import { withoutFieldClicks } from '../../engine/methods/field-clicks.js';
import { hashFor } from '../../engine/methods/ids.js';
import type { Runs } from '../../engine/methods/runs-in-suite.js';
import type { PlannedMethod } from '../../plan/format.js';
import { groupBy } from '../../tally.js';
import { camelCase } from '../../text/words.js';
import { checksIn } from './checks.js';
import { clicksIn } from './clicks.js';
import { entersValue, formsIn } from './forms.js';
import { parameterNames } from './parameter-names.js';
import { titledIn } from './titles.js';
import { runOpening } from './visits.js';

/**
 * What the traces saw of a step, and the class of the screen that a `goto` opens. A second run knows neither. So a trace
 * can add a method or give it a truer name, but cannot rule one out.
 */
export type Evidence = (step: Pick<Action, 'file' | 'call'>) => { seen: Sighting[]; opens?: PageClass };

/** Steps that may become a method, if they are on one page object. */
export interface Candidate {
  steps: Action[];
  /** Its name, if one is true of every run that has these steps. */
  nameFor(runs: Run[]): string[] | undefined;
  /** A control gives its name to one method only: the others would be parts of that one. */
  namedAfter?: Action;
  /** Whether `first()` is the test's choice among several, and so a parameter. */
  takesPosition?: boolean;
  isTitled?: boolean;
}

type Found = Candidate & { run: Run };

function candidatesIn({ blocks, visits, round: { classes } }: Runs, evidence: Evidence, verifies: boolean): Found[] {
  const opening = visits.flatMap((visit) => runOpening(visit, classes, evidence) ?? []);
  const candidates = blocks.flatMap((block) => [
    ...titledIn(block),
    ...formsIn(block.steps, evidence),
    ...clicksIn(block.steps, evidence),
    ...(verifies ? checksIn(block.steps) : []),
  ]);
  const found = candidates.flatMap((own) => [runOf(own.steps, classes) ?? []].flat().map((run) => ({ ...own, run })));
  return [...opening.map((run) => ({ run, steps: [], nameFor: () => ['open'] })), ...found];
}

/** The author's own steps go first, then the fullest form, the way that most tests fill it in, and the longest. */
function byRank(...groups: [Found[], Found[]]): number {
  const [one = [], other = []] = groups.map((group) => {
    const [{ isTitled, steps }] = group as [Found];
    const fields = steps.filter(entersValue).length;
    return [isTitled ? 1 : 0, fields, fields > 0 ? group.length : 0, steps.length, group.length];
  });
  return other.map((rank, at) => rank - (one[at] as number)).find(Boolean) ?? 0;
}

export function newMethods(runs: Runs, evidence: Evidence, verifies: boolean): PlannedMethod[] {
  const { round } = runs;
  const [taken, names, used] = [new Set<Node>(), new Catalogue(round.classes.suite), new Set<string>()];
  const isFree = (node: Node): boolean => round.isFree(node) && !taken.has(node);
  const useOf = ({ owners, verb }: Action): string =>
    [owners.at(-1)?.term.of.node.id?.name, owners.at(-1)?.hops[0]?.name, verb].join();
  for (const { name, node } of round.classes.suite.classes)
    for (const call of node ? callsWithin(node) : [])
      used.add([name, /^this\.(\w+)/.exec(textOf(call))?.[1], calleeName(call)].join());

  const keyOf = ({ run, isTitled }: Found): string =>
    `${isTitled} ${(withoutFieldClicks(run, round.classes) ?? run).key}`;
  const groups = [...groupBy(candidatesIn(runs, evidence, verifies), keyOf).values()];
  return groups.sort(byRank).flatMap((group) => {
    const found = group.find(({ run }) => run.statements.every(isFree));
    if (!found || (found.namedAfter && used.has(useOf(found.namedAfter)))) return [];
    const { file, home, statements, steps } = found.run;
    const same = runs.alike(found.run, isFree);
    const words = same.length > 0 && found.nameFor(same);
    const name = words && camelCase(words);
    const parameters = name && names.isFreeForMethod(home, name) && parameterNames(same, found.takesPosition);
    if (!name || !parameters) return [];
    names.claim(home, name);
    for (const step of steps) used.add(useOf(step));
    for (const node of same.flatMap((own) => own.statements)) taken.add(node);
    return { name, parameters, class: home.name, id: hashFor(round, file, statements.map(awaitedCallOf) as Call[]) };
  });
}
