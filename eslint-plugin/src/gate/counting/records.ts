// A suppressions file, which ESLint and oxlint write alike: for each file and rule, how many reports are accepted.
import { readText } from '../../modules/read.js';

/** The setting that names a file of recorded reports. */
export const RECORDED_SETTING = 'playwright-pom/recorded';
/** With this variable set, oxlint fails on a count that is too high, as it does for other rules. */
export const EXACT_COUNTS_VARIABLE = 'PLAYWRIGHT_POM_EXACT_COUNTS';
/** With this one, oxlint shows recorded reports too, among stand-ins that have this message. It is for `doctor`. */
export const SHOW_RECORDED_VARIABLE = 'PLAYWRIGHT_POM_SHOW_RECORDED';
export const STAND_IN_MESSAGE = 'A recorded report is mended. Run oxlint with --prune-suppressions to lower the count.';

/** By a path from the folder of the suppressions file, with forward slashes, and then by rule. */
export type Records = Map<string, Map<string, number>>;

const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' ? Object.entries(value ?? {}) : [];

function countOf(entry: unknown): number {
  const count = (entry as { count?: unknown } | null)?.count;
  return typeof count === 'number' && Number.isInteger(count) ? Math.max(count, 0) : 0;
}

/** Gives nothing for a text that is not JSON. */
export function parseRecords(text: string): Records | undefined {
  try {
    const files = entriesOf(JSON.parse(text));
    return new Map(
      files.map(([file, rules]) => [file, new Map(entriesOf(rules).map(([rule, entry]) => [rule, countOf(entry)]))]),
    );
  } catch {
    return undefined;
  }
}

export function recordsIn(file: string): Records {
  return parseRecords(readText(file) ?? '') ?? new Map<string, never>();
}
