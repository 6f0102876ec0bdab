// Which locators mean one element wherever they are used, and which could mean something else on every screen.
import { isGenericSelector, isSemanticSelector } from '../../../analysis/selectors/index.js';
import type { Site } from './sites.js';
import { isBuilder, keyOf, leavesOf, optionOf, variablesOf, type Argument, type Step } from './steps.js';

const LANDMARKS = /^(banner|navigation|contentinfo|search|header|footer|nav)$/;
const ON_ANY_FORM =
  /^\W*(save|cancel|close|ok|yes|no|submit|delete|remove|edit|add|create|update|next|back|continue|confirm|apply|done|search|options|more|name|title|description)(\W*|\$?\/\w*)$/i;

function writtenText(argument: Argument | undefined): string {
  const leaves = leavesOf(argument ? [argument] : []);
  return leaves
    .map((leaf) =>
      leaf.kind === 'variable' ? '*' : leaf.kind === 'literal' ? leaf.code : 'text' in leaf ? leaf.text : '',
    )
    .join('');
}

const labelOf = (step: Step): string => writtenText(optionOf(step, 'name') ?? optionOf(step, 'hasText'));

/** `getByRole('dialog')` or `locator('li')`. */
export function isGeneric(steps: Step[]): boolean {
  return steps.every((step) => {
    const text = writtenText(step.args[0]);
    if (/[\p{L}\d]/u.test(labelOf(step)) || LANDMARKS.test(text)) return false;
    if (!isBuilder(step) || step.method === 'getByRole') return true;
    return step.method === 'locator'
      ? /^[a-z\d\s>]+$/.test(text)
      : variablesOf([step]).length > 0 && !/[\p{L}\d]/u.test(text);
  });
}

/** Whether finding it in two tests says nothing about their being on one screen, as with a Save button. */
export function isCommonplace(steps: Step[]): boolean {
  const [only, ...more] = steps;
  const label =
    only && (labelOf(only) || (/^getBy(Text|Label|Placeholder)$/.test(only.method) && writtenText(only.args[0])));
  return isGeneric(steps) || (more.length === 0 && ON_ANY_FORM.test(label || ''));
}

/** The steps that find a locator's outermost element: the first builder, and the filters on that. */
export function headOf(steps: Step[]): Step[] {
  const end = steps.findIndex(({ method }, at) => at > 0 && method !== 'filter' && method !== 'contentFrame');
  return end < 0 ? steps : steps.slice(0, end);
}

/** The CSS selector or test id that a locator searches the page with, however it is spelled. */
export function selectorOf({ steps: [first], root }: Site): string | undefined {
  if (!first || !root.isPage || !/^(getByTestId|locator|frameLocator)$/.test(first.method)) return undefined;
  const text = writtenText(first.args[0]).trim().replaceAll("'", '"').replace(/^css=/, '');
  if (first.method === 'getByTestId') return /\p{L}/u.test(text) ? `test id ${text}` : undefined;
  if (isGenericSelector(text) || isSemanticSelector(text)) return undefined;
  return text.replace(/^\[data-(?:test[\w-]*|qa|cy|pw)="?([^"\]]*)"?\]$/, 'test id $1');
}

/** Equal for locators in one element. Any screen may have a dialog or a row, so there it takes the whole locator. */
export function elementKeyOf(site: Site): string {
  return selectorOf(site) ?? keyOf(isGeneric(headOf(site.steps)) ? site.steps : headOf(site.steps));
}
