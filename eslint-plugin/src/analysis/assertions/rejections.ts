// Calls that reject a promise, which is a `throw` by other means.
import { calleeName } from '../../syntax/names.js';
import { enclosingFunction, invocationTaking, isFunction, unwrap, type Invocation } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { isGlobal, type Value } from '../../values/value.js';

/** The position that a called name has among the parameters of `new Promise((resolve, reject) => …)`. */
export function settlerCalledAt(site: Invocation): number | undefined {
  const id = bindingOf(unwrap(site.callee))?.id;
  const executor = id && isFunction(id.parent) ? id.parent : undefined;
  const taker = executor && invocationTaking(executor);
  return id && taker && calleeName(taker) === 'Promise' ? executor.params.indexOf(id) : undefined;
}

/** A `deadline` is a rejection that only a timer decides on. */
export function rejectionAt(callee: Value, site: Invocation): 'rejection' | 'deadline' | undefined {
  if (isGlobal(callee, 'Promise', 'reject')) return 'rejection';
  if (settlerCalledAt(site) !== 1) return undefined;
  const callback = enclosingFunction(site);
  const taker = callback && invocationTaking(callback);
  const isDirect = callback && (site.parent === callback || site.parent.parent === callback.body);
  return isDirect && taker && calleeName(taker) === 'setTimeout' ? 'deadline' : 'rejection';
}
