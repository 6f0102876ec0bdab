// The calls that run on the way to a place in a function.
import { bodyOf, callsWithin, inRunningOrder, moduleOf } from '../../syntax/module.js';
import {
  closest,
  contains,
  enclosingFunction,
  endOf,
  isFunction,
  startOf,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain } from '../../syntax/result-use.js';

function leaves(statement: Node | undefined): boolean {
  return /^(Return|Throw|Continue|Break)Statement$/.test(statement?.type ?? '');
}

/** Whether the code goes on from a call to a later place: it is in no other branch, and in none that leaves first. */
function leadsTo(call: Call, place: Node): boolean {
  for (let node: Node = call; node.parent; node = node.parent) {
    const { parent } = node;
    if (contains(parent, place)) {
      if (parent.type === 'SwitchStatement') return node === parent.discriminant;
      if (parent.type === 'TryStatement') return parent.finalizer !== null && contains(parent.finalizer, place);
      return parent.type === 'IfStatement' || parent.type === 'ConditionalExpression' ? node === parent.test : true;
    }
    if (parent.type === 'CatchClause' || /^(Return|Throw)Statement$/.test(parent.type)) return false;
    if (parent.type === 'BlockStatement' && leaves(parent.body.at(-1)) && parent.body.at(-1)?.type !== 'BreakStatement')
      return false;
  }
  return false;
}

export function callsOfFunctionAround(node: Node): Call[] {
  return bodyOf(enclosingFunction(node) ?? moduleOf(node).program).calls;
}

/** The calls of the same function that have been made when a call starts, the latest first. */
export function callsBefore(call: Call): Call[] {
  const earlier = callsOfFunctionAround(call).filter((other) => endOf(other) <= startOf(call) && leadsTo(other, call));
  return inRunningOrder(earlier).reverse();
}

/** The calls of the same function from the end of one node to the end of another. */
export function callsBetween(first: Node, last: Node): Call[] {
  return callsOfFunctionAround(first).filter((call) => endOf(call) > endOf(first) && endOf(call) <= endOf(last));
}

/** The other promises of the `Promise.all` that a call's promise is in. */
export function callsBeside(call: Call): Call[] {
  const { links, end } = promiseChain(call);
  const isBeside = (other: Call): boolean =>
    other !== call && !links.includes(other) && promiseChain(other).end === end;
  return links.length > 0 ? callsWithin(end).filter(isBeside) : [];
}

/** Whether a function makes a call every time that it runs. */
export function isAlwaysMade(call: Call): boolean {
  const stop = closest(
    call,
    (up) => isFunction(up) || /^(If|Switch)Statement$|^(Conditional|Logical)Expression$|^CatchClause$/.test(up.type),
  );
  if (!stop || !isFunction(stop)) return false;
  const isEarlyExit = (other: Node): boolean => other.type === 'ReturnStatement' && endOf(other) <= startOf(call);
  return !bodyOf(stop).others.some(isEarlyExit);
}
