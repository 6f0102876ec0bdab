// What a step works on, in the words of its member's name and its locator.
import { termOf } from '../../../../proof/terms/term-of.js';
import { PART_START } from '../../../../proof/terms/terms.js';
import { literalText } from '../../../../syntax/names.js';
import type { Node } from '../../../../syntax/nodes.js';
import { labelPassedIn, type Action } from '../../engine/actions/actions.js';
import { singular, wordsIn } from '../../text/words.js';

export type ControlKind = 'button' | 'link' | 'tab' | 'menuitem' | 'field' | 'choice' | 'content';

export interface Control {
  /** All the words of its member's name: `sign in button`. */
  name: string[];
  /** Those that say which one it is: `sign in`. */
  words: string[];
  /** The words that a user reads on it, where its locator spells them. */
  label?: string[];
  kind?: ControlKind;
  /** What to call a value that is put into it. */
  valueWords: string[];
  /** Its locator's own last call, as text. */
  selector: string;
  /** Whether it is looked for in one certain record, as the button in the row "Emma" is. */
  isInRecord: boolean;
  /** Whether it is looked for in the first of several, as in the first row. */
  isInFirst: boolean;
  /** The `'Save'` of `button('Save')`. */
  namedBy?: Node;
}

const KINDS: [ControlKind, RegExp][] = [
  ['button', /^(button|btn|icon)$/],
  ['link', /^link$/],
  ['tab', /^tab$/],
  ['menuitem', /^menuitem$/],
  ['field', /^(field|input|textbox|textarea|searchbox|spinbutton|combobox|select)$/],
  ['choice', /^(checkbox|radio|switch|option|menuitemradio|menuitemcheckbox)$/],
  ['content', /^(heading|title|cell|row|dialog|img|image|list|listitem|alert|status|container|panel|section|form)$/],
];
const MAX_VALUE_WORDS = 3;
const MAX_NAME_WORDS = 3;
const MARKUP =
  /^(body|html|div|span|tfoot|thead|wrapper|wrap|container|buttons|contenteditable|iframe|svg|el|element|inner|js|css|variant)$/;
const USUAL_VALUE =
  /^(email|password|username|name|message|url|title|description|code|comment|note|address|number|amount|date|task)$/;
