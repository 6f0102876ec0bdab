import { isComponent, escapesComponent, selectorsInPageObjects } from '../analysis/page-objects/index.js';
import { byChain } from '../analysis/selectors/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { rangeOfUse } from './support/ranges.js';
import { codeOfUse } from './support/wording.js';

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
          const use = chain.find((candidate) => escapesComponent(candidate, pageObject, file));
          if (!use) continue;
          const data = { code: codeOfUse(use), owner: pageObject.name };
          yield { ...rangeOfUse(use), messageId: 'unscoped', data, about: [use.call] };
        }
      }
    });
  },
});
