// A statement that was broken over lines for its long selector goes back on one line.
import { closest, endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { groupBy } from '../../tally.js';
import { holdsComment } from '../../text/comments.js';
import { applyEdits, startOfLine, type Edit } from '../../text/edits.js';

const MAX_JOINED = 100;
const BREAKS = /\s*[\r\n]\s*(?=\.[^.])|(?<=\()\s*[\r\n]\s*|,?\s*[\r\n]\s*(?=\))|(?<=[,=])\s*[\r\n]\s*/g;

/** `rewrites` are the edits to each locator, by its node. Gives the edits to the white space around them. */
export function rejoining(text: string, rewrites: Map<Node, Edit>): Edit[] {
  const isStatement = ({ type }: Node): boolean => /Statement$|Declaration$/.test(type);
  return [...groupBy(rewrites, ([node]) => closest(node, isStatement))].flatMap(([statement, all]) => {
    if (!statement || !/^(Expression|Return|Variable)/.test(statement.type)) return [];
    const [start, end] = [startOfLine(text, startOf(statement)), endOf(statement)];
    const edits = all.map(([, edit]) => edit).sort((one, other) => one.start - other.start);
    const gaps = [startOf(statement), ...edits.map((edit) => edit.end)].map((from, at) => ({
      from,
      code: text.slice(from, edits[at]?.start ?? end),
    }));
    if (gaps.some(({ code }) => holdsComment(code) || /`|=>|\bfunction\b|\\[\r\n]/.test(code))) return [];
    const joins = gaps.flatMap(({ from, code }) =>
      // An action's head ends in its opening bracket, which the pattern has to see.
      [...`${edits.find((edit) => edit.end === from)?.text.slice(-1) ?? ' '}${code}`.matchAll(BREAKS)]
        .filter(({ index }) => index > 0)
        .map(({ index, 0: space, input }): Edit => {
          const isBetweenItems = /[,=]/.test(input.charAt(index - 1)) && input.charAt(index + space.length) !== ')';
          return { start: from + index - 1, end: from + index - 1 + space.length, text: isBetweenItems ? ' ' : '' };
        }),
    );
    const local = [...edits, ...joins].map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    const lines = applyEdits(text.slice(start, end), local).text.split(/\r?\n|\r/);
    if (lines.length === 1) return (lines[0] as string).length <= MAX_JOINED ? joins : [];
    return [];
  });
}
