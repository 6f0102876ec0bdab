// Shows how far a long run is, and lets an interrupt stop it at a safe moment.
import { setImmediate } from 'node:timers/promises';
import { MigrationError } from './model.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const QUIET_MS = 1000;
const REFRESH_MS = { terminal: 100, log: 5000 };

export class Progress {
  private isInterrupted = false;
  private isShown = false;
  private nextAt = Date.now() + (process.stderr.isTTY ? QUIET_MS : REFRESH_MS.log);
  private readonly interrupt = (): void => {
    this.isInterrupted = true;
  };

  constructor() {
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
  }

  /** Gives way to any signal that has come in, and throws if one has. */
  readonly pause = async (stage: string, done: number, total: number): Promise<void> => {
    await setImmediate();
    if (this.isInterrupted) throw new MigrationError('Interrupted.');
    if (Date.now() < this.nextAt) return;
    const { isTTY } = process.stderr;
    const line = `${stage}: file ${done + 1} of ${total}`;
    process.stderr.write(isTTY ? `\r${line}\x1b[K` : `${line}\n`);
    this.isShown = isTTY;
    this.nextAt = Date.now() + (isTTY ? REFRESH_MS.terminal : REFRESH_MS.log);
  };

  end(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    if (this.isShown) process.stderr.write('\r\x1b[K');
  }
}
