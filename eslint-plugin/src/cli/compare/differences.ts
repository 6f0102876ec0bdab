// Finds the first step at which two runs of a test part ways.
import { signatureOf, type Step } from './steps.js';
import { isVariation, type Evidence } from './variation.js';

/** Something to say about a step of each run. A side is absent where its run has no such step. */
export interface Finding {
  reason: string;
  before?: Step;
  after?: Step;
}

export interface Findings {
  difference?: Finding;
  notes: Finding[];
}

export type Sides = [Evidence, Evidence];

type Verdict = { differs: string } | { notes: string[] };

const VARIES = 'a value differs from run to run';
const LOOK_AHEAD = 200;
const VALUE_NAMES = new Map(
  Object.entries({
    expected: 'the expected value',
    typed: 'the typed text',
    url: 'the address',
    expression: 'the function',
    waitTimeout: 'the length of the pause',
  }),
);

/** A formatter may change the layout and the quotes of a function that is sent to the browser. */
const bareCode = (code: string): string => code.replace(/\/\/.*?\\n|\/\*.*?\*\/|\\n|\\t|\\"|[\s'"`;,()]/g, '');

function judge(before: Step, after: Step, sides: Sides): Verdict {
  if (before.action !== after.action) return { differs: 'the steps differ' };
  const notes = new Set<string>();
  if (before.locator !== after.locator) {
    // A strict locator that did not fail had one match, which is the first.
    const isStrictTwin = before.strictLocator === after.locator || after.strictLocator === before.locator;
    if (isStrictTwin && !before.failed && !after.failed)
      notes.add('one side takes the first match, and the other needs it to be the only one');
    else if (
      withoutText(before.locator) === withoutText(after.locator) &&
      isVariation(before.locator, after.locator, sides, false)
    )
      notes.add(VARIES);
    else return { differs: 'the locator differs' };
  }
  for (const name of Object.keys({ ...before.values, ...after.values })) {
    const [a, b] = [before.values[name], after.values[name]];
    if (a === b || (name === 'expression' && bareCode(a ?? '') === bareCode(b ?? ''))) continue;
    const isAddress = name === 'url' || before.action.endsWith('toHaveURL');
    if (a !== undefined && b !== undefined && isVariation(a, b, sides, isAddress)) notes.add(VARIES);
    else return { differs: `${VALUE_NAMES.get(name) ?? `the argument "${name}"`} differs` };
  }
  const differ = (a: unknown, b: unknown): boolean => a !== undefined && b !== undefined && a !== b;
  if (differ(before.written, after.written)) return { differs: 'the expected value differs' };
  return differ(before.tab, after.tab) ? { differs: 'it goes to another tab' } : { notes: [...notes] };
}

/** The calls of a locator, without what they are given. */
function withoutText(locator: string): string {
  return locator.replace(/'(\\.|[^'\\])*'|\d+/g, '');
}

/** The place of a step that agrees with `wanted`, among those that ran side by side with the one at `from`. */
function placeInBatch(steps: Step[], from: number, agrees: (step: Step) => boolean): number {
  const batch = steps.slice(from, from + LOOK_AHEAD).filter((step) => step.batch === steps[from]?.batch);
  const at = batch.findIndex(agrees);
  return at < 0 ? -1 : from + at;
}

export function compareInOrder(beforeSteps: Step[], afterSteps: Step[], sides: Sides): Findings {
  const [befores, afters] = [[...beforeSteps], [...afterSteps]];
  const notes: Finding[] = [];
  const agree = (before: Step, after: Step): boolean => 'notes' in judge(before, after, sides);
  const bringForward = (steps: Step[], from: number, to: number): boolean =>
    from >= 0 && !!steps.splice(to, 0, ...steps.splice(from, 1));

  for (let at = 0; at < Math.max(befores.length, afters.length); at++) {
    const [first, second] = [befores[at], afters[at]];
    if (!first || !second) {
      const reason = first ? 'a step is missing afterwards' : 'there is one more step afterwards';
      return { difference: { reason, before: first, after: second }, notes };
    }
    const verdict = judge(first, second, sides);
    if ('notes' in verdict) notes.push(...verdict.notes.map((reason) => ({ reason, before: first, after: second })));
    else if (
      bringForward(
        afters,
        placeInBatch(afters, at, (step) => agree(first, step)),
        at,
      ) ||
      bringForward(
        befores,
        placeInBatch(befores, at, (step) => agree(step, second)),
        at,
      )
    )
      notes.push({
        reason: 'steps that run side by side came in another order',
        before: befores[at],
        after: afters[at],
      });
    else return { difference: { reason: verdict.differs, before: first, after: second }, notes };
  }
  return { notes };
}

/** A handler runs as often as the page asks, and a test may end before it does. So only a change is a difference. */
export function compareInAnyOrder(befores: Step[], afters: Step[], sides: Sides): Findings {
  const distinct = (steps: Step[]): Step[] => [...new Map(steps.map((step) => [signatureOf(step), step])).values()];
  const [firsts, seconds] = [distinct(befores), distinct(afters)];
  const agree = (before: Step, after: Step): boolean => 'notes' in judge(before, after, sides);
  const before = firsts.find((first) => !seconds.some((second) => agree(first, second)));
  const after = seconds.find((second) => !firsts.some((first) => agree(first, second)));
  const verdict = before && after && judge(before, after, sides);
  if (verdict && 'differs' in verdict)
    return { difference: { reason: `in a handler, ${verdict.differs}`, before, after }, notes: [] };
  return {
    notes:
      before || after ? [{ reason: 'a step in a route or event handler ran on one side only', before, after }] : [],
  };
}
