import { droppedPromisesIn, type DroppedPromise } from '../analysis/promises/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import { textOf } from '../syntax/module.js';
import { calleeName, calleeNameNode, nameOf } from '../syntax/names.js';
import { receiverOf } from '../syntax/nodes.js';
import { awaitCureFor } from './support/await-cure.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';

export default createRule<[], DroppedPromise['how'] | 'addAwait'>({
  name: 'await-page-object-calls',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require the promise of a Playwright call, a page-object method or a helper to be awaited',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped:
        'The promise of `{{name}}` is dropped, so the test runs on without it and may miss its failure. {{cure}}.',
      condition: '`{{name}}` returns a promise, which is always truthy as a condition. {{cure}}.',
      matcher: '`{{name}}` returns a promise, so the matcher checks the promise instead of its result. {{cure}}.',
      compared: '`{{name}}` returns a promise, so this compares the promise instead of its result. {{cure}}.',
      loop: '`{{name}}` does not wait for the promises of its callback, so the test runs on without them and may miss a failure. Use a `for…of` loop with `await`.',
      chain:
        'Nothing awaits the promise that comes of `{{name}}`, so the test runs on without it and may miss its failure. {{cure}}.',
      addAwait: 'Add `await`.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { how, call, promise, parts, isPageWork } of droppedPromisesIn(file)) {
        if (!isSuiteCode(file)) return;
        yield {
          node: calleeNameNode(call),
          messageId: how,
          rank: isPageWork && how !== 'compared' ? how : 'other',
          about: parts,
          whenShown() {
            const { cure, fix } = promise ? awaitCureFor(promise, file) : {};
            const name =
              how === 'chain' && nameOf(receiverOf(call) ?? call) === 'Promise'
                ? textOf(call.callee)
                : calleeName(call);
            return { data: { name, cure }, suggest: fix ? [{ messageId: 'addAwait', fix }] : [] };
          },
        };
      }
    });
  },
});
