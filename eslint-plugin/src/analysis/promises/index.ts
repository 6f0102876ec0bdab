// Promises of Playwright's, and of the functions that use it.

/** Which of them does this file never wait for? */
export { droppedPromisesIn, type DroppedPromise } from './dropped-promises.js';
/** Is this node in a callback of `forEach` or the like, where an `await` would hold nothing up? */
export { impatientListAround } from './dropped-promises.js';
