// Rewrites a check or a wait as the web-first assertion that says the same.
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { SourceFile } from '../../analysis/index.js';
import { webFirstTwinOf } from '../../proof/timing/web-first-twins.js';
import { textOf } from '../../syntax/module.js';
import { calleeNameNode } from '../../syntax/names.js';
import type { Call } from '../../syntax/nodes.js';
import { awaitCureFor } from './await-cure.js';
import type { SourceCode } from './edits.js';
import { provideExpect } from './expect-import.js';

export interface WebFirstSuggestion {
  data: { matcher: string };
  fix: TSESLint.ReportFixFunction;
}

export function webFirstSuggestion(
  call: Call,
  file: SourceFile,
  sourceCode: SourceCode,
): WebFirstSuggestion | undefined {
  const twin = webFirstTwinOf(call, file.env);
  const isAwaited = call.parent.type === 'AwaitExpression';
  if (!twin || !(isAwaited || awaitCureFor(call, file).fix)) return undefined;
  const method = calleeNameNode(call);
  const dot = sourceCode.getTokenBefore(method) as TSESTree.Token;
  const losesComment = sourceCode.getCommentsInside(call).some(({ range }) => range[0] > dot.range[0]);
  const importExpect = provideExpect(call, file, sourceCode);
  if (losesComment || !importExpect) return undefined;

  const { matcher, selector, timeout } = twin;
  // A selector-first method takes the first match, where a locator would refuse several.
  const locate = selector ? `.locator(${textOf(selector)}).first()` : '';
  return {
    data: { matcher },
    fix: (fixer) => [
      ...importExpect(fixer),
      fixer.insertTextBefore(call, isAwaited ? 'expect(' : 'await expect('),
      fixer.insertTextAfter(sourceCode.getTokenBefore(dot) as TSESTree.Token, `${locate})`),
      fixer.replaceTextRange([method.range[0], call.range[1]], `${matcher}(${timeout ? `{ ${timeout} }` : ''})`),
    ],
  };
}
