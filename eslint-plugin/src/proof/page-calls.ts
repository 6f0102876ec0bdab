// All that a piece of code may ask of the browser, through the functions that it calls.
import {
  BROWSER_SIDE,
  CONDITION_WAITS,
  EVENT_WAITS,
  INPUT_DEVICES,
  INSTANT_READS,
  isLocatorStep,
  LISTENING_METHODS,
  LOCATOR_ACTIONS,
  NAVIGATIONS,
  READERS,
  STATE_CHECKS,
  SYNC_METHODS,
} from '../playwright/api.js';
import { moduleOf } from '../syntax/module.js';
import { calleeName } from '../syntax/names.js';
import { isFunction, unwrap, type Call, type Node } from '../syntax/nodes.js';
import { useOfResult } from '../syntax/result-use.js';
import { forEachChild } from '../syntax/walk.js';
import { argumentsOf, envOfCall } from '../values/calls.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { deviceOf, isAsyncAssertion } from '../values/playwright.js';
import { isGlobal, optionsOf, type Value } from '../values/value.js';

export interface PageCall {
  /** `looks` is a read, an assertion or a wait for a state. */
  kind: 'acts' | 'looks' | 'sleeps';
  /** Whether it stands still until the page is in some state, as a click does until its element is there. */
  waits: boolean;
}

const MAX_FUNCTIONS = 200;
const PLAIN_GLOBALS =
  /^(Array|Boolean|console|Date|JSON|Math|Number|Object|Promise|RegExp|String|parse(Int|Float)|(en|de)codeURI\w*)$/;

type Meaning = PageCall | 'harmless' | undefined;

function meaningOfMethod(name: string): Meaning {
  if (LISTENING_METHODS.has(name) || EVENT_WAITS.has(name)) return undefined;
  if (isLocatorStep(name) || SYNC_METHODS.has(name)) return 'harmless';
  if (NAVIGATIONS.has(name)) return { kind: 'acts', waits: false };
  if (LOCATOR_ACTIONS.has(name) || name === 'dragAndDrop') return { kind: 'acts', waits: true };
  if (name === 'waitForTimeout' || name === 'waitForLoadState') return { kind: 'sleeps', waits: true };
  if (INSTANT_READS.has(name) || name === 'screenshot') return { kind: 'looks', waits: false };
  const looks = READERS.has(name) || STATE_CHECKS.has(name) || CONDITION_WAITS.has(name);
  return looks && !BROWSER_SIDE.has(name) ? { kind: 'looks', waits: true } : undefined;
}

function meaningOf(callee: Value, call: Call, env: Env): Meaning {
  switch (callee.kind) {
    case 'expect':
    case 'test':
      return 'harmless';
    case 'expectation':
      return isAsyncAssertion(callee) ? { kind: 'looks', waits: true } : 'harmless';
    case 'method': {
      const { receiver, name } = callee;
      if (receiver.kind === 'api') return meaningOfMethod(name);
      const device = deviceOf(receiver);
      if (device) return INPUT_DEVICES.has(device) ? { kind: 'acts', waits: false } : undefined;
      return receiver.kind === 'function' || receiver.kind === 'method' ? undefined : 'harmless';
    }
  }
  if (callee.kind === 'external' && isGlobal(callee) && PLAIN_GLOBALS.test(callee.path[0] ?? '')) return 'harmless';
  // Such as `title.trim()` or `faker.person.firstName()`. Its promise, if it made one, would be awaited somewhere.
  const onlyMakesData =
    callee.kind !== 'unreadable' &&
    /^(used|stored)$/.test(useOfResult(call)) &&
    call.parent.type !== 'ArrayExpression' &&
    call.arguments.every((argument) => !/^(api|instance|function)$/.test(evaluate(argument, env).kind));
  return onlyMakesData ? 'harmless' : undefined;
}

/**
 * The calls in the order in which they are made. Gives nothing if the code may do more than act, look and sleep: it listens
 * for an event, awaits a promise from elsewhere, or calls what cannot be read. `skips` leaves parts of `code` out.
 */
export function pageCallsIn(code: Node, from: Env, skips?: (node: Node) => boolean): PageCall[] | undefined {
  const found: PageCall[] = [];
  let entered = 0;
  let isKnown = true;

  function follow(callee: Value, call: Call, env: Env): void {
    if (callee.kind === 'function') {
      const { body } = callee.node;
      if (!body || ++entered > MAX_FUNCTIONS) isKnown = false;
      else visit(body, envOfCall(callee, argumentsOf(call, env)));
      return;
    }
    const meaning = meaningOf(callee, call, env);
    const handsOnFunction = call.arguments.some(
      (argument) => !isFunction(unwrap(argument)) && evaluate(argument, env).kind === 'function',
    );
    if (!meaning || handsOnFunction) isKnown = false;
    else if (meaning !== 'harmless') found.push(meaning);
  }

  function visit(node: Node, env: Env, isSkipped?: (node: Node) => boolean): void {
    if (!isKnown || isSkipped?.(node)) return;
    forEachChild(node, moduleOf(node).keys, (child) => visit(child, env, isSkipped));
    if (node.type === 'CallExpression') {
      for (const callee of optionsOf(evaluate(node.callee, env))) follow(callee, node, env);
    } else if (node.type === 'NewExpression') {
      isKnown &&= calleeName(node) !== 'Promise';
    } else if (node.type === 'AwaitExpression') {
      isKnown &&= unwrap(node.argument).type === 'CallExpression';
    }
  }

  visit(code, from, skips);
  return isKnown ? found : undefined;
}
