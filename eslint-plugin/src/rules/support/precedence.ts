const MUST_ASSERT = ['verify-prefix-must-assert', 'test-must-assert'];
const DROPPED_CALL = ['await-page-object-calls/dropped', 'await-page-object-calls/condition'];
const LOST_PROMISE = ['matcher', 'loop', 'chain'].map((kind) => `await-page-object-calls/${kind}`);

/**
 * One mistake draws one report. Where two rules that are both on would report the same code, the rule on the left leaves
 * it to those on the right. `rule/messageId` stands for one kind of a rule's reports, and overrides the rule's own entry.
 * Suppression files count by rule, so a new kind of report yields to the rule that had that mistake before.
 */
export const YIELDS_TO: Readonly<Record<string, readonly string[] | undefined>> = {
  'await-page-object-calls/matcher': MUST_ASSERT,
  'await-page-object-calls/loop': MUST_ASSERT,
  'await-page-object-calls/chain': MUST_ASSERT,
  'await-page-object-calls/other': [...MUST_ASSERT, 'no-discarded-check', 'no-vacuous-assertions', 'no-waitForTimeout'],
  'verify-prefix-must-assert': DROPPED_CALL,
  'no-discarded-check': [...DROPPED_CALL, 'verify-prefix-must-assert'],
  'no-discarded-check/locator': [...DROPPED_CALL, ...MUST_ASSERT],
  'no-discarded-check/caughtCheck': [...DROPPED_CALL, ...MUST_ASSERT],
  'no-discarded-check/notCalled': MUST_ASSERT,
  'test-must-assert': [...DROPPED_CALL, 'no-discarded-check/stateCheck', 'no-discarded-check/question'],
  'no-vacuous-assertions': [...MUST_ASSERT, ...DROPPED_CALL, ...LOST_PROMISE],
  'no-ignored-timeout': ['no-discarded-check', 'verify-prefix-must-assert'],
  'no-page-in-specs': ['no-selectors-in-specs', 'no-waitForTimeout'],
  'assertions-need-verify-prefix': ['no-assertions-in-page-objects'],
  'prefer-fixtures': ['one-page-object-per-file'],
  'no-brittle-selectors': ['no-selectors-in-specs'],
  'scoped-component-locators': ['no-brittle-selectors'],
  'no-duplicate-selectors': ['no-brittle-selectors', 'scoped-component-locators'],
  'no-inline-locators': ['no-brittle-selectors', 'scoped-component-locators', 'no-duplicate-selectors'],
};
