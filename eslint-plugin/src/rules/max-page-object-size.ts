import { designSubjectsIn, isLookup, isOneLineAction, methodsOf } from '../analysis/page-objects/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { optionsSchema } from './support/options.js';

type Options = [{ maxMethods: number; maxOneLineActions?: number }];

export default createRule<Options, 'tooManyMethods' | 'tooManyOneLiners'>({
  name: 'max-page-object-size',
  meta: {
    type: 'suggestion',
    docs: { description: 'Enforce a maximum number of methods in a page object', preset: 'strict' },
    schema: optionsSchema({
      maxMethods: {
        type: 'integer',
        minimum: 0,
        description: 'The most methods, not counting those that give a locator.',
      },
      maxOneLineActions: {
        type: 'integer',
        minimum: 0,
        description: 'The most methods that only wrap one action. Off unless set.',
      },
    }),
    defaultOptions: [{ maxMethods: 20 }],
    messages: {
      tooManyMethods:
        '`{{name}}` has {{count}} methods (at most {{max}} allowed), so it changes for too many reasons. Split it into components.',
      tooManyOneLiners:
        '`{{name}}` has {{count}} methods that only wrap one action (at most {{max}} allowed), which leaves the steps to the tests. Merge them into whole tasks.',
    },
  },
  create(context, [{ maxMethods, maxOneLineActions = Infinity }]) {
    return inspect(context, function* (file) {
      for (const pageObject of designSubjectsIn(file)) {
        const { name, nameNode: node } = pageObject;
        const all = methodsOf(pageObject);
        if (all.length <= Math.min(maxMethods, maxOneLineActions)) continue;
        const methods = all.filter((method) => !isLookup(method, pageObject, file));
        if (methods.length > maxMethods) {
          yield { node, messageId: 'tooManyMethods', data: { name, count: methods.length, max: maxMethods } };
          continue;
        }
        const count = methods.filter((method) => isOneLineAction(method, file)).length;
        if (count > maxOneLineActions)
          yield { node, messageId: 'tooManyOneLiners', data: { name, count, max: maxOneLineActions } };
      }
    });
  },
});
