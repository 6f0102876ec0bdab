// What a control tells a user to do: by its label, by its name, or by what the page's own code calls it.
import type { Sighting } from '../../../traces/sightings/sightings.js';
import { singular, wordsIn } from '../../text/words.js';
import { isWellNamed, kindNamed, withoutArticles, wordsOnScreen, type Control, type ControlKind } from './controls.js';
import { isCommand, isForeignVerb, isVerb, NOUN_AS_WELL } from './verbs.js';

const MAX_LABEL_WORDS = 4;
const STYLING =
  /^(btn|button|icon|link|js|primary|secondary|default|event|action|func|data|locator|get|by|test|id|a|href|wrap)$/;
const WIDGET =
  /^(actions|select|selector|menu|dropdown|picker|options|list|input|trigger|modal|dialog|panel|tab|selection)$/;
const SAID_OTHERWISE = new Map([
  ['ok', 'confirm'],
  ['yes', 'confirm'],
  ['do it', 'confirm'],
  ['back', 'go back'],
  ['got it', 'dismiss'],
]);

export function kindOf({ kind }: Control, seen: Sighting[]): ControlKind | undefined {
  const { role, tag } = seen[0]?.element ?? {};
  return kindNamed(role) ?? (tag === 'a' ? 'link' : kind);
}

/** The words on a control: as its locator spells them, or else as every trace shows them. */
export function labelOf(control: Control, seen: Sighting[]): string[] | undefined {
  const [shown, ...others] = new Set(seen.map(({ element }) => element?.label?.replace(/\s*\(\d+\)$/, '')));
  const words = withoutArticles(control.label ?? wordsOnScreen(others.length === 0 ? (shown ?? '') : ''));
  const isShort = words.length > 0 && words.length <= MAX_LABEL_WORDS;
  return isShort && !words.some((word) => /\d/.test(word)) ? words : undefined;
}

/** The names that the page's own code has for an element, the nearest first. */
function codeNamesOf({ selector }: Control, seen: Sighting[]): string[] {
  const last = selector
    .replace(/^\.\w+\("|"[,)].*$/g, '')
    .split(/[\s>]+(?![^[]*\])/)
    .at(-1);
  const own = /^\.(locator|getByTestId)/.test(selector) ? (last?.match(/[\w-]+/g) ?? []) : [];
  const { id = '', testId = '', classes = [] } = seen[0]?.element ?? {};
  return [...own.reverse(), id, testId, ...classes];
}

/** Nearly every site has this banner, and no two call its buttons the same. */
export function cookieCommandOf(control: Control, seen: Sighting[], className: string): string[] | undefined {
  const around = (seen[0]?.element?.around ?? []).flatMap(({ label, id, classes }) => [label, id, ...classes]);
  const own = [...(control.label ?? control.words), ...codeNamesOf(control, seen)].join(' ');
  if (!/cookie|onetrust|(^|\s)cc-/i.test(`${own} ${className} ${around.join(' ')}`)) return undefined;
  if (/reject|decline|deny|disagree|refuse/i.test(own)) return ['reject', 'cookies'];
  return /accept|agree|allow/i.test(own) && !/necessary|essential|select/i.test(own)
    ? ['accept', 'cookies']
    : undefined;
}

/** `delete task` for `task-delete` and for `delete-task-button`. */
function commandInName(name: string[], isSure: (word: string | undefined) => boolean): string[] | undefined {
  const words = withoutArticles(name).filter((word) => !STYLING.test(word));
  if (words.length > MAX_LABEL_WORDS || words.some((word) => /\d/.test(word))) return undefined;
  if (isSure(words[0])) return words.filter((word, at) => at === 0 || word !== 'submit');
  const last = [words.at(-1), singular(words).at(-1)].find(isCommand);
  // What stands before "remove" is as often the list as the thing that goes.
  if (last === 'remove') return [last];
  return last && words.length <= 2 ? [last, ...words.slice(0, -1)] : undefined;
}

function commandsInCode(control: Control, seen: Sighting[], isSure: typeof isVerb): string[][] {
  const spelled = (name: string): string =>
    name.replace(/(?<=add)(2|to)(?=[a-z])/i, ' to ').replace(/^del(?![a-z])/, 'delete');
  // A `toggle-switch` is a thing.
  return codeNamesOf(control, seen)
    .filter((name) => !/toggle.?switch/i.test(name))
    .map((name) => commandInName(wordsIn(spelled(name)), isSure))
    .filter((words) => !!words);
}

/** "Order basket", "Request was cancelled" and `search-attribute-select` start with a verb's spelling, and are things. */
function isThing([first = '', ...rest]: string[], { label = [] }: Control): boolean {
  if (first === 'get' || rest[0] === 'selected' || rest.some((word) => /^(is|are|was|were|has|have|of)$/.test(word)))
    return true;
  if (rest.at(-1) === 'in' && !/^(sign|log|check|zoom|opt)$/.test(first)) return true;
  if (WIDGET.test(rest.at(-1) ?? '') && !rest.some((word) => /^(to|from|as)$/.test(word)))
    return !/^(open|close|toggle|show|hide)$/.test(first);
  const takesObject = [label[1], rest[0]].some((word) => /^(a|an|the|now|to|for|by|in|out|up|again)$/.test(word ?? ''));
  return NOUN_AS_WELL.has(first) && rest.length > 0 && !takesObject;
}

export function commandOf(control: Control, seen: Sighting[]): string[] | undefined {
  const words = wordsLedByVerb(control, seen);
  return words && !isThing(words, control) ? words : undefined;
}

function wordsLedByVerb(control: Control, seen: Sighting[]): string[] | undefined {
  const kind = kindOf(control, seen);
  if ((kind && !/^(button|link|menuitem)$/.test(kind)) || control.name.at(-2) === 'result') return undefined;
  const label = labelOf(control, seen);
  const otherwise = SAID_OTHERWISE.get(label?.join(' ') ?? '');
  if (otherwise) return wordsIn(otherwise);
  const isSaid = isVerb(label?.[0]);
  if (isSaid && !isForeignVerb(label?.[0])) return label;
  // Without a role, `search-result` is as likely a thing as a command.
  const isSure = kind === 'button' ? isVerb : isCommand;
  const inCode = commandsInCode(control, seen, isSure);
  if (control.label && !isSaid) return inCode.find(({ length }) => length > 1 && seen.length > 0);
  const named =
    isWellNamed(control) && !isForeignVerb(control.words[0]) && !control.words.includes('switch')
      ? commandInName(control.words, isSure)
      : undefined;
  // A member that is called `editButton` has left out the rest of `done-edit` for a reason.
  const english = named?.length === 1 && seen.length === 0 ? [named] : [...inCode, ...(named ? [named] : [])];
  return english.find(({ length }) => length > 1) ?? (isSaid ? label : english[0]);
}
