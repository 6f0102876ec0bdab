import {
  ASYNC_MATCHERS,
  DEVICES,
  EVENT_OBJECTS,
  EVENTS,
  GIVES_RESPONSE,
  isLocatorMethod,
  LISTENING_METHODS,
  LOCATOR_BUILDERS,
  LOCATOR_REFINERS,
  RESULTS,
  STATE_CHECKS,
  SYNC_METHODS,
} from '../playwright/api.js';
import { isOtherTestTool } from '../playwright/packages.js';
import { calleeName, literalText, nameOf } from '../syntax/names.js';
import { accessOn, callOf, receiverOf, type Call } from '../syntax/nodes.js';
import { useOfResult } from '../syntax/result-use.js';
import { returnValue } from './calls.js';
import type { Env } from './env.js';
import { evaluate } from './evaluate.js';
import { memberOf } from './members.js';
import {
  arrayOf,
  BOOLEAN,
  DATA,
  isApi,
  isOpaque,
  NOTHING,
  promiseOf,
  RESPONSE,
  UNKNOWN,
  type ApiValue,
  type ExpectationValue,
  type Value,
} from './value.js';

function builtLocator(from: Value, name: string, call: Call, env: Env): ApiValue {
  const staysInFrame = isApi(from, 'FrameLocator') && /^(first|last|nth)$/.test(name);
  const type = staysInFrame || name === 'frameLocator' || name === 'contentFrame' ? 'FrameLocator' : 'Locator';
  return { kind: 'api', type, guessed: from.kind !== 'api' || from.guessed, built: { call, env, from } };
}

export function apiResult(receiver: ApiValue, name: string, call: Call, env: Env): Value {
  const refines = LOCATOR_REFINERS.has(name) && isApi(receiver, 'Locator', 'FrameLocator');
  if (refines || LOCATOR_BUILDERS.has(name)) return builtLocator(receiver, name, call, env);
  const result = (): Value => {
    if (STATE_CHECKS.has(name)) return BOOLEAN;
    if (name === 'count') return DATA;
    if (GIVES_RESPONSE.has(name)) return RESPONSE;
    if (name === 'launch' && receiver.type === 'Electron') return { kind: 'api', type: 'ElectronApplication' };
    const event = name === 'waitForEvent' ? (literalText(call.arguments[0]) ?? '') : '';
    const object = EVENT_OBJECTS.get(event);
    if (object) return { kind: 'external', source: 'playwright', path: [object, '()'] };
    const type = EVENTS.get(event) ?? RESULTS.get(name);
    if (!type) return UNKNOWN;
    const { guessed } = receiver;
    return Array.isArray(type)
      ? arrayOf(() => ({ kind: 'api', type: type[0], guessed }))
      : { kind: 'api', type, guessed };
  };
  return SYNC_METHODS.has(name) ? result() : promiseOf(result);
}

/** Names that other libraries and application code have no use for. */
const ONLY_FOR_LOCATORS = /^(locator|frameLocator|getByTestId|getByPlaceholder|getByAltText)$/;

/** A builder called on something unknown. `users.getByRole('admin')` may be a query, so the use of the result decides. */
export function guessedLocator(callee: Value, call: Call, env: Env): Value | undefined {
  const name = calleeName(call);
  const receiver = receiverOf(call);
  if (!receiver || !LOCATOR_BUILDERS.has(name) || call.arguments.length === 0) return undefined;
  if (callee.kind === 'external' && isOtherTestTool(callee.source)) return undefined;
  const from = evaluate(receiver, env);
  if (!isOpaque(from) && from.kind !== 'shape' && from.kind !== 'oneOf') return undefined;
  const next = accessOn(call);
  const isUsedAsLocator = next
    ? !!callOf(next) && isLocatorMethod(nameOf(next) ?? '')
    : from.kind === 'unknown' && useOfResult(call) !== 'awaited';
  return ONLY_FOR_LOCATORS.test(name) || isUsedAsLocator ? builtLocator(from, name, call, env) : undefined;
}

/** `keyboard` for `page.keyboard`. */
export function deviceOf(value: Value): string | undefined {
  return value.kind === 'method' && value.receiver.kind === 'api' && DEVICES.has(value.name) ? value.name : undefined;
}

export function isAsyncAssertion({ expect, path, env }: ExpectationValue): boolean {
  const custom = expect.matchers
    ?.map((matchers) => memberOf(matchers, path.at(-1) ?? '', env))
    .findLast(({ kind }) => kind === 'function');
  if (custom?.kind === 'function' && returnValue(custom, undefined).kind === 'promise') return true;
  return !!expect.polls || path.some((name) => name === 'resolves' || name === 'rejects' || ASYNC_MATCHERS.has(name));
}

export function matcherResult(expectation: ExpectationValue): Value {
  return isAsyncAssertion(expectation) ? promiseOf(() => NOTHING) : UNKNOWN;
}

/** A call that keeps its callback for if and when something happens, as `page.on` and `page.route` do. */
export function isListener(call: Call, env: Env): boolean {
  return LISTENING_METHODS.has(calleeName(call)) && evaluate(call.callee, env).kind !== 'function';
}
