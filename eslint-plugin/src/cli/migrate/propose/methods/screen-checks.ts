// The assertions that are about a screen as a whole.
import type { Classes } from '../../engine/methods/classes.js';
import type { Evidence } from './evidence.js';
import type { Owner } from '../../engine/actions/paths.js';
import { runOf, type Run } from '../../engine/actions/runs.js';
import { isSlot } from '../../engine/actions/slots.js';
import { isParted } from '../../engine/actions/statements.js';
import type { Action } from '../../engine/actions/actions.js';
import { nameableAt } from '../../engine/methods/receivers.js';
import type { Block } from './titled-runs.js';

function takesNothing({ lines }: Run): boolean {
  return lines.flat().every((piece) => !isSlot(piece) || piece.fixed !== undefined);
}

/** A heading and what else a test looks for when it has just come to a screen. */
export function arrivalsIn({ steps }: Block, classes: Classes): Run[] {
  const looks = (step: Action | undefined): step is Action =>
    step?.verb === 'toBeVisible' && !step.assertion?.isNegated;
  return steps.flatMap((first, from) => {
    const before = steps[from - 1];
    if (!looks(first) || before?.assertion || (before && runOf([before, first], classes))) return [];
    const to = steps.findIndex(
      (step, at) => at > from && (!looks(step) || isParted((steps[at - 1] as Action).statement, step.statement)),
    );
    const own = steps.slice(from, to < 0 ? undefined : to) as Action[];
    const run =
      own.length > 1 && first.control?.selector.startsWith('.getByRole("heading"') ? runOf(own, classes) : undefined;
    return run && takesNothing(run) ? [run] : [];
  });
}

/** Three or more tabs, or fields, that a test looks for one after another. */
export function seriesIn({ steps }: Block, classes: Classes): Run[] {
  const kindOf = (step: Action | undefined): string | undefined =>
    step?.verb === 'toBeVisible' && !step.assertion?.isNegated ? step.control?.kind : undefined;
  return steps.flatMap((first, from) => {
    const kind = kindOf(first);
    if ((kind !== 'tab' && kind !== 'field') || kindOf(steps[from - 1]) === kind) return [];
    const to = steps.findIndex((step, at) => at > from && kindOf(step) !== kind);
    const own = steps.slice(from, to < 0 ? undefined : to) as Action[];
    const run = own.length > 2 ? runOf(own, classes) : undefined;
    return run && takesNothing(run) ? [run] : [];
  });
}

/** Checks of the address or title, each for the screen that a trace shows, or else that the next check is on. */
export function pageChecksIn({ steps, file }: Block, classes: Classes, evidence: Evidence): Run[] {
  return steps.flatMap((step, at) => {
    if (!step?.page || !step.assertion) return [];
    const shown = evidence.sightingsOf(step).map(({ screen }) => evidence.screenAt(screen.address)?.name);
    const seen = (shown.length > 0 ? nameableAt(step.call, file) : [])
      .filter(({ code, term }) => !code.includes('.') && shown.every((name) => name === classes.of(term)?.name))
      .map(({ node, term }): Owner => ({ node, term, hops: [] }));
    const next = steps[at + 1]?.assertion ? steps[at + 1]?.owners[0] : undefined;
    const owner = seen[0] ?? (next && classes.of(next.term)?.name.endsWith('Page') ? next : undefined);
    return (owner && runOf([step], classes, owner)) ?? [];
  });
}
