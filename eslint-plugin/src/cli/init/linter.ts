// What the two linters have in common, as `init` sets them up.
import { argumentsOf, type Gate } from '../project/gate.js';
import { SPARE_CACHE } from '../project/lint.js';
import type { Plan, Setup } from './plan.js';

export interface LinterPlan extends Plan {
  gate: Gate;
  /** Whether it writes the presets to a config. */
  usesPresets?: boolean;
  /** What would fail the project's own lint until today's reports are recorded. */
  afterRecording?: Plan;
  /** Writes the config again, so that it leaves out these files. Only a config that `init` has just written can. */
  leaveOut?(patterns: string[]): Promise<void>;
}

/** What tools write, and nobody lints. */
export function generatedBy({ manager }: Setup): string[] {
  return ['**/playwright-report', '**/test-results', ...(manager.isModernYarn ? ['.yarn', '.pnp.*'] : [])];
}

export function flagsOf({ host, passesUnpruned }: Gate): string[] {
  return host === 'eslint' ? [...(passesUnpruned ? ['--pass-on-unpruned-suppressions'] : []), ...SPARE_CACHE] : [];
}

export function commandOf(gate: Gate): string {
  const words = argumentsOf(gate).map((word) => (/^[\w./=-]+$/.test(word) ? word : `"${word}"`));
  return [gate.host, ...words, ...flagsOf(gate)].join(' ');
}
