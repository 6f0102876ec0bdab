// Compares the two runs of one test: its outcome, its context, its own steps, and those of its hooks and handlers.
import { UsageError } from '../command.js';
import { tryTrace } from '../traces/index.js';
import { withCauses, type Caused } from './causes.js';
import { compareOptions } from './context.js';
import { compareInAnyOrder, compareInOrder } from './differences.js';
import type { Reader, Run, TestRun } from './runs.js';
import type { Step } from './step.js';
import { POLLED, stepsOf, type TestSteps } from './steps.js';
import { loneStepOf, type Finding } from './verdicts.js';

async function reread(test: TestRun, { codeOf, cwd }: Reader): Promise<TestSteps> {
  const trace = await tryTrace(test.archive, cwd, { scenes: false });
  if ('reason' in trace) throw new UsageError(`${trace.file} changed while it was being compared.`);
  return stepsOf(trace, codeOf(trace));
}

const differencesIn = (findings: Finding[]): number => findings.filter(({ isNote }) => !isNote).length;

/** Which test a `beforeAll` lands in depends on the workers. If it is not in this one on both sides, any will do. */
function compareOnce(before: TestSteps, after: TestSteps, runs: [Run, Run]): Finding[] {
  const here = compareInOrder(
    before.once.flatMap(({ steps }) => steps),
    after.once.flatMap(({ steps }) => steps),
  );
  const names = ({ once }: TestSteps): string => once.map(({ what }) => what).join();
  if (differencesIn(here) === 0 || (names(before) === names(after) && !names(before).includes('fixture'))) return here;
  const bestOf = (what: string, run: Run, compare: (other: Step[]) => Finding[]): Finding[] =>
    [...(run.once.get(what)?.values() ?? [[]])]
      .map(compare)
      .sort((one, other) => differencesIn(one) - differencesIn(other))[0] ?? [];
  return [
    ...before.once.flatMap(({ what, steps }) => bestOf(what, runs[1], (other) => compareInOrder(steps, other))),
    ...after.once.flatMap(({ what, steps }) => bestOf(what, runs[0], (other) => compareInOrder(other, steps))),
  ];
}

/** A run that stops early lacks steps because it stopped, which says more than a list of them. */
function withoutUnreached(findings: Finding[], stopped: Step[], others: Step[]): Finding[] {
  const last = stopped.findLastIndex(({ failed, weaknesses }) => failed && !weaknesses.caught && !weaknesses.soft);
  if (last < 0 && stopped.some(({ failed, weaknesses }) => failed && weaknesses.soft)) return findings;
  const lone = new Set(findings.map(loneStepOf));
  const paired = (steps: Step[]): Step[] => steps.filter((step) => !lone.has(step));
  const lastShared = paired(others)[paired(last < 0 ? stopped : stopped.slice(0, last + 1)).length - 1];
  const unreached = new Set<Step | undefined>(others.slice(others.indexOf(lastShared as Step) + 1));
  return findings.filter((finding) => !unreached.has(loneStepOf(finding)));
}

export async function compareTest(
  before: TestRun,
  after: TestRun,
  runs: [Run, Run],
  reader: Reader,
): Promise<Caused[]> {
  const attempts = `the last attempts are compared: number ${before.retry + 1} before, and ${after.retry + 1} after`;
  const notes: Finding[] = before.retry === after.retry ? [] : [{ reason: attempts, isNote: true }];
  if (before.digest === after.digest && before.outcome === after.outcome) return withCauses(notes, [], []);

  const [first, second] = [await reread(before, reader), await reread(after, reader)];
  let own = compareInOrder(first.steps, second.steps);
  if (before.outcome !== 'passed') own = withoutUnreached(own, first.steps, second.steps);
  if (after.outcome !== 'passed') own = withoutUnreached(own, second.steps, first.steps);
  const isCutShort = before.outcome !== 'passed' || after.outcome !== 'passed';
  const handled = compareInAnyOrder(first, second).filter((finding) => !isCutShort || !loneStepOf(finding));
  const findings = [
    ...notes,
    ...compareOptions(first.options, second.options),
    ...compareOnce(first, second, runs),
    ...own,
    ...handled,
  ];
  if (first.repeats !== second.repeats) findings.push({ reason: POLLED, isNote: true });
  if (first.untracedChecks > second.untracedChecks && !isCutShort)
    findings.push({ reason: 'its code has fewer checks by `throw` or `assert`, which no trace shows', isNote: true });
  if (before.outcome !== after.outcome && differencesIn(findings) === 0)
    findings.push({ reason: 'the outcome differs' });
  return withCauses(findings, first.steps, second.steps);
}
