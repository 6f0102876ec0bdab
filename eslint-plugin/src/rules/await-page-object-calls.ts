import { droppedPromisesIn } from '../analysis/promises/index.js';
import { isSuiteCode } from '../analysis/tests/index.js';
import { calleeName, calleeNameNode } from '../syntax/names.js';
import { wrapped } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { addAwait } from './support/edits.js';
import { inspect } from './support/inspect.js';

export default createRule<[], 'dropped' | 'condition'>({
  name: 'await-page-object-calls',
  meta: {
    type: 'problem',
    docs: { description: 'Require the promise of a page-object method to be awaited', preset: 'recommended' },
    fixable: 'code',
    schema: [],
    messages: {
      dropped:
        'The promise of `{{name}}` is dropped, so the test runs on without it and may miss its failure. Await it.',
      condition: '`{{name}}` returns a promise, which is always truthy as a condition. Await it.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { call, how } of droppedPromisesIn(file)) {
        if (!isSuiteCode(file)) return;
        yield {
          node: calleeNameNode(call),
          messageId: how,
          data: { name: calleeName(call) },
          fix: addAwait(wrapped(call)),
          about: [call],
        };
      }
    });
  },
});
