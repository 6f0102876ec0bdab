/** What Windows answers while a virus scanner, an indexer or an editor has the file open. */
const HELD_OPEN = /^(EBUSY|EPERM|EACCES)$/;
/** About three seconds in all. */
const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640, 800, 1000];

/** Tries a file operation again while the file is held open. It blocks, so that no interrupt gets in between. */
export function patiently<Result>(operation: () => Result): Result {
  for (const pause of PAUSES_MS) {
    try {
      return operation();
    } catch (error) {
      if (!HELD_OPEN.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return operation();
}
