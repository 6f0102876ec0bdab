// Picks from a trace the actions and assertions that two runs should share, and drops what timing decides.
import path from 'node:path';
import { calleeName } from '../../syntax/names.js';
import { append } from '../../syntax/outline.js';
import { locatorCode, type Command, type Position, type Trace, type TraceStep } from '../traces/index.js';
import { callIn, callsIn, isInHandler, isInOpenLoop, isWorkerFixture, literalOf, type Code } from './code.js';

export interface Step {
  action: string;
  /** As a test would write it. It ends in `first()` where a Page's method takes the first match. */
  locator: string;
  /** For a Page's method, the locator without that `first()`. */
  strictLocator?: string;
  /** The arguments by name. `typed` is the text that it types. */
  values: Record<string, string>;
  /** The first argument as the source has it, where the trace does not record it. */
  written?: string;
  /** Which of the test's tabs it went to. */
  tab?: number;
  /** Steps that ran side by side have one number. */
  batch: number;
  failed: boolean;
  stack: Position[];
}

export interface TestSteps {
  steps: Step[];
  /** Those of route and event handlers, which run in no fixed order. */
  inHandlers: Step[];
  /** Those of a `beforeAll`, an `afterAll` or a worker's fixture, which land in whichever test comes first or last. */
  once: { what: string; steps: Step[] }[];
  /** How many steps were dropped as repeats. */
  repeats: number;
}

const LOOPBACK_PORT = /\b(localhost|127\.0\.0\.1|0\.0\.0\.0):\d+/g;

/** Innermost first. */
function ancestorsOf(step: TraceStep): TraceStep[] {
  const ancestors: TraceStep[] = [];
  for (let outer = step.parent; outer; outer = outer.parent) ancestors.push(outer);
  return ancestors;
}

const placeOf = ({ stack }: TraceStep): string => JSON.stringify(stack);

/** The steps inside `expect.poll` and `toPass`, apart from those of the last attempt. */
function earlierAttemptsAmong(steps: TraceStep[]): Set<TraceStep> {
  const attempts = new Map<TraceStep, TraceStep[]>();
  for (const step of steps)
    for (const outer of ancestorsOf(step)) if (outer.kind === 'retry') append(attempts, outer, step);
  return new Set(
    [...attempts.values()].flatMap((inside) => {
      // An attempt starts as the first one did. A loop's next round has the same line, but another locator.
      const signature = (step?: TraceStep): string =>
        step ? placeOf(step) + JSON.stringify(step.command?.selector) : '';
      const first = signature(inside[0]);
      return inside.slice(
        0,
        inside.findLastIndex((step) => signature(step) === first),
      );
    }),
  );
}

function onceAround(step: TraceStep, code: Code): { owner: TraceStep; what: string } | undefined {
  for (const owner of ancestorsOf(step)) {
    const [declared] = owner.stack;
    if (owner.kind === 'fixture' && isWorkerFixture(owner.name, declared && code.get(declared.file)))
      return { owner, what: "a worker's fixture" };
    if (owner.kind !== 'hook') continue;
    // A hook with a title of its own is known only by its call.
    const call = callIn(code, declared);
    const hook = /^(before|after)All\b/m.exec(`${owner.name}\n${call && calleeName(call)}`);
    if (hook) return { owner, what: `${hook[0]} of ${path.win32.basename(declared?.file ?? '')}` };
  }
  return undefined;
}

function locatorsOf({ selector, takesFirst }: Command): Pick<Step, 'locator' | 'strictLocator'> {
  // After `nth(i)` there is one element at most, so a `first()` adds nothing.
  const parts = selector.filter(
    ({ engine, body }, at) => !(engine === 'nth' && body === '0' && selector[at - 1]?.engine === 'nth'),
  );
  const locator = locatorCode(parts);
  return takesFirst && parts.at(-1)?.engine !== 'nth'
    ? { locator: `${locator}.first()`, strictLocator: locator }
    : { locator };
}

