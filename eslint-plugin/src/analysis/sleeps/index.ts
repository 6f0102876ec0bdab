// Fixed sleeps, however they are written.

/** Where does this file sleep? */
export { sleepsIn, type Sleep } from './sleeps.js';
