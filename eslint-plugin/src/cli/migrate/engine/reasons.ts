// Why a locator stays in its spec.
import type { Obstacle } from '../sites/obstacles.js';

export type Reason =
  | Obstacle
  | 'strict-selectors'
  | 'encoding'
  | 'unproven'
  | 'leaves-unused'
  | 'no-place'
  | 'skipped'
  | 'untyped'
  | 'outside-specs'
  | 'no-member'
  | 'several-members';

export interface LeftInPlace {
  file: string;
  line: number;
  code: string;
  reason: Reason;
}

export const REASONS: Record<Reason, string> = {
  'in-browser': 'It runs in the browser, where there are no locators.',
  'no-twin': 'No Locator call does exactly the same.',
  'first-match':
    'Playwright could misread the selector with .first() after it: it has a capture, a lone quote, or a variable part that may bring one. Write it as a Locator call.',
  'wrapped-method': 'The suite replaces this method of the page, and a Locator call would go round that.',
  'computed-selector':
    'The whole selector is computed when the test runs, or is read from an object that other code could change.',
  'noisy-import': 'It comes from a module that runs code as it loads. Move the selectors to a module of their own.',
  'handed-to-helper': 'It is passed as a string to a function that expects one.',
  comment: 'Moving it would lose a comment inside it.',
  'unusual-call': 'It is written with `?.`, a spread or type arguments.',
  'never-used': 'The line builds a locator and does nothing with it. It may lack an assertion.',
  'strict-selectors':
    'The suite sets strictSelectors or locateOnlyVisible, or takes options from code that cannot be read, so a Locator may match differently. Write it as a Locator call.',
  encoding: 'The file is not UTF-8, so it cannot be written back unchanged.',
  unproven: 'The rewritten code could not be shown to be the same locator. Move it by hand.',
  'leaves-unused':
    'Moving it would leave a name unused that cannot be removed, such as a table with a comment in it. Move the table to a module of its own.',
  'no-place':
    'No folder can take a new file, because of testMatch, .gitignore or the tsconfig. Choose one with --pages.',
  untyped:
    'Its page is `any`, or its line is under @ts-ignore, so the code around it may not compile once it has a type. Give the page the type Page.',
  'outside-specs':
    'It is in a helper or a fixture, and migrate changes only specs. Use a page object there, or leave it if that file serves as one.',
  skipped: 'The plan skips it.',
  'no-member': 'No page object that the test can use has a public member for it.',
  'several-members': 'Several page objects have it, and nothing shows which one the test is on.',
};
