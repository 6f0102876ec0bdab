// Picks from a trace the actions and assertions that two runs should share, and drops what timing decides.
import path from 'node:path';
import { remembered } from '../../syntax/memo.js';
import type { Module } from '../../syntax/module.js';
import { calleeName, literalText, propertyNamed } from '../../syntax/names.js';
import { enclosingFunction, unwrap } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import type { Trace, TraceStep } from '../traces/index.js';
import { handlerAround, isRetrying, openLoopAround, untracedChecksIn } from './circumstances.js';
import type { Code } from './code.js';
import { optionsOf, type Options } from './context.js';
import { isInside } from './definitions.js';
import { ancestorsOf, callsOf, expectationOf, stepFrom, type Step } from './step.js';

export interface TestSteps {
  steps: Step[];
  /** Those of route and event handlers, which run in no fixed order. */
  inHandlers: Step[];
  /** Those of a `beforeAll`, an `afterAll` or a worker's fixture, which land in whichever test comes first or last. */
  once: { what: string; steps: Step[] }[];
  options: Options;
  /** How many steps were dropped as repeats. */
  repeats: number;
  /** How many `throw`s and `assert`s the functions around its steps have. */
  untracedChecks: number;
}

export const POLLED = 'it polled a different number of times';
const CLOSES = 'a page or context is closed on one side only';

const placeOf = ({ stack, command }: TraceStep): string => JSON.stringify([stack, command?.selector]);

function matcherOf({ kind, name, stack }: TraceStep, code: Code): string {
  return kind === 'assertion' || kind === 'retry' ? (name ?? expectationOf(code.callAt(stack[0]))?.matcher ?? '') : '';
}

/** The steps inside `expect.poll` and `toPass`, apart from those of the last attempt. */
function earlierAttemptsAmong(steps: TraceStep[], code: Code): TraceStep[] {
  const attempts = new Map<TraceStep, TraceStep[]>();
  for (const step of steps)
    for (const outer of ancestorsOf(step))
      if (/poll|toPass/.test(matcherOf(outer, code))) append(attempts, outer, step);
  // An attempt starts as the first one did. A loop's next round has the same line, but another locator.
  return [...attempts.values()].flatMap((inside) => {
    const places = inside.map(placeOf);
    return inside.slice(0, places.lastIndexOf(places[0] ?? ''));
  });
}

function isWorkerFixture(name: string | undefined, modules: Module[]): boolean {
  const definitions = modules.flatMap(({ outline }) => outline.calls.filter((call) => calleeName(call) === 'extend'));
  return definitions.some(({ arguments: [fixtures] }) => {
    const written = propertyNamed(fixtures, name ?? '')?.value;
    const value = written && unwrap(written);
    const options = (value?.type === 'ArrayExpression' && value.elements[1]) || undefined;
    return literalText(propertyNamed(options, 'scope')?.value) === 'worker';
  });
}

function onceAround(step: TraceStep, code: Code): { owner: TraceStep; what: string } | undefined {
  for (const owner of ancestorsOf(step)) {
    const [declared] = owner.stack;
    if (owner.kind === 'fixture' && isWorkerFixture(owner.name, code.modules))
      return { owner, what: "a worker's fixture" };
    if (owner.kind !== 'hook') continue;
    // A hook with a title of its own is known only by its call.
    const call = code.callAt(declared);
    const hook = /^(before|after)All\b/m.exec(`${owner.name}\n${call && calleeName(call)}`);
    if (hook) return { owner, what: `${hook[0]} of ${path.win32.basename(declared?.file ?? '')}` };
  }
  return undefined;
}