const TEXT = String.raw`(?:"((?:\\.|[^"\\])*)"|/((?:\\.|[^/\\])*)/)`;
const LABELS = [
  new RegExp(String.raw`(?:\b(?:name|hasText):|getBy(?:Text|Label|Title|Placeholder|AltText)\()${TEXT}`),
  /:(?:has-text|text|text-is)\(\\?["']([^"'\\]+)\\?["']\)"|"text=([^"\\]+)"/,
];

export function kindNamed(word: string | undefined): ControlKind | undefined {
  return KINDS.find(([, names]) => names.test(word ?? ''))?.[0];
}

export function withoutArticles(words: string[]): string[] {
  return words.filter((word) => !/^(a|an|the|your|my)$/.test(word));
}

/** The text that some calls of a locator look for. Of a pattern, its first choice. */
function textIn(calls: string): string | undefined {
  const [, text, pattern] = LABELS.map((label) => label.exec(calls)).find(Boolean) ?? [];
  return (
    text ??
    pattern
      ?.replace(/\\s[*+]?/g, ' ')
      .replace(/\\./g, '')
      .split('|')[0]
  );
}

/** On a screen only spaces part words: "OpenRouter" is a name, and no command. */
export function wordsOnScreen(text: string): string[] {
  return wordsIn(text.toLowerCase().replace(/ & /g, ' and ').replace(/ \(.*/, ''));
}

/** `email` of "Enter emails, separated by commas". A placeholder is a hint or an example, and seldom a name. */
function valueWordsOfHint(hint: string[]): string[] {
  const words = withoutArticles(hint).map((word) => singular([word]).join());
  const at = words.findIndex((word) => USUAL_VALUE.test(word));
  const isQualified =
    /^(name|address|number|code)$/.test(words[at] ?? '') && at > 0 && !/^(enter|type)$/.test(words[at - 1] ?? '');
  return at < 0 ? [] : words.slice(isQualified ? at - 1 : at, at + 1);
}

function valueWordsOf(label: string[] | undefined, words: string[], place: string[]): string[] {
  if ([...(label ?? []), ...words].some((word) => /^(search|query)$/.test(word))) return ['query'];
  // A placeholder is a sentence: "Enter your name".
  const nounsIn = (all: string[]): string[] =>
    withoutArticles(all).filter(
      (word) =>
        !MARKUP.test(word) &&
        !/^(enter|type|here|please|select|choose|add|first|content|editable|text|fields?|inputs?|\d+)$/.test(word),
    );
  // A field that is named after where it is says nothing about its value.
  const isPlace = (word: string): boolean =>
    place.includes(word) || /(dialog|modal|form|composer|editor|card|dropdown|menu)$/.test(word);
  const own = nounsIn(words).every(isPlace) ? [] : nounsIn(words);
  const isPhrase = (nouns: string[]): boolean =>
    nouns.some((word) => /^(by|with|for|to|or|and|in|on|at|of)$/.test(word));
  const named = [own, nounsIn(label ?? [])].find(
    (nouns) => nouns.length > 0 && nouns.length <= MAX_VALUE_WORDS && !isPhrase(nouns),
  );
  return named ?? valueWordsOfHint(label ?? []);
}

/** A name that is long, numbered, cut from a sentence or made of markup is one that a person will change. */
export function isWellNamed({ name, label = [] }: Control): boolean {
  const own = kindNamed(name.at(-1)) || /^(text|message)$/.test(name.at(-1) ?? '') ? name.slice(0, -1) : name;
  const isCut =
    withoutArticles(label).length > Math.max(own.length, MAX_NAME_WORDS) && own.every((word) => label.includes(word));
  const dangles = /^(of|for|with|at|by|to|the)$/.test(own.at(-1) ?? '');
  const stutters = new Set(name.map((word) => singular([word]).join())).size < name.length;
  return (
    own.length <= MAX_NAME_WORDS &&
    !isCut &&
    !dangles &&
    !stutters &&
    !name.some((word) => /\d/.test(word) || MARKUP.test(word))
  );
}

declare module '../../engine/actions/actions.js' {
  interface Action {
    control?: Control;
  }
}

export function controlOf({ owners, subject, file }: Action): Control | undefined {
  const last = owners.at(-1);
  if (!last) return undefined;
  const [[member], owner, term] = [last.hops, last.term, termOf(subject, file.env)];
  const own = wordsIn(member?.name.replace(/^get(?=\p{Lu})|Locator$/gu, '') ?? '')
    .join(' ')
    .replace(/^exact | (by (role|label|text|placeholder|title|test id|css)|matching|exact)$/g, '')
    .replace(/ (wrap|wrapper|container)$/, '')
    .replace(/^element with text$/, 'text')
    .replace(/^body$/, 'page')
    .replace(/\b(button|link|icon)s$/, '$1')
    .replace(/menu item$/, 'menuitem')
    .replace(/text box$/, 'textbox')
    .replace(/search ?box$/, 'search field')
    .split(' ');
  const namedBy = labelPassedIn(last);
  const name = [...wordsIn(literalText(namedBy) ?? ''), ...own];
  const passed = (member?.args ?? []).flatMap((node) => (node === namedBy ? [] : (literalText(node) ?? [])));
  const fixedTextIn = (calls: string[]): string | undefined => {
    const text = textIn(calls.join(''));
    return text?.includes(PART_START) || passed.some((value) => text?.includes(value)) ? undefined : text;
  };

  const steps = term.kind === 'locator' ? term.steps : [];
  const at = steps.findLastIndex((step) => /^\.(locator|getBy)/.test(step));
  const selector = steps[at] ?? '';
  const isNamedByCaller = !namedBy && member?.args?.length && !textIn(steps.slice(0, at).join(''));
  const text = isNamedByCaller ? undefined : fixedTextIn(steps.slice(at));
  const label = text ? wordsOnScreen(text) : undefined;
  const isInRecord =
    !member?.args &&
    !!fixedTextIn(
      steps.slice(0, Math.max(at, 0)).filter((step) => !/"(dialog|menu|navigation|form)"|getByLabel/.test(step)),
    );
  const suffix = kindNamed(name.at(-1));
  const words = suffix && suffix !== 'content' ? name.slice(0, -1) : name;
  const role = /^\.getByRole\("(\w+)"/.exec(selector)?.[1];
  const named = role === 'searchbox' ? ['query'] : valueWordsOf(label, words, wordsIn(owner.of.node.id?.name ?? ''));
  const isHint = selector.startsWith('.getByPlaceholder') && !!label && label.length > 1 && named.join() !== 'query';
  const valueWords = isHint ? valueWordsOfHint(label) : named;
  const isInFirst = steps.slice(0, Math.max(at, 0)).some((step) => /^\.(first\(|nth\(0)\)/.test(step));
  return { name, words, label, selector, isInRecord, isInFirst, namedBy, valueWords, kind: kindNamed(role) ?? suffix };
}
