// Finds the runs of steps that deserve a method, from the best named to the least.
import { testsIn } from '../../../../analysis/specs/index.js';
import { groupBy } from '../../tally.js';
import { checkNamesFor } from './check-names.js';
import { clickNamesFor } from './click-names.js';
import type { Evidence } from './evidence.js';
import { runOf, type Run } from '../../engine/actions/runs.js';
import { blocksIn } from '../../engine/actions/statements.js';
import { actionIn, type Action } from '../../engine/actions/actions.js';
import { asVersionOf } from '../../engine/methods/field-clicks.js';
import { formNamesFor, formsIn } from './forms.js';
import { approachesIn, repeatedIn, repeatedNamesFor } from './repeated-runs.js';
import { fragmentTest, isSureControl, isSureRun, isTellingCheck, withoutClutter } from './restraint.js';
import type { Round } from '../../engine/methods/round.js';
import { offerRuns } from '../../engine/methods/run-methods.js';
import { arrivalsIn, pageChecksIn, seriesIn } from './screen-checks.js';
import { titledIn, wordsOfTitle, type Block } from './titled-runs.js';

const MAX_LONE_CLICKS = 20;
const MAX_LONE_CHECKS = 12;
/** In a suite with more tests than this, a step that no trace shows gets a method of one line only if its name is sure. */
const FEW_TESTS = 20;

