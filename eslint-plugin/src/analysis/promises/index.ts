// Promises of page work.

/** Which of them does this file never wait for? */
export { droppedPromisesIn, type DroppedPromise } from './dropped-promises.js';
