/** Something that is wrong with the suite or the disk. It ends the run with code 1, and with no file changed. */
export class Aborted extends Error {}
