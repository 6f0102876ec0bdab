import { EVENT_WAITS } from '../../playwright/api.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import {
  accessOn,
  callOf,
  enclosingFunction,
  invocationTaking,
  isFunction,
  receiverOf,
  statementsOf,
  unwrap,
  wrapped,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { isListThrownAway, promiseChain, useOfResult } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isListener } from '../../values/playwright.js';
import type { FunctionValue } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { returnsPromise } from './called-functions.js';
import { callsWork, isAction, isPlaywrightsPromise, PAGE_WORK, promisesWork, REQUEST_WORK } from './page-work.js';

/** A promise of Playwright's, or of a function that uses Playwright, that nobody waits for. */
export interface DroppedPromise {
  /**
   * `dropped`: a call as a statement. `condition`: taken for its answer. `matcher`: given to a matcher that does not wait.
   * `compared`: a side of `>` or `===`. `loop`: made by a callback of `forEach`, or of a `map` whose list is thrown away. `chain`: handed to a `then` or
   * `Promise.all` that is dropped.
   */
  how: 'dropped' | 'condition' | 'matcher' | 'compared' | 'loop' | 'chain';
  /** The call to name. */
  call: Call;
  /** What an `await` in front of it would mend, if anything. */
  promise?: Node;
  /** The calls that are part of this mistake. */
  parts: Node[];
  /** Whether it is that of an action or of page work, and not of a wait, a read, a mock or a request. */
  isPageWork: boolean;
}

type Use = Omit<DroppedPromise, 'isPageWork'>;

const LIST_METHODS = new Set(['every', 'filter', 'find', 'findIndex', 'flatMap', 'forEach', 'map', 'some']);
const PLAIN_MATCHERS =
  /^to(Be(CloseTo|Defined|Falsy|(Greater|Less)Than(OrEqual)?|NaN|Null|Truthy|Undefined)?|Contain(Equal)?|Equal|HaveLength|HaveProperty|Match(Object)?|StrictEqual)$/;

/** The call of the matcher in `expect(subject).toBe(…)`, if that takes the subject as it is. */
function plainMatcherOf(subject: Call, { env }: SourceFile): Call | undefined {
  const taker = invocationTaking(subject);
  if (!taker || taker.arguments[0] !== wrapped(subject)) return undefined;
  const first = accessOn(taker);
  const access = first && nameOf(first) === 'not' ? accessOn(first) : first;
  const matcher = access && PLAIN_MATCHERS.test(nameOf(access) ?? '') ? callOf(access) : undefined;
  return matcher && evaluate(taker.callee, env).kind === 'expect' ? matcher : undefined;
}

/** The `then` or `Promise.all` in which a promise ends unheeded. One that is given a handler is let go on purpose. */
function droppedChainOf(promise: Call): Call[] {
  const { links, end } = promiseChain(promise);
  const isHandled = (link: Call): boolean =>
    calleeName(link) === 'catch' || (calleeName(link) === 'then' && link.arguments.length > 1);
  return links.length > 0 && useOfResult(end) === 'dropped' && !links.some(isHandled) ? links : [];
}

function inChain(call: Call, links: Call[]): Use {
  const named = links.findLast((link) => !/^(then|finally)$/.test(calleeName(link))) ?? call;
  return { how: 'chain', call: named, promise: links.at(-1), parts: callsWithin(links.at(-1) ?? call) };
}

/** Whether a call is a list's `forEach`, `filter` or the like, or a `map` whose promises nobody waits for. */
function ignoresPromises(call: Call, env: Env): boolean {
  const name = calleeName(call);
  if (!LIST_METHODS.has(name) || !receiverOf(call)) return false;
  const isMap = /map$/i.test(name);
  if (isMap && droppedChainOf(call).length === 0 && !isListThrownAway(call)) return false;
  // The project's own `forEach`, or a package's `find`, may well wait. A Locator's `filter` calls no callback.
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'method') return callee.receiver.kind !== 'api';
  if (callee.kind === 'function' || callee.kind === 'unreadable') return false;
  return name === 'forEach' || isMap || useOfResult(call) !== 'awaited';
}

