// Turns the runs that share a method into its parameters, its body and the arguments of each call.
import type { Node } from '../../../syntax/nodes.js';
import type { Parameter } from '../name/parameters.js';
import { camelCase, firstFree, isVariableName } from '../words/words.js';
import { isSlot, isWrittenOut, type Piece, type Slot } from './slots.js';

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

const TYPE_ORDER = ['string', 'number', 'boolean', 'RegExp'];

function typesOf(slots: Slot[]): string[] {
  const types = [...new Set(slots.flatMap((slot) => slot.types))];
  if (slots[0]?.role === 'options') return [`{ ${types.sort().join('; ')} }`];
  const rank = (type: string): number => (TYPE_ORDER.includes(type) ? TYPE_ORDER.indexOf(type) : TYPE_ORDER.length);
  return types.includes('unknown') ? ['unknown'] : types.sort((one, other) => rank(one) - rank(other));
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

  function codeOf(piece: Piece): string {
    if (!isSlot(piece)) return piece;
    const at = count++;
    const slots = slotsOfCalls.map((own) => own[at] as Slot);
    if (piece.fixed !== undefined && slots.every(({ fixed }) => fixed === piece.fixed)) return piece.fixed;
    let column = columns.find((earlier) => isSameArgument(earlier.slots, slots));
    if (!column) {
      const isFree = (name: string): boolean =>
        isVariableName(name) && name !== 'expect' && !columns.some(({ parameter }) => parameter.name === name);
      // A name from the spec's variable counts only if every call has it.
      const shared = piece.names.filter((words) =>
        slots.every(({ names }) => names.some((other) => other.join() === words.join())),
      );
      const names = [...shared, ['expected', ...(shared[0] ?? [])]].slice(
        0,
        piece.role === 'value' && lines.length === 1 ? undefined : -1,
      );
      const name = firstFree(
        [...names.filter(({ length }) => length > 0).map(camelCase), 'value'].slice(0, Math.max(names.length, 1)),
        isFree,
      );
      column = { slots, parameter: { name, types: typesOf(slots), isOptional: slots.some(({ code }) => code === '') } };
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
  return {
    body,
    parameters: columns.map(({ parameter }) => parameter),
    args: calls.map((_, call) => columns.map(({ slots }) => slots[call] as Slot).filter(({ code }) => code !== '')),
  };
}
