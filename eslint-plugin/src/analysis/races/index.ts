// Steps whose order leaves the outcome to chance.

/** Which waits for an event start only after the action that causes it? */
export { lateWaitsIn, type LateWait } from './late-waits.js';
/** Is there a sign that this promise must run beside the lines after it? */
export { mustOverlap } from './overlaps.js';
