// Changes to a text that leave the rest of it byte for byte.
import { memoize } from '../../../syntax/memo.js';
import { Module, moduleOf } from '../../../syntax/module.js';
import { endOf, startOf, type Node } from '../../../syntax/nodes.js';

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Insertions at one place keep their order. `offsets` says where each edit's text starts in the result. */
export function applyEdits(text: string, edits: Edit[]): { text: string; offsets: Map<Edit, number> } {
  const offsets = new Map<Edit, number>();
  let [result, from] = ['', 0];
  for (const edit of edits.toSorted((one, other) => one.start - other.start || one.end - other.end)) {
    if (edit.start < from) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    result += text.slice(from, edit.start);
    offsets.set(edit, result.length);
    result += edit.text;
    from = edit.end;
  }
  return { text: result + text.slice(from), offsets };
}

export function startOfLineAbove(text: string, at: number): number {
  return startOfLine(text, Math.max(startOfLine(text, at) - 2, 0));
}

export function startOfLine(text: string, at: number): number {
  while (at > 0 && !/[\r\n]/.test(text.charAt(at - 1))) at--;
  return at;
}

export function restOfLine(text: string, at: number): string {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = at;
  return rest.exec(text)?.[0] ?? '';
}

export function indentAt(text: string, at: number): string {
  return /^[ \t]*/.exec(restOfLine(text, startOfLine(text, at)))?.[0] ?? '';
}

/** Whether the next code would be read as the rest of a statement that ends here with no semicolon. */
export function continuesStatement(text: string, at: number): boolean {
  const skipped = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
  skipped.lastIndex = at;
  skipped.test(text);
  return /[-+([`/<]/.test(text.charAt(skipped.lastIndex));
}

/** Adds statements or members after a place, and after the comment that ends its line. */
export function linesAfter(text: string, at: number, lines: string[], indent: string, eol: string): Edit {
  const rest = restOfLine(text, at);
  const added = lines.map((line) => eol + (line && indent + line)).join('');
  if (/^\s*(\/\*((?!\*\/).)*\*\/\s*)*(\/\/.*)?$/.test(rest)) return insertion(at + rest.length, added);
  // More code follows on this line. It gets a line of its own, so that nothing depends on a semicolon.
  return insertion(at, added + eol + indent.slice(0, /^ /.test(rest) ? -1 : undefined));
}

/** Removes a statement, with its line if it has that to itself. */
export function removal(text: string, statement: Node): Edit {
  const [start, end] = [startOf(statement), endOf(statement)];
  const [lineStart, rest] = [startOfLine(text, start), restOfLine(text, end)];
  if (text.slice(lineStart, start).trim() !== '' || rest.trim() !== '') {
    return { start, end: end + rest.length - rest.trimStart().length, text: '' };
  }
  const following = /(\r\n|\r|\n)?([ \t]*(?:\r\n|\r|\n))?/y;
  following.lastIndex = end + rest.length;
  const [, eol = '', emptyLine = ''] = following.exec(text) ?? [];
  // A statement that is a paragraph of its own takes one of the empty lines around it along.
  const opensParagraph = /(\{|\n)[ \t]*\r?\n$/.test(text.slice(Math.max(lineStart - 80, 0), lineStart));
  return { start: lineStart, end: end + rest.length + eol.length + (opensParagraph ? emptyLine.length : 0), text: '' };
}

/** Removes items from a list with commas. At least one item stays. */
export function removalsFrom(text: string, list: Node[], gone: Node[]): Edit[] {
  const lastKept = list.findLastIndex((item) => !gone.includes(item));
  return list.flatMap((item, at): Edit | [] => {
    if (!gone.includes(item)) return [];
    const [start, end] = [startOf(item), endOf(item)];
    const before = text.slice(endOf(list[at - 1] ?? item), start);
    if (at > lastKept && /^\s*,\s*$/.test(before)) return { start: start - before.length, end, text: '' };
    const after = text.slice(end, list[at + 1] ? startOf(list[at + 1] as Node) : end + 1);
    return { start, end: end + (/^\s*,\s*/.exec(after)?.[0].length ?? 0), text: '' };
  });
}

const lineStartsIn = memoize(({ text }: Module) => [...text.matchAll(/\r\n?|\n/g)].map(({ index }) => index));

/** Counted from 1. */
export function lineOf(node: Node): number {
  return lineStartsIn(moduleOf(node)).findLastIndex((at) => at < startOf(node)) + 2;
}
