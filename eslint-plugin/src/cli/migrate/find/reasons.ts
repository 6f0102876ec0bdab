// Why a locator stays in its spec.
import type { Obstacle } from './obstacles.js';

export type Reason = Obstacle | 'strict-selectors' | 'encoding' | 'unproven';

export interface LeftInPlace {
  file: string;
  line: number;
  code: string;
  reason: Reason;
}

export const REASONS: Record<Reason, string> = {
  'in-browser': 'It runs in the browser, where there are no locators.',
  'no-twin': 'No Locator call does exactly the same.',
  'computed-selector': 'The whole selector is computed when the test runs.',
  'handed-to-helper': 'It is passed as a string to a function that expects one.',
  comment: 'Moving it would lose a comment inside it.',
  'unusual-call': 'It is written with `?.`, a spread or type arguments.',
  'never-used': 'The line builds a locator and does nothing with it. It may lack an assertion.',
  'strict-selectors': 'The suite sets strictSelectors or locateOnlyVisible, so a Locator would match differently.',
  encoding: 'The file is not UTF-8, so it cannot be written back unchanged.',
  unproven: 'The rewritten code could not be shown to be the same locator.',
};
