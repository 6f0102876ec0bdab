// One element on a locator's way, as far as its selector or its text describes it.
import { joinWords, phrase, wordsIn } from '../../text/words.js';
import { ABBREVIATIONS, KINDS, VERBS, WRAPPERS } from './vocabulary.js';

export interface Element {
  /** What a user reads on it. */
  label: string[];
  /** What its test id, id or class calls it, less the kind. */
  own: string[];
  /** `button`, `menu item`. */
  kind: string[];
  /** `selected`, `second`. */
  states: string[];
  /** What else is said of it, which serves only to tell it from another. */
  rest: string[][];
  /** All the words of its text, of which the label has the first. */
  said?: string[];
  /** Whether `own` is from a test id, which someone chose as its name. */
  hasTestId?: boolean;
}

const SHORT_WORDS = /^(ok|no|go|my|to|in|on|up|id|ai|is|qr)$/;
/** Kinds that after a verb say what is acted on: `delete-row` is no row. */
const OBJECT_KINDS = /^(row|cell|table|list|card|image|editor|tag|label|panel)$/;
const SAMPLES = Object.entries({ email: /^\S+@\S+$/, url: /^(\w+:\/\/|www\.)\S*$/, password: /^[*•●]{3,}$/ });
const MAX_LABEL_WORDS = 5;

export function elementOf(facts: Partial<Element>): Element {
  return { label: [], own: [], kind: [], states: [], rest: [], ...facts };
}

/** The words of an id, class or test id, less a prefix such as `js-` or `mx_`. */
export function wordsOfToken(token: string): string[] {
  const spaced = token
    .replace(/[\da-f]{8}(-[\da-f]{4,12})+|(?<=[a-z])(__|-)(?=\w*\d\w*[a-z])(?=\w*[a-z]\d)\w{5,6}$/gi, '')
    .replace(/(?<=[a-z]{3})(btn|button|input)(?![a-z])/g, '-$1');
  const words = wordsIn(spaced).flatMap((word) => ABBREVIATIONS.get(word) ?? word);
  const start = words.findIndex((word) => word.length > 2 || SHORT_WORDS.test(word) || /\P{ASCII}/u.test(word));
  return joinWords(...words.slice(Math.max(start, 0)).map((word) => [word]));
}

/** `btn-buy` and `buy-button` are both a `buy` of the kind `button`. */
export function splitKind(words: string[]): Pick<Element, 'own' | 'kind'> {
  const [first = '', second = '', last = ''] = [words[0], words[1], words.at(-1)];
  if (KINDS.has(last) && !(VERBS.has(first) && words.length > 1 && OBJECT_KINDS.test(last)))
    return { own: words.slice(0, -1), kind: [last] };
  const leads = /^(button|icon|input|link|checkbox)$/.test(first) && !WRAPPERS.has(second);
  return leads ? { own: words.slice(1), kind: [first] } : { own: words, kind: [] };
}

/** The words in a regular expression, as far as its first alternative goes. */
export function textOfPattern(pattern: string): string {
  return pattern
    .replace(/^\/|\/[a-z]*$/g, '')
    .replace(/\((?:\?:)?([^()|]*)(?:\|[^()]*)?\)(\?)?/g, (_, first: string, optional) => (optional ? ' ' : first))
    .replace(/\[([a-z])[a-z]\]/gi, '$1')
    .replace(/\\[a-zA-Z]|\[[^\]]*\]|\{[\d,]*\}|\|.*|\\/g, ' ')
    .replace(/[.*+?^$]+/g, (signs) => (signs === '?' ? '' : ' '));
}

/** What a text that a user reads is called. A sample such as `kim@example.org` is called by what it is a sample of. */
export function wordsOfLabel(written: string): string[] {
  const text = written.trim().replace(/\be-mail/gi, 'email');
  const sample = SAMPLES.find(([, sign]) => sign.test(text))?.[0];
  if (sample) return [sample];
  // "Save (Ctrl+S)" is the Save button, and the first sentence stands for a paragraph.
  const [clause = ''] = text
    .replace(/^e\.?g\.?,? |\S+@\S+|https?:\S+/gi, '')
    .split(/(?<=\S) \(|[.!?:]\s(?<=\S\s+\S+\s)/);
  const words = wordsIn(clause.replace(/(?<!\p{L})\p{Lu}\p{L}{1,7}(?!\p{L})/gu, (word) => word.toLowerCase()));
  const named = words.filter((word) => !/^\d+$/.test(word));
  return phrase(joinWords(...(named.length > 1 ? named : words).map((word) => [word])), MAX_LABEL_WORDS);
}
