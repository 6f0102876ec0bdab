// Signs that code belongs to a Playwright suite, for when a name such as `page` is all there is to go by.
import { CONDITION_WAITS, LOCATOR_BUILDERS, PAGE_DRIVERS, PAGE_SELECTOR_METHODS } from '../../playwright/api.js';
import { isOtherTestTool, isPlaywrightPackage } from '../../playwright/packages.js';
import { sourcesOf } from '../../syntax/exports.js';
import { memoize } from '../../syntax/memo.js';
import type { Module } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { receiverOf, type Call } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isApi } from '../../values/value.js';

const TYPE_IMPORT = /(?:import\(|@import[^'"]{0,200})['"]([^'"]+)['"]/g;

export const importsPlaywright = memoize(
  (module: Module): boolean =>
    sourcesOf(module).some(isPlaywrightPackage) ||
    [...module.text.matchAll(TYPE_IMPORT)].some(([, source = '']) => isPlaywrightPackage(source)),
);

export const importsOtherTestTool = memoize((module: Module): boolean => sourcesOf(module).some(isOtherTestTool));

/** Whether a call uses its receiver as only a browser's page or locator is used. */
export function drivesBrowser(call: Call, env: Env): boolean {
  const name = calleeName(call);
  const receiver = receiverOf(call);
  if (!receiver) return false;
  const isPageCall =
    LOCATOR_BUILDERS.has(name) ||
    PAGE_DRIVERS.has(name) ||
    CONDITION_WAITS.has(name) ||
    name === 'waitForTimeout' ||
    (PAGE_SELECTOR_METHODS.has(name) && call.arguments.length > 0);
  if (!isPageCall) return false;
  const value = evaluate(receiver, env);
  if (isApi(value, 'Page', 'Frame'))
    return !(name === 'goto' && call.arguments[0] && evaluate(call.arguments[0], env).kind === 'data');
  if (value.kind === 'api' && !value.guessed) return true;
  return name === 'locator' && isApi(evaluate(call, env), 'Locator');
}
