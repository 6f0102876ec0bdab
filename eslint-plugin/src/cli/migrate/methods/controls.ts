// What a step works on, in the words of its member's name and its locator.
import type { Term } from '../../../proof/terms.js';
import { literalText } from '../../../syntax/names.js';
import type { Node } from '../../../syntax/nodes.js';
import { wordsIn } from '../words/words.js';
import type { Owner } from './paths.js';

export type ControlKind = 'button' | 'link' | 'tab' | 'menuitem' | 'field' | 'choice' | 'content';

export interface Control {
  /** All the words of its name: `sign in button`. */
  name: string[];
  /** Those that say which one it is: `sign in`. */
  words: string[];
  kind?: ControlKind;
  /** What to call a value that is put into it. */
  valueWords: string[];
  /** Its locator's own last call, as text. */
  selector: string;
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
const MAX_NAME_WORDS = 4;

export function kindNamed(word: string | undefined): ControlKind | undefined {
  return KINDS.find(([, names]) => names.test(word ?? ''))?.[0];
}

function valueWordsOf(words: string[]): string[] {
  if (words.some((word) => /^(search|query)$/.test(word))) return ['query'];
  // A placeholder is a sentence: "Enter your name".
  const nouns = words.filter(
    (word) => !/^(enter|type|your|a|an|the|here|please|select|choose|add|e|g|\d+)$/.test(word),
  );
  return nouns.length > MAX_VALUE_WORDS ? [] : nouns;
}

/** A name that is long or numbered is one that a person will change, and a method would only repeat it. */
export function isWellNamed({ name }: Control): boolean {
  return name.length <= MAX_NAME_WORDS && !name.some((word) => /\d/.test(word));
}

export function controlOf({ hops: [member] }: Owner, term: Term): Control {
  const own = wordsIn(member?.name.replace(/^get(?=\p{Lu})|Locator$/gu, '') ?? '')
    .join(' ')
    .replace(/ (by (role|label|text|placeholder|title|test id|css)|matching|exact)$/, '')
    .replace(/menu item$/, 'menuitem')
    .replace(/(text|search) box$/, (_, sort: string) => (sort === 'text' ? 'textbox' : 'search searchbox'))
    .replace(/^searchbox$/, 'search searchbox')
    .split(' ');
  const [given, ...more] = member?.args ?? [];
  const isGeneric = own.length === 1 && /^(button|link|tab|menuitem|field)$/.test(kindNamed(own[0]) ?? '');
  const namedBy = isGeneric && more.length === 0 && literalText(given) ? given : undefined;
  const name = [...wordsIn(literalText(namedBy) ?? ''), ...own];
  const steps = term.kind === 'locator' ? term.steps : [];
  const selector = steps.findLast((step) => /^\.(locator|getBy)/.test(step)) ?? '';
  const suffix = kindNamed(name.at(-1));
  const words = suffix && suffix !== 'content' ? name.slice(0, -1) : name;
  const kind = kindNamed(/^\.getByRole\("(\w+)"/.exec(selector)?.[1]) ?? suffix;
  const isSearch = selector.startsWith('.getByRole("searchbox"');
  return { name, words, kind, selector, namedBy, valueWords: isSearch ? ['query'] : valueWordsOf(words) };
}
