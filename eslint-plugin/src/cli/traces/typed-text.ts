// Keeps what the tests typed out of all that is shown or written, also where a page repeats it in another spelling.
import type { Trace } from './model.js';

const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const EMAIL = /(?<![\w.+%-])[\w.+%-]+(?:@|%40)[\w-]+(?:\.[\w-]+)+/g;
/** Keys, hashes and session ids. */
const TOKEN = /(?<![\w-])(?=[\w-]{20})(?:[a-zA-Z_-]*\d){3}[\w-]*/g;
const ADDRESS_IN_CODE = /['"`](?:https?:\/\/[^/'"`\s]*|\*+)?(\/[^'"`?$\s]*)/g;
/** These scripts put no spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Hangul}]/u;
/** Typed text of this length is looked for inside longer words too. */
const DISTINCT = 6;
const SHORTEST_WORD = 3;
/** Longer text is recognised by its words. */
const LONGEST_PHRASE = 200;
const [ESCAPES, STAND_INS] = ['nrtsb', '\uE000\uE001\uE002\uE003\uE004'];
const MOST_SENT = 200_000;

const fold = (word: string): string => word.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
const wordsIn = (text: string): string[] => (text.match(WORD) ?? []).map(fold);
/** A part of a long string keeps the whole of it in memory. */
const copyOf = (text: string): string => Buffer.from(text).toString();

/** What a test typed, with keys that it pressed one by one joined up. */
function typedIn({ steps }: Trace): { text: string; at: number }[] {
  const all: { text: string; at: number }[] = [];
  let keys: (typeof all)[number] | undefined;
  for (const [at, { command }] of steps.entries()) {
    if (!command) continue;
    const isKey = command.typed?.length === 1 && command.action !== 'fill';
    if (isKey && keys) keys.text += command.typed;
    else if (command.typed) all.push({ text: command.typed, at });
    keys = isKey ? all.at(-1) : undefined;
  }
  return all;
}

export class TypedText {
  /** Each text as a whole, without case, accents or anything between its words. */
  private readonly phrases = new Set<string>();
  /** The words of longer texts: a page may greet "Ada Lovelace" as "Ada". */
  private readonly words = new Set<string>();
  /** Words of the addresses in the suite's code. `/admin` is a screen, even if `admin` is a password too. */
  private readonly addressWords = new Set<string>();
  /** Words that the suite's code finds elements by. */
  private readonly locatorWords = new Set<string>();

  learn(trace: Trace): void {
    const code = [...trace.sources.values()].join('\n');
    for (const [, address = ''] of code.matchAll(ADDRESS_IN_CODE))
      for (const word of wordsIn(address)) this.addressWords.add(copyOf(word));

    const typed = typedIn(trace);
    const firstShown = new Map<string, number>();
    const [written, used] = [new Set(wordsIn(code)), new Set<string>()];
    for (const [at, { command, scene }] of trace.steps.entries()) {
      const { url, title, heading } = scene?.before ?? {};
      for (const word of wordsIn([url, title, heading, scene?.elements.at(-1)?.label].join(' ')))
        if (!firstShown.has(word)) firstShown.set(word, at);
      for (const { body } of command?.selector ?? []) used.add(body);
    }
    for (const { text, at } of typed) {
      const words = wordsIn(text);
      const phrase = words.join('');
      if (phrase.length > 1 && phrase.length <= LONGEST_PHRASE) this.phrases.add(copyOf(phrase));
      // What the page showed before it was typed is the page's own.
      const isNew = (word: string): boolean => word.length >= SHORTEST_WORD && (firstShown.get(word) ?? Infinity) > at;
      for (const word of words.filter(isNew)) this.words.add(copyOf(word));
    }
    const wholes = typed.map(({ text }) => text.toLowerCase()).filter((text) => text.length >= SHORTEST_WORD);
    for (const body of used) {
      if (wholes.some((text) => body.toLowerCase().includes(text))) continue;
      for (const word of wordsIn(body)) if (written.has(word)) this.locatorWords.add(copyOf(word));
    }
  }

  /** What a test sent to a server may be a password too. The last word of `Bearer abc` is the secret itself. */
  learnSent({ steps }: Trace): void {
    for (const text of steps.flatMap(({ command }) => command?.sent ?? [])) {
      for (const secret of [text, text.replace(/^(Bearer|Basic|Token) /i, '')]) {
        const phrase = secret.length <= LONGEST_PHRASE ? wordsIn(secret).join('') : '';
        if (phrase.length > SHORTEST_WORD && this.phrases.size < MOST_SENT) this.phrases.add(copyOf(phrase));
      }
    }
  }

  /** Which words of a text repeat something typed. */
  private echoesAmong(words: string[], sparesAddresses: boolean): boolean[] {
    const echoes = words.map(
      (word) => this.words.has(word) && !this.addressWords.has(word) && !this.locatorWords.has(word),
    );
    const joined = words.join('');
    const owners = words.flatMap((word, index) => Array<number>(word.length).fill(index));
    for (let start = 0; start < joined.length; start++) {
      for (let end = start + 2; end <= Math.min(joined.length, start + LONGEST_PHRASE); end++) {
        const phrase = joined.slice(start, end);
        if (!this.phrases.has(phrase) || (sparesAddresses && this.addressWords.has(phrase))) continue;
        const isWhole = owners[start - 1] !== owners[start] && owners[end - 1] !== owners[end];
        if (isWhole || phrase.length >= DISTINCT || UNSPACED.test(phrase))
          echoes.fill(true, owners[start], (owners[end - 1] ?? 0) + 1);
      }
    }
    return echoes;
  }

  private masked(text: string, mask: string, sparesAddresses: boolean): string {
    const plain = text.replace(EMAIL, mask).replace(TOKEN, mask);
    const echoes = this.echoesAmong(wordsIn(plain), sparesAddresses);
    let index = 0;
    return plain.replace(WORD, (word) => (echoes[index++] ? mask : word));
  }

  /** A short text with `mask` in place of each typed word, e-mail address and token. */
  hide(text: string, mask: string): string {
    return this.masked(text, mask, true);
  }

  /** For printing a value, where even a word of the suite's addresses may be a password. */
  hideAll(text: string, mask: string): string {
    // The `n` of `\n` would join the word after it, so a sign that is no letter stands in for it meanwhile.
    const parted = text.replace(/\\[nrtsb]/g, (escape) => `\\${STAND_INS[ESCAPES.indexOf(escape.slice(1))]}`);
    return this.masked(parted, mask, false).replace(
      /[\uE000-\uE004]/g,
      (sign) => ESCAPES[STAND_INS.indexOf(sign)] ?? '',
    );
  }

  isIn(text: string): boolean {
    return this.hide(text, '') !== text;
  }
}
