import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { meaningOfExpectAt, packageOfExpect } from '../../analysis/assertions/index.js';
import type { SourceFile } from '../../analysis/index.js';
import { isCommonJs, requiredSource } from '../../syntax/exports.js';
import type { Node } from '../../syntax/nodes.js';
import { insertStatementBefore, quoteOf, type SourceCode } from './edits.js';

/** A name already taken from Playwright, after which `expect` can be listed. */
function lastNameFromPlaywright({ body }: TSESTree.Program, from: string): Node | undefined {
  for (const node of body) {
    if (node.type === 'ImportDeclaration' && node.source.value === from && node.importKind !== 'type') {
      const last = node.specifiers.at(-1);
      if (last?.type === 'ImportSpecifier') return last;
    }
    for (const { id, init } of node.type === 'VariableDeclaration' ? node.declarations : []) {
      const last = id.type === 'ObjectPattern' ? id.properties.at(-1) : undefined;
      if (init && requiredSource(init) === from && last?.type === 'Property') return last;
    }
  }
  return undefined;
}

/** The edits that make `expect` mean Playwright's at a node. Gives nothing where it means something else. */
export function provideExpect(
  at: Node,
  file: SourceFile,
  sourceCode: SourceCode,
): ((fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[]) | undefined {
  const meaning = meaningOfExpectAt(at, file);
  if (meaning !== 'undeclared') return meaning === 'playwright' ? () => [] : undefined;
  const from = packageOfExpect(file);
  if (from === undefined) return undefined;
  return (fixer) => {
    const listed = lastNameFromPlaywright(sourceCode.ast, from);
    if (listed) return [fixer.insertTextAfter(listed, ', expect')];
    const source = quoteOf(sourceCode) + from + quoteOf(sourceCode);
    const statement = isCommonJs(file.module)
      ? `const { expect } = require(${source});`
      : `import { expect } from ${source};`;
    const first = sourceCode.ast.body.find((node) => !('directive' in node && node.directive)) ?? at;
    return [insertStatementBefore(first, statement, sourceCode, fixer)];
  };
}
