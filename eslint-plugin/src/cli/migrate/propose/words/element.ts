// One element on a locator's way, as far as its selector or its text describes it.
import { ABBREVIATIONS, KINDS, LIBRARY, VERBS } from './vocabulary.js';
import { joinWords, phrase, wordsIn } from '../../text/words.js';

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
  /** Whether the label is a text that it contains, rather than its name. */
  isFiltered?: boolean;
  /** Whether `own` is from a test id, which someone chose as its name. */
  hasTestId?: boolean;
}

const SHORT_WORDS = /^(ok|no|go|my|to|in|on|up|id|ai|is|qr)$/;
const ACTED_ON =
  /^(button|link|icon|item|input|field|textarea|checkbox|radio|select|dropdown|switch|toggle|tab|option|dialog|modal|form|message|menu|popup|heading|text)$/;
const MAX_LABEL_WORDS = 5;

export function elementOf(facts: Partial<Element>): Element {
  return { label: [], own: [], kind: [], states: [], rest: [], ...facts };
}

/** The words of an id, class or test id, less a prefix such as `js-` or `mx_`. */
export function wordsOfToken(token: string): string[] {
  const spaced = token
    .replace(/[\da-f]{8}(-[\da-f]{4,12})+|(?<=[a-z])(__|-)(?=\w*\d\w*[a-z])(?=\w*[a-z]\d)\w{5,6}$/gi, '')
    .replace(/(?<=[a-z]{3})2(?=[a-z]{3})/gi, '-to-')
    .replace(/(?<=[a-z]{3})(btn|button|input|text|icon)(?![a-z])/g, (noun, _, at: number, all: string) =>
      /(con|sub|lex)$/.test(all.slice(0, at)) ? noun : `-${noun}`,
    );
  const words = wordsIn(spaced).flatMap((word) => ABBREVIATIONS.get(word) ?? word);
  const start = words.findIndex(
    (word, at) =>
      (word.length > 2 || SHORT_WORDS.test(word) || /\P{ASCII}/u.test(word)) &&
      !(LIBRARY.has(word) && at < words.length - 1),
  );
  return joinWords(...words.slice(Math.max(start, 0)).map((word) => [word]));
}

/** `btn-buy` and `buy-button` are both a `buy` of the kind `button`. */
export function splitKind(words: string[]): Pick<Element, 'own' | 'kind'> {
  const [first = '', second = '', last = ''] = [words[0], words[1], words.at(-1)];
  // `save-editor` is not an editor.
  if (KINDS.has(last) && !(VERBS.has(first) && words.length > 1 && !ACTED_ON.test(last)))
    return { own: words.slice(0, -1), kind: [last] };
  const leads =
    /^(button|icon|input|link|checkbox)$/.test(first) && !/^(bar|group|row|wrapper|container|box)$/.test(second);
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
  const text = written.trim();
  if (/^\S+@\S+$/.test(text)) return ['email'];
  if (/^(\w+:\/\/|www\.)\S*$/.test(text)) return ['url'];
  if (/^(?=.*\d)(?=.*[a-f])[\da-f-]{16,}$/i.test(text)) return ['token'];
  if (/^[*•●]{3,}$/.test(text)) return ['password'];
  if (/^[dmy]{2,4}[./-][dmy]{2}[./-][dmy]{2,4}$/i.test(text)) return ['date'];
  // "Save (Ctrl+S)" is the Save button, and the first sentence stands for a paragraph.
  const [clause = ''] = text
    .replace(/^(e\.?g\.?,?|(image|picture|photo) (description|of)|so you|you) /i, '')
    .replace(/\S+@\S+|https?:\S+/g, '')
    .split(/(?<=\S) \(|[.!?:]\s(?<=\S\s+\S+\s)|\\n/u);
  const words = wordsIn(
    clause
      .replace(/\be-mail/gi, 'email')
      .replace(/(?<!\p{L})\p{Lu}\p{L}{1,7}(?!\p{L})/gu, (word) => word.toLowerCase()),
  );
  const named = words.filter((word) => !/^\d+$/.test(word));
  return phrase(joinWords(...(named.length > 1 ? named : words).map((word) => [word])), MAX_LABEL_WORDS);
}
