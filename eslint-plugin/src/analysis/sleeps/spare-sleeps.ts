// Sleeps that can go with no change to what the test proves.
import { PATIENT_ACTIONS, SYNC_METHODS, takesSelectorFirst } from '../../playwright/api.js';
import { constantNumber } from '../../syntax/constants.js';
import { callsWithin, textOf } from '../../syntax/module.js';
import { calleeName, hasOnlyOptions, literalText, propertyNamed } from '../../syntax/names.js';
import {
  contains,
  expressionOf,
  statementsOf,
  wrapped,
  type Call,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import { bindingOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { HOLE, isApi, type ApiValue, type ExpectationValue } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';

/** Whether a sleep holds a call that may do more than find the page, set the timer or end it. */
function hasOtherWork(sleep: Invocation): boolean {
  return callsWithin(sleep).some((call) => {
    const resolver = bindingOf(call.callee);
    if (call === sleep || (resolver && contains(sleep, resolver.id))) return false;
    return calleeName(call) !== 'setTimeout' && !SYNC_METHODS.has(calleeName(call));
  });
}

const APPEARANCE =
  /^(toBeAttached|toBeInViewport|toBeVisible|toContainText|toHaveCount|toHaveText|toHaveTitle|toHaveURL)$/;
const DEFAULT_EXPECT_TIMEOUT = 5000;

/** An absence holds at once, and so may an empty text or a count that is not known. */
function assertsAppearance({ path, expect }: ExpectationValue, call: Call, env: Env): boolean {
  const [expected, options] = call.arguments;
  const name = path.join('.');
  if (expect.polls || !APPEARANCE.test(name)) return false;
  if (name.startsWith('toBe')) return hasOnlyOptions(expected, /^timeout$/);
  if (!expected || !hasOnlyOptions(options, /^(timeout|ignoreCase|useInnerText)$/)) return false;
  if (name === 'toHaveCount') return (constantNumber(expected) ?? 0) > 0;
  const value = evaluate(expected, env);
  const isPattern =
    expected.type === 'Literal' && 'regex' in expected && /^\^?(\\\/)?[\p{L}\d]{2}[^|]*$/u.test(expected.regex.pattern);
  return isPattern || (value.kind === 'string' && value.text.replaceAll(HOLE, '').trim() !== '');
}

function waitsForAppearance(receiver: ApiValue, call: Call): boolean {
  const name = calleeName(call);
  if (receiver.type === 'ElementHandle') return false;
  const takesValue = /^(dragTo|fill|selectOption|setChecked|waitForURL)$/.test(name);
  const options = call.arguments[Number(takesSelectorFirst(receiver.type, name)) + Number(takesValue)];
  if (PATIENT_ACTIONS.has(name) || name === 'waitForURL')
    return hasOnlyOptions(options, /^(button|clickCount|delay|modifiers|position|timeout)$/);
  const state = propertyNamed(options, 'state');
  const isForPresence = !state || /^(visible|attached)$/.test(literalText(state.value) ?? '');
  return /^waitFor(Selector)?$/.test(name) && hasOnlyOptions(options, /^(state|timeout)$/) && isForPresence;
}

/** Whether a call only builds a locator or starts an assertion. Which element is the last depends on when one looks. */
function readsNothing(call: Call, env: Env): boolean {
  const value = evaluate(call, env);
  return value.kind === 'expectation' || (isApi(value, 'Locator', 'FrameLocator') && calleeName(call) !== 'last');
}

/** Without the sleep the next statement has less time, so the sleep must be shorter than the time that remains. */
function leavesTime(sleep: Invocation, call: Call, isAssertion: boolean): boolean {
  const given = propertyNamed(call.arguments.at(-1), 'timeout');
  if (!given && !isAssertion) return true;
  const timer = callsWithin(sleep).find((inner) => calleeName(inner) === 'setTimeout');
  const duration = calleeName(sleep) === 'waitForTimeout' ? sleep.arguments[0] : timer?.arguments.at(-1);
  return (constantNumber(duration) ?? Infinity) < (given ? (constantNumber(given.value) ?? 0) : DEFAULT_EXPECT_TIMEOUT);
}

/** Whether a statement waits for something to appear, and looks at the page no sooner. */
function waitsInsteadOf(sleep: Invocation, statement: Node, env: Env): boolean {
  const call = expressionOf(statement);
  if (call.type !== 'CallExpression' || useOfResult(call) === 'dropped') return false;
  const callee = evaluate(call.callee, env);
  const waits =
    callee.kind === 'expectation'
      ? assertsAppearance(callee, call, env)
      : callee.kind === 'method' && callee.receiver.kind === 'api' && waitsForAppearance(callee.receiver, call);
  const readsFirst = (): boolean =>
    /\bawait\b/.test(textOf(call)) || callsWithin(call).some((inner) => inner !== call && !readsNothing(inner, env));
  return waits && !readsFirst() && leavesTime(sleep, call, callee.kind === 'expectation');
}

/** The statement that a sleep is, if the next one makes it needless. */
export function spareStatementOf(sleep: Invocation, { env }: SourceFile): Node | undefined {
  const { parent } = wrapped(sleep);
  const statement = parent?.type === 'AwaitExpression' ? parent.parent : parent;
  if (statement?.type !== 'ExpressionStatement') return undefined;
  const siblings = statementsOf(statement.parent);
  const next = siblings.includes(statement) ? siblings[siblings.indexOf(statement) + 1] : undefined;
  return next && waitsInsteadOf(sleep, next, env) && !hasOtherWork(sleep) ? statement : undefined;
}
