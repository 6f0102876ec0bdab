// What the last element of a path is called, with as much of the way to it as its name needs.
import type { Element } from './element.js';
import { HOLDERS, KINDS, WRAPPERS } from './vocabulary.js';
import { joinWords, singular } from '../../text/words.js';

const POSITIONS = /^(first|second|third|fourth|fifth|sixth|last)$/;
const MAX_OWN_WORDS = 4;
const MAX_CONTEXT_WORDS = 3;

export function isSaidIn(word: string, words: string[]): boolean {
  return words.some((other) => singular([other]).join() === singular([word]).join());
}

/** Joins parts of a name, and leaves out of each what a later one says: never `taskTaskLink`. */
export function withoutRepeats(...parts: string[][]): string[] {
  return parts.reduceRight((later, part) => [...part.filter((word) => !isSaidIn(word, later)), ...later], []);
}

export function withoutWrappers(words: string[]): string[] {
  return words.slice(0, words.findLastIndex((word) => !WRAPPERS.has(word)) + 1);
}

/** What an element is called as the place of another. */
export function contextOf({ label, own, kind }: Element): string[] {
  const words = withoutWrappers(label.length > 0 ? label : own);
  const needsKind = HOLDERS.test(kind.join()) && words.length === 1 && label.length === 0;
  return (needsKind ? [...words, ...kind] : words).slice(-MAX_CONTEXT_WORDS);
}

function contextIn(nearFirst: Element[], said: string[], known: string[]): string[] {
  const isNew = (words: string[]): boolean => words.some((word) => !isSaidIn(word, said) && !known.includes(word));
  const labelled = nearFirst.filter(({ label }) => label.length > 0);
  const kinds = nearFirst.map(({ kind }) => withoutWrappers(kind).slice(-1));
  return [...[...labelled, ...nearFirst].map(contextOf), ...kinds].find(isNew) ?? [];
}

function kindBesideLabel({ own, kind, label }: Element): string[] {
  const noun = kind.length > 0 ? kind : withoutWrappers(own).slice(-1);
  // A label may say what it is on: "Sort dropdown".
  if (KINDS.has(label.at(-1) ?? '') && /^(dropdown|text)$/.test(noun.join()) && label.length > 1) return [];
  return noun.join() === 'paragraph' ? ['text'] : noun;
}

/** `known` are words that need no saying, since the name of the class has them. */
export function wordsOfPath(path: Element[], known: string[] = []): string[] {
  const [last, ...nearFirst] = path.toReversed();
  if (!last) return [];
  const { label, kind, hasTestId } = last;
  const states = last.states.filter((state) => !/^(primary|secondary|open|visible)$/.test(state)).slice(0, 2);
  const positions = states.filter((state) => POSITIONS.test(state));
  const read = label[0] === kind.join() && label.length > 1 ? label.slice(1) : label;
  if (label.length > 0) return joinWords(positions, read, kindBesideLabel(last));
  const trimmed = hasTestId || withoutWrappers(last.own).length < 2 ? last.own : withoutWrappers(last.own);
  const named = trimmed.length + kind.length > 0 ? trimmed : (last.rest[0] ?? []);
  const own = hasTestId ? named.slice(0, MAX_OWN_WORDS + 2) : named.slice(-MAX_OWN_WORDS);
  const said = hasTestId ? joinWords(own, kind) : withoutRepeats(own, kind);
  const saysEnough = own.length > 1 || (own.length === 1 && kind.length > 0 && (hasTestId || !KINDS.has(own.join())));
  const context = saysEnough ? [] : contextIn(nearFirst, said, known);
  const conditions = states.filter((state) => !POSITIONS.test(state));
  const noun = said.length > 0 ? said : conditions.length > 0 ? ['indicator'] : context.length > 0 ? ['text'] : [];
  return withoutRepeats(positions, context, conditions, noun);
}
