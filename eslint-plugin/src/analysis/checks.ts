import { STATE_CHECKS } from '../playwright/api.js';
import { fateOf, promiseChain } from '../syntax/fate.js';
import { calleeName } from '../syntax/names.js';
import { receiverOf, wrapped, type Call, type Node } from '../syntax/nodes.js';
import { plainMatcherAt } from './assertions/expectations.js';
import { calledFunctions, isQuestion, returnsPromise } from './functions.js';
import { isPageObject, isPageOrLocator, parameterValues } from './page-objects.js';
import type { SourceFile } from './source-file.js';
import { NO_PAGE_WORK, NO_QUESTION } from './telling-names.js';
import { evaluate } from './values/evaluate.js';
import type { FunctionValue } from './values/value.js';

/** `await call()` or `call()` as a whole statement, perhaps with a `.catch`. */
function isBareStatement(call: Call): boolean {
  if (call.parent.type === 'AwaitExpression') return fateOf(call.parent) === 'dropped';
  const { links, end } = promiseChain(call);
  if (links.some((link) => calleeName(link) !== 'catch')) return false;
  const outer = wrapped(end);
  const result: Node = outer.parent?.type === 'AwaitExpression' ? outer.parent : outer;
  return fateOf(result) === 'dropped';
}

/** `locator.isVisible()` and its kin. */
function isStateCheck(call: Call, { env }: SourceFile): boolean {
  const receiver = receiverOf(call);
  return STATE_CHECKS.has(calleeName(call)) && !!receiver && evaluate(receiver, env).kind === 'api';
}

function belongsToPageObject(fn: FunctionValue, call: Call, file: SourceFile): boolean {
  if (fn.self && isPageObject(fn.self, file)) return true;
  // Where page objects are modules of plain functions, each takes the page.
  if (fn.self?.kind === 'instance') return false;
  const isProven = (node: Node): boolean => {
    const value = evaluate(node, file.env);
    return value.kind === 'api' && !value.guessed && isPageOrLocator(value);
  };
  return call.arguments.some(isProven) && parameterValues(fn.node, file.env).length > 0;
}

function callsPageObject(call: Call, file: SourceFile, test: (fn: FunctionValue) => boolean): boolean {
  const functions = calledFunctions(call, file.env);
  return functions.length > 0 && functions.every(test) && functions.every((fn) => belongsToPageObject(fn, call, file));
}

export function isAsyncPageObjectCall(call: Call, file: SourceFile): boolean {
  if (NO_PAGE_WORK.has(calleeName(call)) || plainMatcherAt(call)) return false;
  return callsPageObject(call, file, returnsPromise);
}

/** A call of a page object's method that answers yes or no, and does nothing else. */
function isPageObjectQuestion(call: Call, file: SourceFile): boolean {
  return callsPageObject(call, file, isQuestion);
}

export function isDiscardedCheck(call: Call, file: SourceFile): boolean {
  if (NO_QUESTION.has(calleeName(call))) return false;
  return isBareStatement(call) && (isStateCheck(call, file) || isPageObjectQuestion(call, file));
}
