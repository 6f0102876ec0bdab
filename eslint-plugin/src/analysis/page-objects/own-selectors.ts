import { initialValueOf } from '../../syntax/constants.js';
import { memoize } from '../../syntax/memo.js';
import { moduleOf, returnedBy } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { accessOn, callOf, contains, receiverOf, unwrap, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import { evaluate } from '../../values/evaluate.js';
import { exactText, isApi } from '../../values/value.js';
import { isSemanticSelector } from '../selectors/text.js';
import {
  composerOf,
  endOfCalls,
  endOfLocator,
  selectorUsesIn,
  takesRawSelector,
  type SelectorUse,
} from '../selectors/uses.js';
import { isSpelledInPlace } from '../selectors/where-written.js';
import type { SourceFile } from '../source-file.js';
import { isLookup, memberAround } from './members.js';
import { pageObjectsIn, type PageObject } from './recognition.js';

export interface OwnedUses {
  pageObject: PageObject;
  uses: SelectorUse[];
}

/** The selectors that each of a file's page objects gives to Playwright. */
export const selectorsInPageObjects = memoize((file: SourceFile): OwnedUses[] =>
  pageObjectsIn(file).map((pageObject) => ({
    pageObject,
    uses: selectorUsesIn(file).filter(({ kind, call }) => kind !== 'query' && contains(pageObject.declaration, call)),
  })),
);

/** Whether a selector searches the whole page. Under `has`, `and` or `locator`, it is matched within another locator. */
export function searchesWholePage({ call, receiver }: SelectorUse): boolean {
  const composer = composerOf(endOfCalls(call));
  return isApi(receiver, 'Page') && (!composer || /^(or|within)$/.test(calleeName(composer)));
}

/** What the `within` and `and` calls after a selector narrow it to. */
export function narrowersOf({ call }: SelectorUse): Node[] {
  const narrowers: Node[] = [];
  for (let access = accessOn(call), next; (next = access && callOf(access)); access = accessOn(next)) {
    if (/^(and|within)$/.test(calleeName(next)) && next.arguments[0]) narrowers.push(next.arguments[0]);
  }
  return narrowers;
}

/** Whether an expression is the same on every call of a method: it uses no parameter, loop variable or awaited result. */
function isFixedIn(method: FunctionNode, expression: Node, hops = 0): boolean {
  let isFixed = hops < 8;
  walk(expression, moduleOf(expression).keys, (node) => {
    if (node.type === 'AwaitExpression') isFixed = false;
    const isName =
      node.type === 'Identifier' &&
      (node.parent.type !== 'MemberExpression' || node.parent.object === node || node.parent.computed);
    const isKey = node.parent?.type === 'Property' && node.parent.key === node && !node.parent.shorthand;
    const binding = isFixed && isName && !isKey ? bindingOf(node) : undefined;
    if (binding && contains(method, binding.id)) {
      const initializer = initializerOf(binding);
      isFixed = !!initializer && isFixedIn(method, initializer, hops + 1);
    }
    return isFixed;
  });
  return isFixed;
}

/** Whether the selector's text is known before the test runs. */
function hasKnownText({ argument }: SelectorUse, { env }: SourceFile): boolean {
  return unwrap(argument).type === 'Literal' || exactText(evaluate(argument, env)) !== undefined;
}

/** Whether a method keeps a locator in a field, or returns it. */
function isHandedOut(locator: Node, method: FunctionNode): boolean {
  const { parent } = locator;
  if (parent?.type === 'AssignmentExpression') return parent.left.type === 'MemberExpression';
  return returnedBy(method).some((returned) => initialValueOf(returned) === unwrap(locator));
}

/** The action or verify method in which a chain builds the same locator on every call. */
export function methodInlining(chain: SelectorUse[], pageObject: PageObject, file: SourceFile): string | undefined {
  const last = chain.at(-1) as SelectorUse;
  const member = memberAround(last.call, pageObject);
  if (member?.kind !== 'method' || !member.fn || !chain.every((use) => hasKnownText(use, file))) return undefined;
  const locator = last.kind === 'builder' ? endOfLocator(last.call) : undefined;
  const parts = locator ? [locator] : [receiverOf(last.call) ?? last.call, last.argument];
  const { fn } = member;
  return !(locator && isHandedOut(locator, fn)) &&
    parts.every((part) => isFixedIn(fn, part)) &&
    !isLookup(member, pageObject, file)
    ? member.name
    : undefined;
}

export function isUnnamedCss(use: SelectorUse, { env }: SourceFile): boolean {
  const value = evaluate(use.argument, env);
  const text = exactText(value);
  if (value.kind !== 'string' || text === undefined || !takesRawSelector(use)) return false;
  return !isSemanticSelector(text) && isSpelledInPlace(use.argument, value);
}

/** Whether the selector's text stands under a name, such as a constant or a field. */
export function isNamedSelector({ argument }: SelectorUse, { env }: SourceFile): boolean {
  return !isSpelledInPlace(argument, evaluate(argument, env));
}
