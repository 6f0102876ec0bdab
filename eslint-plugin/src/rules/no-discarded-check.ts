import { isDiscardedCheck } from '../analysis/checks.js';
import { calledFunctions } from '../analysis/functions.js';
import { isSuiteCode } from '../analysis/roles.js';
import { STATE_CHECKS } from '../playwright/api.js';
import { calleeName, calleeNameNode } from '../syntax/names.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { webFirstSuggestion } from './support/web-first.js';

export default createRule<[], 'stateCheck' | 'question' | 'useAssertion'>({
  name: 'no-discarded-check',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow yes-or-no checks whose answer is thrown away', preset: 'recommended' },
    hasSuggestions: true,
    schema: [],
    messages: {
      stateCheck: 'The answer of `{{name}}` is thrown away, so this line passes either way. Assert with `{{matcher}}`.',
      question:
        '`{{name}}` only answers yes or no, and the answer is thrown away, so this line passes either way. Assert it with `expect`.',
      useAssertion: 'Assert with `{{matcher}}`.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const call of file.module.outline.calls) {
        if (!isDiscardedCheck(call, file)) continue;
        if (!isSuiteCode(file)) return;
        const name = calleeName(call);
        // A page object may have an `isVisible` of its own, and no matcher takes a page object.
        const matcher = calledFunctions(call, file.env).length === 0 ? STATE_CHECKS.get(name) : undefined;
        const suggestion = webFirstSuggestion(call, file, context.sourceCode);
        yield {
          node: calleeNameNode(call),
          messageId: matcher ? 'stateCheck' : 'question',
          data: { name, matcher: matcher ?? '' },
          suggest: suggestion ? [{ messageId: 'useAssertion', ...suggestion }] : [],
          about: [call],
        };
      }
    });
  },
});
