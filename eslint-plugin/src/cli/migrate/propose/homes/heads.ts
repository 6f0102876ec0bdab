import { isGenericSelector, isSemanticSelector } from '../../../../analysis/selectors/index.js';
import { isGeneric } from '../../sites/commonplace.js';
import type { Site } from '../../sites/sites.js';
import { isBuilder, keyOf, type Step } from '../../sites/steps.js';
import { fixedTextOf } from '../words/locator-words.js';

/** An element with this many locators inside it is a component. */
export const MIN_PARTS = 3;

/** The steps that find a locator's outermost element: its first builder, and the filters on that. */
export function headOf(steps: Step[]): Step[] {
  const end = steps.findIndex(({ method }, at) => at > 0 && method !== 'filter' && method !== 'contentFrame');
  return end < 0 ? steps : steps.slice(0, end);
}

/** Whether these steps search inside what came before them, rather than pick one of its matches. */
export function searchesInside([first]: Step[]): boolean {
  return !!first && isBuilder(first);
}

/** How many different locators search inside an element, given the steps that follow it in each. */
export function partsAmong(tails: Step[][]): number {
  return new Set(tails.filter(searchesInside).map(keyOf)).size;
}

/** Equal for locators in one element. Any screen may have a dialog or a row, so there it takes the whole locator. */
export function elementOf({ steps }: Site): string {
  return keyOf(isGeneric(headOf(steps)) ? steps : headOf(steps));
}

/** The CSS selector or test id that a locator searches the page with, however it is spelled. */
export function selectorOf({ steps: [first], root }: Site): string | undefined {
  if (!first || !root.isPage || !/^(getByTestId|locator|frameLocator)$/.test(first.method)) return undefined;
  const text = fixedTextOf(first.args[0]).trim().replaceAll("'", '"').replace(/^css=/, '');
  if (first.method === 'getByTestId') return /\p{L}/u.test(text) ? `test id ${text}` : undefined;
  if (isGenericSelector(text) || isSemanticSelector(text)) return undefined;
  return text.replace(/^\[data-(?:test[\w-]*|qa|cy|pw)="?([^"\]]*)"?\]$/, 'test id $1');
}
