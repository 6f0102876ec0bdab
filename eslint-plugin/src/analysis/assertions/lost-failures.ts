// How a failure can get lost on its way out of a function.
import type { TSESTree } from '@typescript-eslint/utils';
import { calleeName } from '../../syntax/names.js';
import { isFunction, type Call, type Node } from '../../syntax/nodes.js';
import { promiseChain, readsOfStored, useOfResult } from '../../syntax/result-use.js';

/** Why a failing check would not fail the test: a `catch` takes the error, nobody waits for the promise, or it never runs. */
export type LostFailure = 'swallowed' | 'notAwaited' | 'skipped';

export function tryAround(site: Node): TSESTree.TryStatement | undefined {
  for (let node = site; node.parent && !isFunction(node.parent); node = node.parent) {
    if (node.parent.type === 'TryStatement' && node.parent.block === node && node.parent.handler) return node.parent;
  }
  return undefined;
}

function handlesRejection(link: Call): boolean {
  const name = calleeName(link);
  return (
    name === 'allSettled' ||
    (name === 'catch' && link.arguments.length > 0) ||
    (name === 'then' && link.arguments.length > 1)
  );
}

/** The `.catch` call or the `try` that a failure meets first. */
export function catcherOf(site: Node): Node | undefined {
  return promiseChain(site).links.find(handlesRejection) ?? tryAround(site);
}

/** A handler that throws again is no concern here: its `throw` is found by itself. */
export function lostFailureAt(site: Node, isAsync: () => boolean): LostFailure | undefined {
  const { links, end } = promiseChain(site);
  if (links.some(handlesRejection)) return 'swallowed';
  const use = useOfResult(end);
  const isUnheeded = use === 'stored' ? readsOfStored(end)?.length === 0 : /^(dropped|voided|condition)$/.test(use);
  if (isUnheeded && isAsync()) return 'notAwaited';
  // A promise that leaves the `try` unawaited takes its failure with it.
  return tryAround(site) && (use === 'awaited' || !isAsync()) ? 'swallowed' : undefined;
}
