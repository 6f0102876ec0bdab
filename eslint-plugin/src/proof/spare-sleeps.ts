// Sleeps whose time can go to the assertion that follows, with no change to what the test proves.
import { SYNC_METHODS, takesSelectorFirst } from '../playwright/api.js';
import { constantNumber } from '../syntax/constants.js';
import { callsWithin, moduleOf, textOf } from '../syntax/module.js';
import { calleeName, hasOnlyOptions, propertyNamed, wordsOf } from '../syntax/names.js';
import {
  contains,
  expressionOf,
  statementsOf,
  wrapped,
  type Call,
  type Invocation,
  type Node,
} from '../syntax/nodes.js';
import { useOfResult } from '../syntax/result-use.js';
import { bindingOf } from '../syntax/scopes.js';
import type { Env } from '../values/env.js';
import { evaluate } from '../values/evaluate.js';
import { exactText, HOLE, isApi, type Value } from '../values/value.js';
import { pageCallsIn, type PageCall } from './page-calls.js';
import { pageCallsAfter, pageCallsBefore, runAround } from './running-order.js';
import { timeLimitAt } from './time-limits.js';

export interface SpareSleep {
  /** The statement to remove. */
  statement: Node;
  /** The matcher's call, and its options if it has any. */
  assertion: Call;
  options?: Node;
  /** The time that the sleep and the assertion had together. 0 is no limit. */
  timeout: number;
}

/** The milliseconds of a sleep that does nothing else. A helper may count in any unit. */
function durationOf(sleep: Invocation): number | undefined {
  const timer = callsWithin(sleep).find((call) => calleeName(call) === 'setTimeout');
  const hasOtherWork = callsWithin(sleep).some((call) => {
    const resolver = bindingOf(call.callee);
    const isOwn = call === sleep || call === timer || (resolver && contains(sleep, resolver.id));
    return !isOwn && !SYNC_METHODS.has(calleeName(call));
  });
  if (hasOtherWork) return undefined;
  if (sleep.type === 'NewExpression') return constantNumber(timer?.arguments[1]);
  return calleeName(sleep) === 'waitForTimeout' ? constantNumber(sleep.arguments[0]) : undefined;
}

/** Where the options stand, if a matcher says that something appears. An address, a count or an empty text may hold already. */
function positionOfOptions(path: string[], [expected]: Node[], env: Env): number | undefined {
  if (/^toBe(Attached|InViewport|Visible)$/.test(path.join())) return 0;
  if (!/^to(Contain|Have)Text$/.test(path.join()) || !expected) return undefined;
  const value = evaluate(expected, env);
  const isPattern =
    expected.type === 'Literal' && 'regex' in expected && /^\^?[\p{L}\d]{2}[^|]*$/u.test(expected.regex.pattern);
  return isPattern || (value.kind === 'string' && value.text.replaceAll(HOLE, '').trim() !== '') ? 1 : undefined;
}

function wordsOfArgument(argument: Node, env: Env): string[] | undefined {
  if (argument.type === 'Literal') return wordsOf(textOf(argument));
  const text = exactText(evaluate(argument, env));
  if (argument.type !== 'ObjectExpression') return text === undefined ? undefined : wordsOf(text);
  const parts = argument.properties.map((part) =>
    part.type === 'Property' ? wordsOfArgument(part.value, env) : undefined,
  );
  return parts.every((words) => !!words) ? parts.flat() : undefined;
}

/** The words by which a locator finds its element. Which element is the last depends on when one looks. */
function wordsOfLocator(locator: Value): string[] | undefined {
  if (isApi(locator, 'Page', 'Frame')) return [];
  if (locator.kind !== 'api' || !locator.built || calleeName(locator.built.call) === 'last') return undefined;
  const { call, env, from } = locator.built;
  const isWorded = !/^(first|nth)$/.test(calleeName(call));
  const parts = [wordsOfLocator(from), ...(isWorded ? call.arguments.map((part) => wordsOfArgument(part, env)) : [])];
  return parts.every((words) => !!words) ? parts.flat() : undefined;
}

