import { classElementOf, thisOwner } from '../../syntax/members.js';
import { callsWithin, textOf } from '../../syntax/module.js';
import { literalText, wordsOf } from '../../syntax/names.js';
import type { Node } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { isApi, UNKNOWN } from '../../values/value.js';
import { endOfLocator, selectorUseAt, type SelectorUse } from '../selectors/uses.js';
import type { SourceFile } from '../source-file.js';
import { memberAround } from './members.js';
import { narrowersOf, searchesWholePage } from './own-selectors.js';
import type { PageObject } from './recognition.js';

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

/** `this.page.locator('#a')`, as against `this.root` or `this.root.locator('#a')`. */
function isBuiltFromPage(locator: Node, env: Env): boolean {
  return callsWithin(locator).some((call) => isApi(selectorUseAt(call, env)?.receiver ?? UNKNOWN, 'Page'));
}

/** Whether a component's selector can match an element that is none of the component's. */
export function escapesComponent(use: SelectorUse, component: PageObject, { env }: SourceFile): boolean {
  return (
    searchesWholePage(use) &&
    narrowersOf(use).every((narrower) => isBuiltFromPage(narrower, env)) &&
    !findsRoot(use) &&
    !findsFloatingPart(use, component)
  );
}
