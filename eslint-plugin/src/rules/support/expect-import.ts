import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { meaningOfExpectAt } from '../../analysis/assertions/index.js';
import type { SourceFile } from '../../analysis/index.js';
import { isCommonJs, requiredSource } from '../../syntax/exports.js';
import type { Node } from '../../syntax/nodes.js';
import { insertStatementBefore, quoteOf, type SourceCode } from './edits.js';

const PACKAGE = '@playwright/test';

/** A name already taken from Playwright, after which `expect` can be listed. */
function lastNameFromPlaywright({ body }: TSESTree.Program): Node | undefined {
  for (const node of body) {
    if (node.type === 'ImportDeclaration' && node.source.value === PACKAGE && node.importKind !== 'type') {
      const last = node.specifiers.at(-1);
      if (last?.type === 'ImportSpecifier') return last;
    }
    for (const { id, init } of node.type === 'VariableDeclaration' ? node.declarations : []) {
      const last = id.type === 'ObjectPattern' ? id.properties.at(-1) : undefined;
      if (init && requiredSource(init) === PACKAGE && last?.type === 'Property') return last;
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
  return (fixer) => {
    const listed = lastNameFromPlaywright(sourceCode.ast);
    if (listed) return [fixer.insertTextAfter(listed, ', expect')];
    const source = quoteOf(sourceCode) + PACKAGE + quoteOf(sourceCode);
    const statement = isCommonJs(file.module)
      ? `const { expect } = require(${source});`
      : `import { expect } from ${source};`;
    const first = sourceCode.ast.body.find((node) => !('directive' in node && node.directive)) ?? at;
    return [insertStatementBefore(first, statement, sourceCode, fixer)];
  };
}
