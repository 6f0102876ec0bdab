// What the steps of a locator say about its element.
import { isBuilder, leavesOf, optionOf, type Argument, type Step } from '../../sites/steps.js';
import { wordsIn } from '../../text/words.js';
import { elementOf, splitKind, textOfPattern, wordsOfLabel, wordsOfToken, type Element } from './element.js';
import { wordsOfPath } from './path-words.js';
import { elementsOfSelector } from './selector-words.js';
import { ROLES } from './vocabulary.js';

const KIND_BY_METHOD: Record<string, string> = { getByPlaceholder: 'field', getByAltText: 'image', getByText: 'text' };
const ROLE_STATES = ['selected', 'checked', 'expanded', 'pressed', 'disabled'];
/** Words that only say that a variable holds a locator. */
const SAYS_LOCATOR = /^((locator|loc|selector|sel|element|elem|el|xpath|css|div|span)\d*|\d+|\w)$/;
const ASKS_TO_TYPE = /^(please )?(enter|type|input)( in)? (your |an? |the )?(?=\p{L}{3})/iu;
const SENTENCE_LENGTH = 5;
const MAX_TEXT_READ = 500;

/** The fixed part of an argument: of a pattern, its words. */
export function fixedTextOf(argument: Argument | undefined): string {
  const pieces = leavesOf(argument ? [argument] : []).map((leaf) => {
    if (leaf.kind === 'literal') return textOfPattern(leaf.code);
    return leaf.kind === 'string' || leaf.kind === 'imported' ? leaf.text : '\uFFFC';
  });
  return pieces.join('').slice(0, MAX_TEXT_READ);
}

function elementsOfBuilder(step: Step): Element[] {
  const { method, args } = step;
  const text = fixedTextOf(args[0]);
  if (/ocator$/.test(method)) return elementsOfSelector(text);
  if (method === 'getByTestId') return [elementOf({ ...splitKind(wordsOfToken(text)), hasTestId: true })];
  if (method === 'getByRole') {
    const role = text.toLowerCase();
    const states = ROLE_STATES.filter((state) => fixedTextOf(optionOf(step, state)) === 'true');
    const label = wordsOfLabel(fixedTextOf(optionOf(step, 'name')));
    return [elementOf({ label, kind: ROLES.get(role) ?? wordsIn(role), states })];
  }
  const isSentence = method === 'getByText' && wordsIn(text).length >= SENTENCE_LENGTH;
  const label = wordsOfLabel(method === 'getByPlaceholder' ? text.replace(ASKS_TO_TYPE, '') : text);
  return [elementOf({ label, kind: isSentence ? ['message'] : wordsIn(KIND_BY_METHOD[method] ?? '') })];
}

/** Adds what `filter`, `first` and a builder's own options say. */
function refine(element: Element, step: Step): void {
  const { method, args } = step;
  const label = wordsOfLabel(fixedTextOf(optionOf(step, 'hasText')));
  if (element.label.length === 0) element.label = label;
  if (label.length > 0 && element.kind.length + element.own.length === 0) element.kind = ['text'];
  if (method === 'first' || method === 'last') element.states.unshift(method);
  if (method === 'contentFrame' || method === 'frameLocator') element.kind = ['frame'];
  const texts = [/^getBy(?!Role)/.test(method) ? args[0] : optionOf(step, 'name'), optionOf(step, 'hasText')];
  element.said = [...(element.said ?? []), ...texts.map(fixedTextOf).flatMap(wordsIn)];
}

/** The elements on a locator's way. `outer` names what the steps start from, where that is not the page. */
export function pathOf(steps: Step[], outer: string[] = []): Element[] {
  const path = outer.length > 0 ? [elementOf(splitKind(outer))] : [];
  for (const [at, step] of steps.entries()) {
    if (isBuilder(step)) path.push(...elementsOfBuilder(step));
    if (path.length === 0) path.push(elementOf({}));
    const element = path.at(-1) as Element;
    refine(element, step);
    const held = at < steps.length - 1 ? wordsOfVariable(step.heldIn) : [];
    if (held.length > 0 && element.label.length + element.own.length === 0) Object.assign(element, splitKind(held));
  }
  return path;
}

export function wordsOfLocator(steps: Step[]): string[] {
  return wordsOfPath(pathOf(steps));
}

export function wordsOfVariable(name: string | undefined): string[] {
  return wordsOfToken((name ?? '').replace(/^(get|find)(?=[A-Z])|By[A-Z]\w*$/g, ''))
    .filter((word) => !SAYS_LOCATOR.test(word))
    .map((word) => word.replace(/(?<=\p{L}{3})\d+$/u, ''));
}
