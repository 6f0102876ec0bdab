// What the two linters have in common, as `init` sets them up.
import { argumentsOf, type Gate } from '../project/gate.js';
import type { Plan, Setup } from './plan.js';

export interface LinterPlan extends Plan {
  gate: Gate;
  /** Writes the config again, so that it leaves out these files. Only a config that `init` has just written can. */
  leaveOut?(patterns: string[]): void;
}

/** What tools write, and nobody lints. */
export function generatedBy({ manager }: Setup): string[] {
  return ['**/playwright-report', '**/test-results', ...(manager.isModernYarn ? ['.yarn', '.pnp.*'] : [])];
}

/** Mending a recorded report must not fail the gate. oxlint has no flag for that, but passes if it may prune. */
export function commandOf(gate: Gate): string {
  const lenience = gate.host === 'eslint' ? '--pass-on-unpruned-suppressions' : '--prune-suppressions';
  const words = argumentsOf(gate).map((word) => (/^[\w./-]+$/.test(word) ? word : `"${word}"`));
  return [gate.host, ...words, lenience].join(' ');
}
