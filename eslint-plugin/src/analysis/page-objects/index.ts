// Page objects: recognising them, their members, and the selectors in them.

/** Which page objects does this file declare? */
export { pageObjectsIn, type PageObject } from './recognition.js';
/** Which of them model a part of the page, unlike a service or a class of assertions? */
export { designSubjectsIn } from './design-subjects.js';
/** Which one is the file named after? */
export { mainPageObject } from './design-subjects.js';
/** Which classes does this one inherit from? */
export { ancestryOf } from './design-subjects.js';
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
/** Do its arguments say which element it works on? */
export { letsCallerPickElement } from './members.js';
/** Which selectors does each page object of the file use? */
export { selectorsInPageObjects } from './own-selectors.js';
/** Which method builds this fixed locator on every call? */
export { methodInlining } from './own-selectors.js';
/** Does this selector have a name? */
export { isNamedSelector } from './own-selectors.js';
/** Is it CSS, written in place? */
export { isUnnamedCss } from './own-selectors.js';
/** Can it match outside its component? */
export { escapesComponent } from './component-scope.js';
/** Is this value a page object? */
export { isPageObject } from './recognition.js';
/** Is this method a gesture on whichever element its page object wraps? */
export { isGestureOfWrapper } from './members.js';
