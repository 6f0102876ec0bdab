// Page work is any function of the project that is handed a Page, a Locator or a page object, or reaches one.
import {
  ASYNC_MATCHERS,
  INPUT_DEVICES,
  INPUTS,
  LOCATOR_ACTIONS,
  NAVIGATIONS,
  READERS,
  SYNC_METHODS,
} from '../../playwright/api.js';
import { bodyOf, callsWithin } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { promiseChain, useOfResult } from '../../syntax/result-use.js';
import { argumentsOf, envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isDeviceMethod } from '../../values/externals.js';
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
  if (callee.kind === 'external')
    return isDeviceMethod(callee) ? callee.path[0] !== 'APIRequestContext' : handsPageToPackage(callee, call, env);
  if (callee.kind !== 'method') return false;
  const { receiver } = callee;
  return (
    !!deviceOf(receiver) ||
    (receiver.kind === 'api' && (!receiver.guessed || !(SYNC_METHODS.has(callee.name) || READERS.has(callee.name))))
  );
}

/** An action, input or navigation of Playwright itself. */
export function isPlaywrightsAction(call: Call, env: Env): boolean {
  const name = calleeName(call);
  if (!ACTION_NAMES.has(name)) return false;
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'external')
    return isDeviceMethod(callee) && /^(Keyboard|Mouse|Touchscreen)$/.test(callee.path[0] ?? '');
  if (callee.kind !== 'method' || runsInBrowser(call)) return false;
  return callee.receiver.kind === 'api' || INPUT_DEVICES.has(deviceOf(callee.receiver) ?? '');
}

function reachesPage(call: Call, env: Env, file: SourceFile, seen: Set<Node>, depth: number): boolean {
  if (touchesPage(call, env)) return true;
  const functions = calledFunctions(call, env);
  return functions.length > 0 && functions.every((fn) => worksOnPage(fn, call, env, file, seen, depth));
}

function worksOnPage(
  fn: FunctionValue,
  call: Call,
  env: Env,
  file: SourceFile,
  seen: Set<Node>,
  depth: number,
): boolean {
  if (fn.self && isPageObject(fn.self, file)) return true;
  const given = fn.node.params.length > 0 ? call.arguments.map((argument) => evaluate(argument, env)) : [];
  if (given.some((value) => holdsPageOrObject(value, file))) return true;
  if (seen.has(fn.node) || depth >= MAX_DEPTH) return false;
  seen.add(fn.node);
  if (parameterValues(fn.node, fn.env).some((value) => holdsPageOrObject(value, file))) return true;
  const inside = envOfCall(fn, argumentsOf(call, env));
  return callsWithin(fn.node).some((inner) => reachesPage(inner, inside, file, seen, depth + 1));
}

/** Whether every function that a call may run is page work and passes a test. */
export function callsPageWork(call: Call, file: SourceFile, test: (fn: FunctionValue) => boolean): boolean {
  const functions = calledFunctions(call, file.env);
  return functions.length > 0 && functions.every(test) && reachesPage(call, file.env, file, new Set(), 0);
}

/** Whether a callback's promise stands for work on the page: it awaits or returns some. */
export function promisesPageWork(callback: FunctionValue, file: SourceFile): boolean {
  if (!returnsPromise(callback)) return false;
  const env = envOfCall(callback, undefined);
  const isWaitedFor = (call: Call): boolean => /^(awaited|returned)$/.test(useOfResult(promiseChain(call).end));
  return bodyOf(callback.node).calls.some((call) => isWaitedFor(call) && reachesPage(call, env, file, new Set(), 0));
}
