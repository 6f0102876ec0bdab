// Compares the two runs of one test: its outcome, its own steps, and those of its hooks and handlers.
import { UsageError } from '../command.js';
import { tryTrace } from '../traces/index.js';
import { compareInAnyOrder, compareInOrder, type Finding, type Findings, type Sides } from './differences.js';
import type { Reader, Run, TestRun } from './runs.js';
import { stepsOf, type Step, type TestSteps } from './steps.js';
import { addInputs, noInputs, type Evidence } from './variation.js';

async function reread(test: TestRun, run: Run, { codeOf }: Reader, cwd: string): Promise<[TestSteps, Evidence]> {
  const trace = await tryTrace(test.archive, cwd, { scenes: false });
  if ('reason' in trace) throw new UsageError(`${trace.file} changed while it was being compared.`);
  const code = codeOf(trace);
  return [stepsOf(trace, code), { code, inputs: [addInputs(noInputs(), trace), run.inputs] }];
}

/** Which test a `beforeAll` lands in depends on the workers. If it is not in this one on both sides, any will do. */
function compareOnce(before: TestSteps, after: TestSteps, runs: [Run, Run], sides: Sides): Findings[] {
  const here = compareInOrder(
    before.once.flatMap(({ steps }) => steps),
    after.once.flatMap(({ steps }) => steps),
    sides,
  );
  const names = ({ once }: TestSteps): string => once.map(({ what }) => what).join();
  if (!here.difference || (names(before) === names(after) && !names(before).includes('fixture'))) return [here];
  const bestOf = (what: string, run: Run, compare: (other: Step[]) => Findings): Findings => {
    const all = [...(run.once.get(what)?.values() ?? [[]])].map(compare);
    return all.find(({ difference }) => !difference) ?? all[0] ?? here;
  };
  return [
    ...before.once.map(({ what, steps }) => bestOf(what, runs[1], (other) => compareInOrder(steps, other, sides))),
    ...after.once.map(({ what, steps }) => bestOf(what, runs[0], (other) => compareInOrder(other, steps, sides))),
  ];
}

export async function compareTest(
  before: TestRun,
  after: TestRun,
  runs: [Run, Run],
  reader: Reader,
  cwd: string,
): Promise<Findings> {
  const notes: Finding[] = [];
  if (before.retry !== after.retry)
    notes.push({
      reason: `the last attempts are compared: number ${before.retry + 1} before, and ${after.retry + 1} after`,
    });
  if (before.digest === after.digest && before.outcome === after.outcome) return { notes };

  const [first, firstEvidence] = await reread(before, runs[0], reader, cwd);
  const [second, secondEvidence] = await reread(after, runs[1], reader, cwd);
  const sides: Sides = [firstEvidence, secondEvidence];
  const all = [
    ...compareOnce(first, second, runs, sides),
    compareInOrder(first.steps, second.steps, sides),
    compareInAnyOrder(first.inHandlers, second.inHandlers, sides),
  ];
  notes.push(...all.flatMap((findings) => findings.notes));
  if (first.repeats !== second.repeats) notes.push({ reason: 'it polled a different number of times' });

  const difference = all.find((findings) => findings.difference)?.difference;
  if (before.outcome === after.outcome || (difference?.before && difference.after)) return { difference, notes };
  // A run that stops early lacks steps because it failed, so the step that failed says more.
  const at = (after.outcome === 'failed' ? second : first).steps.findLastIndex(({ failed }) => failed);
  return { difference: { reason: 'the outcome differs', before: first.steps[at], after: second.steps[at] }, notes };
}
