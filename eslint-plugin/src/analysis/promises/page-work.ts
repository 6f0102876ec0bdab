import { NO_PAGE_WORK } from '../../playwright/telling-names.js';
import { calleeName } from '../../syntax/names.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import { evaluate } from '../../values/evaluate.js';
import type { FunctionValue } from '../../values/value.js';
import { plainMatcherAt } from '../assertions/expectations.js';
import { isPageObject, isPageOrLocator, parameterValues } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { calledFunctions, returnsPromise } from './called-functions.js';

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

export function callsPageObject(call: Call, file: SourceFile, test: (fn: FunctionValue) => boolean): boolean {
  const functions = calledFunctions(call, file.env);
  return functions.length > 0 && functions.every(test) && functions.every((fn) => belongsToPageObject(fn, call, file));
}

function isAsyncPageObjectCall(call: Call, file: SourceFile): boolean {
  if (NO_PAGE_WORK.has(calleeName(call)) || plainMatcherAt(call)) return false;
  return callsPageObject(call, file, returnsPromise);
}

export interface DroppedPromise {
  call: Call;
  how: 'dropped' | 'condition';
}

export function droppedPromisesIn(file: SourceFile): DroppedPromise[] {
  return file.module.outline.calls.flatMap((call): DroppedPromise[] => {
    const how = useOfResult(call);
    return (how === 'dropped' || how === 'condition') && isAsyncPageObjectCall(call, file) ? [{ call, how }] : [];
  });
}
