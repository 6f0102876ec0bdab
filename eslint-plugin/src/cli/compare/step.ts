// One step of a test, in a form that is equal for two spellings of it. What the events lack comes from the source.
import { isInstalled } from '../../modules/paths.js';
import { BROWSER_SIDE, PAGE_SELECTOR_METHODS } from '../../playwright/api.js';
import { initialValueOf } from '../../syntax/constants.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import { enclosingFunction, isFunction, receiverOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { locatorCode, type Command, type Position, type SelectorPart, type TraceStep } from '../traces/index.js';
import { lossesAlong } from './circumstances.js';
import type { Code } from './code.js';
import { callersOf, definitionsOf, type Definition } from './definitions.js';
import { joined, spell, UNREAD, type Spelling } from './spelling.js';

/** Each makes a step check less. */
export type Weakness = 'not awaited' | 'caught' | 'soft' | 'comparing a value with itself';

export interface Step {
  action: string;
  /** The action as the test has it: `all` for a `count`, `not.toBeVisible` for a `toBeHidden`. */
  called: string;
  /** It ends in `first()` where a Page's method takes the first match. */
  selector: SelectorPart[];
  /** The same as text, without regard to quotes. */
  locator: string;
  takesFirst?: boolean;
  /** The recorded arguments by name. `typed` is the text that it types. */
  values: Record<string, string>;
  /** The arguments as the source has them, where the trace may lack some. */
  written?: Spelling;
  /** Whether `written` says no more than `values`. */
  isRecorded?: boolean;
  /** What `expect` is given, unless that is a locator. */
  subject?: Spelling;
  /** The function that answers for a `route()`. */
  handler?: Spelling;
  timeLimit?: string;
  /** Each with the code that brings it about. */
  weaknesses: Partial<Record<Weakness, Node>>;
  /** Which of the test's tabs it went to. */
  tab?: number;
  /** Steps that ran side by side have one number. */
  batch?: number;
  /** Why one run may have it and the other not. */
  excuse?: string;
  failed: boolean;
  stack: Position[];
  /** The calls of its stack, and of the `test.step`s around it. None without the source. */
  calls: Call[];
  code: Code;
}

const LOOPBACK_PORT = /\b(localhost|127\.0\.0\.1|0\.0\.0\.0):\d+/g;
const TWINS = new Map(
  Object.entries({
    'not.toBeVisible': 'toBeHidden',
    'not.toBeHidden': 'toBeVisible',
    'not.toBeEnabled': 'toBeDisabled',
    'not.toBeDisabled': 'toBeEnabled',
    toBeDetached: 'not.toBeAttached',
    toBeUnchecked: 'not.toBeChecked',
    toBeReadonly: 'not.toBeEditable',
  }),
);
/** The events of these calls lack a function, a pattern or a name. */
const LACKS_ARGUMENTS =
  /^(route|routeWebSocket|unroute|unrouteAll|toHaveScreenshot|addLocatorHandler|exposeFunction|exposeBinding)$/;

export const isAssertion = ({ action }: Step): boolean => /(^|\.)to[A-Z]/.test(action);

/** Innermost first. */
export function ancestorsOf(step: TraceStep): TraceStep[] {
  const ancestors: TraceStep[] = [];
  for (let outer = step.parent; outer; outer = outer.parent) ancestors.push(outer);
  return ancestors;
}

/** A package may send commands of its own, as an accessibility scan does. */
const isInPackage = ({ stack }: { stack: Position[] }): boolean => isInstalled(stack[0]?.file ?? '');

export function callsOf(step: TraceStep, code: Code): Call[] {
  if (!code.callAt(step.stack[0]) && !isInPackage(step)) return [];
  const around = ancestorsOf(step).filter(({ kind }) => kind !== 'hook' && kind !== 'fixture');
  return [
    ...new Set([step, ...around].flatMap(({ stack }) => stack.flatMap((position) => code.callAt(position) ?? []))),
  ];
}

/** Older formats record only the innermost call of some steps. */
export function hasWholeStack({ calls, code }: Step): boolean {
  const outermost = calls.at(-1);
  const fn = outermost && enclosingFunction(outermost);
  return !!outermost && (!fn || callersOf(fn, code).length === 0);
}

