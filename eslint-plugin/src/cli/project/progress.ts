const PAUSE_MS = 100;

/** Runs work that says how far it is. A terminal shows that in one line, which is wiped at the end. */
export async function withProgress<Result>(
  work: (tell: (progress: string) => void) => Result,
): Promise<Awaited<Result>> {
  const show = (text: string): void => void (process.stderr.isTTY && process.stderr.write(`\r${text.padEnd(60)}\r`));
  let shownAt = -Infinity;
  try {
    return await work((progress) => {
      if (performance.now() - shownAt < PAUSE_MS) return;
      shownAt = performance.now();
      show(`${progress}…`);
    });
  } finally {
    show('');
  }
}
