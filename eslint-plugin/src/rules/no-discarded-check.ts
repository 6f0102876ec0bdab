import { discardedChecksIn, needOfUncalled, type DiscardedCheck } from '../analysis/assertions/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import { nameOf } from '../syntax/names.js';
import { unwrap } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { webFirstSuggestion } from './support/web-first.js';
import { codeOf } from './support/wording.js';

const CURES = { assertion: 'Call it, and assert on the result with `expect`', await: 'Call it, and await it' };

export default createRule<[], DiscardedCheck['kind'] | 'useAssertion'>({
  name: 'no-discarded-check',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow statements that look like a check and do nothing', preset: 'recommended' },
    hasSuggestions: true,
    schema: [],
    messages: {
      stateCheck:
        'The answer of `{{name}}` is thrown away, so this line passes on yes and on no. Assert with `{{matcher}}`.',
      question:
        '`{{name}}` only answers yes or no, and the answer is thrown away, so this line passes either way. Assert it with `expect`.',
      caughtCheck:
        '`{{name}}` turns its assertion into `true` or `false`, and the answer is thrown away, so this line passes either way. Assert it with `expect`, or let the assertion fail.',
      locator:
        '`{{code}}` is only a locator, which does nothing until it is used. Assert on it with `expect`, act on it, or remove the line.',
      notCalled: '`{{name}}` is named but not called, so this line does nothing. {{cure}}.',
      useAssertion: 'Assert with `{{matcher}}`.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { kind, node, matcher = '' } of discardedChecksIn(file)) {
        if (!isSuiteCode(file)) return;
        const isCall = node.type === 'CallExpression';
        const named = unwrap(isCall ? node.callee : node);
        yield {
          node: named.type === 'MemberExpression' ? named.property : named,
          messageId: kind,
          about: [node],
          whenShown() {
            const suggestion = isCall ? webFirstSuggestion(node, file, context.sourceCode) : undefined;
            const need = kind === 'notCalled' && needOfUncalled(node, file);
            const cure = matcher ? `Assert with \`${matcher}\`` : need ? CURES[need] : 'Call it';
            return {
              data: { name: nameOf(named) ?? codeOf(named), code: codeOf(node), matcher, cure },
              suggest: suggestion ? [{ messageId: 'useAssertion', ...suggestion }] : [],
            };
          },
        };
      }
    });
  },
});
