// The plan's list of methods, for people to rename or skip.
import { UsageError } from '../../command.js';
import type { Reading } from '../suite/survey.js';
import { withMethods, type FirstPass, type MethodChoices, type SecondPass } from '../engine/methods/pass.js';
import type { PlannedMethod } from '../engine/methods/round.js';

export type { PlannedMethod };

/** One method a line. Empty where there is none, so that a plan for locators alone does not mention them. */
export function methodsText(methods: PlannedMethod[] = []): string {
  const lineOf = ({ name, skip = false, class: className, steps, id }: PlannedMethod): string => {
    const entries = Object.entries({ name, skip, class: className, steps, id });
    return `    { ${entries.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(', ')} }`;
  };
  return methods.length > 0 ? `,\n  "methods": [\n${methods.map(lineOf).join(',\n')}\n  ]` : '';
}

/** What is wrong with a plan's `methods`, as the rest of a sentence. */
export function problemWithMethods(methods: unknown = []): string | undefined {
  if (!Array.isArray(methods)) return 'has "methods" that are not a list';
  for (const [at, entry] of (methods as (Record<string, unknown> | null)[]).entries()) {
    if (typeof entry?.id !== 'string' || typeof entry.name !== 'string')
      return `needs an "id" and a "name" in method ${at + 1}`;
    if (typeof (entry.skip ?? false) !== 'boolean') return `needs true or false for "skip" in the method ${entry.name}`;
  }
  return undefined;
}

/**
 * Runs the second pass under a plan. Regrouping or skipping can make another entry needless, so one is stale only if
 * `unplanned`, the first pass without the plan, does not lead to it either.
 */
export async function withPlannedMethods(
  first: FirstPass,
  unplanned: FirstPass,
  choices: MethodChoices & { plan?: { methods?: PlannedMethod[] } },
  reading: Reading,
): Promise<SecondPass> {
  const planned = choices.plan?.methods ?? [];
  if (planned.length > 0 && !choices.methods)
    throw new UsageError('The plan lists methods. Add --methods or --verify-methods, as when it was saved.');
  const second = await withMethods(first, choices, planned, reading);
  const lacks = ({ considered }: SecondPass, { id }: PlannedMethod): boolean =>
    !considered.some((own) => own.id === id);
  const unmet = planned.filter((entry) => lacks(second, entry));
  const proposed = unmet.length > 0 ? await withMethods(unplanned, choices, [], reading) : second;
  const stale = unmet.find((entry) => lacks(proposed, entry));
  if (!stale) return second;
  throw new UsageError(
    `The plan is stale: no spec has the steps of the method ${stale.name}. Use the flags that it was saved with, or save it again.`,
  );
}
