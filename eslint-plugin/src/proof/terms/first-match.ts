// `page.click(selector)` and its kin, and the Locator calls that send the browser the same command.
import { PAGE_SELECTOR_METHODS } from '../../playwright/api.js';
import { calleeName, keyName } from '../../syntax/names.js';
import { receiverOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { promiseChain, useOfResult } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isApi } from '../../values/value.js';
import { groundOf } from '../names/constants.js';
import { definitionOf, isLiteralObject, type Ground } from '../names/definitions.js';
import { entriesIn } from '../names/fixtures.js';
import { isOnlyRead } from '../changes/table-writes.js';

export interface Twin {
  /** The Locator's method. */
  method: string;
  /** A Page takes the first match where a Locator insists on one, so the locator needs `first()`. */
  takesFirst: boolean;
}

/** `$` and `$$` give handles, `$eval` does not wait, and `dragAndDrop` has a second selector. */
const WITHOUT_TWIN = new Set(['$', '$$', '$eval', 'dragAndDrop']);
const TAKES_A_VALUE = /^(fill|getAttribute|press|selectOption|setChecked|setInputFiles|type)$/;

function mayAskForStrictness(options: Node | undefined, ground: Ground): boolean {
  if (!options) return false;
  const table = definitionOf(options, ground);
  if (!isLiteralObject(table)) return true;
  const isSettled = table === unwrap(options) || isOnlyRead(table, 'strict', ground.code);
  return (
    !isSettled || entriesIn(table, ground).some((entry) => !entry || keyName(entry.key, entry.computed) === 'strict')
  );
}

/** `waitForSelector` gives a handle and `waitFor` gives nothing. */
function isResultUnused(call: Call): boolean {
  const { links, end } = promiseChain(call);
  if (links.some((link) => calleeName(link) === 'then')) return false;
  return useOfResult(end.parent?.type === 'AwaitExpression' ? end.parent : end) === 'dropped';
}

export function twinOf(call: Call, env: Env): Twin | undefined {
  const [method, receiver, [selector]] = [calleeName(call), receiverOf(call), call.arguments];
  if (!receiver || !selector || !PAGE_SELECTOR_METHODS.has(method) || WITHOUT_TWIN.has(method)) return undefined;
  if (call.typeArguments || call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  if (!isApi(evaluate(receiver, env), 'Page', 'Frame')) return undefined;
  if (method === '$$eval') return { method: 'evaluateAll', takesFirst: false };
  const options = call.arguments[method === 'dispatchEvent' ? 3 : TAKES_A_VALUE.test(method) ? 2 : 1];
  if (mayAskForStrictness(options, groundOf(env))) return undefined;
  if (method !== 'waitForSelector') return { method, takesFirst: true };
  return isResultUnused(call) ? { method: 'waitFor', takesFirst: true } : undefined;
}
