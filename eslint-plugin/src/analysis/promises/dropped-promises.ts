import { callsWithin } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import {
  accessOn,
  callOf,
  enclosingFunction,
  invocationTaking,
  isFunction,
  receiverOf,
  unwrap,
  wrapped,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { isListThrownAway, promiseChain, useOfResult } from '../../syntax/result-use.js';
import { evaluate } from '../../values/evaluate.js';
import { UNKNOWN } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { returnsPromise } from './called-functions.js';
import { callsPageWork, isPlaywrightsAction, promisesPageWork } from './page-work.js';

/** A promise of page work that nobody waits for. */
export interface DroppedPromise {
  /**
   * `dropped`: a call as a statement. `condition`: taken for its answer. `matcher`: given to a matcher that does not wait.
   * `loop`: made by a callback of `forEach`, or of a `map` whose list is thrown away. `chain`: handed to a `then` or
   * `Promise.all` that is dropped.
   */
  how: 'dropped' | 'condition' | 'matcher' | 'loop' | 'chain';
  /** The call to name. */
  call: Call;
  /** What an `await` in front of it would mend, if anything. */
  promise?: Node;
  /** The calls that are part of this mistake. */
  parts: Node[];
}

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

function inChain(call: Call, links: Call[]): DroppedPromise {
  const named = links.findLast((link) => !/^(then|finally)$/.test(calleeName(link))) ?? call;
  return { how: 'chain', call: named, promise: links.at(-1), parts: callsWithin(links.at(-1) ?? call) };
}

function lostInCallback(call: Call, file: SourceFile): DroppedPromise | undefined {
  const name = calleeName(call);
  const [argument] = call.arguments;
  if (!argument || !LIST_METHODS.has(name) || !receiverOf(call)) return undefined;
  const isMap = /map$/i.test(name);
  const links = isMap ? droppedChainOf(call) : [];
  if (isMap && links.length === 0 && !isListThrownAway(call)) return undefined;
  const callback = argument.type === 'ObjectExpression' ? UNKNOWN : evaluate(argument, file.env);
  if (callback.kind !== 'function' || !promisesPageWork(callback, file)) return undefined;
  // The project's own `forEach`, or a package's `map`, may well wait. A Locator's `filter` calls no callback.
  const callee = evaluate(call.callee, file.env);
  const { kind } = callee;
  if (kind === 'method' && callee.receiver.kind === 'api') return undefined;
  if (
    kind === 'function' ||
    kind === 'unreadable' ||
    (name !== 'forEach' && !isMap && useOfResult(call) === 'awaited' && kind !== 'method')
  )
    return undefined;
  return links.length > 0 ? inChain(call, links) : { how: 'loop', call, parts: callsWithin(call) };
}

/** `(async () => { … })()` is written to run beside the rest, and a script's `main()` has nobody to wait for it. */
function startsOnItsOwn(call: Call): boolean {
  return (
    isFunction(unwrap(call.callee)) ||
    (call.callee.type === 'Identifier' && call.arguments.length === 0 && !enclosingFunction(call))
  );
}

function droppedAt(call: Call, file: SourceFile): DroppedPromise | undefined {
  const use = useOfResult(call);
  const isAsyncPageWork = (): boolean =>
    isPlaywrightsAction(call, file.env) || callsPageWork(call, file, returnsPromise);
  if (use === 'dropped' && startsOnItsOwn(call)) return undefined;
  if ((use === 'dropped' || use === 'condition') && isAsyncPageWork()) {
    return { how: use, call, promise: wrapped(call), parts: [call] };
  }
  if (use === 'used') {
    const matcher = plainMatcherOf(call, file);
    if (matcher && isAsyncPageWork()) return { how: 'matcher', call, promise: wrapped(call), parts: [call, matcher] };
    const links = droppedChainOf(call);
    if (links.length > 0 && !startsOnItsOwn(call) && isAsyncPageWork()) return inChain(call, links);
  }
  return lostInCallback(call, file);
}

export function droppedPromisesIn(file: SourceFile): DroppedPromise[] {
  // Several promises may end in one `Promise.all`.
  const found = new Map<Node, DroppedPromise>();
  for (const call of file.module.outline.calls) {
    const dropped = droppedAt(call, file);
    if (dropped) found.set(dropped.call, dropped);
  }
  return [...found.values()];
}
