import { UsageError } from '../../command.js';

export function refuse(problem: string): never {
  throw new UsageError(`The plan cannot be applied: ${problem}.`);
}

export function refuseAsStale(problem: string): never {
  throw new UsageError(
    `The plan is stale: ${problem}. Apply it with the paths and --traces that it was saved with, or save a new one with --save-plan.`,
  );
}
