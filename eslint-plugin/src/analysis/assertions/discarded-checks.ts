import { STATE_CHECKS } from '../../playwright/api.js';
import { NO_QUESTION } from '../../playwright/telling-names.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { receiverOf, wrapped, type Call, type Node } from '../../syntax/nodes.js';
import { promiseChain, useOfResult } from '../../syntax/result-use.js';
import { evaluate } from '../../values/evaluate.js';
import { calledFunctions, isQuestion } from '../promises/called-functions.js';
import { callsPageObject } from '../promises/page-work.js';
import type { SourceFile } from '../source-file.js';
import type { Verdict } from './verdict.js';

/** `await call()` or `call()` as a whole statement, perhaps with a `.catch`. */
function isBareStatement(call: Call): boolean {
  if (call.parent.type === 'AwaitExpression') return useOfResult(call.parent) === 'dropped';
  const { links, end } = promiseChain(call);
  if (links.some((link) => calleeName(link) !== 'catch')) return false;
  const outer = wrapped(end);
  const result: Node = outer.parent?.type === 'AwaitExpression' ? outer.parent : outer;
  return useOfResult(result) === 'dropped';
}

/** `locator.isVisible()` and its kin. */
function isStateCheck(call: Call, { env }: SourceFile): boolean {
  const receiver = receiverOf(call);
  return STATE_CHECKS.has(calleeName(call)) && !!receiver && evaluate(receiver, env).kind === 'api';
}

/** A call of a page object's method that answers yes or no, and does nothing else. */
function isPageObjectQuestion(call: Call, file: SourceFile): boolean {
  return callsPageObject(call, file, isQuestion);
}

export function isDiscardedCheck(call: Call, file: SourceFile): boolean {
  if (NO_QUESTION.has(calleeName(call))) return false;
  return isBareStatement(call) && (isStateCheck(call, file) || isPageObjectQuestion(call, file));
}

export interface DiscardedCheck {
  call: Call;
  /** The web-first matcher that asks the same. A page object may have an `isVisible` of its own, which has none. */
  matcher?: string;
}

export function discardedChecksIn(file: SourceFile): DiscardedCheck[] {
  return file.module.outline.calls
    .filter((call) => isDiscardedCheck(call, file))
    .map((call) => ({
      call,
      matcher: calledFunctions(call, file.env).length === 0 ? STATE_CHECKS.get(calleeName(call)) : undefined,
    }));
}

/** The calls inside a hollow test or function that were meant as its checks. */
export function failedAttemptsIn(hollow: Node, { site }: Verdict, file: SourceFile): Node[] {
  return callsWithin(hollow).filter((call) => call === site || isDiscardedCheck(call, file));
}
