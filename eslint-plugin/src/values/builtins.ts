import { HTTP_METHODS } from '../playwright/api.js';
import { isLiteral } from '../syntax/constants.js';
import { propertyNamed } from '../syntax/names.js';
import type { Call } from '../syntax/nodes.js';
import { allMembersOf, withAttached } from './attachments.js';
import { argumentsOf, resultOfCallback, returnValue } from './calls.js';
import type { Env } from './env.js';
import { join } from './join.js';
import { anyMemberOf } from './members.js';
import { apiResult, deviceOf } from './playwright.js';
import {
  arrayOf,
  awaited,
  BOOLEAN,
  DATA,
  HOLE,
  isApi,
  NOTHING,
  promiseOf,
  RESPONSE,
  UNKNOWN,
  type ArrayValue,
  type ExpectValue,
  type Value,
} from './value.js';
import { elementOf } from './variables.js';

const YES_OR_NO = /^(includes|some|every|startsWith|endsWith)$/;

/** Each element with its key, as `entries` gives them. */
function pairsOf(list: Value): Value {
  if (list.kind !== 'array') return UNKNOWN;
  return arrayOf(() => ({ kind: 'array', element: (at) => (at === 1 ? list.element() : DATA) }));
}

/** The result of a global function such as `Promise.all`. */
export function builtinResult(name: string, call: Call, env: Env): Value {
  const first = (): Value => argumentsOf(call, env)(0) ?? NOTHING;
  switch (name) {
    case 'Promise.all':
      return promiseOf(() => arrayOf((index) => awaited(elementOf(first(), index))));
    case 'Promise.any':
    case 'Promise.race':
      return promiseOf(() => elementOf(first()));
    case 'Promise.allSettled':
    case 'Promise.reject':
    case 'fetch':
      return promiseOf(() => UNKNOWN);
    case 'Promise.resolve':
      return promiseOf(first);
    case 'Array.from':
      return call.arguments.length === 1 ? first() : UNKNOWN;
    case 'Object.assign': {
      const target = first();
      if (!isApi(target, 'Page')) return target;
      const sources = call.arguments.slice(1).map((_, at) => argumentsOf(call, env)(at + 1) ?? UNKNOWN);
      return withAttached(
        target,
        sources.reverse().map((source) => allMembersOf(source, env)),
      );
    }
    case 'Object.freeze':
      return first();
    case 'Object.values': {
      const object = first();
      return object.kind === 'object' ? arrayOf(() => anyMemberOf(object)) : UNKNOWN;
    }
    case 'Object.entries':
      return pairsOf(builtinResult('Object.values', call, env));
    case 'Boolean':
      return BOOLEAN;
    default:
      return UNKNOWN;
  }
}

function arrayResult(array: ArrayValue, name: string, call: Call, env: Env): Value {
  if (/^(at|find|findLast|pop|shift)$/.test(name)) return join([NOTHING, array.element()]);
  if (/^(concat|filter|reverse|slice|sort|toReversed|toSorted|values)$/.test(name))
    return arrayOf(() => array.element());
  if (name === 'map') return arrayOf(() => resultOfCallback(call, 0, env));
  if (name === 'entries') return pairsOf(array);
  return YES_OR_NO.test(name) ? BOOLEAN : UNKNOWN;
}

function expectResult(expect: ExpectValue, name: string, call: Call, env: Env): Value {
  const given = (): Value => argumentsOf(call, env)(0) ?? UNKNOWN;
  if (name === 'extend') return { ...expect, matchers: [...(expect.matchers ?? []), given()] };
  if (name !== 'configure') return DATA;
  const soft = propertyNamed(call.arguments[0], 'soft');
  return { ...expect, soft: soft ? !isLiteral(soft.value, false) : expect.soft };
}

export function methodResult(receiver: Value, name: string, call: Call, env: Env): Value {
  switch (receiver.kind) {
    case 'api':
      return apiResult(receiver, name, call, env);
    case 'array':
      return arrayResult(receiver, name, call, env);
    case 'promise':
      if (name === 'then') return promiseOf(() => resultOfCallback(call, 0, env));
      if (name !== 'catch') return receiver;
      return promiseOf(() => join([receiver.result(), awaited(resultOfCallback(call, 0, env))]));
    case 'string':
      if (/^(trim|replace|replaceAll)$/.test(name)) return { ...receiver, text: HOLE };
      return YES_OR_NO.test(name) ? BOOLEAN : UNKNOWN;
    case 'function':
      return name === 'bind' ? receiver : returnValue(receiver, () => UNKNOWN);
    case 'expect':
      return expectResult(receiver, name, call, env);
    case 'method':
      if (!deviceOf(receiver)) return UNKNOWN;
      return promiseOf(() => (deviceOf(receiver) === 'request' && HTTP_METHODS.has(name) ? RESPONSE : UNKNOWN));
    default:
      return UNKNOWN;
  }
}
