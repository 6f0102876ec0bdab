// All the calls that some code makes, through the functions that it runs.
import { bodyOf, callsWithin, inRunningOrder } from '../../syntax/module.js';
import type { Call, FunctionNode } from '../../syntax/nodes.js';
import { argumentsOf, envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isListener } from '../../values/playwright.js';
import { effectsAt } from './effects.js';

export interface MadeCall {
  call: Call;
  env: Env;
}

const MAX_DEPTH = 8;
const MAX_CALLS = 2000;

/** The calls of a function, with those that it makes inside `new Promise(…)`. */
function callsOf(fn: FunctionNode): Call[] {
  const { calls, others } = bodyOf(fn);
  return [...new Set([...calls, ...others.filter(({ type }) => type === 'NewExpression').flatMap(callsWithin)])];
}

/** In the order in which they start. What a listener does is left out, and so is all that lies past the limits. */
export function callsMadeBy(calls: Call[], env: Env, made: MadeCall[] = [], depth = 0): MadeCall[] {
  for (const call of inRunningOrder(calls)) {
    if (made.push({ call, env }) > MAX_CALLS || depth >= MAX_DEPTH || isListener(call, env)) continue;
    for (const effect of effectsAt(call, env)) {
      if (effect.kind !== 'runs') continue;
      // A bound function has lost the texts that it was given, such as an address.
      const callee = evaluate(call.callee, env);
      const isCallee = callee.kind === 'function' && callee.node === effect.fn;
      const inside = isCallee ? envOfCall(callee, argumentsOf(call, env)) : effect.bound().env;
      callsMadeBy(callsOf(effect.fn), inside, made, depth + 1);
    }
  }
  return made;
}

/** Whether a call is itself an action, a wait for a condition, a read or an assertion. */
export function does(kind: 'acts' | 'waits' | 'reads' | 'asserts', { call, env }: MadeCall): boolean {
  return effectsAt(call, env).some((effect) => effect.kind === kind);
}
