// The runs of steps that their author has named, with a `test.step` or a comment.
import { textOf } from '../../../../syntax/module.js';
import { calleeName, literalText } from '../../../../syntax/names.js';
import { invocationTaking, type Node } from '../../../../syntax/nodes.js';
import { evaluate } from '../../../../values/evaluate.js';
import type { Action } from '../../engine/actions/actions.js';
import type { Run } from '../../engine/actions/runs.js';
import { isSlot } from '../../engine/actions/slots.js';
import { commentsAbove, isParted } from '../../engine/actions/statements.js';
import type { Block } from '../../engine/methods/runs-in-suite.js';
import { entersValue } from './forms.js';
import { actionWordsOf, checkWordsOf } from './titles.js';

export interface Titled {
  title: string;
  /** Where a comment's subject ends is less sure than where a step's does. */
  isComment?: boolean;
  steps: Action[];
}

const ONLY_CHECKS_OR_WAITS = /^(await )?(expect\b|[\w.]+\.waitFor)/;

/** The steps that a title is about: all of them, but for the checks that follow what was done. */
function titledAmong(
  title: string,
  { statements, steps }: Block,
  from: number,
  to: number,
  verifies: boolean,
): Titled[] {
  const own = steps.slice(from, to);
  if (own.every((step) => step?.assertion))
    return verifies && own.length > 0 ? [{ title, steps: own as Action[] }] : [];
  const isAfterthought = (node: Node): boolean => ONLY_CHECKS_OR_WAITS.test(textOf(node));
  const done = own.slice(0, statements.slice(from, to).findLastIndex((node) => !isAfterthought(node)) + 1);
  return done.length > 0 && done.every((step) => step && !step.assertion) ? [{ title, steps: done as Action[] }] : [];
}

export function titledIn(block: Block, verifies: boolean): Titled[] {
  const { file, statements } = block;
  const body = statements[0]?.parent;
  const step = body?.type === 'BlockStatement' ? invocationTaking(body.parent) : undefined;
  const callee = step && calleeName(step) === 'step' ? evaluate(step.callee, file.env) : undefined;
  const title = callee?.kind === 'test' ? literalText(step?.arguments[0]) : undefined;
  const whole = title ? titledAmong(title, block, 0, statements.length, verifies) : [];
  const paragraphs = statements.flatMap((statement, from) => {
    const [comment, ...more] = commentsAbove(statement);
    if (!comment || more.length > 0) return [];
    const to = statements.findIndex((next, at) => at > from && isParted(statements[at - 1] as Node, next));
    const found = titledAmong(comment.text, block, from, to < 0 ? statements.length : to, verifies);
    return found.map((titled) => ({ ...titled, isComment: true }));
  });
  // Of two titles that start at one step, the last counts.
  return [...paragraphs, ...whole];
}

export function wordsOfTitle({ title, isComment }: Titled, { steps, lines }: Run): string[] | undefined {
  const passed = lines
    .flat()
    .flatMap((piece) => (isSlot(piece) && /^(value|choice)$/.test(piece.role) ? (literalText(piece.node) ?? '?') : []));
  if (steps[0]?.assertion) return checkWordsOf(title, passed);
  const words = actionWordsOf(title, passed);
  const [control, isForm] = [steps.at(-1)?.control, steps.some(entersValue)];
  const reached = [...(control?.name ?? []), ...(control?.label ?? [])];
  // A comment that the last click has no word of is about more than these steps, or about less.
  if (isComment && !isForm && !words?.some((word) => reached.includes(word))) return undefined;
  // "Fill in the name" does not say that the form is sent as well.
  return /^(fill|enter)$/.test(words?.[0] ?? '') && /^(click|(keyboard\.)?press)$/.test(steps.at(-1)?.verb ?? '')
    ? undefined
    : words;
}