/** For `expect.poll(f).not.toBe(1)`, the call of `poll` and the matcher `poll.not.toBe`. A message hides that in the trace. */
export function expectationOf(call: Call | undefined): { start: Call; matcher: string } | undefined {
  const words: (string | undefined)[] = [];
  let node = call && unwrap(call.callee);
  for (; node?.type === 'MemberExpression'; node = unwrap(node.object)) words.unshift(nameOf(node));
  if (node?.type !== 'CallExpression') return undefined;
  const polls = calleeName(node) === 'poll' ? ['poll'] : [];
  return { start: node, matcher: [...polls, ...words.filter((word) => word !== 'resolves')].join('.') };
}

function selectorOf({ selector, takesFirst }: Command): Pick<Step, 'selector' | 'takesFirst'> {
  // After `nth(i)` there is one element at most, so a `first()` adds nothing.
  const parts = selector.filter(
    ({ engine, body }, at) => !(engine === 'nth' && body === '0' && selector[at - 1]?.engine === 'nth'),
  );
  return takesFirst && parts.at(-1)?.engine !== 'nth'
    ? { selector: [...parts, { engine: 'nth', body: '0' }], takesFirst }
    : { selector: parts };
}

/** `[id=a]`, `[id='a']` and `[id="a"]` are one selector, and `getByTestId` is short for one like it. */
export function locatorOf(selector: SelectorPart[]): string {
  const plain = selector.map(({ engine, body }) => {
    if (engine === 'internal:testid' && body.endsWith('"s]')) return { engine: 'css', body: body.replace(/s\]$/, ']') };
    if (engine !== 'css' && engine !== 'xpath') return { engine, body };
    const quoted = body.replace(/"[^"]*"|'([^'"]*)'/g, (all, inner?: string) =>
      inner === undefined ? all : `"${inner}"`,
    );
    return { engine, body: engine === 'css' ? quoted.replace(/(\[[\w-]+[~|^$*]?=)([\w-]+)\]/g, '$1"$2"]') : quoted };
  });
  return locatorCode(plain);
}

const within = ({ calls }: Pick<Step, 'calls'>, node: Node, ...path: string[]): Definition => ({ node, path, calls });

/** Where a Page's method is given a selector, that is part of the locator and no argument. */
function argumentsOf({ calls: [call], takesFirst }: Pick<Step, 'calls' | 'takesFirst'>): Node[] {
  const hasSelector =
    call && PAGE_SELECTOR_METHODS.has(calleeName(call)) && (takesFirst || calleeName(call) === '$$eval');
  return call?.arguments.slice(hasSelector ? 1 : 0) ?? [];
}

/** The code that makes a step's `locator`, or one of its values. */
export function spellingOf(step: Step, name: string): Spelling {
  const { calls, code, written } = step;
  const [call] = calls;
  if (isInPackage(step))
    return joined([
      { ...UNREAD, origins: ['call'] },
      ...calls.slice(0, 1).map((own) => spell(within(step, own), code)),
    ]);
  if (!call) return UNREAD;
  if (written && name === 'written') return written;
  const given = argumentsOf(step);
  const owner =
    expectationOf(isAssertion(step) ? call : undefined)?.start.arguments[0] ??
    (given.length < call.arguments.length ? call.arguments[0] : receiverOf(call));
  const nodes = name === 'locator' ? [owner ?? call] : /^(url|patterns)$/.test(name) ? given.slice(0, 1) : given;
  return joined(nodes.map((node) => spell(within(step, node), code)));
}

export function handlerOf(step: Step): Node | undefined {
  const [, handler] = step.action === 'route' ? argumentsOf(step) : [];
  return (
    handler &&
    definitionsOf(within(step, handler), step.code)
      .map(({ node }) => node)
      .find(isFunction)
  );
}

function writtenOf(step: Step): Spelling {
  const given = argumentsOf(step).map((node) => spell(within(step, node), step.code, 'timeout'));
  const isDefault = ({ text }: Spelling): boolean =>
    !isAssertion(step) &&
    (/^(undefined|\{ {2}\})$/.test(text) || (step.action === 'waitForLoadState' && text === '"load"'));
  if (step.action === 'route') [step.handler] = given.splice(1, 1);
  // A route's pattern is recorded, unless it is a function.
  if (step.action === 'route' && !given[0]?.text.startsWith('function(')) given.shift();
  return joined(given.filter((argument) => !isDefault(argument)));
}

