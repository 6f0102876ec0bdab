// Signs that a promise must run beside the lines after it, so that an `await` in front of it would do harm.
import { BROWSER_SIDE, EVENT_WAITS, HTTP_METHODS } from '../../playwright/api.js';
import { suiteMentions } from '../../proof/timing/suite-text.js';
import { initialValueOf } from '../../syntax/constants.js';
import { callsWithin, inRunningOrder, moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, declaredName, literalText } from '../../syntax/names.js';
import {
  closest,
  contains,
  enclosingFunction,
  endOf,
  invocationTaking,
  isFunction,
  isLoop,
  receiverOf,
  startOf,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { isInNewPromise, readsOfKept } from '../../syntax/result-use.js';
import { bindingOf, writesTo } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { callsMadeBy, does, type MadeCall } from '../assertions/made-calls.js';
import { runsInBrowser } from '../callback-places.js';
import { callsOfFunctionAround } from './earlier-calls.js';
import { actionBefore, stepOf, waitsAlone } from './late-waits.js';

const acts = (made: MadeCall): boolean => does('acts', made);
const listens = (call: Call): boolean => /^(on|once|addListener)$/.test(calleeName(call));

function waitsForEvent({ call }: MadeCall): boolean {
  return EVENT_WAITS.has(calleeName(call)) || (listens(call) && isInNewPromise(call) && !runsInBrowser(call));
}

function mayCauseEvent(made: MadeCall): boolean {
  const name = calleeName(made.call);
  return acts(made) || BROWSER_SIDE.has(name) || HTTP_METHODS.has(name) || /^(close|newPage|setFiles)$/.test(name);
}

/** The calls that run after a node: the rest of its function, the next round of its loop, and what follows its step. */
function callsAfter(node: Node, env: Env): Call[] {
  const calls = inRunningOrder(callsOfFunctionAround(node));
  const around = closest(node, (up) => isLoop(up) || isFunction(up));
  const nextRound = calls.filter((call) => around && isLoop(around) && contains(around, call));
  const fn = enclosingFunction(node);
  const taker = fn && invocationTaking(fn);
  const callee = taker && evaluate(taker.callee, env);
  return [
    ...calls.filter((call) => startOf(call) >= endOf(node)),
    ...nextRound.filter((call) => endOf(call) <= startOf(node)),
    ...(taker && callee?.kind === 'test' && callee.path[0] === 'step' ? callsAfter(taker, env) : []),
  ];
}

/** Whether the next thing that the code does is to wait or listen for an event, with no action of its own to cause it. */
function startsWithWait(later: Call[], env: Env): boolean {
  for (const call of later) {
    const made = callsMadeBy([call], env);
    const isWait =
      made.some(waitsForEvent) && (stepOf(call, env, 'first')?.kind === 'waitsForEvent' || !made.some(acts));
    if (isWait && waitsAlone(call, env)) return true;
    if (made.some(acts)) return false;
  }
  return later.some(listens);
}

/** An action that opens a dialog is not over until that is answered. */
function answersDialogLater(promise: Node): boolean {
  return callsOfFunctionAround(promise).some(
    (call) =>
      endOf(call) <= startOf(promise) &&
      literalText(call.arguments[0]) === 'dialog' &&
      !!readsOfKept(call)?.some((read) => startOf(read) >= endOf(promise)),
  );
}

/** `release()`, which settles a promise that a mock waits for before it answers. */
function releasesMock({ callee }: Call): boolean {
  const binding = bindingOf(callee);
  if (binding?.kind !== 'variable') return false;
  const source = closest(binding.id, ({ type }) => type === 'VariableDeclarator');
  return writesTo(binding).some(isInNewPromise) || (!!source && textOf(source).includes('Promise.withResolvers'));
}

/** The selector of the element that a wait or an assertion needs in some state. */
function elementThatIs(state: 'shown' | 'gone', { call, env }: MadeCall): string | undefined {
  if (!/^(toBeVisible|toBeHidden|waitFor)$/.test(calleeName(call))) return undefined;
  const callee = evaluate(call.callee, env);
  const isAssertion = callee.kind === 'expectation';
  const isGone = /hidden|detached/i.test(calleeName(call) + call.arguments.map(textOf).join());
  if ((isGone !== (isAssertion && callee.path.includes('not'))) !== (state === 'gone')) return undefined;
  const element = evaluate((isAssertion ? callee.subject : receiverOf(call)) ?? call, env);
  const selector = element.kind === 'api' ? element.built?.call.arguments : undefined;
  return selector?.map((part) => textOf(initialValueOf(part))).join();
}

/** `save()` that waits for its spinner to go is past the state that the next line looks for. */
function outlastsLaterLook(own: MadeCall[], later: MadeCall[]): boolean {
  const look = later.find((made) => acts(made) || does('asserts', made) || does('waits', made));
  const wanted = look && elementThatIs('shown', look);
  return !!wanted && own.some((made) => elementThatIs('gone', made) === wanted);
}

/** Whether a promise waits for an event that a later line causes, or a later line for an event or a state of its making. */
export function mustOverlap(promise: Node, env: Env): boolean {
  const calls = callsWithin(promise).filter((call) => enclosingFunction(call) === enclosingFunction(promise));
  const own = callsMadeBy(calls, env);
  const after = callsAfter(promise, env);
  const later = callsMadeBy(after, env);
  if (own.some(waitsForEvent) && !own.some(acts))
    return later.some(mayCauseEvent) || !calls.some((call) => actionBefore(call, '', env));
  if (!own.some(mayCauseEvent)) return false;
  if (startsWithWait(after, env) || answersDialogLater(promise) || after.some(releasesMock)) return true;
  if (outlastsLaterLook(own, later)) return true;
  // After the last action of a function come the lines of its callers.
  const fn = enclosingFunction(promise);
  const name = fn && !later.some(acts) ? declaredName(fn)?.text : undefined;
  return !!name && suiteMentions(`waitsAfter ${name}`, moduleOf(promise), env);
}
