// Text in any language, as the words of an identifier.

const SYMBOLS: Record<string, string> = {
  '+': 'plus',
  '-': 'minus',
  '−': 'minus',
  '×': 'close',
  '✕': 'close',
  '✖': 'close',
  '<': 'previous',
  '‹': 'previous',
  '«': 'previous',
  '←': 'back',
  '>': 'next',
  '›': 'next',
  '»': 'next',
  '→': 'next',
  '…': 'more',
  '...': 'more',
  '?': 'help',
  '€': 'euro',
  $: 'dollar',
  '£': 'pound',
  '%': 'percent',
  '*': 'star',
  '✓': 'check',
  '#': 'hash',
};
const LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', ø: 'o', ł: 'l', đ: 'd', œ: 'oe', ı: 'i', þ: 'th', ð: 'd' };
const FILLERS = new Set(
  'a an the is are was were be been has have had of to for with and or this that your you it its please will my there in on at by if as do from into not but when we can'.split(
    ' ',
  ),
);
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);
const ARTICLES = /^(a|an|the)$/;
const NEEDLESS =
  /^(a|an|the|is|are|was|were|been|has|have|had|your|my|our|please|this|that|here|there|will|successfully)$/;
const MAX_WORD_LENGTH = 20;
const MAX_PHRASE_LENGTH = 26;

/** `['noustun']` for `Nõustun`. Latin letters lose their accents, so that any keyboard can type the name. */
export function wordsIn(text: string): string[] {
  const symbol = Object.hasOwn(SYMBOLS, text.trim()) ? SYMBOLS[text.trim()] : undefined;
  if (symbol) return [symbol];
  const plain = text
    .normalize('NFKD')
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/E2E(?!\p{Ll})/gu, 'E2e')
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, '');
  const words =
    plain.match(
      /[eE]2e(?!\p{Ll})|\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{M}]+\d*|[\p{Lo}\p{Lm}\p{M}]+|\d+/gu,
    ) ?? [];
  return words
    .map((word) => word.toLowerCase().replace(/[ßæøłđœıþð]/g, (letter) => LETTERS[letter] ?? letter))
    .map((word) => [...word.replace(/^\p{M}+|\P{ID_Continue}/gu, '')].slice(0, MAX_WORD_LENGTH).join(''))
    .filter((word) => /^[\p{ID_Start}\d]/u.test(word));
}

/** The start of a text, short enough for a name. Little words go first, and none is left dangling at the end. */
export function phrase(words: string[], limit: number): string[] {
  const telling = words.filter((word) => !(words.length > 3 ? NEEDLESS : ARTICLES).test(word));
  const kept = (telling.length > 0 ? telling : words).slice(0, limit);
  while (
    kept.length > 2 &&
    (kept.join('').length > MAX_PHRASE_LENGTH || (words.length > 3 && isFiller(kept.at(-1) ?? '')))
  )
    kept.pop();
  return kept;
}

export function ordinal(index: number): string[] {
  return index < 0 ? ['last'] : ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'].slice(index, index + 1);
}

export function isFiller(word: string): boolean {
  return FILLERS.has(word);
}

/** Joins lists of words, without saying a word twice where they meet: `cart total` and `total value`. */
export function joinWords(...lists: string[][]): string[] {
  return lists.reduce((joined, list) => {
    const shared = Math.min(joined.length, list.length);
    for (let size = shared; size > 0; size--) {
      if (joined.slice(-size).join() === list.slice(0, size).join()) return [...joined, ...list.slice(size)];
    }
    return [...joined, ...list];
  }, []);
}

function capitalised(word: string): string {
  const [first = '', ...rest] = word;
  return first.toUpperCase() + rest.join('');
}

/** An identifier cannot start with a digit, so leading numbers go after the first word. */
function startingWithLetter(words: string[]): string[] {
  const at = words.findIndex((word) => !/^\d/.test(word));
  return at < 0 ? ['number', ...words] : [...words.slice(at, at + 1), ...words.slice(0, at), ...words.slice(at + 1)];
}

export function camelCase(words: string[]): string {
  const [first = '', ...rest] = startingWithLetter(words);
  return first + rest.map(capitalised).join('');
}

export function pascalCase(words: string[]): string {
  return startingWithLetter(words).map(capitalised).join('');
}

/** `sitePO` for `SitePO`, and `uiPage` for `UIPage`. */
export function variableNameOf(className: string): string {
  return className.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+/u, (start) => start.toLowerCase());
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

export function isVariableName(name: string): boolean {
  return isIdentifier(name) && !RESERVED.has(name);
}

/** The first of the names that is free. If none is, the first of them with a number. */
export function firstFree(names: string[], isFree: (name: string) => boolean): string {
  const free = names.find(isFree);
  if (free) return free;
  let number = 2;
  while (!isFree(`${names[0]}${number}`)) number++;
  return `${names[0]}${number}`;
}

export function isPlural(word: string): boolean {
  return /[a-z]{2}[^siu]s$/.test(word) && !/(^|-)(news|series|canvas|alias|analytics|https|always)$/.test(word);
}

/** `['gift', 'card']` for `['gift', 'cards']`. */
export function singular(words: string[]): string[] {
  const last = words.at(-1) ?? '';
  if (!isPlural(last) || /^(settings|details|preferences|sales)$/.test(last)) return words;
  return words.with(-1, last.replace(/(?<!mov|cook)ies$/, 'y').replace(/(?<=ss|x|ch|sh|tus)es$|(?<!s)s$/, ''));
}

export function plural(words: string[]): string[] {
  const last = words.at(-1) ?? '';
  if (!/^[a-z]{3,}$/.test(last) || /(s|ed|ing)$/.test(last.replace(/^heading$/, ''))) return words;
  return words.with(-1, last.replace(/([^aeiou])y$/, '$1ie').replace(/(x|ch|sh)$/, '$1e') + 's');
}