function timeLimitOf(step: Step): string | undefined {
  const options = step.calls[0]?.arguments.at(-1);
  if (!options || options.type === 'Literal') return undefined;
  const limit = definitionsOf(within(step, options, 'timeout'), step.code).find(({ path }) => path.length === 0);
  return limit && spell(limit, step.code).text;
}

/** The expression that a variable holds. `list.sort()` gives back the very list that it has sorted. */
function heldBy(expression: Node, hops = 0): Node {
  const node = initialValueOf(expression);
  const list = node.type === 'CallExpression' && /^(sort|reverse)$/.test(calleeName(node)) && receiverOf(node);
  return list && hops < 3 ? heldBy(list, hops + 1) : (bindingOf(node)?.id ?? node);
}

export function stepFrom(traced: TraceStep, code: Code, origin: string | undefined): Step {
  const { kind, command, expected, stack, failed } = traced;
  const calls = callsOf(traced, code);
  const [call] = isInPackage(traced) ? [] : calls;
  const expectation = kind === 'call' ? undefined : expectationOf(call);
  const name = kind === 'call' && call ? calleeName(call) : undefined;
  // The events of these are alike, or depend on how far the page had come.
  const isNamed = /^(waitFor(URL|LoadState)|unroute(All)?)$/.test(name ?? '');
  const action = (isNamed ? name : command?.action) ?? traced.name ?? expectation?.matcher ?? name ?? 'expect';
  const local = (text: string): string =>
    (origin ? text.replaceAll(`${origin}/`, '/') : text).replace(LOOPBACK_PORT, '$1');
  const values: Record<string, string | undefined> = isNamed
    ? {}
    : { ...command?.values, typed: command?.typed, ...(!command && { expected }) };
  const { selector = [], takesFirst } = command ? selectorOf(command) : {};
  const { unawaited, catcher } = lossesAlong(
    calls,
    kind !== 'assertion' || !!command || /poll|toPass|toBeOK/.test(action),
  );
  const step: Step = {
    action: TWINS.get(action) ?? action,
    called: name ?? expectation?.matcher ?? action,
    selector,
    locator: local(locatorOf(selector)),
    takesFirst,
    values: Object.fromEntries(
      Object.entries<string | undefined>(values).flatMap(([key, text]) =>
        text === undefined ? [] : [[key, local(text)]],
      ),
    ),
    // Nothing follows from how a handler answers, since the test does not wait for it.
    weaknesses: command?.effect === 'answers' ? {} : { 'not awaited': unawaited, caught: catcher },
    failed,
    stack,
    calls,
    code,
  };
  if (!call) return step;

  const lacksFunction = BROWSER_SIDE.has(name ?? '') && Object.keys(step.values).length === 0;
  const isPartial = lacksFunction || 'payloads' in step.values || LACKS_ARGUMENTS.test(name ?? action);
  if (action !== 'toPass' && (!command || expectation || command.effect === 'listens' || isPartial)) {
    const written = writtenOf(step);
    step.written = {
      ...written,
      text: local(written.text),
      literals: written.literals.map(({ text, node }) => ({ text: local(text), node })),
    };
    step.isRecorded = command ? !!expectation && !isPartial : expected !== undefined && call.arguments.length === 1;
  }
  if (action !== 'waitForTimeout') step.timeLimit = timeLimitOf(step);
  if (!expectation) return step;

  const { start } = expectation;
  if (
    traced.isSoft ||
    calleeName(start) === 'soft' ||
    /\bsoft: true\b/.test(spell(within(step, start.callee), code).text)
  )
    step.weaknesses.soft = start;
  const [subject, wanted] = [start.arguments[0], call.arguments[0]];
  if (command || !subject || action === 'toPass') return step;
  step.subject = spell(within(step, subject), code);
  if (wanted && heldBy(subject) === heldBy(wanted)) step.weaknesses['comparing a value with itself'] = call;
  return step;
}

/** Equal for steps that are the same in every respect. */
export function signatureOf(step: Step): string {
  const { action, locator, values, written, subject, handler, timeLimit, weaknesses, tab, failed } = step;
  const weak = Object.values(weaknesses).map(Boolean);
  return JSON.stringify([
    action,
    locator,
    values,
    written?.text,
    subject?.text,
    handler?.text,
    timeLimit,
    weak,
    tab,
    failed,
  ]);
}
