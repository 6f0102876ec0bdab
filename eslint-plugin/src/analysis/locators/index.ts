// Locators as things that can be moved: what exactly each is, where it starts, and who has it already.

/** Which locators does this spec build, and which of them cannot move? */
export { locatorSitesIn, type Site, type Stuck } from './sites.js';
/** Why can one not? */
export { type Obstacle } from './obstacles.js';
/** What does a locator start from, and for how long is that the same? */
export { type Root } from './roots.js';
/** Which calls build it, and which of their arguments vary? */
export { variablesOf, type Argument, type Step, type Variable } from './steps.js';
/** Which plain values are these arguments made of? */
export { leavesOf } from './steps.js';
/** What do these calls have in common with all that build the same? */
export { keyOf } from './steps.js';
/** Which module does this name come from? */
export { sourceOfImport } from './steps.js';
/** Where is this variable used? */
export { referencesOf } from './variables.js';
/** Which of its texts are the test's own data, and so should be passed rather than kept? */
export { withDataPassed, isTestDataIn } from './test-data.js';
/** Which page is the test on here? */
export { whereaboutsOf, type Whereabouts } from './whereabouts.js';
/** Which addresses does this class open? */
export { urlsOpenedBy } from './whereabouts.js';
/** Which page-object classes does this file declare, and which locators do they give? */
export { knownClassesIn, type KnownClass } from './known-classes.js';
/** Which of its functions return a page object, and which locators do those give? */
export { knownFactoriesIn } from './known-classes.js';
/** Through which members does a page object give a locator? */
export { type Link, type Offer } from './offers.js';
/** Which page objects can this line use as they are? */
export { objectsAtHand, type AtHand } from './objects-at-hand.js';
/** Which page object's locator does it search in? */
export { holderOfRoot } from './objects-at-hand.js';
/** Are this object's members on the same page as this line? */
export { leadsToRootOf } from './objects-at-hand.js';
/** Which fixtures does this file define? */
export { fixtureSetsIn, type FixtureSet } from './fixture-sets.js';
/** Which of them can this line's test ask for? */
export { testInUseAt, type TestInUse } from './fixture-sets.js';
/** Opens a file whose neighbours may have edits that are not written yet. */
export { openAmongDrafts, type Drafts } from './drafts.js';
/** Is this rewritten expression the same locator on the same page? */
export { isSameLocator } from './drafts.js';
