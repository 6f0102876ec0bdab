// The assertion that can stand in for a check or a wait.
import { INSTANT_READS, STATE_CHECKS } from '../../playwright/api.js';
import { textOf } from '../../syntax/module.js';
import { calleeName, hasOnlyOptions, literalText, propertyNamed } from '../../syntax/names.js';
import { wrapped, type Call, type Node } from '../../syntax/nodes.js';
import { promiseChain, useOfResult } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isApi } from '../../values/value.js';
import { actionLimitAt, isAlwaysNumber } from './time-limits.js';

/** A check or a wait that a web-first assertion can stand in for. */
export interface WebFirstTwin {
  /** `toBeVisible` or `not.toBeAttached`. */
  matcher: string;
  /** The first argument of `page.isVisible(selector)`. */
  selector?: Node;
  /** The `timeout: …` that gives the matcher the time that the call had. */
  timeout?: string;
}

const STATE_MATCHERS = new Map([
  ['visible', 'toBeVisible'],
  ['hidden', 'toBeHidden'],
  ['attached', 'toBeAttached'],
  ['detached', 'not.toBeAttached'],
]);

/** For `await locator.isVisible()`, `await page.isVisible(selector)` and `await locator.waitFor()` as statements. */
export function webFirstTwinOf(call: Call, env: Env): WebFirstTwin | undefined {
  const { callee } = call;
  const method = calleeName(call);
  if (method !== 'waitFor' && !STATE_CHECKS.has(method)) return undefined;
  if (callee.type !== 'MemberExpression' || callee.computed || wrapped(call) !== call) return undefined;
  const statement = call.parent.type === 'AwaitExpression' ? call.parent : call;
  if (useOfResult(statement) !== 'dropped' || promiseChain(call).links.length > 0) return undefined;

  const receiver = evaluate(callee.object, env);
  const selector = isApi(receiver, 'Page', 'Frame') ? call.arguments[0] : undefined;
  if (selector ? selector.type === 'SpreadElement' : !isApi(receiver, 'Locator')) return undefined;
  const options = call.arguments[selector ? 1 : 0];
  if (!hasOnlyOptions(options, /^(state|timeout)$/)) return undefined;
  const state = propertyNamed(options, 'state');
  const matcher =
    method === 'waitFor'
      ? STATE_MATCHERS.get(state ? (literalText(state.value) ?? '') : 'visible')
      : STATE_CHECKS.get(method);
  if (matcher === undefined) return undefined;
  // These two ignore a timeout. The others wait for their element for as long as an action would, which by default has no limit.
  if (INSTANT_READS.has(method)) return { matcher, selector };
  const given = propertyNamed(options, 'timeout');
  if (given) return isAlwaysNumber(given.value, env) ? { matcher, selector, timeout: textOf(given) } : undefined;
  const limit = actionLimitAt(call, env);
  return limit === undefined ? undefined : { matcher, selector, timeout: `timeout: ${limit}` };
}
