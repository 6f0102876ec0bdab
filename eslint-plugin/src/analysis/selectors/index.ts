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
/** Which page-object member already is this locator? */
export { existingMemberFor } from './reuse.js';
/** Which selectors would break on a change that no user notices? */
export { brittleSelectorsIn } from './where-written.js';
/** In what ways can they? */
export { type Brittleness } from './brittleness.js';
/** Which selectors does each page object of the file use? */
export { selectorsInPageObjects } from './in-page-objects.js';
/** Which method builds this fixed locator on every call? */
export { methodInlining } from './in-page-objects.js';
/** Does this selector have a name? */
export { isNamedSelector } from './in-page-objects.js';
/** Is it CSS, written in place? */
export { isUnnamedCss } from './in-page-objects.js';
/** Can it match outside its component? */
export { escapesComponent } from './in-components.js';
