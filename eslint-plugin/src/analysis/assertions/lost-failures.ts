// How a failure can get lost on its way out of a function.
import { calleeName } from '../../syntax/names.js';
import { isFunction, type Call, type Node } from '../../syntax/nodes.js';
import { promiseChain, readsOfStored, useOfResult } from '../../syntax/result-use.js';

/** Why a failing check would not fail the test: a `catch` takes the error, or nobody waits for the promise. */
export type LostFailure = 'swallowed' | 'notAwaited';

function isInTryBlock(site: Node): boolean {
  for (let node = site; node.parent && !isFunction(node.parent); node = node.parent) {
    if (node.parent.type === 'TryStatement' && node.parent.block === node && node.parent.handler) return true;
  }
  return false;
}

function handlesRejection(link: Call): boolean {
  const name = calleeName(link);
  return (
    name === 'allSettled' ||
    (name === 'catch' && link.arguments.length > 0) ||
    (name === 'then' && link.arguments.length > 1)
  );
}

/** A handler that throws again is no concern here: its `throw` is found by itself. */
export function lostFailureAt(site: Node, isAsync: () => boolean): LostFailure | undefined {
  const { links, end } = promiseChain(site);
  if (links.some(handlesRejection)) return 'swallowed';
  const resultUse = useOfResult(end);
  const isUnheeded =
    resultUse === 'stored' ? readsOfStored(end)?.length === 0 : /^(dropped|voided|condition)$/.test(resultUse);
  if (isUnheeded && isAsync()) return 'notAwaited';
  // A promise that leaves the `try` unawaited takes its failure with it.
  return isInTryBlock(site) && (resultUse === 'awaited' || !isAsync()) ? 'swallowed' : undefined;
}
