// What is wrong with a plan, gathered so that it can all be said at once.
import { UsageError } from '../../command.js';
import { PLAN_VERSION, type Plan } from './format.js';

const IF_STALE = 'Apply it from the folder and with the paths that it was saved with, or save a new one.';

export class Faults {
  private readonly faults = new Set<string>();
  readonly warnings = new Set<string>();

  constructor(private readonly version: Plan['version']) {}

  add(fault: string): void {
    this.faults.add(fault);
  }

  /** The specs have changed since the plan was saved. */
  addStale(fault: string): void {
    this.faults.add(`stale: ${fault}`);
  }

  /** Earlier releases passed over these, so in their plans they are only warnings. */
  addIgnorable(fault: string): void {
    (this.version === PLAN_VERSION ? this.faults : this.warnings).add(fault);
  }

  get isEmpty(): boolean {
    return this.faults.size === 0;
  }

  refuseIfAny(): void {
    const lines = [...this.faults].map((fault) => `  ${fault}`);
    const advice = lines.some((line) => line.startsWith('  stale:')) ? [IF_STALE] : [];
    if (lines.length > 0) throw new UsageError(['The plan cannot be applied:', ...lines, ...advice].join('\n'));
  }
}
