// Rewrites a check or a wait as the web-first assertion that says the same.
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { SourceFile } from '../../analysis/source-file.js';
import { evaluate } from '../../analysis/values/evaluate.js';
import { isApi } from '../../analysis/values/value.js';
import { STATE_CHECKS } from '../../playwright/api.js';
import { fateOf, promiseChain } from '../../syntax/fate.js';
import { calleeName, keyName, literalText, propertyNamed } from '../../syntax/names.js';
import { wrapped, type Call, type Node } from '../../syntax/nodes.js';
import { canAwaitAt, type SourceCode } from './edits.js';
import { provideExpect } from './expect-import.js';

const STATE_MATCHERS = new Map([
  ['visible', 'toBeVisible'],
  ['hidden', 'toBeHidden'],
  ['attached', 'toBeAttached'],
  ['detached', 'not.toBeAttached'],
]);

/** The matcher and its arguments, if the options are ones that a matcher can take over. */
function matcherFor(
  method: string,
  options: Node | undefined,
  sourceCode: SourceCode,
): { name: string; call: string } | undefined {
  if (options && options.type !== 'ObjectExpression') return undefined;
  const isKnown = (node: Node): boolean =>
    node.type === 'Property' && /^(state|timeout)$/.test(keyName(node.key, node.computed) ?? '');
  if (options && !options.properties.every(isKnown)) return undefined;
  const state = propertyNamed(options, 'state');
  const name =
    method === 'waitFor'
      ? STATE_MATCHERS.get(state ? (literalText(state.value) ?? '') : 'visible')
      : STATE_CHECKS.get(method);
  const timeout = propertyNamed(options, 'timeout');
  return name === undefined
    ? undefined
    : { name, call: `${name}(${timeout ? `{ ${sourceCode.getText(timeout)} }` : ''})` };
}

export interface WebFirstSuggestion {
  data: { matcher: string };
  fix: TSESLint.ReportFixFunction;
}

/** For `await locator.isVisible()`, `await page.isVisible(selector)` and `await locator.waitFor()` as statements. */
export function webFirstSuggestion(
  call: Call,
  file: SourceFile,
  sourceCode: SourceCode,
): WebFirstSuggestion | undefined {
  const { callee } = call;
  const method = calleeName(call);
  if (method !== 'waitFor' && !STATE_CHECKS.has(method)) return undefined;
  if (callee.type !== 'MemberExpression' || callee.computed || wrapped(call) !== call) return undefined;
  const fate = fateOf(call);
  const isStatement = fate === 'dropped' ? canAwaitAt(call) : fate === 'awaited' && fateOf(call.parent) === 'dropped';
  if (!isStatement || promiseChain(call).links.length > 0) return undefined;

  const receiver = evaluate(callee.object, file.env);
  const selector = isApi(receiver, 'Page', 'Frame') ? call.arguments[0] : undefined;
  if (selector ? selector.type === 'SpreadElement' : !isApi(receiver, 'Locator')) return undefined;
  const matcher = matcherFor(method, call.arguments[selector ? 1 : 0], sourceCode);
  const dot = sourceCode.getTokenBefore(callee.property) as TSESTree.Token;
  const losesComment = sourceCode.getCommentsInside(call).some(({ range }) => range[0] > dot.range[0]);
  const importExpect = provideExpect(call, file, sourceCode);
  if (!matcher || losesComment || !importExpect) return undefined;

  const locate = selector ? `.locator(${sourceCode.getText(selector)})` : '';
  return {
    data: { matcher: matcher.name },
    fix: (fixer) => [
      ...importExpect(fixer),
      fixer.insertTextBefore(call, fate === 'dropped' ? 'await expect(' : 'expect('),
      fixer.insertTextAfter(sourceCode.getTokenBefore(dot) as TSESTree.Token, `${locate})`),
      fixer.replaceTextRange([callee.property.range[0], call.range[1]], matcher.call),
    ],
  };
}
