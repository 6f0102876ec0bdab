/**
 * A shortcut is a look at the syntax that spares a question from being followed. It must give the same answer as the long
 * way for any code, so it never goes by a name that the project may have declared. A test turns them off to hold that.
 */
export const shortcuts = { areOn: true };
