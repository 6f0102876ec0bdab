import { load } from './lazy-packages.js';

/** Tells, under `DEBUG=playwright-pom`, why the analysis did not read something. */
export function logSkipped(what: string, reason: string): void {
  if (process.env.DEBUG) load('debug')('playwright-pom')('skipped %s: %s', what, reason);
}
