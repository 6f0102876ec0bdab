// Turns the runs that share a method into its parameters, its body and the arguments of each call.
import type { Node } from '../../../../syntax/nodes.js';
import { unionOf, type Parameter } from '../locators/parameters.js';
import { groupBy } from '../../tally.js';
import { camelCase, firstFree, isVariableName } from '../../text/words.js';
import { isSlot, isWrittenOut, type Piece, type Slot } from '../actions/slots.js';

export interface MethodParameter extends Parameter {
  isOptional?: boolean;
}

export interface Signature {
  parameters: MethodParameter[];
  /** One line of code for each line of pieces, without a semicolon. */
  body: string[];
  /** For each call. */
  args: { code: string; node?: Node }[][];
}

function typesOf(slots: Slot[]): string[] {
  const types = [...new Set(slots.flatMap((slot) => slot.types))];
  if (slots[0]?.role === 'options') return [`{ ${types.sort().join('; ')} }`];
  return unionOf(types);
}

/** Whether every call passes one thing in both places, and not by chance. */
function isSameArgument(one: Slot[], other: Slot[]): boolean {
  return one.every(({ code, node, role, types }, call) => {
    const twin = other[call] as Slot;
    const isMeant = role !== 'value' || (!!node && !isWrittenOut(node) && node.type !== 'CallExpression');
    return (
      twin.code === code &&
      twin.role === role &&
      twin.types.join() === types.join() &&
      isMeant &&
      node?.type !== 'AwaitExpression'
    );
  });
}

/** `calls` holds the lines of each run. */
export function signatureOf(calls: Piece[][][]): Signature {
  const [lines = []] = calls;
  const slotsOfCalls = calls.map((own) => own.flat().filter(isSlot));
  const columns: { slots: Slot[]; parameter: MethodParameter }[] = [];
  let count = 0;
  // The fields `pluginKey` and `pluginValue` take a `key` and a `value`.
  const firstWords = (slotsOfCalls[0] ?? []).flatMap(({ role, names }) => (role === 'value' ? names.slice(0, 1) : []));
  const differsAt = (word: string, at: number): boolean =>
    firstWords.some((words) => words[at] !== word || words.length === at + 1);
  const prefix = firstWords.length > 1 ? (firstWords[0]?.findIndex(differsAt) ?? 0) : 0;

  function codeOf(piece: Piece, _: number, line: Piece[]): string {
    if (!isSlot(piece)) return piece;
    const at = count++;
    const slots = slotsOfCalls.map((own) => own[at] as Slot);
    if (piece.fixed !== undefined && slots.every(({ fixed }) => fixed === piece.fixed)) return piece.fixed;
    let column = columns.find((earlier) => isSameArgument(earlier.slots, slots));
    if (!column) {
      const isFree = (name: string): boolean =>
        isVariableName(name) && name !== 'expect' && !columns.some(({ parameter }) => parameter.name === name);
      // A name from a spec's variable counts only if most calls have it.
      const offered = groupBy(
        slots.flatMap(({ names }) => [
          ...new Set(
            names.map((words) =>
              camelCase(
                piece.role === 'value' && words.length > prefix && words[0] === firstWords[0]?.[0]
                  ? words.slice(prefix)
                  : words,
              ),
            ),
          ),
        ]),
        (name) => name,
      );
      const usual = [...offered].flatMap(([name, { length }]) => (length * 2 > slots.length ? name : []));
      const isPlain = (name: string): number => Number(/^(id|text|option|file)$/.test(name));
      const names = usual.sort((one, other) => isPlain(one) - isPlain(other));
      const expected =
        line.some((other) => isSlot(other) && other.role === 'choice') && piece.role === 'value' ? ['expected'] : [];
      const name = firstFree(names.length > 0 ? [...names, ...expected] : ['value'], isFree);
      column = { slots, parameter: { name, types: typesOf(slots) } };
      columns.push(column);
    }
    const [before, after] = piece.around ?? ['', ''];
    return before + column.parameter.name + after;
  }

  const body = lines.map((line) =>
    line
      .map(codeOf)
      .join('')
      .replace(/\{ (\w+): \1 \}/g, '{ $1 }'),
  );
  const last = columns.at(-1);
  if (last?.slots[0]?.role === 'options') last.parameter.isOptional = true;
  return {
    body,
    parameters: columns.map(({ parameter }) => parameter),
    args: calls.map((_, call) => columns.map(({ slots }) => slots[call] as Slot).filter(({ code }) => code !== '')),
  };
}
