// The locators that could mean something else on every screen.
import { isBuilder, leavesOf, optionOf, variablesOf, type Argument, type Step } from './steps.js';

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
