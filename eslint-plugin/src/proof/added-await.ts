// Whether `await` can go in front of a promise. Code may rest on the promise running beside the lines that follow it.
import { moduleOf } from '../syntax/module.js';
import type { Node } from '../syntax/nodes.js';
import type { Env } from '../values/env.js';
import { pageCallsIn, type PageCall } from './page-calls.js';
import { pageCallsAfter, runAround } from './running-order.js';
import { suiteMentions } from './suite-text.js';

const acts = ({ kind }: PageCall): boolean => kind === 'acts';

/** `save()` that clicks and then waits for the spinner to go is past the state that a later line may look for. */
function outlastsItsAction(calls: PageCall[]): boolean {
  const first = calls.findIndex(acts);
  return first >= 0 && calls.slice(first).some((call) => call.waits && !acts(call));
}

/** The callers' lines are out of sight. They may bring up the element that an action waits for, or wait for its event. */
function suitsAnyCaller(own: PageCall[], promise: Node, env: Env): boolean {
  if (!own.some(acts)) return true;
  return !own.some(({ waits }) => waits) && !suiteMentions('waitsForEvent', moduleOf(promise), env);
}

/** Whether the promise waits for no later line, and no later line for an event or a passing state that it causes. */
export function canAwaitInPlace(promise: Node, env: Env): boolean {
  const run = runAround(promise, env);
  const own = run && pageCallsIn(promise, env);
  const later = own && pageCallsAfter(promise, run, env);
  if (!later) return false;
  if (own.some(({ waits }) => waits) && later.some(acts)) return false;
  if (outlastsItsAction(own) && later.length > 0) return false;
  return run.isTest || suitsAnyCaller(own, promise, env);
}
