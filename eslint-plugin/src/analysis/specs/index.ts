// Tests, hooks, fixtures, modes and shared state, and what a file is.

/** Does this file declare Playwright tests? */
export { isSpec } from './file-roles.js';
/** Is it a spec, or a file of BDD steps? */
export { holdsTestsOrSteps } from './file-roles.js';
/** Does it belong to a Playwright suite at all? */
export { isSuiteCode } from './file-roles.js';
/** Which page objects does this spec declare? */
export { pageObjectsInSpec } from './file-roles.js';
/** Is this node inside one of them? */
export { isInSpecPageObject } from './file-roles.js';
/** Which tests does the file declare? */
export { testsIn, type TestCall } from './test-calls.js';
/** Is this test always skipped, or expected to fail? */
export { isSkippedOrFailing } from './spared-tests.js';
/** Is it a step of a setup or teardown project? */
export { isSetup } from './spared-tests.js';
/** Where does the file operate a raw Page? */
export { drivingIn } from './page-driving.js';
/** Which page objects do its tests build, where a fixture could? */
export { pageObjectsBuiltByTests } from './built-page-objects.js';
/** Which variables tie its tests together outside serial mode? */
export { sharedStateIn } from './shared-state.js';
/** Where can serial mode be turned on for two tests? */
export { placeForSerialMode, type SerialPlace } from './serial-mode.js';
/** Which page-object method already has the steps from this selector on, or which member is its locator? */
export { existingMemberFor, type Reuse } from './reuse.js';
/** Which page object does this line of a test most plainly belong to? */
export { likelyPageObject } from './in-scope.js';
/** Which tests, hooks, steps and groups does the file declare? */
export { testCallsIn } from './test-calls.js';
/** Which of those are around this node? */
export { testCallsAround } from './test-calls.js';
/** Which group, or else the file, is this one in? */
export { groupOf } from './test-calls.js';
/** Which of the project's fixtures are set up for this test? */
export { fixturesSetUpFor } from './fixtures.js';
/** Which tests does this hook run for? */
export { testsRunWith } from './hook-reach.js';
