// Edits that keep the file's comments, line ends and indentation.
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { requiredSource } from '../../syntax/exports.js';
import { callsWithin } from '../../syntax/module.js';
import type { Node } from '../../syntax/nodes.js';

export type SourceCode = Readonly<TSESLint.SourceCode>;

function lineEndOf({ text }: SourceCode): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}

export function quoteOf({ ast }: SourceCode): string {
  return ast.tokens.find(({ type }) => type === 'String')?.value[0] === '"' ? '"' : "'";
}

const NEXT_LINE_DIRECTIVE = /^\s*(\w+-disable-next-line|@ts-(expect-error|ignore)|prettier-ignore)\b/;

/** Of the comments that open a file, only a directive or the documentation of a declaration is about what follows. */
function isFileHeader(comment: TSESTree.Comment, next: Node, sourceCode: SourceCode): boolean {
  if (sourceCode.getTokenBefore(next) || NEXT_LINE_DIRECTIVE.test(comment.value)) return false;
  const isDocumentation = comment.type === 'Block' && comment.value.startsWith('*');
  const isImport =
    next.type === 'ImportDeclaration' ||
    (next.type === 'VariableDeclaration' && callsWithin(next).some(requiredSource));
  return !isDocumentation || isImport;
}

/** Puts a statement on a line of its own before another, and before the comments that lead up to that one. */
export function insertStatementBefore(
  next: Node,
  statement: string,
  sourceCode: SourceCode,
  fixer: TSESLint.RuleFixer,
): TSESLint.RuleFix {
  let first: Node | TSESTree.Comment = next;
  for (const comment of sourceCode.getCommentsBefore(next).reverse()) {
    const isOnOwnLine = sourceCode.getTokenBefore(comment)?.loc.end.line !== comment.loc.start.line;
    if (!isOnOwnLine || comment.loc.end.line < first.loc.start.line - 1 || isFileHeader(comment, next, sourceCode))
      break;
    first = comment;
  }
  const indent = /^\s*/.exec(sourceCode.lines[first.loc.start.line - 1] ?? '')?.[0] ?? '';
  return fixer.insertTextBeforeRange(first.range, statement + lineEndOf(sourceCode) + indent);
}
