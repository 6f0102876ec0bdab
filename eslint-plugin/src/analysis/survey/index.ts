// What the analysis makes of a whole file, for a person who asks why it is silent.

/** Which files does this one import, and which of its imports lead nowhere? */
export { importsOf, type Import } from './imports.js';
/** Does it pass on what another file exports? */
export { isBarrel } from './imports.js';
/** Does it call a `test` that cannot be traced to Playwright, and why not? */
export { untracedTestIn, type UntracedTest } from './untraced-tests.js';
/** Which objects does it build on the page from a class or a factory that cannot be traced? */
export { untracedObjectsIn } from './untraced-objects.js';
/** Which locators does this spec spell out? */
export { locatorsSpelledIn } from './spelled-locators.js';
/** Which of a project's files may be suite code? It parses next to none of them. */
export { suiteCandidatesAmong } from './suite-candidates.js';
/** Which of its functions are named as checks by a word that the settings lack, and can they fail? */
export { ALSO_ACTIONS, checkWordsIn, type CheckWord } from './check-words.js';
