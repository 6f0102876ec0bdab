import { isComponent, memberAround } from '../analysis/page-members.js';
import type { PageObject } from '../analysis/page-objects.js';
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
function findsFloatingPart({ call, method, argument }: SelectorUse, pageObject: PageObject): boolean {
  if (method === 'getByRole') return FLOATING_ROLE.test(literalText(argument) ?? '');
  if (/^body\b/.test(literalText(argument) ?? '')) return true;
  const { parent } = endOfLocator(call);
  const variable =
    parent?.type === 'AssignmentExpression' ? parent.left : parent?.type === 'VariableDeclarator' && parent.id;
  // A menu that a field or getter names may as well be the component's own navigation.
  const isInMethod = memberAround(call, pageObject)?.kind === 'method';
  const words = [argument, variable || argument].flatMap((node) => wordsOf(textOf(node)));
  return words.some((word) => /^(portal|overlay|popover)$/.test(word) || (isInMethod && word === 'menu'));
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
            (candidate) =>
              searchesWholePage(candidate) && !findsRoot(candidate) && !findsFloatingPart(candidate, pageObject),
          );
          if (!use) continue;
          const data = { code: codeOfUse(use), owner: pageObject.name };
          yield { ...rangeOfUse(use), messageId: 'unscoped', data, about: [use.call] };
        }
      }
    });
  },
});
