// How a failure can get lost on its way out of a function.
import { fateOf, promiseChain, readsOfStored } from '../../syntax/fate.js';
import { calleeName } from '../../syntax/names.js';
import { isFunction, type Call, type Node } from '../../syntax/nodes.js';

export type Loss = 'swallowed' | 'notAwaited';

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
export function lossAt(site: Node, isAsync: () => boolean): Loss | undefined {
  const { links, end } = promiseChain(site);
  if (links.some(handlesRejection)) return 'swallowed';
  const fate = fateOf(end);
  const isUnheeded = fate === 'stored' ? readsOfStored(end)?.length === 0 : /^(dropped|voided|condition)$/.test(fate);
  if (isUnheeded && isAsync()) return 'notAwaited';
  // A promise that leaves the `try` unawaited takes its failure with it.
  return isInTryBlock(site) && (fate === 'awaited' || !isAsync()) ? 'swallowed' : undefined;
}
