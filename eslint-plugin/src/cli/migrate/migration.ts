// Takes one suite from a plan, saved or proposed, to its edits.
import { NO_SIGHTINGS, type Sightings } from '../traces/sightings/sightings.js';
import { apply, type Migration } from './engine/apply.js';
import type { SavedPlan } from './plan/read.js';
import { proposer } from './propose/index.js';
import { screenTestFor } from './propose/traced-screens.js';
import { habitsOf } from './suite/habits.js';
import type { Reading, Suite } from './suite/survey.js';

export interface Choices {
  /** The folder for new page objects. */
  pages?: string;
  plan?: SavedPlan;
  reuse?: boolean;
  methods?: boolean;
  verifyMethods?: boolean;
  sightings: Sightings;
}

export function migrateSuite(surveyed: Suite, choices: Choices, reading: Reading): Promise<Migration> {
  const traced = choices.sightings === NO_SIGHTINGS ? undefined : screenTestFor(surveyed, choices.sightings);
  const suite = { ...surveyed, createsNothing: choices.reuse, traced };
  const habits = habitsOf(suite, choices.pages);
  if (choices.reuse) return apply(suite, { unlisted: 'no-member', classes: () => [] }, habits, reading);
  return apply(suite, { ...proposer(choices, habits, reading.cwd), saved: choices.plan }, habits, reading);
}
