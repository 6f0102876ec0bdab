// Selectors: where they are written and used, and how sound they are.

/** Which calls of this file give Playwright a selector? */
export { selectorUsesIn, type SelectorUse } from './uses.js';
/** Which calls hand one to a helper that does? */
export { handedSelectorsIn } from './handed-selectors.js';
/** What is this selector's text? */
export { selectorTextOf } from './uses.js';
/** What stands in a text for a part that is not known? */
export { HOLE } from '../../values/value.js';
/** Which whole expression is this call part of? */
export { chainOf } from './uses.js';
/** Which selectors are parts of one expression? */
export { byChain } from './uses.js';
/** Which selectors would break on a change that no user notices? */
export { brittleSelectorsIn } from './where-written.js';
/** In what ways can they? */
export { type Brittleness } from './brittleness.js';
/** Is this text a selector, rather than words? */
export { looksLikeSelector } from './text.js';
/** Is it a tag name and nothing else? */
export { isBareTag } from './text.js';
/** Is this selector, as `h1` is, a different element on every page? */
export { isGenericSelector } from './text.js';
/** Does it say what a user sees, as `text=Save` does? */
export { isSemanticSelector } from './text.js';
