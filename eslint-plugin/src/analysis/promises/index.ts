// Promises of page work.

/** Which of them does this file never wait for? */
export { droppedPromisesIn } from './page-work.js';
