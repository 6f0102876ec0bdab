// What a test does before and after a step. It reads calls of methods too, so that a second run finds the same.
import { hasVerifyPrefix, type SourceFile } from '../../../../analysis/index.js';
import { methodBehind } from '../../../../proof/steps/commands.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import { memoize } from '../../../../syntax/memo.js';
import { callsWithin, inRunningOrder, textOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { endOf, invocationTaking, receiverOf, type Call, type Node } from '../../../../syntax/nodes.js';
import type { Action } from '../../engine/actions/actions.js';
import { groupBy } from '../../tally.js';
import { wordsIn } from '../../text/words.js';

export const ENTERS_VALUE = /^(keyboard\.)?(fill|type|pressSequentially|selectOption|setInputFiles)$/;

/** The test, hook or helper that a node is in. A `test.step` does not end it. */
function functionAround({ parent }: Node): Node | undefined {
  if (!parent) return undefined;
  const taker = parent.type.includes('Function') && invocationTaking(parent);
  return taker === false || (taker && calleeName(taker) === 'step') ? functionAround(parent) : parent;
}

const awaitedCallsIn = memoize(({ module }: SourceFile) => {
  const calls = module.outline.calls.filter(
    (call) => call.parent.type === 'AwaitExpression' && calleeName(call) !== 'step',
  );
  return groupBy(inRunningOrder(calls), functionAround);
});

/** The nearest actions, and the checks and waits that come before the next one. */
export function neighboursOf({ call, file }: Action): { before?: Call; after?: Call; checks: Call[] } {
  const calls = awaitedCallsIn(file).get(functionAround(call)) ?? [];
  const acts = (other: Call): boolean =>
    !/^(to[A-Z]|is[A-Z]|waitFor|screenshot)/.test(calleeName(other)) &&
    !hasVerifyPrefix(calleeName(other), file.settings);
  const later = calls.filter((other) => endOf(other) > endOf(call));
  const after = later.find(acts);
  const before = calls.findLast((other) => endOf(other) < endOf(call) && acts(other));
  return { before, after, checks: after ? later.slice(0, later.indexOf(after)) : later };
}

/** Whether a call's object, member or method has such a word in its name. */
export function mentions(call: Call | undefined, words: string[]): boolean {
  return !!call && wordsIn(textOf(call.callee)).some((word) => words.includes(word));
}

/** Whether a call fills in a field, itself or as a page object's method. */
export function fillsIn(call: Call | undefined, { env }: SourceFile): boolean {
  const receiver = call && receiverOf(call);
  if (!call || !receiver) return false;
  const object = termOf(receiver, env);
  const method = object.kind === 'instance' ? methodBehind(object, calleeName(call), env) : undefined;
  return (method ? callsWithin(method) : [call]).some((own) => ENTERS_VALUE.test(calleeName(own)));
}
