import awaitPageObjectCalls from './await-page-object-calls.js';
import noDiscardedCheck from './no-discarded-check.js';
import noSelectorsInSpecs from './no-selectors-in-specs.js';
import noWaitForTimeout from './no-waitForTimeout.js';
import sharedStateNeedsSerial from './shared-state-needs-serial.js';
import testMustAssert from './test-must-assert.js';
import verifyPrefixMustAssert from './verify-prefix-must-assert.js';

export const rules = {
  'await-page-object-calls': awaitPageObjectCalls,
  'no-discarded-check': noDiscardedCheck,
  'no-selectors-in-specs': noSelectorsInSpecs,
  'no-waitForTimeout': noWaitForTimeout,
  'shared-state-needs-serial': sharedStateNeedsSerial,
  'test-must-assert': testMustAssert,
  'verify-prefix-must-assert': verifyPrefixMustAssert,
};
