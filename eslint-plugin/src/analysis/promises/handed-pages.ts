// Calls that give the page to code which cannot be read.
import { isBuiltin } from 'node:module';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { receiverOf, type Invocation } from '../../syntax/nodes.js';
import { declarationsOf, lineageOf } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf, membersOfObject } from '../../values/members.js';
import { GLOBAL, UNKNOWN, type Value } from '../../values/value.js';

export function isOrHoldsPage(value: Value, env: Env, isNested = false): boolean {
  if (value.kind === 'api') return true;
  if (value.kind === 'instance')
    return memberOf(value, 'page', env).kind === 'api' && declarationsOf(value, 'page').length > 0;
  const names = value.kind === 'object' && !isNested ? [...membersOfObject(value).keys()] : [];
  return names.some((name) => isOrHoldsPage(memberOf(value, name, env), env, true));
}

/** Whether a package has the page: from this call, from one that made the callee, or as the base class of a page object. */
export function handsPageToPackage(callee: Value, site: Invocation, env: Env): boolean {
  if (callee.kind !== 'external') {
    const self = callee.kind === 'unknown' ? evaluate(receiverOf(site) ?? site, env) : UNKNOWN;
    return self.kind === 'instance' && lineageOf(self.of).beyond?.kind === 'external';
  }
  if (callee.source === GLOBAL || isBuiltin(callee.source) || isPlaywrightPackage(callee.source)) return false;
  if (site.arguments.some((argument) => isOrHoldsPage(evaluate(argument, env), env))) return true;
  return !!callee.madeBy && handsPageToPackage(callee.madeBy.callee, callee.madeBy.call, callee.madeBy.env);
}
