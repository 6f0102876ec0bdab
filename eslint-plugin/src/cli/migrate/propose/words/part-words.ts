// What a part of a screen is called: a header, a dialog, a row.
import type { Region } from '../../../traces/sightings/sightings.js';
import { isGeneric } from '../../sites/commonplace.js';
import type { Root } from '../../sites/roots.js';
import { variablesOf, type Step } from '../../sites/steps.js';
import { joinWords, pascalCase, phrase, singular, wordsIn } from '../../text/words.js';
import { wordsOfToken } from './element.js';
import { fixedTextOf, wordsOfLocator, wordsOfVariable } from './locator-words.js';
import { stemOf } from './page-words.js';
import { isSaidIn } from './path-words.js';
import { HOLDERS, WRAPPERS } from './vocabulary.js';

export const NAVIGATION = 'Navigation';
export const LANDMARKS = new Map(
  Object.entries({ header: 'Header', footer: 'Footer', nav: NAVIGATION, aside: 'Sidebar' }),
);

/** The parts that many screens have in common, by the words of a selector, a test id or a role. */
const COMMON_PARTS = Object.entries({
  Notifications: /\b(toasts?|snackbar|notifications?|alert|error)\b/,
  Dialog: /\b(dialog|modal|alertdialog)\b/,
  Sidebar: /\b(side ?(bar|nav)|complementary)\b/,
  Header: /^(\w+ )?(header|banner)\b|\b((page|screen) title|navbar|top ?bar|logo)\b/,
  Footer: /^(\w+ )?(footer|contentinfo)\b/,
  [NAVIGATION]: /\b(nav|navigation|breadcrumbs?)\b/,
  FormButtons: /^(button )?(type )?(cancel|save|submit|continue)( button)?$/,
});
const SAYS_DIALOG = /^(dialog|modal|popup|\d+)$/;
const MAX_WORDS = 4;

export function partNamedBy([head]: Step[]): string | undefined {
  const text = /^(locator|getByTestId|getByRole)$/.test(head?.method ?? '') ? fixedTextOf(head?.args[0]) : '';
  // A text that speaks of notifications is no notification.
  const words = wordsIn(text.replace(/\[data-[\w-]+|\btext\b.*/g, '')).join(' ');
  return COMMON_PARTS.find(([, sign]) => sign.test(words))?.[0];
}

/** The class for an element that several classes have: what those have in common, or else the element itself. */
export function sharedPartName(steps: Step[], classNames: string[]): string {
  const [[first = [], ...others], words] = [classNames.map(stemOf), wordsOfLocator(steps.slice(0, 1))];
  const common = singular(first.filter((word) => others.every((other) => isSaidIn(word, other))));
  if (common.at(-1) === 'dialog') return pascalCase(common);
  const isOfRecord = variablesOf(steps.slice(0, 1)).length > 0 || words.some((word) => /^(item|row)$/.test(word));
  const name = common.length > 0 ? [...common, 'section'] : words.slice(0, 2);
  return partNamedBy(steps) ?? (isOfRecord ? 'ListItem' : componentName(name, []));
}

/** Whether a user would point at an element, and it is less than its class stands for, as a dialog in `EditDialog` is not. */
export function isComponentIn(className: string, head: Step[]): boolean {
  const [part, words] = [partNamedBy(head), wordsOfHead(head)];
  return (!!part || HOLDERS.test(words.at(-1) ?? '')) && !className.endsWith(part ?? pascalCase(words));
}

export function wordsOfHead(head: Step[]): string[] {
  const [held, words] = [wordsOfVariable(head.at(-1)?.heldIn), wordsOfLocator(head)];
  return (isGeneric(head) || words.length < 2) && held.length > 0 ? held : words;
}

/** A root is called by its variable, or else by where its value came from. */
export function wordsOfRoot({ name, givenBy = '' }: Root): string[] {
  const given = typeof givenBy === 'string' ? wordsOfVariable(givenBy) : wordsOfLocator(givenBy).slice(-2);
  return wordsOfVariable(name).length > 0 ? wordsOfVariable(name) : given;
}

/** `dialog` may be any dialog, so its class also says whose it is. `settingsDialog` is the same everywhere. */
export function componentName(words: string[], owner: string[]): string {
  const own = words.filter((word) => !/^(first|second|third|last|other)$/.test(word)).slice(-MAX_WORDS);
  if (own.length > 1 || [...LANDMARKS.values()].includes(pascalCase(own))) return pascalCase(own);
  const whole = joinWords(singular(owner.slice(-2)), own);
  return pascalCase(whole.length > 1 && own.length > 0 ? whole : [...whole, 'section']);
}

/** `views` are the times that it was seen: what differs between them is data. `opener` is the label that was clicked. */
export function dialogName(views: Region[], opener = ''): string {
  const [{ testId, id }, titles] = [
    views[0] as Region,
    views.map(({ label, heading }) => wordsIn(label ?? heading ?? '')),
  ];
  const title = titles.reduce((common, other) => common.filter((word) => other.includes(word)));
  const tokens = [testId, id].map((token) => wordsOfToken(token ?? '').filter((word) => !WRAPPERS.has(word)));
  const names = [title.length <= MAX_WORDS ? title : [], tokens[0], wordsIn(opener), title, tokens[1]];
  const telling = names.map((words = []) => words.filter((word) => !SAYS_DIALOG.test(word)));
  return pascalCase([...phrase(telling.find(({ length }) => length > 0) ?? [], MAX_WORDS), 'dialog']);
}