function wordsOfElement({ target, call, env }: PageCall): string[] | undefined {
  if (target.kind !== 'api') return target.kind === 'method' ? [] : undefined;
  const selector = takesSelectorFirst(target.type, calleeName(call)) ? call.arguments[0] : undefined;
  return selector ? wordsOfArgument(selector, env) : wordsOfLocator(target);
}

function pageCallsOfHooks(kind: 'before' | 'after', at: Node, env: Env): PageCall[] | undefined {
  const hooks = moduleOf(at).outline.calls.filter((call) => new RegExp(`^${kind}(Each|All)$`).test(calleeName(call)));
  const calls = hooks.map((hook) => pageCallsIn(hook, env));
  return calls.every((each) => !!each) ? calls.flat() : undefined;
}

/**
 * Whether the test has just acted, and cannot have seen the element before. One element can be found in two ways, so no earlier
 * look at any element will do. An earlier action will, if its selector has no word in common with this one.
 */
function isNewTo(earlier: PageCall[], assertion: PageCall): boolean {
  const own = wordsOfElement(assertion);
  const isAboutOther = (call: PageCall): boolean => {
    const words = wordsOfElement(call);
    return !!words && (words.length === 0 || (call.kind === 'acts' && !words.some((word) => own?.includes(word))));
  };
  return !!own && earlier.at(-1)?.kind === 'acts' && earlier.every(isAboutOther);
}

/** Whether the assertion is all that rests on the sleep. A later step would come sooner without it. */
function isOnlyUseOf(sleep: Node, next: Node, env: Env): boolean {
  const run = runAround(sleep, env);
  const [assertion, ...more] = (run?.isTest && pageCallsAfter(sleep, run, env)) || [];
  if (!run || !assertion || more.length > 0 || assertion.call !== expressionOf(next)) return false;
  const [hooked, earlier] = [pageCallsOfHooks('before', sleep, env), pageCallsBefore(sleep, run, env)];
  const isCheckedAfterwards = pageCallsOfHooks('after', sleep, env)?.some(({ waits }) => waits) ?? true;
  return !!hooked && !!earlier && !isCheckedAfterwards && isNewTo([...hooked, ...earlier], assertion);
}

/** A sleep before the test's last step, where that asserts that something new appears. */
export function spareSleepAt(sleep: Invocation, env: Env): SpareSleep | undefined {
  const { parent } = wrapped(sleep);
  const statement = parent?.type === 'AwaitExpression' ? parent.parent : undefined;
  if (statement?.type !== 'ExpressionStatement') return undefined;
  const siblings = statementsOf(statement.parent);
  const next = siblings.includes(statement) ? siblings[siblings.indexOf(statement) + 1] : undefined;
  const assertion = next && expressionOf(next);
  if (!next || assertion?.type !== 'CallExpression' || useOfResult(assertion) !== 'awaited') return undefined;
  const matcher = evaluate(assertion.callee, env);
  if (matcher.kind !== 'expectation' || matcher.expect.polls || !matcher.expect.isPlaywrights) return undefined;
  const position = positionOfOptions(matcher.path, assertion.arguments, env);
  const options = assertion.arguments[position ?? 0];
  if (position === undefined || !hasOnlyOptions(options, /^(timeout|ignoreCase|useInnerText)$/)) return undefined;
  const duration = durationOf(sleep);
  if (duration === undefined || !isOnlyUseOf(statement, next, env)) return undefined;
  const given = propertyNamed(options, 'timeout');
  if (!given && matcher.expect.hasOwnTimeout) return undefined;
  const limit = given ? constantNumber(given.value) : timeLimitAt(assertion, 'assertion', env);
  return limit === undefined ? undefined : { statement, assertion, options, timeout: limit && limit + duration };
}
