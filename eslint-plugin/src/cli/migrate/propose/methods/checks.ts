// One web-first assertion on a named element, as a `verify…` method.
import type { Action } from '../../engine/actions/actions.js';
import type { Run } from '../../engine/actions/runs.js';
import { isSlot } from '../../engine/actions/slots.js';
import { isPlural, joinWords, singular, wordsIn } from '../../text/words.js';
import { controlOf, isPlain, type Control } from './controls.js';
import type { Candidate } from './new-methods.js';
import { isCommand } from './verbs.js';

/** What follows the element's name: as it is, and after `not`. Only a person knows what a class or an attribute means. */
const ENDINGS: Record<string, string[]> = {
  toHaveText: ['text'],
  toContainText: ['contains', 'does not contain'],
  toHaveCount: ['count'],
  toHaveValue: ['value'],
  toBeVisible: ['visible', 'hidden'],
  toBeHidden: ['hidden', 'visible'],
  toBeEnabled: ['enabled', 'disabled'],
  toBeDisabled: ['disabled', 'enabled'],
  toBeChecked: ['checked', 'not checked'],
  toBeEmpty: ['empty', 'not empty'],
};
/** A name of these words alone could be any element's. */
const ANY_ELEMENT =
  /^(text|button|link|field|input|checkbox|label|cell|item|image|form|table|head(er|ing)|footer|page)s?$/;
const MARKUP = /^(div|span|svg|icon|paragraph|element|locator|wrapper|container|inner|body|main|content)s?$/;

/** An element that is found by its text is named after that text, which is what the test expects, or its data. */
function isNamed({ name, words, label, kind, hidesChoice }: Control): boolean {
  const last = name.at(-1) ?? '';
  if (hidesChoice || !isPlain(kind && label ? words : name) || name.some((word) => MARKUP.test(word))) return false;
  if (name.every((word) => ANY_ELEMENT.test(word))) return false;
  if (!label) return last !== 'text';
  return isPlain(label) && (/^(field|checkbox)$/.test(kind ?? '') || last === 'dialog' || (!!kind && isCommand(label)));
}

function nameOfCheck(runs: Run[], ending: string): string[] | undefined {
  const [{ steps, home }] = runs as [Run];
  const { verb } = steps[0] as Action;
  const { name, words, kind } = controlOf(steps[0] as Action) as Control;
  const positions = runs.flatMap(({ lines }) => lines.flat().filter(isSlot)).filter(({ role }) => role === 'position');
  const isMany = isPlural(name.at(-1) ?? '') && positions.length === 0;
  // A lone `first()` may pick a record or only quiet Playwright, and `verifyBadgeCount` would not count badges.
  if (positions.length > 0 && positions.every(({ fixed }) => fixed)) return undefined;
  if (verb === 'toHaveCount' && !isMany && !/^(item|row|card)$/.test(name.at(-1) ?? '')) return undefined;
  if (name.join() === 'root' || name.join() === wordsIn(home.name).join()) return wordsIn(`verify ${ending}`);
  const element = verb === 'toHaveValue' ? words : isMany && verb !== 'toHaveCount' ? name : singular(name);
  const said = isMany ? ending.replace('contains', 'contain').replace('does', 'do') : ending;
  return joinWords(['verify'], element, ending === 'text' && !kind ? [] : wordsIn(said));
}

export function checksIn(block: (Action | undefined)[]): Candidate[] {
  return block.flatMap((step): Candidate[] => {
    const control = step?.assertion && !step.assertion.isSoft ? controlOf(step) : undefined;
    const ending = step && ENDINGS[step.verb]?.[step.assertion?.isNegated ? 1 : 0];
    if (!step || !control || !ending || !isNamed(control)) return [];
    return [{ steps: [step], nameFor: (runs) => nameOfCheck(runs, ending) }];
  });
}
