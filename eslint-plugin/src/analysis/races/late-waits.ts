// `await save.click(); await page.waitForResponse(…)`: the response may have come before anything listens for it.
import { BROWSER_SIDE, EVENT_WAITS, INPUT_DEVICES, PASSING_EVENTS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, callsWithin, inRunningOrder, moduleOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import {
  contains,
  enclosingFunction,
  endOf,
  receiverOf,
  startOf,
  wrapped,
  type Call,
  type FunctionNode,
  type Node,
} from '../../syntax/nodes.js';
import { isWaitedFor, promiseChain, readsOfKept, useOfResult } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { deviceOf, isListener } from '../../values/playwright.js';
import { exactText } from '../../values/value.js';
import type { BoundFunction } from '../assertions/bound-functions.js';
import { effectsAt, type Effect } from '../assertions/effects.js';
import type { SourceFile } from '../source-file.js';
import { callsBefore, callsBeside, callsBetween, isAlwaysMade } from './earlier-calls.js';

/** What a call does first or last, leaving out reads, assertions, sleeps and waits for a state. */
type Step = ({ kind: 'acts' } | { kind: 'waitsForEvent'; event: string; wait: Call } | { kind: 'unknown' }) & {
  /** The call to name: the one that was asked about or, for a `test.step`, the one inside it. */
  call?: Call;
  /** Whether the navigation that an action causes has been waited for. Its other events may still be missed. */
  hasNavigated?: boolean;
};

export interface LateWait {
  /** The call that starts the wait, itself or further down. */
  call: Call;
  /** Playwright's own wait. It may be in another file. */
  wait: Call;
  /** In plain words: `response`, `file chooser`. */
  event: string;
  /** The call that is over before it. */
  action: Call;
  /** Whether instead the action cannot start before the wait is over, as in `Promise.all([await wait, action])`. */
  blocksAction: boolean;
}

const ACTS: Step = { kind: 'acts' };
const UNKNOWN: Step = { kind: 'unknown' };
const MAX_DEPTH = 8;

function ownStepOf(call: Call, env: Env): Step | undefined {
  const callee = evaluate(call.callee, env);
  const name = calleeName(call);
  const device = callee.kind === 'method' && deviceOf(callee.receiver);
  if (device) return INPUT_DEVICES.has(device) ? ACTS : UNKNOWN;
  // On a receiver with no origin, such as an untyped `this.tab`, the names of the waits are evidence enough.
  const isUntraced = callee.kind === 'unknown' && !!receiverOf(call) && name.startsWith('waitFor');
  if (!isUntraced && (callee.kind !== 'method' || callee.receiver.kind !== 'api')) return undefined;
  if (EVENT_WAITS.has(name) && name !== 'waitForEvent')
    return { kind: 'waitsForEvent', event: name.slice('waitFor'.length).toLowerCase(), wait: call };
  if (name !== 'waitForEvent') return BROWSER_SIDE.has(name) && name !== 'waitForFunction' ? UNKNOWN : undefined;
  const event = call.arguments[0] && PASSING_EVENTS.get(exactText(evaluate(call.arguments[0], env)) ?? '');
  return event ? { kind: 'waitsForEvent', event, wait: call } : UNKNOWN;
}

const stepsFound = memoize<BoundFunction, { first?: Step | null; last?: Step | null }>(() => ({}));

function stepOfEffect(effect: Effect, end: 'first' | 'last', depth: number): Step | undefined {
  if (effect.kind === 'acts') return ACTS;
  if (effect.kind === 'unknown' || effect.kind === 'handsOver') return UNKNOWN;
  if (effect.kind !== 'runs' || effect.loss === 'skipped') return undefined;
  if (depth >= MAX_DEPTH) return UNKNOWN;
  const bound = effect.bound();
  const known = stepsFound(bound);
  if (known[end] === undefined) {
    known[end] = UNKNOWN;
    known[end] = stepOfFunction(effect.fn, bound.env, end, depth + 1) ?? null;
  }
  return known[end] ?? undefined;
}

export function stepOf(call: Call, env: Env, end: 'first' | 'last', depth = 0): Step | undefined {
  const own = ownStepOf(call, env);
  if (own || isListener(call, env)) return own && { ...own, call };
  const steps = effectsAt(call, env).flatMap((effect) => stepOfEffect(effect, end, depth) ?? []);
  const [step] = steps;
  if (!step || steps.some(({ kind }) => kind !== step.kind)) return step && UNKNOWN;
  // Where the call may run one of several methods, no one file can be named.
  if (
    step.kind === 'waitsForEvent' &&
    steps.some((other) => 'wait' in other && moduleOf(other.wait) !== moduleOf(step.wait))
  )
    return { ...step, wait: call, call };
  const isInside = step.call && moduleOf(step.call) === moduleOf(call) && contains(call, step.call);
  return isInside ? step : { ...step, call };
}

function waitsForNavigation(step: Step | undefined): boolean {
  return step?.kind === 'waitsForEvent' && step.event === 'navigation';
}

/** The latest step among some calls, which are given latest first. An action counts once it is over. */
function latestStep(calls: Call[], env: Env, depth: number): Step | undefined {
  let navigation: Step | undefined;
  for (const call of calls) {
    const step = stepOf(call, env, 'last', depth);
    if (waitsForNavigation(step)) navigation = step;
    if (!step || step === navigation || (step.kind === 'waitsForEvent' && !isWaitedFor(call))) continue;
    // Together with a wait in one `Promise.all`, an action has had its event.
    const waits = callsBeside(call)
      .map((other) => stepOf(other, env, 'last', depth))
      .filter((other) => other?.kind === 'waitsForEvent');
    if (!isWaitedFor(call) || !waits.every(waitsForNavigation)) return UNKNOWN;
    return navigation || waits.length > 0 ? { ...step, hasNavigated: true } : step;
  }
  return navigation;
}

function stepOfFunction(fn: FunctionNode, env: Env, end: 'first' | 'last', depth: number): Step | undefined {
  const calls = inRunningOrder(bodyOf(fn).calls);
  if (end === 'last') return latestStep(calls.reverse(), env, depth);
  for (const call of calls) {
    const step = stepOf(call, env, 'first', depth);
    if (step?.kind === 'waitsForEvent') return isAlwaysMade(call) && waitsAlone(call, env, depth) ? step : UNKNOWN;
    if (step) return step;
  }
  return undefined;
}

/** Where the code stands still for a promise: on the spot, or where it first awaits the variable that holds it. */
function awaitOf(promise: Node): Node | undefined {
  const { links, end } = promiseChain(promise);
  // In a race, something else may end the wait.
  if (links.some((link) => /^(race|any)$/.test(calleeName(link)))) return undefined;
  if (isWaitedFor(promise)) return end;
  const read = readsOfKept(end)?.find((each) => startOf(each) >= endOf(end) && isWaitedFor(each));
  return read && enclosingFunction(read) === enclosingFunction(promise) ? awaitOf(read) : undefined;
}

/** Whether nothing that could cause the event runs between the start of a wait and its end. */
export function waitsAlone(call: Call, env: Env, depth = 0): boolean {
  const end = awaitOf(call);
  const mayCause = (other: Call): boolean => {
    const step = stepOf(other, env, 'first', depth);
    if (step) return step.kind !== 'waitsForEvent' || stepOf(other, env, 'last', depth)?.kind !== 'waitsForEvent';
    return isUnfollowed(other, env);
  };
  return !!end && ![...callsBeside(call), ...callsBetween(call, end)].some(mayCause);
}

/** A promise from code that cannot be read, such as a call of an API client. */
function isUnfollowed(call: Call, env: Env): boolean {
  const { kind } = evaluate(call.callee, env);
  return (
    isWaitedFor(call) && /^(unknown|external|signature)$/.test(kind) && !/^(all|allSettled)$/.test(calleeName(call))
  );
}

/** The action that is over when a call starts to wait for an event. */
export function actionBefore(call: Call, event: string, env: Env): Call | undefined {
  const latest = latestStep(callsBefore(call), env, 0);
  const hasHadEvent = latest?.hasNavigated && /^(navigation|page load)$/.test(event);
  return latest?.kind === 'acts' && !hasHadEvent ? latest.call : undefined;
}

/** The action that comes later in the list of a `Promise.all`, if a wait is awaited inside that list. */
function actionBlockedBy(wait: Call, env: Env): Call | undefined {
  const entry = wrapped(promiseChain(wait).end).parent;
  const list = entry?.type === 'AwaitExpression' ? entry.parent : undefined;
  if (list?.type !== 'ArrayExpression' || promiseChain(list).links.length === 0) return undefined;
  const acts = (call: Call): boolean => stepOf(call, env, 'first')?.kind === 'acts';
  const action = callsWithin(list).find(acts);
  return action && startOf(action) > endOf(wait) ? action : undefined;
}

export function lateWaitsIn({ module, env }: SourceFile): LateWait[] {
  return module.outline.calls.flatMap((call): LateWait[] => {
    const step = useOfResult(call) === 'dropped' ? undefined : stepOf(call, env, 'first');
    if (step?.kind !== 'waitsForEvent' || !waitsAlone(call, env)) return [];
    const blocked = actionBlockedBy(call, env);
    const action = blocked ?? actionBefore(call, step.event, env);
    const { wait, event } = step;
    return action ? [{ call: step.call ?? call, wait, event, action, blocksAction: !!blocked }] : [];
  });
}
