// What the steps of a locator say about its element.
import { isBuilder, leavesOf, optionOf, type Argument, type Step } from '../../sites/steps.js';
import { ordinal, wordsIn } from '../../text/words.js';
import { elementOf, splitKind, textOfPattern, wordsOfLabel, wordsOfToken, type Element } from './element.js';
import { wordsOfPath } from './path-words.js';
import { elementsOfSelector } from './selector-words.js';
import { ROLES } from './vocabulary.js';

const KIND_BY_METHOD: Record<string, string> = { getByPlaceholder: 'field', getByAltText: 'image', getByText: 'text' };
const ROLE_STATES = ['selected', 'checked', 'expanded', 'pressed', 'disabled'];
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
    const level = fixedTextOf(optionOf(step, 'level'));
    const label = wordsOfLabel(fixedTextOf(optionOf(step, 'name')));
    return [
      elementOf({ label, kind: ROLES.get(role) ?? wordsIn(role), states, rest: level ? [['level', level]] : [] }),
    ];
  }
  const isSentence = method === 'getByText' && wordsIn(text).length >= SENTENCE_LENGTH;
  // "Enter your name" is the name field.
  const said =
    method === 'getByPlaceholder'
      ? text.replace(/^(please )?(enter|type|input)( in)? (your |an? |the )?(?=\p{L}{3})/iu, '')
      : text;
  return [
    elementOf({ label: wordsOfLabel(said), kind: isSentence ? ['message'] : wordsIn(KIND_BY_METHOD[method] ?? '') }),
  ];
}

/** A sign at its end may be all that tells `main *` from `main`. */
function wordsWithSign(text: string): string[] {
  return [...wordsIn(text), ...wordsIn(/(?<=\S )[*+✓]$/.exec(text)?.[0] ?? '')];
}

/** Adds what `filter`, `nth` and a builder's own options say. */
function refine(element: Element, step: Step): void {
  const { method, args } = step;
  const [having, lacking] = ['hasText', 'hasNotText'].map((option) =>
    wordsOfLabel(fixedTextOf(optionOf(step, option))),
  );
  if (having?.length && element.label.length === 0) Object.assign(element, { label: having, isFiltered: true });
  if (lacking?.length) element.rest.push(['without', ...lacking.slice(0, 2)]);
  if (method === 'first' || method === 'last') element.states.unshift(method);
  if (method === 'nth' && args[0]?.kind === 'literal') element.states.unshift(...ordinal(Number(args[0].code)));
  if (method === 'visible' || fixedTextOf(optionOf(step, 'visible')) === 'true') element.rest.push(['visible']);
  if (method === 'contentFrame' || method === 'frameLocator') element.kind = ['frame'];
  const texts = [
    method.startsWith('getBy') && method !== 'getByRole' ? args[0] : undefined,
    optionOf(step, 'name'),
    optionOf(step, 'hasText'),
  ];
  element.said = [...(element.said ?? []), ...texts.map(fixedTextOf).flatMap(wordsWithSign)];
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

/** A variable's name, less the words that only say that it is a locator. */
export function wordsOfVariable(name: string | undefined): string[] {
  const words = wordsOfToken(
    (name ?? '').replace(/^(get|find|open|create)(?=[A-Z](?!\w*(Button|Btn|Link)$))|By[A-Z]\w*$/g, ''),
  );
  return words
    .filter((word) => !/^((locator|loc|selector|sel|element|elem|el|xpath|css|uut|sut|div|span)\d*|\d+|\w)$/.test(word))
    .map((word) => word.replace(/(?<=\p{L}{3})\d+$/u, ''));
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
