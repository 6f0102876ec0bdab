import { isComponent } from '../analysis/page-members.js';
import { searchesWholePage, selectorsInPageObjects } from '../analysis/selectors/in-page-objects.js';
import { byChain, endOfLocator, type SelectorUse } from '../analysis/selectors/uses.js';
import { calleeNameNode } from '../syntax/names.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { codeOf } from './support/wording.js';

/** `root ?? page.locator('.card')` finds the root itself. */
function isDefaultRoot({ call }: SelectorUse): boolean {
  const { parent } = endOfLocator(call);
  return parent?.type === 'LogicalExpression' || parent?.type === 'AssignmentPattern';
}

export default createRule<[], 'unscoped'>({
  name: 'scoped-component-locators',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require a component to search within its root', preset: 'strict' },
    schema: [],
    messages: {
      unscoped:
        '`{{code}}` searches the whole page, so it can match an element outside this `{{owner}}`. Search from its root locator.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { pageObject, uses } of selectorsInPageObjects(file)) {
        if (!isComponent(pageObject, file)) continue;
        for (const chain of byChain(uses)) {
          const use = chain.find((candidate) => searchesWholePage(candidate) && !isDefaultRoot(candidate));
          if (!use) continue;
          const data = { code: `${use.method}(${codeOf(use.argument)})`, owner: pageObject.name };
          yield {
            node: calleeNameNode(use.call),
            through: use.argument,
            messageId: 'unscoped',
            data,
            about: [use.call],
          };
        }
      }
    });
  },
});
