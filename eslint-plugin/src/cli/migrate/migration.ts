// Takes one suite from a plan, saved or proposed, to its edits.
import type { Sightings } from '../traces/sightings/sightings.js';
import { apply, type Migration } from './engine/apply.js';
import type { SavedPlan } from './plan/read.js';
import { proposer } from './propose/index.js';
import { habitsOf } from './suite/habits.js';
import type { Reading, Suite } from './suite/survey.js';

export interface Choices {
  /** The folder for new page objects. */
  pages?: string;
  plan?: SavedPlan;
  methods?: boolean;
  verifyMethods?: boolean;
  sightings: Sightings;
}

export function migrateSuite(suite: Suite, choices: Choices, reading: Reading): Promise<Migration> {
  const habits = habitsOf(suite, choices.pages);
  return apply(suite, { ...proposer(choices, habits, reading.cwd), saved: choices.plan }, habits, reading);
}
