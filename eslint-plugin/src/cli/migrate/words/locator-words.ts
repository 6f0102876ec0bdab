// What the steps of a locator say about its element.
import { LOCATOR_BUILDERS } from '../../../playwright/api.js';
import { leavesOf, variablesOf, type Argument, type Step } from '../find/steps.js';
import { textOfPattern, wordsOfSelector, wordsOfToken } from './selector-words.js';
import { joinWords, keyWords, wordsIn } from './words.js';

const ROLES: Record<string, string> = {
  textbox: 'field',
  searchbox: 'search field',
  spinbutton: 'field',
  img: 'image',
  listitem: 'item',
  menuitem: 'menu item',
  menuitemcheckbox: 'menu item',
  menuitemradio: 'menu item',
  treeitem: 'tree item',
  tabpanel: 'tab panel',
  tablist: 'tab list',
  alertdialog: 'alert dialog',
  columnheader: 'column header',
  rowheader: 'row header',
  gridcell: 'cell',
  radiogroup: 'radio group',
  contentinfo: 'footer',
  complementary: 'sidebar',
  progressbar: 'progress bar',
};
const NOUNS: Record<string, string> = {
  getByPlaceholder: 'field',
  getByAltText: 'image',
  getByText: 'text',
  frameLocator: 'frame',
};
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'];
const LANDMARKS = /^(banner|navigation|contentinfo|search|header|footer|nav)$/;
/** Any part of a page may be called one of these. */
const CONTAINERS = /^(section|region|wrapper|container)$/;
const SENTENCE_LENGTH = 5;
const MAX_TEXT_READ = 500;

/** `brief` gives the usual name, and `full` a longer one for when that is taken. */
export type Detail = 'brief' | 'full';

export function isBuilder({ method }: Step): boolean {
  return LOCATOR_BUILDERS.has(method);
}

export function optionOf({ args }: Step, name: string): Argument | undefined {
  return args
    .flatMap((argument) => (argument.kind === 'object' ? argument.entries : []))
    .find(([key]) => key === name)?.[1];
}

/** The fixed part of an argument: of a pattern, its words. */
export function fixedTextOf(argument: Argument | undefined): string {
  const pieces = leavesOf(argument ? [argument] : []).map((leaf) => {
    if (leaf.kind === 'literal') return textOfPattern(leaf.code);
    return 'text' in leaf ? leaf.text : '\uFFFC';
  });
  return pieces.join('').slice(0, MAX_TEXT_READ);
}

