// Opening a file, which every question of the topic folders takes.

/** The user's shared settings, checked and with their defaults. `undefined` gives the defaults. */
export { readSettings, type Settings } from './settings.js';
/** Opens a file from the disk, or from a text, with no linter. */
export { openFile, type SourceFile } from './source-file.js';
/** Opens a file that a linter has parsed. */
export { openParsed } from './source-file.js';
/** Frees what was worked out about a file. */
export { closeFile } from './source-file.js';
/** Do the user's globs cover this file? */
export { isCoveredBy } from './source-file.js';
/** Does this name start with one of the verify prefixes? */
export { hasVerifyPrefix } from './settings.js';
/** Does this node run in the browser, as a callback of `evaluate` does? */
export { runsInBrowser } from './callback-places.js';
/** Opens a file that is parsed already. */
export { openModule } from './source-file.js';
/** How does a message spell the path of this node's file? */
export { pathShownFor } from './source-file.js';
