// Questions about the whole suite. Each needs a collector, whose facts the suite index keeps.

/** Which of this file's selectors does another page object define too? */
export { duplicateSelectorsIn, SELECTOR_COLLECTOR, type DefinedSelector } from './defined-selectors.js';
/** Does anything in the suite use this member? */
export { memberUseIn, MEMBER_USE_COLLECTOR } from './member-uses.js';
/** Which calls in a row do many tests make? */
export { repeatedCallsIn, sequenceCollector } from './call-sequences.js';
/** Tells the index which collectors will be needed. */
export { planToCollect } from './suite-index.js';
/** What gathers one kind of fact from each file. */
export { type Collector } from './collectors.js';
