// Makes the methods that a plan lists out of the runs that have their steps.
import type { PlannedMethod } from '../../plan/format.js';
import type { Habits } from '../../suite/habits.js';
import type { Run } from '../actions/runs.js';
import { commentBeside, commentsAbove, type Comment } from '../actions/statements.js';
import type { CallSite, Proposal } from './calls.js';
import { CLICKS_FIELDS, withFieldClicks } from './field-clicks.js';
import { hashOf } from './ids.js';
import { Ledger } from './ledger.js';
import { methodLines, type BodyLine } from './method-code.js';
import { signatureOf } from './parameters.js';
import { Runs } from './runs-in-suite.js';

function commentsOf({ steps }: Run): Comment[] {
  return steps.flatMap(({ statement }) => [...commentsAbove(statement), commentBeside(statement) ?? []].flat());
}

/** Comments among the steps go along if every call has the same ones. Otherwise they stay above the call. */
function sharedComments(runs: Run[]): Omit<BodyLine, 'code'>[] | undefined {
  const said = runs.map(({ steps }) =>
    steps.map(({ statement }) => ({
      above: commentsAbove(statement).map(({ text }) => text),
      beside: commentBeside(statement)?.text,
    })),
  );
  const [first = []] = said;
  const isAmong = first.some(
    ({ above, beside }, at) => (at > 0 && above.length > 0) || (at < first.length - 1 && beside),
  );
  return isAmong && new Set(said.map((own) => JSON.stringify(own))).size === 1 ? first : undefined;
}

function methodOf(runs: Run[], names: string[] = []): Omit<Proposal, 'name'> {
  const [{ home, imports }] = runs as [Run];
  const calls = runs.map(({ lines }) => lines);
  const named = [false, true].map((takesPosition) => signatureOf(calls, names, takesPosition));
  // Other specs may have come to pass other things than when the plan was saved.
  const signature = named.find(({ parameters }) => parameters.length === names.length) ?? signatureOf(calls);
  const someClickFields = runs.some(({ clicksFields }) => clicksFields);
  const comments = someClickFields ? undefined : sharedComments(runs);
  const { parameters, body } = someClickFields ? withFieldClicks(signature) : signature;
  const sites = runs.map((run, at): CallSite => ({
    file: run.file,
    replaced: run.statements,
    receiver: run.receiver,
    args: [...(signature.args[at] ?? []), ...(run.clicksFields ? [{ code: CLICKS_FIELDS }] : [])],
    comments: comments ? commentsOf(run) : [],
  }));
  const lines = body.map((code, at) => ({ code, ...comments?.[at] }));
  const method = {
    imports,
    parameters: signature.parameters.map(({ name }) => name),
    summary: signature.body.map((code) => code.replace(/^await |this\./g, '')).join('; '),
    linesAs: (name: string, habits: Habits) => methodLines(home, name, parameters, lines, habits),
  };
  return { home, method, sites };
}

/** The longest steps go first, so that a form keeps its last click where that alone is a method too. */
export function addRuns(entries: PlannedMethod[], runs: Runs, ledger: Ledger): void {
  const { round } = runs;
  const stretches = ledger.stretchesFor(entries, runs);
  const found = entries.map((entry) => {
    const home = ledger.classOf(entry, round);
    const own = (stretches.get(hashOf(entry)) ?? []).flatMap((stretch) => runs.of(stretch, home) ?? []);
    // One spec may have the same steps on two screens.
    return { entry, options: [...own.filter((run) => run.home === home), ...own] };
  });
  const lengthOf = ({ options }: (typeof found)[number]): number => options[0]?.statements.length ?? 0;
  for (const { entry, options } of found.sort((one, other) => lengthOf(other) - lengthOf(one))) {
    let same: Run[] = [];
    for (const run of options) if (same.length === 0) same = runs.alike(run);
    if (same.length > 0) ledger.offer(entry, methodOf(same, entry.parameters), round);
  }
}
