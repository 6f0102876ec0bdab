// Runs of calls on one page object, as tests make them.
import { textOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { expressionOf, receiverOf, startOf, statementsOf, type Call, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { isPageObject, nameOfPageObject } from '../page-objects.js';
import type { SourceFile } from '../source-file.js';
import { testCallsAround, testsIn } from '../tests.js';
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

/** Consecutive statements that each call a method on a receiver that is written the same. */
interface Row {
  receiver: Node;
  calls: Call[];
}

function rowsIn(block: Node): Row[] {
  const rows: Row[] = [];
  let previous: string | undefined;
  for (const statement of statementsOf(block)) {
    const call = statement.type === 'ExpressionStatement' ? expressionOf(statement) : undefined;
    const receiver = call?.type === 'CallExpression' ? receiverOf(call) : undefined;
    const written = receiver && textOf(receiver);
    if (call?.type === 'CallExpression' && receiver) {
      if (written === previous) rows.at(-1)?.calls.push(call);
      else rows.push({ receiver, calls: [call] });
    }
    previous = written;
  }
  return rows;
}

/** The runs of at least `length` calls. The syntax is looked at first, so that few receivers are resolved. */
export function stepRunsIn(file: SourceFile, length: number): StepRun[] {
  if (testsIn(file).length === 0) return [];
  const runs: StepRun[] = [];
  for (const block of file.module.outline.blocks) {
    for (const { receiver, calls } of rowsIn(block)) {
      if (calls.length < length) continue;
      const self = evaluate(receiver, file.env);
      if ((self.kind !== 'instance' && self.kind !== 'object') || !isPageObject(self, file)) continue;
      const test = testCallsAround(block, file).find(({ kind }) => kind === 'test')?.call;
      if (test) runs.push({ test, owner: nameOfPageObject(self), ownerKey: ownerKey(self), calls });
    }
  }
  return runs;
}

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
      for (const run of stepRunsIn(file, length)) {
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
