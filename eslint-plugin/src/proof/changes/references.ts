import { memoize } from '../../syntax/memo.js';
import { referencesTo } from '../../syntax/scopes.js';

/** Where a variable is used. A proof asks this of one variable many times. */
export const referencesOf = memoize(referencesTo);
