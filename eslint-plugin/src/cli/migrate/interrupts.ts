import { setImmediate } from 'node:timers/promises';
import { withProgress } from '../project/progress.js';
import type { Reading } from './find/survey.js';
import { MigrationError } from './migration-error.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs work that an interrupt stops at its next `pause`, and never in between. Each pause also shows the progress. */
export async function withPauses<Result>(work: (pause: Reading['pause']) => Promise<Result>): Promise<Result> {
  let isInterrupted = false;
  const interrupt = (): void => {
    isInterrupted = true;
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await withProgress((tell) =>
      work(async (stage, done, total) => {
        // A signal that came during a turn of the event loop is heard in the next whole one.
        await setImmediate();
        await setImmediate();
        if (isInterrupted) throw new MigrationError('Interrupted.');
        tell(`${stage}: file ${done + 1} of ${total}`);
      }),
    );
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
