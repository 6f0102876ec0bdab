// Page objects: recognising them, their members, and which of them a test can name.

/** Which page objects does this file declare? */
export { pageObjectsIn, type PageObject } from './recognition.js';
/** Which classes does this one inherit from? */
export { ancestorsOf } from './recognition.js';
/** Is it rooted on a Locator? */
export { isComponent } from './members.js';
/** Which methods does it have? */
export { methodsOf } from './members.js';
/** Is this member a locator? */
export { givesLocator } from './members.js';
/** Does it only name a part of the page? */
export { isLookup } from './members.js';
/** Is it one Playwright action and nothing else? */
export { isOneLineAction } from './members.js';
/** Which page object does this line of a test most plainly belong to? */
export { likelyPageObject } from './in-scope.js';
