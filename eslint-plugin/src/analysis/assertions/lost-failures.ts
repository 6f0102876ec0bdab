// How a failure can get lost on its way out of a function.
import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, moduleOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { enclosingFunction, invocationTaking, isFunction, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { promiseChain, readsOfStored, useOfResult } from '../../syntax/result-use.js';
import { bindingOf } from '../../syntax/scopes.js';

/** Why a failing check would not fail the test: a `catch` takes the error, nobody waits for the promise, or it never runs. */
export type LostFailure = 'swallowed' | 'notAwaited' | 'skipped';

/** The error that a `catch` clause, or the callback of a `.catch`, is given. */
function errorOf(handler: Node | undefined): Node | undefined {
  if (handler?.type === 'CatchClause') return handler.param ?? undefined;
  const taker = handler && isFunction(handler) ? invocationTaking(handler) : undefined;
  return handler && isFunction(handler) && taker && calleeName(taker) === 'catch' ? handler.params[0] : undefined;
}

/** `throw error` in the handler that caught it. What it throws counts as it would with no handler. */
export function isRethrow(site: Node): boolean {
  const thrown = site.type === 'ThrowStatement' ? bindingOf(unwrap(site.argument)) : undefined;
  return !!thrown && errorOf(thrown.scope) === thrown.id;
}

/** Whether a failure ends in a handler, or comes out as another. */
const takesFailures = memoize((handler: Node): boolean => {
  const { others } = bodyOf(isFunction(handler) ? handler : (enclosingFunction(handler) ?? moduleOf(handler).program));
  const throwsOn = (site: Node): boolean =>
    site.type === 'ThrowStatement' && isRethrow(site) && bindingOf(unwrap(site.argument))?.scope === handler;
  return !others.some(throwsOn);
});

export function tryAround(site: Node): TSESTree.TryStatement | undefined {
  for (let node = site; node.parent && !isFunction(node.parent); node = node.parent) {
    const { parent } = node;
    if (parent.type === 'TryStatement' && parent.block === node && parent.handler && takesFailures(parent.handler))
      return parent;
  }
  return undefined;
}

function handlesRejection(link: Call): boolean {
  const name = calleeName(link);
  return (
    name === 'allSettled' ||
    (name === 'catch' && !!link.arguments[0] && takesFailures(link.arguments[0])) ||
    (name === 'then' && link.arguments.length > 1)
  );
}

/** The `.catch` call or the `try` that a failure meets first. */
export function catcherOf(site: Node): Node | undefined {
  return promiseChain(site).links.find(handlesRejection) ?? tryAround(site);
}

/** A handler that throws a new error is no concern here: its `throw` is found by itself. */
export function lostFailureAt(site: Node, isAsync: () => boolean): LostFailure | undefined {
  const { links, end } = promiseChain(site);
  if (links.some(handlesRejection)) return 'swallowed';
  const use = useOfResult(end);
  const isUnheeded = use === 'stored' ? readsOfStored(end)?.length === 0 : /^(dropped|voided|condition)$/.test(use);
  if (isUnheeded && isAsync()) return 'notAwaited';
  // A promise that leaves the `try` unawaited takes its failure with it.
  return tryAround(site) && (use === 'awaited' || !isAsync()) ? 'swallowed' : undefined;
}