function textWords(argument: Argument | undefined, detail: Detail): string[] {
  const text = fixedTextOf(argument);
  // "Save (Ctrl+S)" is the Save button.
  const brief = wordsIn(text.replace(/(?<=\S) \(.*/s, ''));
  return detail === 'brief' ? keyWords(brief, 4) : keyWords(wordsIn(text), 8);
}

function withNoun(words: string[], noun: string[]): string[] {
  return words.at(-1)?.endsWith(noun.join()) ? words : [...words, ...noun];
}

function builderWords(step: Step, detail: Detail): string[] {
  const [first] = step.args;
  const text = fixedTextOf(first);
  const noun = wordsIn(NOUNS[step.method] ?? '');
  if (step.method === 'getByRole') {
    const role = wordsIn(Object.hasOwn(ROLES, text) ? (ROLES[text] ?? '') : text);
    const states = ['selected', 'checked', 'expanded', 'pressed', 'disabled'].filter(
      (state) => fixedTextOf(optionOf(step, state)) === 'true',
    );
    const name = textWords(optionOf(step, 'name'), detail);
    const isSaid = text === 'region' && CONTAINERS.test(name.at(-1) ?? '');
    return joinWords(states, name, isSaid ? [] : role.length > 0 ? role : ['control']);
  }
  if (step.method === 'getByTestId') return wordsOfToken(text).slice(detail === 'brief' ? -5 : 0);
  if (/ocator$/.test(step.method)) return withNoun(wordsOfSelector(text, detail === 'full'), noun);
  const words = textWords(first, detail);
  if (step.method === 'getByText' && wordsIn(text).length >= SENTENCE_LENGTH) return joinWords(words, ['message']);
  return words.length + noun.length > 0 ? joinWords(words, noun) : wordsIn(step.method.replace('getBy', 'element by '));
}

function ordinalOf({ method, args: [index] }: Step): string[] {
  if (method === 'first' || method === 'last') return [method];
  const ordinal = method === 'nth' && index?.kind === 'literal' ? ORDINALS[Number(index.code)] : undefined;
  return ordinal ? [ordinal] : [];
}

/** One element on a locator's way: a builder and the refinements after it. */
function elementWords(steps: Step[], detail: Detail): string[] {
  const [builder] = steps;
  const own = builder && isBuilder(builder) ? builderWords(builder, detail) : [];
  const having = steps
    .flatMap((step) => textWords(optionOf(step, 'hasText'), detail))
    .slice(0, detail === 'brief' ? 3 : 8);
  const lacking = steps.flatMap((step) => textWords(optionOf(step, 'hasNotText'), detail)).slice(0, 3);
  const isVisible = steps.some(
    (step) => step.method === 'visible' || fixedTextOf(optionOf(step, 'visible')) === 'true',
  );
  return joinWords(
    steps.flatMap(ordinalOf),
    isVisible ? ['visible'] : [],
    having,
    having.length > 0 && detail === 'brief' ? own.slice(-2) : own,
    lacking.length > 0 ? ['without', ...lacking] : [],
    own.length > 0 && !/frame$/.test(own.join()) && steps.some(({ method }) => method === 'contentFrame')
      ? ['frame']
      : [],
  );
}

/** A locator's steps, cut before each builder. */
function elementsOf(steps: Step[]): Step[][] {
  const elements: Step[][] = [];
  for (const step of steps) {
    if (isBuilder(step) || elements.length === 0) elements.push([]);
    elements.at(-1)?.push(step);
  }
  return elements;
}

/** A variable's name, less the words that only say that it is a locator. */
export function wordsOfVariable(name: string | undefined): string[] {
  const words = wordsOfToken((name ?? '').replace(/^(get|find|open|create)(?=[A-Z])|By[A-Z]\w*$/g, ''));
  return words.filter(
    (word) => !/^((locator|loc|selector|sel|element|elem|el|xpath|css|uut|sut)\d*|\d+|\w)$/.test(word),
  );
}

/** `outer` names what the steps start from, where that is not the page. */
export function wordsOfLocator(steps: Step[], detail: Detail, outer: string[] = []): string[] {
  const elements = elementsOf(steps);
  const path = elements.map((element, at) => {
    const words = elementWords(element, detail);
    const held = at < elements.length - 1 ? wordsOfVariable(element.at(-1)?.heldIn) : [];
    return held.length > 0 && words.length <= 1 ? held : words;
  });
  const [last = [], ...parents] = path.reverse();
  const ordinal = parents[0]?.filter((word, at) => at === 0 && [...ORDINALS, 'last'].includes(word)) ?? [];
  const startsRefined = steps[0] && !isBuilder(steps[0]) && parents.length === 1;
  const parent = startsRefined
    ? joinWords(parents[0] ?? [], outer)
    : (parents.find((words) => words.length > 0) ?? outer);
  const room = detail === 'full' ? 6 : last.length <= 1 ? 3 : last.length <= 3 ? 2 : 0;
  const telling = parent.slice(0, parent.findLastIndex((word) => !CONTAINERS.test(word)) + 1 || undefined);
  const context = telling
    .slice(Math.max(telling.length - room, 0))
    .filter((word) => detail === 'full' || !last.includes(word));
  const words = joinWords(
    ordinal,
    context.filter((word) => !ordinal.includes(word)),
    last,
  );
  return words.length > 0 ? words : ['container'];
}

/** Whether a locator could mean something else on every page, as `getByRole('dialog')` or `locator('li')` do. */
export function isGeneric(steps: Step[]): boolean {
  return steps.every((step) => {
    const text = fixedTextOf(step.args[0]);
    const named = ['name', 'hasText'].some((option) => wordsIn(fixedTextOf(optionOf(step, option))).length > 0);
    if (named || LANDMARKS.test(text)) return false;
    if (!isBuilder(step) || step.method === 'getByRole') return true;
    return step.method === 'locator'
      ? /^[a-z\d\s>]+$/.test(text)
      : variablesOf([step]).length > 0 && wordsIn(text).length === 0;
  });
}

const ANY_FORMS =
  /^(save|cancel|close|ok|yes|no|submit|delete|remove|edit|add|create|update|next|back|continue|confirm|apply|done|search|name|title|description) (button|field|text|link)$/;

/** Whether finding it in two tests says nothing about their being on one screen. */
export function isCommonplace(steps: Step[]): boolean {
  return isGeneric(steps) || (steps.length === 1 && ANY_FORMS.test(wordsOfLocator(steps, 'brief').join(' ')));
}

/** `main` and `body`, which every screen is inside of. */
export function isWholePage([first, ...rest]: Step[]): boolean {
  return (
    !!first &&
    rest.length === 0 &&
    /^(locator|getByRole)$/.test(first.method) &&
    /^(main|body|html|#root|#app|#__next)$/.test(fixedTextOf(first.args[0]))
  );
}
