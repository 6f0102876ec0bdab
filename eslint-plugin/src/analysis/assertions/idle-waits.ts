// A `waitForURL` of the address that the test is at already. It ends at once, whatever the last action did.
import { textOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import type { Call } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { exactText } from '../../values/value.js';
import { callsMadeBy, does, type MadeCall } from './made-calls.js';

const STAYS_ON_PAGE =
  /^(blur|check|clear|fill|focus|hover|pressSequentially|reload|scroll\w+|set(Checked|InputFiles)|type|uncheck)$/;
const SIGNS_IN = /password|(log|sign)[ _-]?(in|on)\b/i;

function isNamed(name: string, { call }: MadeCall): boolean {
  return calleeName(call) === name;
}

/** Whether a wait is satisfied by the address that an earlier call went to or waited for. */
function hasAddressOf(earlier: MadeCall, wait: MadeCall): boolean {
  const [[given], [wanted]] = [earlier.call.arguments, wait.call.arguments];
  if (!given || !wanted) return false;
  const [address, pattern] = [exactText(evaluate(given, earlier.env)), exactText(evaluate(wanted, wait.env))];
  const words = /^\/(?:\.\*)?((?:[\w-]|\\[/.])+)(?:\.\*)?\/i?$/.exec(textOf(wanted))?.[1]?.replaceAll('\\', '');
  if (address !== undefined && words) return address.includes(words);
  if (address === undefined || pattern === undefined)
    return earlier.env === wait.env && earlier.call !== wait.call && textOf(given) === textOf(wanted);
  return address === pattern || (pattern.startsWith('**/') && address.endsWith(pattern.slice(2)));
}

function isIdle(wait: MadeCall, before: MadeCall[]): boolean {
  const at = before.findLastIndex((made) => isNamed('goto', made) || isNamed('waitForURL', made));
  const earlier = before[at];
  if (!earlier || !isNamed('waitForURL', wait) || !hasAddressOf(earlier, wait)) return false;
  const between = before.slice(at + 1);
  // A `goto` may have been sent on to a sign-in form, which then leads back.
  if (isNamed('goto', earlier) && between.some(({ call }) => SIGNS_IN.test(textOf(call)))) return false;
  // Two steps can lead away and back again.
  return between.filter((made) => does('acts', made) && !STAYS_ON_PAGE.test(calleeName(made.call))).length <= 1;
}

/** Whether all the waits after the last action are such. `calls` are a test's `beforeEach` hooks, and then the test. */
export function endsOnIdleWait(calls: Call[], env: Env): boolean {
  const made = calls.flatMap((call) => callsMadeBy([call], env));
  // Another tab has an address of its own.
  if (made.some((each) => isNamed('newPage', each) || isNamed('waitForEvent', each))) return false;
  const lastAction = made.findLastIndex((each) => does('acts', each));
  const waits = made.slice(lastAction + 1).filter((each) => does('waits', each));
  // A wait that is started before the action and awaited after it is a check of that action.
  const isStarted = made.some((each) => does('waits', each) && !/^(awaited|returned)$/.test(useOfResult(each.call)));
  return waits.length > 0 && !isStarted && waits.every((wait) => isIdle(wait, made.slice(0, made.indexOf(wait))));
}
