// Finds the call that a line and column of a stack stand for.
import { memoize } from '../../syntax/memo.js';
import { moduleOf, type Module } from '../../syntax/module.js';
import { calleeNameNode } from '../../syntax/names.js';
import { endOf, startOf, wrapped, type Call, type Node } from '../../syntax/nodes.js';
import type { Position } from './model.js';

const lineStartsOf = memoize((module: Module): number[] => [
  0,
  ...[...module.text.matchAll(/\r\n?|[\n\u2028\u2029]/g)].map(({ index, 0: end }) => index + end.length),
]);

/** A stack names a call by its function's name, by its `(`, or, once it has had to wait, by its `await`. */
const callsByOffset = memoize((module: Module): Map<number, Call> => {
  const calls = new Map<number, Call>();
  for (const call of module.outline.calls) {
    const { parent } = wrapped(call);
    if (parent?.type === 'AwaitExpression') calls.set(startOf(parent), call);
    calls.set(endOf(call.callee), call);
  }
  for (const call of module.outline.calls) {
    if (call.callee.type !== 'CallExpression') calls.set(startOf(calleeNameNode(call)), call);
  }
  return calls;
});

export function callAt(module: Module, { line, column }: Pick<Position, 'line' | 'column'>): Call | undefined {
  return callsByOffset(module).get((lineStartsOf(module)[line - 1] ?? NaN) + column - 1);
}

export function positionOf(node: Node): Position {
  const module = moduleOf(node);
  const starts = lineStartsOf(module);
  const index = starts.findLastIndex((start) => start <= startOf(node));
  return { file: module.path, line: index + 1, column: startOf(node) - (starts[index] ?? 0) + 1 };
}
