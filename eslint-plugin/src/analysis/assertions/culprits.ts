// The helper that makes a test or a verify function hollow.
import { LOCATOR_ACTIONS } from '../../playwright/api.js';
import { callsWithin, moduleOf } from '../../syntax/module.js';
import { calleeName, declaredName } from '../../syntax/names.js';
import { closest, contains, endOf, isFunction, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { promiseChain } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { hasVerifyPrefix } from '../settings.js';
import { pathShownFor, type SourceFile } from '../source-file.js';
import { effectsAt, sitesOf } from './effects.js';
import { startsWithCheckWord } from './unfollowed-calls.js';
import type { Verdict } from './verdict.js';

export interface Culprit {
  name: string;
  path: string;
}

const MAX_DEPTH = 6;

/** `checkOut` and `checkTerms` are actions. */
function promisesCheck(fn: FunctionNode, { settings }: SourceFile): boolean {
  const name = declaredName(fn)?.text ?? '';
  const acts = (): boolean => callsWithin(fn).some((call) => LOCATOR_ACTIONS.has(calleeName(call)));
  return hasVerifyPrefix(name, settings) || (startsWithCheckWord(name) && !name.startsWith('ensure') && !acts());
}

function trustedHelperIn(
  sites: Node[],
  env: Env,
  file: SourceFile,
  seen: Set<Node>,
  depth = 0,
): FunctionNode | undefined {
  const latestFirst = sites.toSorted((one, other) => endOf(other) - endOf(one));
  const called = latestFirst.flatMap((site) => effectsAt(site, env)).filter((effect) => effect.kind === 'runs');
  const trusted = called.find(({ fn }) => !seen.has(fn) && promisesCheck(fn, file));
  if (trusted || depth >= MAX_DEPTH) return trusted?.fn;
  for (const { fn, bound } of called) {
    const found = !seen.has(fn) && trustedHelperIn(sitesOf(fn), bound().env, file, seen.add(fn), depth + 1);
    if (found) return found;
  }
  return undefined;
}

/** Where the check goes wrong, if that is outside the hollow code. Else a helper that is named as a check and has none. */
export function culpritOf(hollow: FunctionNode | Call, { kind, site }: Verdict, file: SourceFile): Culprit | undefined {
  const hasAttempt = site && kind !== 'onlyWaits';
  if (hasAttempt && moduleOf(site) === moduleOf(hollow) && contains(hollow, site)) return undefined;
  const fn = hasAttempt
    ? closest(site, (up): up is FunctionNode => isFunction(up) && !!declaredName(up))
    : trustedHelperIn(isFunction(hollow) ? sitesOf(hollow) : [hollow], file.env, file, new Set([hollow]));
  return fn && { name: declaredName(fn)?.text ?? '', path: pathShownFor(fn, file) };
}

/** Whether the assertion that nobody awaits is in a callback of `forEach` or `map`, where no `await` would help. */
export function isLostInList({ site }: Verdict): boolean {
  const end = site && promiseChain(site).end;
  return end?.type === 'CallExpression' && /^(forEach|map|flatMap)$/.test(calleeName(end));
}
