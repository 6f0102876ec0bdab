// Names that answer a question whoever declares them. They spare most calls in a suite from being resolved.
import {
  ASYNC_MATCHERS,
  BROWSER_SIDE,
  CONDITION_WAITS,
  LOCATOR_ACTIONS,
  LOCATOR_BUILDERS,
  MOCK_HANDLERS,
  READERS,
  STATE_CHECKS,
} from './api.js';

/** Logging, and the plumbing of promises and lists. */
export const NO_PAGE_WORK: ReadonlySet<string> = new Set(
  'catch debug error expect finally info log push then warn'.split(' '),
);

const ACTIVITIES = [
  ...NO_PAGE_WORK,
  ...LOCATOR_BUILDERS,
  ...LOCATOR_ACTIONS,
  ...ASYNC_MATCHERS,
  ...BROWSER_SIDE,
  ...MOCK_HANDLERS,
  // `waitFor(500)` is a common name for a sleep.
  ...[...CONDITION_WAITS].filter((name) => name !== 'waitFor'),
  ...'filter first goBack goForward goto last nth reload'.split(' '),
  ...'toBe toBeDefined toBeFalsy toBeGreaterThan toBeTruthy toContain toEqual toHaveLength toMatch'.split(' '),
];

export const NO_SLEEP: ReadonlySet<string> = new Set([...ACTIVITIES, ...READERS, ...STATE_CHECKS.keys()]);

export const NO_QUESTION: ReadonlySet<string> = new Set([
  ...ACTIVITIES,
  'waitFor',
  'waitForLoadState',
  'waitForTimeout',
]);
