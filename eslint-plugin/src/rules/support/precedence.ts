/**
 * One mistake draws one report. Where two rules that are both on would report the same code,
 * the rule on the left leaves it to those on the right.
 */
export const YIELDS_TO: Readonly<Record<string, readonly string[] | undefined>> = {
  'verify-prefix-must-assert': ['await-page-object-calls'],
  'no-discarded-check': ['await-page-object-calls', 'verify-prefix-must-assert'],
  'test-must-assert': ['await-page-object-calls', 'no-discarded-check'],
  'no-page-in-specs': ['no-selectors-in-specs', 'no-waitForTimeout'],
  'assertions-need-verify-prefix': ['no-assertions-in-page-objects'],
  'prefer-fixtures': ['one-page-object-per-file'],
  'no-brittle-selectors': ['no-selectors-in-specs'],
  'scoped-component-locators': ['no-brittle-selectors'],
  'no-duplicate-selectors': ['no-brittle-selectors', 'scoped-component-locators'],
  'no-inline-locators': ['no-brittle-selectors', 'scoped-component-locators', 'no-duplicate-selectors'],
};
