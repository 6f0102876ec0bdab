// What stands around a statement: comments, empty lines, and the other statements of its block.
import { runsInBrowser, type SourceFile } from '../../../../analysis/index.js';
import { isInSpecPageObject } from '../../../../analysis/specs/index.js';
import { namesLocator } from '../../../../proof/steps/commands.js';
import { memoize } from '../../../../syntax/memo.js';
import { moduleOf } from '../../../../syntax/module.js';
import { calleeName } from '../../../../syntax/names.js';
import { endOf, startOf, statementsOf, type Call, type Node } from '../../../../syntax/nodes.js';
import { promiseChain } from '../../../../syntax/result-use.js';
import { walk } from '../../../../syntax/walk.js';
import { hasCommentIn } from '../../text/comments.js';
import { restOfLine, startOfLine, startOfLineAbove } from '../../text/edits.js';

export interface Comment {
  start: number;
  end: number;
  text: string;
}

const SPEAKS_TO_A_TOOL = /@ts-|eslint-|oxlint-|biome-ignore|prettier-ignore|istanbul |c8 /;

/** The `//` comments on the lines right above a statement. */
export function commentsAbove(statement: Node): Comment[] {
  const { text } = moduleOf(statement);
  const siblings = statementsOf(statement.parent ?? statement);
  const before = siblings[siblings.indexOf(statement) - 1];
  const limit = before ? endOf(before) : startOf(statement.parent ?? statement);
  const comments: Comment[] = [];
  for (let end = startOfLine(text, startOf(statement)); end > limit;) {
    const start = startOfLine(text, end - (text.startsWith('\r\n', end - 2) ? 2 : 1));
    const line = restOfLine(text, start).trim();
    if (start <= limit || !line.startsWith('//') || line.includes('*/')) break;
    comments.unshift({ start, end, text: line });
    end = start;
  }
  return comments;
}

/** The `//` comment that ends a statement's line. */
export function commentBeside(statement: Node): Comment | undefined {
  const [start, rest] = [endOf(statement), restOfLine(moduleOf(statement).text, endOf(statement))];
  return rest.trimStart().startsWith('//') ? { start, end: start + rest.length, text: rest.trim() } : undefined;
}

/** Rewriting some code would lose a comment inside it, and part it from one that tells a tool about its line. */
export function losesNoComment(code: Node): boolean {
  const { text } = moduleOf(code);
  const lineAbove = startOfLineAbove(text, startOf(code));
  return (
    !hasCommentIn(code) && !SPEAKS_TO_A_TOOL.test(text.slice(lineAbove, startOf(code)) + restOfLine(text, endOf(code)))
  );
}

/** A block inside a statement may have steps of its own. */
export function canBeRewritten(statement: Node): boolean {
  let hasBlock = false;
  walk(statement, moduleOf(statement).keys, ({ type }) => !(hasBlock ||= type === 'BlockStatement'));
  return !hasBlock && losesNoComment(statement);
}

/** `click()` in `await click().catch(…);` or `await Promise.all([…, click()]);`, where no one looks at the result. */
function isAwaitedThroughOthers(call: Call): boolean {
  const { links, end } = promiseChain(call);
  const isDropped = end.parent?.type === 'AwaitExpression' && end.parent.parent.type === 'ExpressionStatement';
  return links.length > 0 && isDropped && links.every((link) => /^(catch|all)$/.test(calleeName(link)));
}

/** The statements of each block, and each one that stands in for a block. Those that only name a locator are left out. */
export const blocksIn = memoize((file: SourceFile): Node[][] => {
  const { blocks, statements, calls } = file.module.outline;
  const lone = statements.filter(({ parent }) => /^(If|For\w*|While)Statement$/.test(parent.type));
  return [
    ...blocks.map(({ body }): Node[] => body),
    ...[...lone, ...calls.filter(isAwaitedThroughOthers)].map((node) => [node]),
  ]
    .filter(([first]) => first && !runsInBrowser(first) && !isInSpecPageObject(first, file))
    .map((all) => all.filter((statement) => !namesLocator(statement, file.env)));
});
