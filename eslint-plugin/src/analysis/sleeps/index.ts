// Fixed sleeps, however they are written.

/** Where does this file sleep? */
export { sleepsIn, type Sleep } from './sleeps.js';
/** Can this sleep go, with no change to what the test proves? */
export { spareStatementOf } from './spare-sleeps.js';
