// What the last element of a path is called, with as much of the way to it as its name needs.
import type { Element } from './element.js';
import { KINDS, VERBS, WRAPPERS } from './vocabulary.js';
import { joinWords, singular } from '../../text/words.js';

/** A class may end in one of these, and then it is the element's kind beside a label. */
const PLAIN_KINDS = /^(paragraph|text|item|container|bold text|italic text)$/;
const MAX_OWN_WORDS = 4;
const MAX_CONTEXT_WORDS = 3;

function stem(word: string): string {
  return singular([word]).join();
}

export function isSaidIn(word: string, words: string[]): boolean {
  return words.some((other) => stem(other) === stem(word));
}

/** Joins parts of a name, and leaves out of each what a later one says: never `taskTaskLink`. */
export function withoutRepeats(...parts: string[][]): string[] {
  return parts.reduceRight((later, part) => [...part.filter((word) => !isSaidIn(word, later)), ...later], []);
}

function isPosition(state: string): boolean {
  return /^(first|second|third|fourth|fifth|sixth|last)$/.test(state);
}

function withoutWrappers(words: string[]): string[] {
  const end = words.findLastIndex((word) => !WRAPPERS.has(word));
  return words.slice(0, end + 1);
}

/** What an element is called as the place of another. A list or a group of buttons only holds what it is named after. */
export function contextOf({ label, own, kind }: Element): string[] {
  const words = withoutWrappers(label.length > 0 ? label.filter((word) => !/^(section|region)$/.test(word)) : own);
  const isNoun = /^(row|card|dialog|modal|menu|table|form|editor|tab|picker|popup)$/.test(kind.join());
  const named = words.filter((word) => !/^(buttons|actions?|multiselect|input)$/.test(word));
  return (isNoun && named.length === 1 && label.length === 0 ? [...named, ...kind] : named).slice(-MAX_CONTEXT_WORDS);
}

function contextIn(ancestors: Element[], said: string[], known: string[]): string[] {
  const isNew = (words: string[]): boolean => words.some((word) => !isSaidIn(word, said) && !known.includes(word));
  const nearFirst = ancestors.toReversed();
  const [parent] = nearFirst;
  const candidates = [
    // A test id is often on the wrapper of the input that it names.
    parent?.hasTestId && said.length <= 1 ? withoutWrappers(parent.own).slice(-MAX_OWN_WORDS) : [],
    ...nearFirst.filter(({ label }) => label.length > 0).map(contextOf),
    ...nearFirst.map(contextOf),
    ...nearFirst.map(({ kind }) =>
      kind.filter((word) => !/^(container|content|body|main|item|input)$/.test(word)).slice(-1),
    ),
  ];
  return candidates.find(isNew) ?? [];
}

function kindBesideLabel(last: Element): string[] {
  const { own, kind } = last;
  if (kind.join() === 'item' && /^(dropdown|menu)$/.test(own.at(-1) ?? '')) return ['menu', 'item'];
  if (kind.length > 0 && !(own.length > 0 && PLAIN_KINDS.test(kind.join(' '))))
    return kind.join() === 'paragraph' ? ['text'] : kind;
  const noun = kind.length > 0 ? kind : withoutWrappers(own).slice(-1);
  return noun.length > 0 || !last.isFiltered ? noun : [(last.said?.length ?? 0) > MAX_OWN_WORDS ? 'message' : 'text'];
}

/** `known` are words that need no saying, since the name of the class has them. */
export function wordsOfPath(path: Element[], known: string[] = []): string[] {
  const [last, ...nearFirst] = path.toReversed();
  if (!last) return [];
  const { label, kind, hasTestId } = last;
  const states = last.states
    .filter((state) => !/^(primary|secondary|open|visible)$/.test(state) || label.length + last.own.length === 0)
    .slice(0, 2);
  if (label.length > 0) {
    const noun = kindBesideLabel(last);
    // A label may say what it is on: "Checkbox done", "Blur type select".
    const isSaid =
      /^(section|select|dropdown|input|field|button|link|toggle|menu)$/.test(label.at(-1) ?? '') &&
      /^(section|dropdown|field|text)$/.test(noun.join()) &&
      !(label.at(-1) === 'link' && noun.join() === 'field');
    const text = label.length > 1 && label[0] === noun.join() ? label.slice(1) : label;
    return joinWords(states.filter(isPosition), text, isSaid ? [] : noun);
  }
  const trimmed = hasTestId || withoutWrappers(last.own).length < 2 ? last.own : withoutWrappers(last.own);
  const own = (
    trimmed.length > 0 || kind.length > 0 ? trimmed : (last.rest.find(({ length }) => length > 0) ?? [])
  ).slice(hasTestId ? -MAX_OWN_WORDS - 1 : -MAX_OWN_WORDS);
  const said = hasTestId ? joinWords(own, kind) : withoutRepeats(own, kind);
  const saysEnough =
    own.length > 1 ||
    (own.length === 1 && kind.length > 0 && (hasTestId || !KINDS.has(own.join())) && !VERBS.has(own.join()));
  // The row or section that a text picks says more than any class.
  const picked = nearFirst.find((element) => element.isFiltered);
  const needsNone =
    (saysEnough && !(picked && said.length < MAX_OWN_WORDS)) || (VERBS.has(own.join()) && kind.length > 0);
  const context = needsNone ? [] : contextIn(nearFirst.toReversed(), said, known);
  const positions = [
    ...states,
    ...nearFirst.flatMap((element) => element.states).filter((state) => state !== 'first'),
  ].filter(isPosition);
  const conditions = states
    .filter((state) => !isPosition(state))
    .map((state) => (state === 'danger' && kind.join() !== 'button' ? 'error' : state));
  const noun = said.length > 0 ? said : conditions.length > 0 ? ['indicator'] : context.length > 0 ? ['text'] : [];
  return withoutRepeats(positions.slice(0, 1), context, conditions, noun);
}
