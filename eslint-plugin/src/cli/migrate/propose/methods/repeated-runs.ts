// Runs with no title and no form in them, which belong together all the same.
import { enclosingFunction } from '../../../../syntax/nodes.js';
import { groupBy } from '../../tally.js';
import { clickNamesFor } from './click-names.js';
import { commandOf } from './labels.js';
import { isCommand } from './verbs.js';
import type { Classes } from '../../engine/methods/classes.js';
import type { Evidence } from './evidence.js';
import { runOf, type Run } from '../../engine/actions/runs.js';
import type { Action } from '../../engine/actions/actions.js';
import { elementOf, entersValue } from './forms.js';
import type { Block } from './titled-runs.js';

const MAX_STEPS = 3;
const PREPARES = /^(click|hover|check|dblclick|scrollIntoViewIfNeeded|waitFor)$/;

function commandIn(step: Action | undefined, evidence: Evidence): string[] | undefined {
  return step?.control && step.verb === 'click' ? commandOf(step.control, evidence.sightingsOf(step)) : undefined;
}

/** The click that says what a run is for. "Confirm" only finishes what the click before it began. */
function decisiveIn(steps: Action[], evidence: Evidence): number {
  const confirms = commandIn(steps.at(-1), evidence)?.join() === 'confirm';
  return steps.length - (confirms && commandIn(steps.at(-2), evidence) ? 2 : 1);
}

/** A command together with the steps that lead up to it, such as opening its menu, where tests nearly always take those. */
export function repeatedIn(blocks: Block[], classes: Classes, evidence: Evidence): Run[] {
  const endings = blocks.flatMap(({ steps }) =>
    steps.flatMap((step, at) =>
      step && commandIn(step, evidence) ? [steps.slice(Math.max(at - MAX_STEPS + 1, 0), at + 1)] : [],
    ),
  );
  const isOneErrand = (steps: (Action | undefined)[]): steps is Action[] => {
    if (!steps.every((step) => !!step && !step.page && !step.assertion && !entersValue(step))) return false;
    const all = steps as Action[];
    const leadsUp = (step: Action): boolean =>
      PREPARES.test(step.verb) &&
      step.control?.kind !== 'link' &&
      !step.control?.words.slice(1).some(isCommand) &&
      /^(open|toggle|show|)$/.test(commandIn(step, evidence)?.[0] ?? '');
    return all.slice(0, decisiveIn(all, evidence)).every(leadsUp);
  };
  return [...groupBy(endings, (steps) => runOf(steps.slice(-1) as Action[], classes)?.key).values()].flatMap((same) => {
    for (let length = MAX_STEPS; length > 1; length--) {
      const tails = same.filter((steps) => steps.length >= length).map((steps) => steps.slice(-length));
      const runs = tails.filter(isOneErrand).flatMap((steps) => runOf(steps, classes) ?? []);
      const usual = [...groupBy(runs, ({ key }) => key).values()].filter((own) => {
        const tests = new Set(own.map(({ steps }) => enclosingFunction((steps[0] as Action).call)));
        const isConfirmed = decisiveIn(own[0]?.steps ?? [], evidence) < length - 1;
        return tests.size > 1 && (isConfirmed || own.length * 2 > same.length);
      });
      if (usual.length > 0) return usual.flat();
    }
    return [];
  });
}

export function repeatedNamesFor(runs: Run[], evidence: Evidence): string[][] {
  const end = decisiveIn(runs[0]?.steps ?? [], evidence) + 1;
  return clickNamesFor(
    runs.map((run) => ({ ...run, steps: run.steps.slice(0, end) })),
    evidence,
  );
}

const APPROACHES = new Map([
  ['click', /^(scrollIntoViewIfNeeded|waitFor|hover)$/],
  ['fill', /^(scrollIntoViewIfNeeded|waitFor|click|focus|clear)$/],
]);

/** Each click or fill, with the steps before it that only get to its element, such as scrolling or waiting. */
export function approachesIn({ steps }: Block, verb: 'click' | 'fill'): Action[][] {
  return steps.flatMap((last, at) => {
    if (last?.verb !== verb) return [];
    const approaches = (step: Action | undefined): boolean =>
      !!step && !!APPROACHES.get(verb)?.test(step.verb) && elementOf(step) === elementOf(last);
    const from = steps.slice(0, at).findLastIndex((step) => !approaches(step)) + 1;
    return [...(from < at ? [steps.slice(from, at + 1) as Action[]] : []), [last]];
  });
}
