import type { TSESTree } from '@typescript-eslint/utils';
import type { SourceCode } from './edits.js';

const DIRECTIVE = /^\s*(?:eslint|oxlint)-(disable-next-line|disable-line|disable|enable)(?=\s|$)([^]*)/;

/** Whether a comment turns a rule off at a position. Hosts offer no common way to ask. */
export function isDisabledAt(ruleId: string, { line, column }: TSESTree.Position, sourceCode: SourceCode): boolean {
  if (!sourceCode.text.includes('lint-disable')) return false;
  let isOff = false;
  for (const { type, value, loc } of sourceCode.getAllComments()) {
    const [, directive, rest = ''] = DIRECTIVE.exec(value) ?? [];
    const names = (rest.split(/\s-{2,}\s/)[0] ?? '')
      .split(',')
      .map((name) => name.replace(/['"]/g, '').trim())
      .filter(Boolean);
    if (!directive || (names.length > 0 && !names.includes(ruleId))) continue;
    if (
      directive === 'disable-line'
        ? loc.start.line === line
        : directive === 'disable-next-line' && loc.end.line + 1 === line
    )
      return true;
    const isBefore = loc.start.line < line || (loc.start.line === line && loc.start.column <= column);
    if (isBefore && type === 'Block' && !directive.includes('line')) isOff = directive === 'disable';
  }
  return isOff;
}
