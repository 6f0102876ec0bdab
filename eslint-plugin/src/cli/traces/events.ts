// A trace is lines of JSON, one event each. Nothing about their shape is taken on trust.
import type { Archive } from './archive.js';
import { broken, LIMITS, tooLarge, UnusableTrace } from './limits.js';

export type Fields = Record<string, unknown>;

/** Playwright 1.45 writes format 7, and 1.66 writes format 10. */
const FORMATS = { oldest: 7, newest: 10 };
/** Most lines are of these kinds, and none of them is needed. */
const UNUSED = /^\{"type":"(log|screencast-frame|console|stdout|stderr)"/;
/** A snapshot up to its page, which is nearly all of it. */
const SNAPSHOT_START = /^\{"type":"frame-snapshot","snapshot":\{[^{[]*?"pageId":"[^"\\]*"/;
const [LONGEST_HEAD, DEEPEST_VALUE] = [300, 20];

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const stringOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
export const numberOf = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);

/** Every string and number inside a value. */
export function leavesOf(value: unknown, depth = 0): string[] {
  if (typeof value === 'string' || typeof value === 'number') return [String(value)];
  if (typeof value !== 'object' || value === null || depth > DEEPEST_VALUE) return [];
  return Object.values(value).flatMap((inner) => leavesOf(inner, depth + 1));
}

/** A value as text, with its keys in order. */
export function spell(value: unknown, depth = 0): string {
  if (depth > DEEPEST_VALUE) return JSON.stringify(leavesOf(value));
  if (Array.isArray(value)) return `[${value.map((inner) => spell(inner, depth + 1)).join(', ')}]`;
  if (!isFields(value)) return JSON.stringify(value) ?? '';
  const fields = Object.keys(value).sort();
  return `{ ${fields.map((key) => `${key}: ${spell(value[key], depth + 1)}`).join(', ')} }`;
}

export function parseEvent(line: string | Buffer): Fields {
  try {
    return fieldsOf(JSON.parse(line.toString()));
  } catch {
    throw broken('an event is not JSON');
  }
}

function checkFormat({ type, version }: Fields): void {
  if (type !== 'context-options' || typeof version !== 'number') throw broken('it does not say its format');
  if (version >= FORMATS.oldest && version <= FORMATS.newest) return;
  const cure = version < FORMATS.oldest ? 'Record it with Playwright 1.45 or later' : 'Update this package';
  throw new UnusableTrace(`its format is ${version}, and ${FORMATS.oldest} to ${FORMATS.newest} are known. ${cure}`);
}

export type EachEvent = (name: string, take: (event: Fields) => void) => Promise<void>;

/** Reads the events of an archive's entries, and counts them all against one limit. */
export function eventsIn(archive: Archive, needsPages: boolean): EachEvent {
  let count = 0;
  return (name, take) => {
    let isFirst = true;
    return archive.eachLine(name, (line) => {
      if (++count > LIMITS.events) throw tooLarge('events');
      const head = line.toString('utf8', 0, LONGEST_HEAD);
      if (head === '' || UNUSED.test(head)) return;
      const start = needsPages ? undefined : SNAPSHOT_START.exec(head)?.[0];
      const event = parseEvent(start ? `${start}}}` : line);
      if (isFirst) checkFormat(event);
      isFirst = false;
      take(event);
    });
  };
}