function isCompared({ kind, command, parent, stack }: TraceStep, code: Code): boolean {
  // What Playwright does by itself, such as a screenshot on failure, has no stack.
  if (stack.length === 0 || command) return stack.length > 0;
  const call = code.callAt(stack[0]);
  if (kind === 'call')
    return (
      !!call &&
      (/^(close|saveAs)$/.test(calleeName(call)) ||
        (/^new(Context|Page)$/.test(calleeName(call)) && call.arguments.length > 0))
    );
  if (kind !== 'assertion' || !parent || !matcherOf(parent, code).startsWith('poll'))
    return kind === 'assertion' || kind === 'retry';
  // `expect.poll` records its matcher once more for each attempt.
  const poll = code.callAt(parent.stack[0]);
  return !!poll && !!call && isInside(poll.callee, call);
}

/** Of hand-written polling, each pause, question and check counts once, as it last ran. */
function earlierRoundsAmong(steps: TraceStep[], isPolling: (step: TraceStep) => boolean): TraceStep[] {
  const [earlier, latest] = [[] as TraceStep[], new Map<string, TraceStep>()];
  for (const step of steps) {
    if (!isPolling(step)) latest.clear();
    else {
      // A time in an address keeps the answer out of a cache.
      const question = JSON.stringify([
        step.stack[0],
        step.command?.selector,
        step.command?.values,
        step.expected,
      ]).replace(/\d{9,}/g, '');
      earlier.push(...[latest.get(question) ?? []].flat());
      latest.set(question, step);
    }
  }
  return earlier;
}

export function stepsOf(trace: Trace, code: Code): TestSteps {
  const origin = URL.parse(trace.baseUrl ?? '')?.origin;
  const all = trace.steps.filter((step) => isCompared(step, code));
  const handled = new Set(
    all.filter((step) => step.command?.effect === 'answers' || callsOf(step, code).some(handlerAround)),
  );
  const inOrder = all.filter((step) => !handled.has(step));
  const isPolling = (step: TraceStep): boolean =>
    callsOf(step, code)
      .map(openLoopAround)
      .some((loop) => loop && (step.command?.effect !== 'acts' || isRetrying(loop)));
  const repeats = new Set([...earlierAttemptsAmong(inOrder, code), ...earlierRoundsAmong(inOrder, isPolling)]);

  const groups = new Map<
    TraceStep | undefined,
    { what: string; steps: Step[]; traced: TraceStep[]; tabs: Map<string, number> }
  >();
  let [batch, busyUntil] = [0, -Infinity];
  for (const traced of inOrder.filter((other) => !repeats.has(other))) {
    const { kind, command, start, end, failed } = traced;
    const { owner, what = '' } = onceAround(traced, code) ?? {};
    const group = remembered(groups, owner, () => ({ what, steps: [], traced: [], tabs: new Map() }));
    if (start >= busyUntil) batch++;
    // A wait for an event may stay open over many steps, which still run one after the other.
    if (command && command.effect !== 'listens') busyUntil = Math.max(busyUntil, end);
    const step = Object.assign(stepFrom(traced, code, origin), { batch });
    const isOnTab = command && (command.selector.length > 0 || command.effect === 'navigates' || kind === 'assertion');
    if (isOnTab && command.tab) step.tab = remembered(group.tabs, command.tab, () => group.tabs.size);
    if (step.action === 'close') step.excuse = CLOSES;
    else if ((failed || kind === 'call') && isPolling(traced)) step.excuse = POLLED;
    group.steps.push(step);
    group.traced.push(traced);
  }
  const around =
    groups.get(undefined)?.steps.flatMap(({ calls }) => calls.flatMap((call) => enclosingFunction(call) ?? [])) ?? [];
  return {
    steps: groups.get(undefined)?.steps ?? [],
    inHandlers: [...handled].map((step) => stepFrom(step, code, origin)),
    once: [...groups].flatMap(([owner, { what, steps }]) => (owner ? { what, steps } : [])),
    options: optionsOf(trace, groups.get(undefined)?.traced ?? [], code),
    repeats: repeats.size,
    untracedChecks: new Set(around.flatMap(untracedChecksIn)).size,
  };
}
