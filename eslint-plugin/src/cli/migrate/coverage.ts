// Counts how much of the specs the traces could speak for.
import { portablePath } from '../../modules/paths.js';
import type { PassedOver } from '../traces/index.js';
import type { TracedSightings } from '../traces/sightings/sightings.js';
import type { Suite } from './suite/survey.js';
import type { TracedLines } from '../traces/sightings/traced-lines.js';

export interface Coverage {
  /** How many traces were read. */
  read: number;
  passedOver: PassedOver[];
  /** The calls with a selector: those that a trace shows, those that none does, and those in a spec edited since. */
  covered: number;
  uncovered: number;
  stale: number;
  staleSpecs: string[];
}

export function coverageOf(suites: Suite[], lines: TracedLines, sightings: TracedSightings, cwd: string): Coverage {
  const specs = suites.flatMap((suite) => suite.specs);
  const stale = specs.filter(({ file, sites }) => sites.length > 0 && sightings.hasChanged(file.module));
  const current = specs.filter((spec) => !stale.includes(spec)).flatMap(({ sites }) => sites);
  const covered = current.filter(({ call }) => sightings.of(call).length > 0).length;
  return {
    read: lines.read,
    passedOver: lines.passedOver,
    covered,
    uncovered: current.length - covered,
    stale: stale.flatMap(({ sites }) => sites).length,
    staleSpecs: stale.map(({ file }) => portablePath(cwd, file.module.path)),
  };
}
