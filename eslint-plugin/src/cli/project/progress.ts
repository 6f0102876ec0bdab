const PAUSE_MS = { terminal: 100, log: 5000 };

/** Runs work that says how far it is. A terminal shows that in one line, which is wiped at the end. A log gets a few lines. */
export async function withProgress<Result>(
  work: (tell: (progress: string) => void) => Result,
): Promise<Awaited<Result>> {
  const { isTTY } = process.stderr;
  let nextAt = isTTY ? 0 : performance.now() + PAUSE_MS.log;
  try {
    return await work((progress) => {
      if (performance.now() < nextAt) return;
      nextAt = performance.now() + (isTTY ? PAUSE_MS.terminal : PAUSE_MS.log);
      process.stderr.write(isTTY ? `\r${progress}\x1b[K` : `${progress}\n`);
    });
  } finally {
    if (isTTY) process.stderr.write('\r\x1b[K');
  }
}
