// The name of a `verify…` method for one web-first assertion.
import { literalText } from '../../../../syntax/names.js';
import { joinWords, singular, wordsIn } from '../../text/words.js';
import { isWellNamed } from './controls.js';
import type { Run } from '../../engine/actions/runs.js';
import { isSlot } from '../../engine/actions/slots.js';
import type { Action } from '../../engine/actions/actions.js';
import { isVerb } from './verbs.js';

/** What follows the element's name: as it is, and after `not`. */
const ENDINGS: Record<string, [string, string]> = {
  toHaveText: ['', 'text is not'],
  toContainText: ['contains', 'does not contain'],
  toHaveCount: ['count', 'count is not'],
  toHaveValue: ['value', 'value is not'],
  toHaveClass: ['has class', 'does not have class'],
  toContainClass: ['has class', 'does not have class'],
  toHaveAccessibleName: ['accessible name', 'accessible name is not'],
  toHaveTitle: ['title', 'title is not'],
  toHaveURL: ['url', 'url is not'],
};

function endingOf({ verb, call, assertion, args }: Action): string[] {
  const not = assertion?.isNegated ? ['not'] : [];
  if (verb.startsWith('toBe')) return [...not, ...wordsIn(verb).slice(2)];
  const ending = ENDINGS[verb]?.[not.length];
  if (ending !== undefined) return wordsIn(ending);
  const property = wordsIn(literalText(call.arguments[0])?.replace(/^data-/, '') ?? '');
  const hasValue = args.some((piece) => isSlot(piece) && piece.role === 'value');
  if (!hasValue) return ['has', ...(not.length > 0 ? ['no'] : []), ...property];
  return [...property, ...(not.length > 0 ? ['is', 'not'] : [])];
}

/** Best first. Empty for a poorly named element, and where options turn the meaning, as `{ visible: false }` does. */
export function checkNamesFor(runs: Run[]): string[][] {
  // Where one call takes the first and another the third, the position is a parameter.
  const isChosen = ({ lines }: Run): boolean =>
    lines.flat().some((piece) => isSlot(piece) && piece.role === 'position' && !piece.fixed);
  const { steps, lines, home } = runs.find(isChosen) ?? (runs[0] as Run);
  const [step] = steps as [Action];
  const { control, verb, args, assertion } = step;
  if (typeof args.at(-1) === 'string' || (control && !isWellNamed(control))) return [];
  const code = lines
    .flat()
    .map((piece) => (isSlot(piece) ? (piece.fixed ?? piece.around?.[0]) : piece))
    .join('');
  const written = [['root'], wordsIn(home.name)].some((words) => words.join() === control?.name.join())
    ? []
    : (control?.name ?? []);
  const name =
    written.length > 1 &&
    written.at(-1) === 'text' &&
    (!isVerb(written[0]) || written.some((word) => word.endsWith('ed'))) &&
    control?.label
      ? written.slice(0, -1)
      : written;
  const isOfValue = verb === 'toHaveValue' && control?.kind === 'field' && control.words.length > 0;
  const element = isOfValue
    ? control.words
    : (verb === 'toHaveCount' || /\.(first|last|nth)\(/.test(code)) && name.length > 0
      ? singular(name)
      : name;
  const needsText =
    verb === 'toHaveText' &&
    (name.length === 0 ||
      (isVerb(name[0]) && name.length > 2) ||
      /^(button|link|tab|field)$/.test(control?.kind ?? ''));
  const link = needsText ? ['text'] : name.length === 0 && verb.startsWith('toBe') ? ['is'] : [];
  const ending = [...link, ...endingOf(step)];
  const named = (before: string[], after: string[] = []): string[] =>
    joinWords(['verify'], before, element, ending, after);
  if (code.includes('.last()')) return [named(['last'])];
  if (code.includes('.filter({ hasText')) return [joinWords(['verify'], element, ['with', 'text'], ending)];
  if (code.includes('.nth(')) return [named([]), named([], ['at'])];
  if (code.includes('.first()')) return [...(verb === 'toBeVisible' ? [named([])] : []), named(['first'])];
  return [named([]), ...(assertion?.isSoft ? [named([], ['softly'])] : [])];
}