function contentOf(step: TraceStep, code: Code, origin: string | undefined): Omit<Step, 'batch' | 'tab'> {
  const { command, expected, stack, failed } = step;
  const call = callIn(code, stack[0]);
  const local = (text: string): string =>
    (origin ? text.replaceAll(`${origin}/`, '/') : text).replace(LOOPBACK_PORT, '$1');
  const values = command
    ? { ...command.values, ...(command.typed !== undefined && { typed: command.typed }) }
    : { ...(expected !== undefined && { expected }) };
  const isRecorded = command ? command.effect !== 'listens' : expected !== undefined || step.name?.endsWith('toPass');
  const written = isRecorded ? undefined : literalOf(call?.arguments[0]);
  return {
    action: command?.action ?? step.name ?? (call ? calleeName(call) : 'expect'),
    ...(command ? locatorsOf(command) : { locator: '' }),
    values: Object.fromEntries(Object.entries(values).map(([name, text]) => [name, local(text)])),
    written: written && local(written),
    failed,
    stack,
  };
}

function isCompared(step: TraceStep): boolean {
  const { kind, command, parent, stack } = step;
  // What Playwright does by itself, such as a screenshot on failure, has no stack.
  if (stack.length === 0) return false;
  if (command) return command.effect !== 'answers' || /^(accept|dismiss)$/.test(command.action);
  // `expect.poll` records its matcher once more for each attempt.
  return kind === 'retry' || (kind === 'assertion' && !(parent?.kind === 'retry' && parent.name?.startsWith('poll')));
}

/** The steps of hand-written polling that depend on how long the page took: pauses, reloads and repeated questions. */
function pollsAmong(steps: TraceStep[], code: Code): Set<TraceStep> {
  const [polls, asked] = [new Set<TraceStep>(), new Set<string>()];
  for (const step of steps) {
    const { command, stack } = step;
    const isInLoop = (): boolean => callsIn(code, stack).some(isInOpenLoop);
    const question = placeOf(step) + JSON.stringify([command?.selector, command?.values]);
    if (/^(waitForTimeout|reload)$/.test(command?.action ?? '') && isInLoop()) polls.add(step);
    else if (command?.effect !== 'reads' && command?.action !== 'evaluate') asked.clear();
    else if (asked.has(question) && isInLoop()) polls.add(step);
    else asked.add(question);
  }
  return polls;
}

export function stepsOf(trace: Trace, code: Code): TestSteps {
  const origin = URL.parse(trace.baseUrl ?? '')?.origin;
  const isHandled = ({ command, stack }: TraceStep): boolean =>
    command?.effect === 'answers' || callsIn(code, stack).some(isInHandler);
  const all = trace.steps.filter(isCompared);
  const handled = new Set(all.filter(isHandled));
  const inOrder = all.filter((step) => !handled.has(step));
  const repeats = new Set([...earlierAttemptsAmong(inOrder), ...pollsAmong(inOrder, code)]);

  const groups = new Map<TraceStep | undefined, { what: string; steps: Step[]; tabs: string[] }>();
  let [batch, busyUntil] = [0, -Infinity];
  for (const step of inOrder.filter((other) => !repeats.has(other))) {
    const { owner, what = '' } = onceAround(step, code) ?? {};
    const group = groups.get(owner) ?? { what, steps: [], tabs: [] };
    groups.set(owner, group);
    if (step.start >= busyUntil) batch++;
    // A wait for an event may stay open over many steps, which still run one after the other.
    if (step.command && step.command.effect !== 'listens') busyUntil = Math.max(busyUntil, step.end);
    const tab = step.command?.selector.length ? step.command.tab : undefined;
    if (tab !== undefined && !group.tabs.includes(tab)) group.tabs.push(tab);
    group.steps.push({
      ...contentOf(step, code, origin),
      batch,
      tab: tab === undefined ? undefined : group.tabs.indexOf(tab),
    });
  }
  return {
    steps: groups.get(undefined)?.steps ?? [],
    inHandlers: [...handled].map((step) => ({ ...contentOf(step, code, origin), batch: 0 })),
    once: [...groups].flatMap(([owner, { what, steps }]) => (owner ? { what, steps } : [])),
    repeats: repeats.size,
  };
}

/** Equal for steps that are the same in every respect. */
export function signatureOf({ action, locator, values, written, tab }: Step): string {
  return JSON.stringify([action, locator, values, written, tab]);
}
