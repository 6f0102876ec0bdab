// A released preset keeps its list, because people's gates and suppression files rest on it.

const RECOMMENDED = [
  'await-page-object-calls',
  'no-discarded-check',
  'no-selectors-in-specs',
  'no-waitForTimeout',
  'shared-state-needs-serial',
  'test-must-assert',
  'verify-prefix-must-assert',
] as const;

export const PRESETS = {
  recommended: RECOMMENDED,
  strict: [
    ...RECOMMENDED,
    'intent-method-names',
    'max-inheritance-depth',
    'max-page-object-size',
    'no-brittle-selectors',
    'no-duplicate-selectors',
    'no-inline-locators',
    'no-page-in-specs',
    'one-page-object-per-file',
    'prefer-fixtures',
    'scoped-component-locators',
  ],
  bugs: [
    'await-page-object-calls',
    'no-discarded-check',
    'no-ignored-timeout',
    'no-vacuous-assertions',
    'shared-state-needs-serial',
    'test-must-assert',
    'verify-prefix-must-assert',
  ],
  flaky: [
    'await-page-object-calls',
    'no-ignored-timeout',
    'no-late-wait',
    'no-waitForTimeout',
    'shared-state-needs-serial',
  ],
  'verify-methods': ['assertions-need-verify-prefix'],
  'assert-in-specs': ['no-assertions-in-page-objects'],
} as const;

export type PresetName = keyof typeof PRESETS;
