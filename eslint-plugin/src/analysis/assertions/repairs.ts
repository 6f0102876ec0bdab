// Where a hollow function could be given a check that counts.
import { STATE_CHECKS } from '../../playwright/api.js';
import { callsWithin, moduleOf } from '../../syntax/module.js';
import { calleeName, keyName, literalText, propertyNamed } from '../../syntax/names.js';
import {
  contains,
  enclosingFunction,
  invocationTaking,
  wrapped,
  type Call,
  type FunctionNode,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain, useOfResult } from '../../syntax/result-use.js';
import { lookup } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import { isApi } from '../../values/value.js';
import { variableValue } from '../../values/variables.js';
import { importsOtherTestTool } from '../page-objects/playwright-signs.js';
import type { SourceFile } from '../source-file.js';
import { lostFailureAt } from './lost-failures.js';
import type { Verdict } from './verdict.js';

/** Whether an assertion in the place of a call would fail a function: it is run, awaited and not caught. */
function wouldFail(call: Invocation, fn: FunctionNode, isAsync = false): boolean {
  if (lostFailureAt(call, () => isAsync)) return false;
  const owner = enclosingFunction(call);
  const taker = owner && invocationTaking(owner);
  return owner === fn || (!!taker && wouldFail(taker, fn, true));
}

/** The calls of a function in whose place an assertion would fail it. */
export function placesForAssertionIn(fn: FunctionNode): Call[] {
  return callsWithin(fn).filter((call) => wouldFail(call, fn));
}

/** The statement's expression that lacks an `await` for the function's assertion to count. */
export function missingAwaitIn(fn: FunctionNode, { site }: Verdict): Node | undefined {
  const end = site && moduleOf(site) === moduleOf(fn) && contains(fn, site) ? promiseChain(site).end : undefined;
  // Awaiting `forEach` or `map` does not wait for their callbacks.
  const isLoop = end?.type === 'CallExpression' && /^(forEach|map)$/.test(calleeName(end));
  return end?.parent?.type === 'ExpressionStatement' && !isLoop ? end : undefined;
}

/** What the name `expect` means at a node. */
export function meaningOfExpectAt(node: Node, { module, env }: SourceFile): 'playwright' | 'other' | 'undeclared' {
  if (!lookup('expect', node)) return 'undeclared';
  const isPlaywrights = variableValue('expect', node, env).kind === 'expect' && !importsOtherTestTool(module);
  return isPlaywrights ? 'playwright' : 'other';
}

/** A check or a wait that a web-first assertion can stand in for. */
export interface WebFirstTwin {
  /** `toBeVisible` or `not.toBeAttached`. */
  matcher: string;
  /** The first argument of `page.isVisible(selector)`. */
  selector?: Node;
  /** The `timeout: …` among its options. */
  timeout?: Node;
}

const STATE_MATCHERS = new Map([
  ['visible', 'toBeVisible'],
  ['hidden', 'toBeHidden'],
  ['attached', 'toBeAttached'],
  ['detached', 'not.toBeAttached'],
]);

function hasOnlyMatcherOptions(options: Node): boolean {
  const isKnown = (node: Node): boolean =>
    node.type === 'Property' && /^(state|timeout)$/.test(keyName(node.key, node.computed) ?? '');
  return options.type === 'ObjectExpression' && options.properties.every(isKnown);
}

/** For `await locator.isVisible()`, `await page.isVisible(selector)` and `await locator.waitFor()` as statements. */
export function webFirstTwinOf(call: Call, { env }: SourceFile): WebFirstTwin | undefined {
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
  if (options && !hasOnlyMatcherOptions(options)) return undefined;
  const state = propertyNamed(options, 'state');
  const matcher =
    method === 'waitFor'
      ? STATE_MATCHERS.get(state ? (literalText(state.value) ?? '') : 'visible')
      : STATE_CHECKS.get(method);
  return matcher === undefined ? undefined : { matcher, selector, timeout: propertyNamed(options, 'timeout') };
}
