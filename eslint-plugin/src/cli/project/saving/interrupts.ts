import { setImmediate } from 'node:timers/promises';
import { withProgress } from '../progress.js';
import { Aborted } from './aborted.js';

/** Called before each file. It may throw, to stop the run. */
export type Pause = (stage: string, done: number, total: number) => Promise<void>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs work that an interrupt stops at its next `pause`, and never in between. Each pause also shows the progress. */
export async function withPauses<Result>(work: (pause: Pause) => Promise<Result>): Promise<Result> {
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
        if (isInterrupted) throw new Aborted('Interrupted.');
        tell(`${stage}: file ${done + 1} of ${total}`);
      }),
    );
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
