// Where the engine gets its plan: from a saved file, or piece by piece from whatever proposes one.
import type { PlannedClass, PlannedMethod } from '../plan/format.js';
import type { SavedPlan } from '../plan/read.js';
import type { Suite } from '../suite/survey.js';
import type { MovableSpec } from './locators/movable.js';
import type { Helper } from './methods/helpers.js';
import { Round } from './methods/round.js';
import { Runs } from './methods/runs-in-suite.js';
import type { Reason } from './reasons.js';

export interface Planner {
  /** It comes before all else. Where it has no list of methods, those are asked for. */
  saved?: SavedPlan;
  /** Why a locator stays that no class lists. */
  unlisted: Reason;
  /** It is asked again after a locator has failed the check, without that one. */
  classes(specs: MovableSpec[], suite: Suite): PlannedClass[];
  /** Absent where no method is wanted. It is shown the suite as it is once the locators have moved. */
  methods?: {
    ofHelpers(helpers: Helper[], round: Round): PlannedMethod[];
    ofSteps(runs: Runs, isFirstCycle: boolean): PlannedMethod[];
  };
}