/** `traced` only says which screen a check of the address is about. That screen's object may be new since the last round. */
export function findNewMethods(round: Round, evidence: Evidence, traced: Evidence, verifies: boolean): void {
  const blocks = round.specs.flatMap((file) =>
    blocksIn(file).map((statements): Block => ({
      file,
      statements,
      steps: statements.map((node) => actionIn(node, file)),
    })),
  );
  const isFree = (steps: (Action | undefined)[]): steps is Action[] =>
    steps.every((step) => step && round.isFree(step.statement));
  const runsOf = (lists: Action[][]): Run[] =>
    lists.filter(isFree).flatMap((steps) => runOf(steps, round.classes) ?? []);
  const places = blocks.flatMap(({ steps }) => steps.flatMap((step, at) => (step ? [{ step, steps, at }] : [])));
  const signOf = ({ verb, control }: Action): string => `${verb} ${control?.name.join()}`;
  const placesBySign = groupBy(places, ({ step }) => signOf(step));

  /** Every run of the suite that one method can serve along with this one. */
  function alike({ steps: [first, ...rest], key }: Run): Run[] {
    const found: Run[] = [];
    for (const { steps, at } of placesBySign.get(signOf(first as Action)) ?? []) {
      const window = steps.slice(at, at + rest.length + 1);
      if (!isFree(window) || window.slice(1).map(signOf).join() !== rest.map(signOf).join()) continue;
      const run = runOf(window, round.classes);
      if (run?.key === key && !found.at(-1)?.steps.includes(window[0] as Action)) found.push(run);
    }
    return found;
  }
  /** The run that is used most gets the first pick of names. */
  function offerAll(runs: Run[], namesFor: (same: Run[]) => string[][], widen = (same: Run[]): Run[] => same): void {
    const groups = [...groupBy(runs, ({ key }) => key).values()].sort((one, other) => other.length - one.length);
    for (const group of groups) {
      const same = widen(group).filter(({ steps }) => isFree(steps));
      if (same.length > 0) offerRuns(same, namesFor(same), round);
    }
  }

  const isLarge = round.specs.flatMap((file) => testsIn(file)).length > FEW_TESTS;
  const mustBeSure = (same: Run[]): boolean =>
    isLarge && !same.some(({ steps }) => evidence.sightingsOf(steps.at(-1) as Action).length > 0);

  const forms = blocks.flatMap(({ steps }) => formsIn(steps, evidence));
  const titled = new Map(blocks.flatMap((block) => titledIn(block, verifies)).map((entry) => [entry.steps[0], entry]));
  const titleOf = (run: Run): string[] | undefined => {
    const entry = titled.get(run.steps[0]);
    const isDoubtful = entry?.isComment && mustBeSure([run]) && !isForm(run.steps) && !isSureRun(run, entry.title);
    return entry?.steps.length === run.steps.length && !isDoubtful ? wordsOfTitle(entry, run) : undefined;
  };
  const titlesOf = (same: Run[]): string[][] => {
    const byName = groupBy(
      same.flatMap((run) => [titleOf(run) ?? []]).filter(({ length }) => length > 0),
      (words) => words.join(),
    );
    return [...byName.values()].sort((one, other) => other.length - one.length).map(([words]) => words as string[]);
  };
  const formNames = (same: Run[]): string[][] => {
    const [titles, { names, isVague }] = [titlesOf(same), formNamesFor(same[0] as Run, evidence)];
    const isAgreed = titles.length === 1 && same.every(titleOf);
    const own =
      same.length === 1 && mustBeSure(same)
        ? names.filter(([verb, ...rest]) => verb !== 'enter' && (!isVague || rest.length > 0))
        : names;
    return isAgreed || (isVague && titles.length === 1) ? [...titles, ...own] : own;
  };
  const isForm = (steps: Action[]): boolean =>
    forms.some((form) => form[0] === steps[0] && form.length === steps.length);
  const cutsForm = (steps: Action[]): boolean =>
    forms.some((form) => form.some((step) => steps.includes(step)) && !form.every((step) => steps.includes(step)));

  const longer = [...titled.values()]
    .map(({ steps }) => steps)
    .filter((steps) => steps.length > 1 && !isForm(steps) && !cutsForm(steps));
  offerAll(runsOf(longer).filter(titleOf), titlesOf, ([run]) =>
    alike(run as Run).filter(({ steps }) => !cutsForm(steps)),
  );
  const formRuns = runsOf(forms);
  const formKeys = new Set(formRuns.map(({ key }) => key));
  offerAll(
    formRuns.map((form) => asVersionOf(form, formKeys, round.classes)),
    formNames,
  );
  const isFragment = fragmentTest(places.map(({ step }) => step));
  const ofWhole = (same: Run[], names: string[][]): string[][] =>
    names.filter((name) => !same.some((run) => isFragment(run, name)));
  offerAll(repeatedIn(blocks, round.classes, evidence), (same) =>
    mustBeSure(same) && !same.every(isSureControl) ? [] : ofWhole(same, repeatedNamesFor(same, evidence)),
  );

  const singles = places.map(({ step }) => [step]);
  const queries = blocks
    .flatMap((block) => approachesIn(block, 'fill'))
    .filter((steps) => /^(top |global )?search( text)?$/.test(steps[0]?.control?.words.join(' ') ?? ''));
  offerAll(runsOf(queries), () => [['enter', 'search', 'query']]);
  const clicks = runsOf(blocks.flatMap((block) => approachesIn(block, 'click')));
  offerAll(withoutClutter(clicks, MAX_LONE_CLICKS), (same) => {
    const own = clickNamesFor(same, evidence);
    if (mustBeSure(same)) return same.every(isSureControl) ? ofWhole(same, own) : [];
    const isTitled =
      same[0]?.steps[0]?.owners.at(-1)?.hops[0]?.args === undefined &&
      same.every(titleOf) &&
      titlesOf(same).length === 1;
    return own.length === 0 && isTitled
      ? titlesOf(same).filter((words) => words.slice(1).some((word) => same[0]?.steps[0]?.control?.name.includes(word)))
      : ofWhole(same, own);
  });
  if (!verifies) return;
  offerAll(
    blocks.flatMap((block) => arrivalsIn(block, round.classes)),
    () => [['verify', 'is', 'shown']],
  );
  offerAll(
    blocks.flatMap((block) => seriesIn(block, round.classes)),
    (same) => (same.length > 1 ? [['verify', `${same[0]?.steps[0]?.control?.kind}s`, 'visible']] : []),
  );
  const onPage = blocks.flatMap((block) => pageChecksIn(block, round.classes, traced));
  const checks = [...runsOf(singles.filter(([step]) => step?.assertion)), ...onPage];
  offerAll(withoutClutter(checks, MAX_LONE_CHECKS), (same) =>
    mustBeSure(same) && !isTellingCheck(same) ? [] : checkNamesFor(same),
  );
}
