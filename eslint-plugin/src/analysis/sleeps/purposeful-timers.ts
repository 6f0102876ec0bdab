// Timers that have a job other than giving the page time.
import { bodyOf, callsWithin, moduleOf } from '../../syntax/module.js';
import { calleeName, declaredName } from '../../syntax/names.js';
import { closest, isFunction, isLoop, receiverOf, type Invocation, type Node } from '../../syntax/nodes.js';
import { bindingOf, writesTo } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import { runsInBrowser, runsInMock } from '../callback-places.js';

function hasExit(loop: Node): boolean {
  let found = false;
  walk(loop, moduleOf(loop).keys, (node) => {
    found ||= /^(Break|Return|Throw)Statement$/.test(node.type);
    return !found && !isFunction(node);
  });
  return found;
}

/** `i < 5`, where `i` is only ever stepped. */
function onlyCounts(test: Node): boolean {
  if (test.type !== 'BinaryExpression' || callsWithin(test).length > 0) return false;
  const counter = bindingOf(test.left);
  const writes = counter ? writesTo(counter) : [];
  return (
    writes.length > 0 &&
    writes.every(
      ({ parent }) => parent.type === 'UpdateExpression' || ('operator' in parent && parent.operator !== '='),
    )
  );
}

function exitsOnCondition(loop: Node): boolean {
  return hasExit(loop) || ('test' in loop && !!loop.test && loop.test.type !== 'Literal' && !onlyCounts(loop.test));
}

/** A pause between attempts: in a loop that ends when something has happened, or in a function that calls itself again. */
function isBackOff(node: Node): boolean {
  const stop = closest(node, (up) => isFunction(up) || (isLoop(up) && exitsOnCondition(up)));
  if (!stop || !isFunction(stop)) return !!stop;
  const name = declaredName(stop)?.text;
  const isOwn = (call: Invocation): boolean =>
    calleeName(call) === name && (receiverOf(call)?.type ?? 'ThisExpression') === 'ThisExpression';
  return bodyOf(stop).calls.some(isOwn);
}

/** Whether a timer has a job other than giving the page time. */
export function isPurposefulTimer(node: Node): boolean {
  return runsInBrowser(node) || runsInMock(node) || isBackOff(node);
}
