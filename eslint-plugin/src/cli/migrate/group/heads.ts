import { keyOf, type Step } from '../find/steps.js';
import { isBuilder } from '../words/locator-words.js';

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

export function givesFrame(steps: Step[]): boolean {
  const last = steps.findLast(({ method }) => !/^(first|last|nth)$/.test(method));
  return last?.method === 'frameLocator' || last?.method === 'contentFrame';
}
