// Sequences of calls on one page object, as tests make them.
import { textOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { expressionOf, receiverOf, startOf, statementsOf, type Call, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { evaluate } from '../../values/evaluate.js';
import { isPageObject, nameOfPageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { testCallsAround, testsIn } from '../specs/test-calls.js';
import type { Collector, Facts } from './collectors.js';
import { ownerKey } from './owner-key.js';
import { suiteFacts } from './suite-index.js';

/** Consecutive statements of one test, each a call on the same page object. */
export interface CallSequence {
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

/** The sequences of at least `length` calls. The syntax is looked at first, so that few receivers are resolved. */
function callSequencesIn(file: SourceFile, length: number): CallSequence[] {
  if (testsIn(file).length === 0) return [];
  const sequences: CallSequence[] = [];
  for (const block of file.module.outline.blocks) {
    for (const { receiver, calls } of rowsIn(block)) {
      if (calls.length < length) continue;
      const self = evaluate(receiver, file.env);
      if ((self.kind !== 'instance' && self.kind !== 'object') || !isPageObject(self, file)) continue;
      const test = testCallsAround(block, file).find(({ kind }) => kind === 'test')?.call;
      if (test) sequences.push({ test, owner: nameOfPageObject(self), ownerKey: ownerKey(self), calls });
    }
  }
  return sequences;
}

/** One key for each stretch of `length` calls in a sequence. Arguments may differ: they would be the method's parameters. */
function stretchesOf({ ownerKey: owner, calls }: CallSequence, length: number): string[] {
  const names = calls.map(calleeName);
  return names.slice(length - 1).map((_, from) => `${owner}.${names.slice(from, from + length).join()}`);
}

const collectors = new Map<number, Collector>();

export function sequenceCollector(length: number): Collector {
  const collector = collectors.get(length) ?? {
    mayHaveFacts: (text) => /=>|function/.test(text),
    factsOf(file): Facts {
      const facts: Facts = new Map();
      for (const sequence of callSequencesIn(file, length)) {
        const test = String(startOf(sequence.test));
        for (const key of stretchesOf(sequence, length)) if (facts.get(key)?.at(-1) !== test) append(facts, key, test);
      }
      return facts;
    },
  };
  collectors.set(length, collector);
  return collector;
}

export interface RepeatedCalls {
  calls: [Call, ...Call[]];
  owner: string;
  /** How many tests of the suite make them. */
  count: number;
}

/** The stretches of `length` calls that more than `maxRepeats` tests make. Those that overlap are one. */
export function repeatedCallsIn(file: SourceFile, length: number, maxRepeats: number): RepeatedCalls[] {
  const sequences = callSequencesIn(file, length);
  const suite = sequences.length > 0 ? suiteFacts(file, sequenceCollector(length)) : undefined;
  const found: RepeatedCalls[] = [];
  for (const sequence of sequences) {
    let coveredUntil = 0;
    for (const [from, key] of stretchesOf(sequence, length).entries()) {
      const count = (suite?.holdersOf(key) ?? []).reduce((sum, { notes }) => sum + notes.length, 0);
      if (count <= maxRepeats) continue;
      const calls = sequence.calls.slice(from, from + length) as RepeatedCalls['calls'];
      if (from >= coveredUntil) found.push({ calls, count, owner: sequence.owner });
      coveredUntil = from + length;
    }
  }
  return found;
}