/** The `forEach` or the like that would not wait for a node, even if its callback did. */
export function impatientListAround(node: Node, env: Env): Call | undefined {
  const callback = enclosingFunction(node);
  const taker = callback && invocationTaking(callback);
  return taker?.type === 'CallExpression' && ignoresPromises(taker, env) ? taker : undefined;
}

function lostInCallback(call: Call, file: SourceFile): DroppedPromise | undefined {
  const [argument] = call.arguments;
  if (!argument || argument.type === 'ObjectExpression' || !ignoresPromises(call, file.env)) return undefined;
  const callback = evaluate(argument, file.env);
  const work = [PAGE_WORK, REQUEST_WORK].find(
    (each) => callback.kind === 'function' && promisesWork(each, callback, file),
  );
  const links = /map$/i.test(calleeName(call)) ? droppedChainOf(call) : [];
  const use: Use = links.length > 0 ? inChain(call, links) : { how: 'loop', call, parts: callsWithin(call) };
  return work && { ...use, isPageWork: work === PAGE_WORK };
}

/** `(async () => { … })()` is written to run beside the rest, and a script's `main()` has nobody to wait for it. */
function startsOnItsOwn(call: Call): boolean {
  return (
    isFunction(unwrap(call.callee)) ||
    (call.callee.type === 'Identifier' && call.arguments.length === 0 && !enclosingFunction(call))
  );
}

/** What would be wrong with the use of a call, if it returned a promise. */
function misuseOf(call: Call, file: SourceFile): Use | undefined {
  const use = useOfResult(call);
  const promise = wrapped(call);
  if (use === 'condition' || (use === 'dropped' && !startsOnItsOwn(call)))
    return { how: use, call, promise, parts: [call] };
  if (use !== 'used') return undefined;
  if (promise.parent?.type === 'BinaryExpression' && /^([=!]==?|[<>]=?)$/.test(promise.parent.operator))
    return { how: 'compared', call, promise, parts: [call] };
  const matcher = plainMatcherOf(call, file);
  if (matcher) return { how: 'matcher', call, promise, parts: [call, matcher] };
  const links = droppedChainOf(call);
  // `page.waitForEvent('dialog').then(…)` is a way to write a listener.
  const listens = EVENT_WAITS.has(calleeName(call)) && links.every((link) => calleeName(link) === 'then');
  return links.length > 0 && !listens && !startsOnItsOwn(call) ? inChain(call, links) : undefined;
}

/** `page.on('popup', (popup) => { popup.close(); })`: nothing follows the call, and nobody waits for the listener. */
function endsListener(call: Call, env: Env): boolean {
  const fn = enclosingFunction(call);
  const taker = fn?.body && statementsOf(fn.body).at(-1) === call.parent ? invocationTaking(fn) : undefined;
  return taker?.type === 'CallExpression' && isListener(taker, env);
}

function droppedAt(call: Call, file: SourceFile): DroppedPromise | undefined {
  const use = misuseOf(call, file);
  if (use && isPlaywrightsPromise(call, file.env)) {
    const isPageWork = isAction(call, file.env);
    return !isPageWork && endsListener(call, file.env) ? undefined : { ...use, isPageWork };
  }
  if (use && callsWork(PAGE_WORK, call, file, returnsPromise)) return { ...use, isPageWork: true };
  // An untyped `(api) => api.post(…)` shows its promise only with what this call gives it.
  const givesPromise = (fn: FunctionValue): boolean =>
    returnsPromise(fn) || evaluate(call, file.env).kind === 'promise';
  if (use && callsWork(REQUEST_WORK, call, file, givesPromise)) return { ...use, isPageWork: false };
  return lostInCallback(call, file);
}

export function droppedPromisesIn(file: SourceFile): DroppedPromise[] {
  // Several promises may end in one `Promise.all`.
  const found = new Map<Node, DroppedPromise>();
  for (const call of file.module.outline.calls) {
    const dropped = droppedAt(call, file);
    if (dropped && !found.get(dropped.call)?.isPageWork) found.set(dropped.call, dropped);
  }
  return [...found.values()];
}
