// Runs of calls on one page object, as tests make them.
import { memoize } from '../../syntax/memo.js';
import { callsWithin, textOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import {
  closest,
  contains,
  expressionOf,
  receiverOf,
  startOf,
  statementsOf,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { isPageObject, nameOfPageObject } from '../page-objects.js';
import type { SourceFile } from '../source-file.js';
import { testsIn } from '../tests.js';
import { evaluate } from '../values/evaluate.js';
import type { Facet, Facts } from './facets.js';
import { suiteFacts } from './suite-index.js';
import { ownerKey } from './owner-key.js';

/** Consecutive statements of one test, each a call on the same page object. */
export interface StepRun {
  test: Call;
  owner: string;
  ownerKey: string;
  calls: Call[];
}

function stepAt(
  statement: Node,
  file: SourceFile,
): (Omit<StepRun, 'test' | 'calls'> & { call: Call; receiver: string }) | undefined {
  const call = statement.type === 'ExpressionStatement' ? expressionOf(statement) : undefined;
  const receiver = call?.type === 'CallExpression' ? receiverOf(call) : undefined;
  if (call?.type !== 'CallExpression' || !receiver) return undefined;
  const self = evaluate(receiver, file.env);
  if ((self.kind !== 'instance' && self.kind !== 'object') || !isPageObject(self, file)) return undefined;
  return { call, receiver: textOf(receiver), owner: nameOfPageObject(self), ownerKey: ownerKey(self) };
}

export const stepRunsIn = memoize((file: SourceFile): StepRun[] =>
  testsIn(file).flatMap(({ call: test }) => {
    const blocks = new Set(
      callsWithin(test).flatMap((call) => closest(call, ({ type }) => type === 'BlockStatement') ?? []),
    );
    const runs: StepRun[] = [];
    for (const block of blocks) {
      if (!contains(test, block)) continue;
      let receiver: string | undefined;
      for (const statement of statementsOf(block)) {
        const step = stepAt(statement, file);
        if (step && step.receiver === receiver) runs.at(-1)?.calls.push(step.call);
        else if (step) runs.push({ test, owner: step.owner, ownerKey: step.ownerKey, calls: [step.call] });
        receiver = step?.receiver;
      }
    }
    return runs;
  }),
);

/** One key for each stretch of `length` calls in a run. Arguments may differ: they would be the method's parameters. */
function stretchesOf({ ownerKey: owner, calls }: StepRun, length: number): string[] {
  const names = calls.map(calleeName);
  return names.slice(length - 1).map((_, from) => `${owner}.${names.slice(from, from + length).join()}`);
}

const facets = new Map<number, Facet>();

export function stepsFacet(length: number): Facet {
  const facet = facets.get(length) ?? {
    mayHaveFacts: (text) => /=>|function/.test(text),
    factsOf(file): Facts {
      const facts: Facts = new Map();
      for (const run of stepRunsIn(file)) {
        const test = String(startOf(run.test));
        for (const key of stretchesOf(run, length)) if (facts.get(key)?.at(-1) !== test) append(facts, key, test);
      }
      return facts;
    },
  };
  facets.set(length, facet);
  return facet;
}

/** For each stretch of `length` calls in a run, the number of tests in the suite that make it. */
export function repeatsOf(file: SourceFile, length: number): (run: StepRun) => number[] {
  const suite = suiteFacts(file, stepsFacet(length));
  return (run) =>
    stretchesOf(run, length).map((key) =>
      (suite?.holdersOf(key) ?? []).reduce((sum, { notes }) => sum + notes.length, 0),
    );
}
