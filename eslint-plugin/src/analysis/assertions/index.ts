// What can fail a test. Code that should and cannot is hollow.

/** Which functions have a name that promises a check? */
export { verifyFunctionsIn } from './verify-functions.js';
/** Can this function fail the test, and if not, why? */
export { verdictOfFunction, type AssertionOptions, type Verdict } from './verdict.js';
/** Can this test fail on a check? */
export { verdictOfTest } from './in-tests.js';
/** Can it on every branch? */
export { checksOnEveryPath } from './in-tests.js';
/** Does a verdict say that it cannot? */
export { isHollow, type Hollow } from './verdict.js';
/** Does every branch of this function assert? */
export { assertsOnEveryPath } from './every-path.js';
/** Which calls of hollow code were meant as its checks? */
export { failedAttemptsIn } from './discarded-checks.js';
/** Which helper is to blame? */
export { culpritOf } from './culprits.js';
/** Is the assertion lost in a `forEach` or `map`? */
export { isLostInList } from './culprits.js';
/** Does a failure of this call get out of its function? */
export { lostFailureAt } from './lost-failures.js';
/** If not, which `try` or `.catch` takes it? */
export { catcherOf } from './lost-failures.js';
/** Which statements of the file look like a check, and do nothing? */
export { discardedChecksIn, type DiscardedCheck } from './discarded-checks.js';
/** What else does a method that is not called need? */
export { needOfUncalled } from './discarded-checks.js';
/** Which of its assertions hold on any page? */
export { vacuousAssertionsIn, type Vacuity } from './vacuous.js';
/** Which of them are caught and at most logged, with nothing that depends on them? */
export { caughtAssertionsIn } from './caught.js';
/** Which of its timeouts does Playwright ignore? */
export { ignoredTimeoutsIn, type IgnoredTimeout } from './ignored-timeouts.js';
/** Which assertions are written in its page objects? */
export { assertionsInPageObjects } from './in-page-objects.js';
/** Is this node part of what an `expect` is given? */
export { isSubjectOfExpect } from './expectations.js';
/** Where in this function would an assertion count? */
export { placesForAssertionIn } from './repairs.js';
/** Where does it lack an `await`? */
export { missingAwaitIn } from './repairs.js';
/** Is `expect` Playwright's here? */
export { meaningOfExpectAt } from './expect-source.js';
/** Which package should it be imported from? */
export { packageOfExpect } from './expect-source.js';
