// Makes one method of runs that have the same steps.
import type { Habits } from '../../suite/habits.js';
import { camelCase } from '../../text/words.js';
import { codeOf } from '../actions/paths.js';
import type { Run } from '../actions/runs.js';
import { isSlot } from '../actions/slots.js';
import { commentBeside, commentsAbove, type Comment } from '../actions/statements.js';
import type { Action } from '../actions/actions.js';
import { CLICKS_FIELDS, withFieldClicks } from './field-clicks.js';
import { methodLines, type BodyLine } from './method-code.js';
import { signatureOf } from './parameters.js';
import type { CallSite } from './calls.js';
import type { Round } from './round.js';

const MAX_PARAMETERS = 6;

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

/** `names` are in words, best first. */
export function offerRuns(runs: Run[], names: string[][], round: Round): void {
  const [{ home, expect, steps }] = runs as [Run];
  const signature = signatureOf(runs.map(({ lines }) => lines));
  // A caller could not tell `text2` from `text3`.
  const isNumbered = signature.parameters.some(({ name }) => /^(text|count|value|index|option)\d$/.test(name));
  // Nor should it pass one value twice, once to type it and once to find it.
  const passesTwice = runs.every(({ lines }) => {
    const slots = lines.flat().filter(isSlot);
    return slots.some(
      ({ role, code }) => role === 'choice' && slots.some((other) => other.role === 'value' && other.code === code),
    );
  });
  if (
    names.length === 0 ||
    isNumbered ||
    (passesTwice && !steps[0]?.assertion) ||
    signature.parameters.length > MAX_PARAMETERS
  )
    return;
  const someClickFields = runs.some(({ clicksFields }) => clicksFields);
  const comments = someClickFields ? undefined : sharedComments(runs);
  const { parameters, body } = someClickFields ? withFieldClicks(signature) : signature;
  const sites = runs.map((run, at): CallSite => ({
    file: (run.steps[0] as Action).file,
    replaced: run.steps.map(({ statement }) => statement),
    receiver: { code: codeOf(run.owner), node: run.owner.node },
    args: [...(signature.args[at] ?? []), ...(run.clicksFields ? [{ code: CLICKS_FIELDS }] : [])],
    comments: comments ? commentsOf(run) : [],
  }));
  const lines = body.map((code, at) => ({ code, ...comments?.[at] }));
  const method = {
    id: round.idFor(
      (steps[0] as Action).file,
      steps.map(({ call }) => call),
    ),
    summary: signature.body.map((code) => code.replace(/^await |this\./g, '')).join('; '),
    imports: new Map(expect ? [['expect', expect]] : []),
    linesAs: (name: string, habits: Habits) => methodLines(home, name, parameters, lines, habits),
  };
  round.offer(home, names.map(camelCase), method, { sites });
}
