// Which code runs before a node, and which after it.
import {
  closest,
  contains,
  enclosingFunction,
  endOf,
  invocationTaking,
  isLoop,
  startOf,
  type FunctionNode,
  type Node,
} from '../syntax/nodes.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { pageCallsIn, type PageCall } from './page-calls.js';

export interface Run {
  /** The function that a node runs in. A `test.step` counts as part of the function around it. */
  fn: FunctionNode;
  /** Whether that is a test, so that no caller has lines before it or after it. */
  isTest: boolean;
}

export function runAround(node: Node, env: Env): Run | undefined {
  const fn = enclosingFunction(node);
  const taker = fn && invocationTaking(fn);
  const callee = taker && evaluate(taker.callee, env);
  if (!fn || !taker || callee?.kind !== 'test') return fn && { fn, isTest: false };
  if (callee.path[0] === 'step') return runAround(taker, env);
  return { fn, isTest: callee.path.every((name) => /^(only|skip|fixme|fail)$/.test(name)) };
}

/** In a loop, the lines of the next round come after a node too, and those of the last round before it. */
function loopAround(node: Node, fn: FunctionNode): Node | undefined {
  const loop = closest(node, (up) => isLoop(up) && contains(fn, up));
  return loop && (loopAround(loop, fn) ?? loop);
}

export function pageCallsAfter(node: Node, { fn }: Run, env: Env): PageCall[] | undefined {
  const from = startOf(loopAround(node, fn) ?? node);
  return pageCallsIn(fn, env, (other) => other === node || endOf(other) <= from);
}
