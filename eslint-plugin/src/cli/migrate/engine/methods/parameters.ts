// Turns the runs that share a method into its parameters, its body and the arguments of each call.
import type { Node } from '../../../../syntax/nodes.js';
import { firstFree } from '../../text/words.js';
import { isSlot, isWrittenOut, type Piece, type Slot } from '../actions/slots.js';
import { unionOf, type Parameter } from '../locators/parameters.js';

export interface MethodParameter extends Parameter {
  isOptional?: boolean;
}

export interface Signature {
  parameters: MethodParameter[];
  /** Each parameter, with what each call passes for it. */
  columns: { slots: Slot[]; parameter: MethodParameter }[];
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

/** `calls` holds the lines of each run, and `names` are for the parameters in turn. `takesPosition` makes one of `first()`. */
export function signatureOf(calls: Piece[][][], names: string[] = [], takesPosition = false): Signature {
  const [lines = []] = calls;
  const slotsOfCalls = calls.map((own) => own.flat().filter(isSlot));
  const columns: Signature['columns'] = [];
  let count = 0;

  function codeOf(piece: Piece): string {
    if (!isSlot(piece)) return piece;
    const at = count++;
    const slots = slotsOfCalls.map((own) => own[at] as Slot);
    const { fixed } = takesPosition && piece.role === 'position' ? { fixed: undefined } : piece;
    if (fixed !== undefined && slots.every((slot) => slot.fixed === fixed)) return fixed;
    let column = columns.find((earlier) => isSameArgument(earlier.slots, slots));
    if (!column) {
      const isFree = (name: string): boolean => !columns.some(({ parameter }) => parameter.name === name);
      column = {
        slots,
        parameter: { name: firstFree([names[columns.length] ?? piece.name], isFree), types: typesOf(slots) },
      };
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
    columns,
    parameters: columns.map(({ parameter }) => parameter),
    args: calls.map((_, call) => columns.map(({ slots }) => slots[call] as Slot).filter(({ code }) => code !== '')),
  };
}
