import assertionsNeedVerifyPrefix from './assertions-need-verify-prefix.js';
import awaitPageObjectCalls from './await-page-object-calls.js';
import intentMethodNames from './intent-method-names.js';
import maxInheritanceDepth from './max-inheritance-depth.js';
import maxPageObjectSize from './max-page-object-size.js';
import noAssertionsInPageObjects from './no-assertions-in-page-objects.js';
import noBrittleSelectors from './no-brittle-selectors.js';
import noDiscardedCheck from './no-discarded-check.js';
import noDuplicateSelectors from './no-duplicate-selectors.js';
import noIgnoredTimeout from './no-ignored-timeout.js';
import noInlineLocators from './no-inline-locators.js';
import noLateWait from './no-late-wait.js';
import noPageInSpecs from './no-page-in-specs.js';
import noRepeatedSteps from './no-repeated-steps.js';
import noSelectorsInSpecs from './no-selectors-in-specs.js';
import noUnusedPageMembers from './no-unused-page-members.js';
import noVacuousAssertions from './no-vacuous-assertions.js';
import noWaitForTimeout from './no-waitForTimeout.js';
import onePageObjectPerFile from './one-page-object-per-file.js';
import preferFixtures from './prefer-fixtures.js';
import scopedComponentLocators from './scoped-component-locators.js';
import sharedStateNeedsSerial from './shared-state-needs-serial.js';
import testMustAssert from './test-must-assert.js';
import verifyPrefixMustAssert from './verify-prefix-must-assert.js';

export const rules = {
  'assertions-need-verify-prefix': assertionsNeedVerifyPrefix,
  'await-page-object-calls': awaitPageObjectCalls,
  'intent-method-names': intentMethodNames,
  'max-inheritance-depth': maxInheritanceDepth,
  'max-page-object-size': maxPageObjectSize,
  'no-assertions-in-page-objects': noAssertionsInPageObjects,
  'no-brittle-selectors': noBrittleSelectors,
  'no-discarded-check': noDiscardedCheck,
  'no-duplicate-selectors': noDuplicateSelectors,
  'no-ignored-timeout': noIgnoredTimeout,
  'no-inline-locators': noInlineLocators,
  'no-late-wait': noLateWait,
  'no-page-in-specs': noPageInSpecs,
  'no-repeated-steps': noRepeatedSteps,
  'no-selectors-in-specs': noSelectorsInSpecs,
  'no-unused-page-members': noUnusedPageMembers,
  'no-vacuous-assertions': noVacuousAssertions,
  'no-waitForTimeout': noWaitForTimeout,
  'one-page-object-per-file': onePageObjectPerFile,
  'prefer-fixtures': preferFixtures,
  'scoped-component-locators': scopedComponentLocators,
  'shared-state-needs-serial': sharedStateNeedsSerial,
  'test-must-assert': testMustAssert,
  'verify-prefix-must-assert': verifyPrefixMustAssert,
};
