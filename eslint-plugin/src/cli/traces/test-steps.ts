// Reads the part of a trace that the test runner wrote: hooks, fixtures, calls and assertions, each with its stack.
import { fieldsOf, listOf, numberOf, stringOf, type EachEvent, type Fields } from './events.js';
import { broken, LIMITS, tooLarge } from './limits.js';
import type { Trace, TraceStep } from './model.js';
import { stackOf } from './stacks.js';

export const TEST_STEPS = 'test.trace';

const KINDS = new Map<string, TraceStep['kind']>([
  ['pw:api', 'call'],
  ['expect', 'assertion'],
  ['hook', 'hook'],
  ['fixture', 'fixture'],
]);

/** `not.toBe`, from `Expect "soft not toBe"` or `expect.soft.not.toBe`. */
function matcherIn(title: string): string | undefined {
  const words = /^(?:Expect "([\w ]+)"|expect\.([\w.]+))/.exec(title)?.slice(1).join('');
  return words
    ?.split(/[ .]/)
    .filter((word) => word !== 'soft' && word !== 'resolves')
    .join('.');
}

function stepOf(event: Fields, parent: TraceStep | undefined): TraceStep {
  const title = stringOf(event.title ?? event.apiName) ?? '';
  // Format 7 has the category only in the id, as `expect@12`.
  const category = event.method === 'step' ? stringOf(event.callId)?.replace(/@.*/s, '') : stringOf(event.method);
  const matcher = matcherIn(title);
  const kind = /(^|\.)(poll|toPass)\b/.test(matcher ?? '') ? 'retry' : (KINDS.get(category ?? '') ?? 'group');
  const fixture = /^(?:Fixture "(.*)"|fixture: (.*))$/.exec(title)?.slice(1).join('');
  const expected = stringOf(fieldsOf(event.params).expected);
  const start = numberOf(event.startTime) ?? 0;
  return {
    kind,
    name: kind === 'hook' ? title : kind === 'fixture' ? fixture : matcher,
    parent,
    stack: stackOf(event.stack),
    start,
    end: start,
    failed: false,
    isSoft: !!matcher && /\bsoft\b/.test(title),
    // Playwright records `Object` for whatever is not a primitive.
    expected: /^Object$|^\[.*\bObject\b/s.test(expected ?? '') ? undefined : expected,
  };
}

export async function readTestSteps(
  eachEvent: EachEvent,
): Promise<{ steps: Map<unknown, TraceStep> } & Pick<Trace, 'outcome' | 'startedAt'>> {
  const steps = new Map<unknown, TraceStep>();
  const depths = new Map<TraceStep | undefined, number>();
  let [hasFailed, isSkipped, startedAt] = [false, false, 0];
  await eachEvent(TEST_STEPS, (event) => {
    if (event.type === 'error') hasFailed = true;
    else if (event.type === 'context-options') {
      startedAt = numberOf(event.wallTime) ?? 0;
      isSkipped = listOf(event.annotations).some((note) => /^(skip|fixme)$/.test(stringOf(fieldsOf(note).type) ?? ''));
    } else if (event.type === 'before' && !steps.has(event.callId)) {
      const step = stepOf(event, event.parentId === undefined ? undefined : steps.get(event.parentId));
      const depth = (depths.get(step.parent) ?? 0) + 1;
      if (depth > LIMITS.depth) throw tooLarge('depth');
      depths.set(step, depth);
      steps.set(event.callId, step);
    } else if (event.type === 'after') {
      const step = steps.get(event.callId);
      if (step) Object.assign(step, { end: numberOf(event.endTime) ?? step.start, failed: !!event.error });
    }
  });
  if (steps.size === 0) throw broken('it has no steps');
  return { steps, startedAt, outcome: hasFailed ? 'failed' : isSkipped ? 'skipped' : 'passed' };
}
