// What the code around a step says about it, where its events do not: who waits for it, who catches it, when it runs.
import { catcherOf, lostFailureAt } from '../../analysis/assertions/index.js';
import { EVENT_WAITS, LISTENING_METHODS, MOCK_HANDLERS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, moduleOf, textOf, type Module } from '../../syntax/module.js';
import { calleeName, declaredName, nameOf } from '../../syntax/names.js';
import {
  accessOn,
  chainRoot,
  closest,
  enclosingFunction,
  invocationTaking,
  isFunction,
  isLoop,
  receiverOf,
  type Call,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain, readsOfStored, useOfResult } from '../../syntax/result-use.js';
import { walk } from '../../syntax/walk.js';

const takesHandler = (call: Invocation): boolean =>
  [LISTENING_METHODS, MOCK_HANDLERS, EVENT_WAITS].some((names) => names.has(calleeName(call)));

const handlerNamesIn = memoize((module: Module): Set<string | undefined> => {
  const takers = module.outline.calls.filter(takesHandler);
  return new Set(takers.flatMap((call) => call.arguments.flatMap((argument) => nameOf(argument) ?? [])));
});

/** Whether it is a function that runs when the page sends a request or an event, at no fixed time. */
export function isHandler(node: Node): boolean {
  if (!isFunction(node)) return false;
  const taker = invocationTaking(node);
  if ((taker && takesHandler(taker)) || handlerNamesIn(moduleOf(node)).has(declaredName(node)?.text)) return true;
  const route = node.params[0] && nameOf(node.params[0]);
  const isAnswer = (call: Call): boolean =>
    /^(fulfill|continue|fallback)$/.test(calleeName(call)) && nameOf(receiverOf(call) ?? call) === route;
  return !!route && bodyOf(node).calls.some(isAnswer);
}

export const handlerAround = memoize((call: Call): Node | undefined => closest(call, isHandler));

function holds(root: Node, type: RegExp): boolean {
  let isFound = false;
  walk(root, moduleOf(root).keys, (node) => !(isFound ||= type.test(node.type)));
  return isFound;
}

/**
 * The loop around a call, if it may be waiting for something, or the function that calls itself to do so. A loop that only
 * counts, or goes through a list, runs as often as its code says.
 */
export const openLoopAround = memoize((call: Call): Node | undefined => {
  const loop = closest(call, (node) => isLoop(node) || isFunction(node));
  if (!loop) return undefined;
  const isOpen = isFunction(loop)
    ? bodyOf(loop).calls.some(({ callee }) => textOf(callee).replace(/^this\./, '') === declaredName(loop)?.text)
    : /While/.test(loop.type) ||
      holds(loop, /^(Break|Return)Statement$/) ||
      (loop.type === 'ForStatement' && (loop.test?.type !== 'BinaryExpression' || /\bDate\b/.test(textOf(loop.test))));
  return isOpen ? loop : undefined;
});

/** Such a loop repeats its actions until they work. */
export const isRetrying = memoize((loop: Node): boolean => holds(loop, /^CatchClause$/));

/** A promise that is given to `expect`, or tested with `if`, is truthy whatever it will hold. */
function isTakenForItsValue(promise: Node): boolean {
  const taker = invocationTaking(promise);
  if (!taker || !/^(expect|soft)$/.test(calleeName(taker))) return useOfResult(promise) === 'condition';
  return !/^(resolves|rejects)$/.test(nameOf(accessOn(taker) ?? taker) ?? '');
}

const isNeverAwaited = memoize((call: Call): boolean => {
  const { links, end } = promiseChain(call);
  if (links.some((link) => /^(race|any)$/.test(calleeName(link)))) return true;
  const uses = useOfResult(end) === 'stored' ? readsOfStored(end) : [end];
  return /^(dropped|voided)$/.test(useOfResult(end)) || !!uses?.every(isTakenForItsValue);
});

/** The `throw`s and `assert`s of a function, which can fail a test and leave no step in its trace. */
export const untracedChecksIn = memoize((fn: Node): Node[] => {
  const { calls, others } = bodyOf(fn);
  const throws = others.filter(
    (node) => node.type === 'ThrowStatement' && !closest(node, ({ type }) => type === 'CatchClause'),
  );
  return [...throws, ...calls.filter((call) => nameOf(chainRoot(call)) === 'assert')];
});

/** Of a step's calls, innermost first, the one that nobody waits for and the `try` or `.catch` that takes its failure. */
export function lossesAlong(calls: Call[], isAsync: boolean): { unawaited?: Node; catcher?: Node } {
  let [unawaited, catcher]: (Node | undefined)[] = [];
  for (const call of calls) {
    if (isAsync && isNeverAwaited(call)) unawaited ??= call;
    const taker = lostFailureAt(call, () => isAsync) === 'swallowed' ? catcherOf(call) : undefined;
    const handler =
      taker?.type === 'TryStatement' ? taker.handler : taker?.type === 'CallExpression' && taker.arguments.at(-1);
    if (handler && !holds(handler, /^ThrowStatement$/)) catcher ??= taker;
    isAsync = !!enclosingFunction(call)?.async || (isAsync && useOfResult(promiseChain(call).end) === 'returned');
  }
  return { unawaited, catcher };
}
