import { droppedPromisesIn, type DroppedPromise } from '../analysis/promises/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import { canAwaitInPlace } from '../proof/added-await.js';
import { textOf } from '../syntax/module.js';
import { calleeName, calleeNameNode, nameOf } from '../syntax/names.js';
import { receiverOf } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { addAwait } from './support/edits.js';
import { inspect } from './support/inspect.js';

export default createRule<[], DroppedPromise['how'] | 'addAwait'>({
  name: 'await-page-object-calls',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require the promise of an action, a page-object method or a helper to be awaited',
      preset: 'recommended',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped:
        'The promise of `{{name}}` is dropped, so the test runs on without it and may miss its failure. {{cure}}.',
      condition: '`{{name}}` returns a promise, which is always truthy as a condition. Await it.',
      matcher: '`{{name}}` returns a promise, so the matcher checks the promise instead of its result. Await it.',
      loop: '`{{name}}` does not wait for the promises of its callback, so the test runs on without them and may miss a failure. Use a `for…of` loop with `await`.',
      chain:
        'Nothing awaits the promise that comes of `{{name}}`, so the test runs on without it and may miss its failure. {{cure}}.',
      addAwait: 'Add `await`.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { how, call, promise, parts } of droppedPromisesIn(file)) {
        if (!isSuiteCode(file)) return;
        yield {
          node: calleeNameNode(call),
          messageId: how,
          about: parts,
          whenShown() {
            const isSafe = promise && canAwaitInPlace(promise, file.env);
            const fix = isSafe ? addAwait(promise) : undefined;
            const cure = isSafe
              ? 'Await it'
              : 'Await it here, or store it and await it later if it must overlap other steps';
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
