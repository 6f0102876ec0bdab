import { discardedChecksIn } from '../analysis/assertions/index.js';
import { isSuiteCode } from '../analysis/tests/index.js';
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
      for (const { call, matcher } of discardedChecksIn(file)) {
        if (!isSuiteCode(file)) return;
        const name = calleeName(call);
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
