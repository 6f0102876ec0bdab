// Page work is any function of the project that is handed a Page, a Locator or a page object, or reaches one.
import {
  ASYNC_MATCHERS,
  INPUT_DEVICES,
  INPUTS,
  isLocatorStep,
  LOCATOR_ACTIONS,
  NAVIGATIONS,
  READERS,
  SYNC_METHODS,
} from '../../playwright/api.js';
import { bodyOf, callsWithin } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { receiverOf, type Call, type Node } from '../../syntax/nodes.js';
import { isWaitedFor } from '../../syntax/result-use.js';
import { bindingOf } from '../../syntax/scopes.js';
import { argumentsOf, envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isAsyncMethod, isDeviceMethod, ownerTypeOf, playwrightTypeOf } from '../../values/externals.js';
import { memberOf, membersOfObject } from '../../values/members.js';
import { deviceOf } from '../../values/playwright.js';
import type { FunctionValue, Value } from '../../values/value.js';
import { runsInBrowser } from '../callback-places.js';
import { isPageObject, isPageOrLocator, parameterValues } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { calledFunctions, returnsPromise } from './called-functions.js';
import { handsPageToPackage } from './handed-pages.js';

const MAX_DEPTH = 6;
const ACTION_NAMES = new Set([...LOCATOR_ACTIONS, ...NAVIGATIONS, ...INPUTS, 'dragAndDrop']);

/** A `page` that is known by its name alone may be a page of results. */
function holdsPageOrObject(value: Value, file: SourceFile, isNested = false): boolean {
  if (value.kind === 'api') return !value.guessed && isPageOrLocator(value);
  if (value.kind === 'fixtures' || isPageObject(value, file)) return true;
  if (isNested) return false;
  const names = value.kind === 'object' ? [...membersOfObject(value).keys()] : value.kind === 'shape' ? ['page'] : [];
  return names.some((name) => holdsPageOrObject(memberOf(value, name, file.env), file, true));
}

/** Whether a call is one of Playwright's own on a page or a part of it, or a package's that has the page. */
function touchesPage(call: Call, env: Env): boolean {
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'expectation')
    return ASYNC_MATCHERS.has(calleeName(call)) && !/^to(Pass|BeOK)$/.test(calleeName(call));
  if (callee.kind === 'external') return isDeviceMethod(callee) || handsPageToPackage(callee, call, env);
  if (callee.kind !== 'method') return false;
  const { receiver } = callee;
  return (
    !!deviceOf(receiver) ||
    (receiver.kind === 'api' && (!receiver.guessed || !(SYNC_METHODS.has(callee.name) || READERS.has(callee.name))))
  );
}

/** What makes a function worth waiting for: it is handed something, or makes a call of some kind. */
export interface Work {
  isHeldBy(value: Value, file: SourceFile): boolean;
  isDoneBy(call: Call, env: Env): boolean;
}

export const PAGE_WORK: Work = { isHeldBy: holdsPageOrObject, isDoneBy: touchesPage };

/** Work through Playwright's request context, as when a helper seeds data. */
export const REQUEST_WORK: Work = {
  isHeldBy: (value) => playwrightTypeOf(value) === 'APIRequestContext' || deviceOf(value) === 'request',
  isDoneBy: (call, env) => ownerTypeOf(evaluate(call.callee, env)) === 'APIRequestContext',
};

/** Whether a call is one of Playwright's own and returns a promise. Its assertions and steps are not meant. */
export function isPlaywrightsPromise(call: Call, env: Env): boolean {
  const name = calleeName(call);
  if (SYNC_METHODS.has(name) || isLocatorStep(name)) return false;
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'external') {
    const isInHandler = ownerTypeOf(callee) === 'Dialog' && bindingOf(receiverOf(call) ?? call)?.kind === 'parameter';
    return isAsyncMethod(callee) && !isInHandler;
  }
  if (callee.kind !== 'method' || runsInBrowser(call)) return false;
  const { receiver } = callee;
  return receiver.kind === 'api' ? !!receiver.built || touchesPage(call, env) : !!deviceOf(receiver);
}

/** Whether such a call is an action, an input or a navigation. */
export function isAction(call: Call, env: Env): boolean {
  const callee = evaluate(call.callee, env);
  const owner = callee.kind === 'method' ? deviceOf(callee.receiver) : ownerTypeOf(callee)?.toLowerCase();
  return ACTION_NAMES.has(calleeName(call)) && (!owner || INPUT_DEVICES.has(owner));
}

function reaches(work: Work, call: Call, env: Env, file: SourceFile, seen = new Set<Node>(), depth = 0): boolean {
  if (work.isDoneBy(call, env)) return true;
  const isHeld = (value: Value): boolean => work.isHeldBy(value, file);
  const doesWork = (fn: FunctionValue): boolean => {
    if (work === PAGE_WORK && fn.self && isPageObject(fn.self, file)) return true;
    if (fn.node.params.length > 0 && call.arguments.some((argument) => isHeld(evaluate(argument, env)))) return true;
    if (seen.has(fn.node) || depth >= MAX_DEPTH) return false;
    seen.add(fn.node);
    if (parameterValues(fn.node, fn.env).some(isHeld)) return true;
    const inside = envOfCall(fn, argumentsOf(call, env));
    return callsWithin(fn.node).some((inner) => reaches(work, inner, inside, file, seen, depth + 1));
  };
  const functions = calledFunctions(call, env);
  return functions.length > 0 && functions.every(doesWork);
}

/** Whether every function that a call may run does such work and passes a test. */
export function callsWork(work: Work, call: Call, file: SourceFile, test: (fn: FunctionValue) => boolean): boolean {
  const functions = calledFunctions(call, file.env);
  return functions.length > 0 && functions.every(test) && reaches(work, call, file.env, file);
}

/** Whether a callback's promise stands for such work: it awaits or returns some. */
export function promisesWork(work: Work, callback: FunctionValue, file: SourceFile): boolean {
  if (!returnsPromise(callback)) return false;
  const env = envOfCall(callback, undefined);
  return bodyOf(callback.node).calls.some((call) => isWaitedFor(call) && reaches(work, call, env, file));
}
