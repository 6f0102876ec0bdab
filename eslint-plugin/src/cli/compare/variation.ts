// Tells a value that differs from run to run, such as a time or a random name, from one that someone changed.
// A difference is excused only on evidence, since a changed constant may be in a file that no trace holds.
import { diffArrays } from 'diff';
import { memoize } from '../../syntax/memo.js';
import type { Module } from '../../syntax/module.js';
import type { Trace } from '../traces/index.js';
import { literalsIn, type Code } from './code.js';

/** The values that came into a test from outside its code. */
export interface Inputs {
  /** What it typed or sent. */
  given: Set<string>;
  /** What it read from the page. */
  read: Set<string>;
}

export interface Evidence {
  code: Code;
  /** Of this test, and of the whole run: a test may look for a name that an earlier one made up. */
  inputs: Inputs[];
}

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/;
const TIME =
  /\d{4}-\d\d-\d\d(?:[T _]\d\d[:-]\d\d(?:[:-]\d\d(?:[.-]\d+)?)?Z?)?|\d\d?[./]\d\d?[./]\d{4}|\d\d?:\d\d(?::\d\d)?(?:\s?[AP]M)?/;
const TOKEN = new RegExp(`${UUID.source}|${TIME.source}|[\\p{L}\\p{N}]+`, 'giu');
/** A long number, or letters and digits that take turns. */
const LOOKS_RANDOM = new RegExp(`^(${UUID.source}|${TIME.source})$|\\d{9}|^(?=.{6}).*\\d[a-z]+\\d`, 'i');
const MAKES_UP_VALUES =
  /random|\bDate\b|faker|\bchance\b|uuid|nanoid|unique|generate|timestamp|(worker|parallel)Index/i;
const SENDS = /^(jsonData|postData|formData|params|arg|options)$/;
const LONGEST_INPUT = 2000;
const MOST_INPUTS = 200_000;
const MOST_EDITS = 200;

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];

export function addInputs({ given, read }: Inputs, { steps }: Trace): Inputs {
  const add = (set: Set<string>, text: string | undefined): void => {
    if (text && text.length <= LONGEST_INPUT && set.size < MOST_INPUTS) set.add(text);
  };
  for (const { command } of steps) {
    add(given, command?.typed);
    for (const [name, text] of Object.entries(command?.values ?? {})) if (SENDS.test(name)) add(given, text);
    for (const text of command?.results ?? []) add(read, text);
  }
  return { given, read };
}

export const noInputs = (): Inputs => ({ given: new Set(), read: new Set() });

const tokenCountsIn = memoize((module: Module): Map<string, number> => {
  const counts = new Map<string, number>();
  for (const token of literalsIn(module).flatMap(tokensOf)) counts.set(token, (counts.get(token) ?? 0) + 1);
  return counts;
});

function timesWritten(token: string, code: Code): number {
  return [...code.values()].reduce((sum, module) => sum + (tokenCountsIn(module).get(token) ?? 0), 0);
}

/** The tokens of the values that one side has and the other lacks, in lower case. */
const tokensOnlyIn = memoize((own: Set<string>) =>
  memoize(
    (other: Set<string>) =>
      new Set([...own].filter((text) => !other.has(text)).flatMap((text) => tokensOf(text.toLowerCase()))),
  ),
);

function varies(token: string, own: Evidence, other: Evidence, isAddress: boolean): boolean {
  const written = timesWritten(token, own.code);
  if (written > 0 && written !== timesWritten(token, other.code)) return false;
  const cameAs = (kind: keyof Inputs): boolean =>
    own.inputs.some((inputs, at) =>
      tokensOnlyIn(inputs[kind])(other.inputs[at]?.[kind] ?? inputs[kind]).has(token.toLowerCase()),
    );
  const makesUpValues = [...own.code.values()].some(({ text }) => MAKES_UP_VALUES.test(text));
  if (cameAs('read') || (makesUpValues && cameAs('given'))) return true;
  // A number in an address is most often an id that the server chose.
  if (isAddress && /^\d+$/.test(token)) return !isInWrittenAddress(token, own.code);
  return written === 0 && (LOOKS_RANDOM.test(token) || (makesUpValues && /\d{3}/.test(token)));
}

function isInWrittenAddress(number: string, code: Code): boolean {
  const pattern = new RegExp(`[/=-]${number}\\b`);
  return [...code.values()].some((module) => literalsIn(module).some((text) => pattern.test(text)));
}

/** Whether two texts differ only in what differs from run to run. */
export function isVariation(before: string, after: string, sides: [Evidence, Evidence], isAddress: boolean): boolean {
  const changes = diffArrays(tokensOf(before), tokensOf(after), { maxEditLength: MOST_EDITS }) ?? [];
  const [removed, added] = (['removed', 'added'] as const).map((kind) =>
    changes.flatMap((change) => (change[kind] ? change.value : [])),
  );
  if (!removed?.length || !added?.length) return false;
  const [first, second] = sides;
  return (
    removed.every((token) => varies(token, first, second, isAddress)) &&
    added.every((token) => varies(token, second, first, isAddress))
  );
}
