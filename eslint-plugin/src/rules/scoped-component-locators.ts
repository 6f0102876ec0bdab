import { isComponent } from '../analysis/page-members.js';
import { searchesWholePage, selectorsInPageObjects } from '../analysis/selectors/in-page-objects.js';
import { byChain, endOfLocator, type SelectorUse } from '../analysis/selectors/uses.js';
import { classElementOf, thisOwner } from '../syntax/members.js';
import { textOf } from '../syntax/module.js';
import { literalText, wordsOf } from '../syntax/names.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { rangeOfUse } from './support/ranges.js';
import { codeOfUse } from './support/wording.js';

/** `root ?? page.locator('.card')` and static methods find the root itself. */
function findsRoot({ call }: SelectorUse): boolean {
  const { parent } = endOfLocator(call);
  return parent?.type === 'LogicalExpression' || !!classElementOf(thisOwner(call))?.static;
}

const FLOATING_ROLE = /^(listbox|option|menu|menuitem\w*|tooltip)$/;

/** Menus, dropdown lists and tooltips are often drawn at the end of the document, outside what opens them. */
function findsFloatingPart({ method, argument }: SelectorUse): boolean {
  if (method === 'getByRole') return FLOATING_ROLE.test(literalText(argument) ?? '');
  return wordsOf(textOf(argument)).some((word) => word === 'portal' || word === 'overlay');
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
          const use = chain.find(
            (candidate) => searchesWholePage(candidate) && !findsRoot(candidate) && !findsFloatingPart(candidate),
          );
          if (!use) continue;
          const data = { code: codeOfUse(use), owner: pageObject.name };
          yield { ...rangeOfUse(use), messageId: 'unscoped', data, about: [use.call] };
        }
      }
    });
  },
});
