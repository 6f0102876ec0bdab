// What a CSS, XPath or engine selector says about its element. Half-known selectors must be read too, so this is no parser.
import { joinWords, keyWords, wordsIn } from './words.js';

const TAGS: Record<string, string> = {
  a: 'link',
  b: 'bold text',
  strong: 'bold text',
  em: 'emphasis',
  i: 'icon',
  p: 'paragraph',
  img: 'image',
  li: 'item',
  ul: 'list',
  ol: 'list',
  tr: 'row',
  td: 'cell',
  th: 'header cell',
  tbody: 'table body',
  thead: 'table head',
  h1: 'main heading',
  h2: 'heading',
  h3: 'heading',
  h4: 'heading',
  h5: 'heading',
  h6: 'heading',
  nav: 'navigation',
  div: '',
  span: '',
  iframe: 'frame',
  svg: 'icon',
  pre: 'code block',
  html: 'document',
};
const NAMING_TAGS = /^(a|button|input|select|textarea|img|iframe|h\d|form|table|label)$/;
const ABBREVIATIONS: Record<string, string> = {
  btn: 'button',
  tbl: 'table',
  msg: 'message',
  qty: 'quantity',
  img: 'image',
  desc: 'description',
  txt: 'text',
  lbl: 'label',
  pwd: 'password',
  wnd: 'window',
  dlg: 'dialog',
};
const STYLING = /^(css|sc|jss|ng|col|[mp][trblxy]?|[wh]|flex|grid|d|bg|font|gap|justify|items|rounded|em)(-|$)|\d{3}/;
const SHORT_WORDS = /^(ok|no|go|my|to|in|on|up|id|ai|is|qr)$/;
const TELLING_ATTRIBUTE = /^(data-(test-?id|test|qa|cy)|id|name|aria-label|placeholder|title|alt|value|for)$/;
const MAX_WORDS = 4;

function lookUp(table: Record<string, string>, word: string): string[] {
  return Object.hasOwn(table, word) ? wordsIn(table[word] ?? '') : wordsIn(word);
}

/** The words of an id, class or test id, less a prefix such as `js-` or `mx_`. */
export function wordsOfToken(token: string): string[] {
  const words = wordsIn(
    token.replace(/(?<=[a-z]{3})2(?=[a-z]{3})/gi, '-to-').replace(/[\da-f]{8}(-[\da-f]{4,12})+/gi, ''),
  ).flatMap((word) => lookUp(ABBREVIATIONS, word));
  const start = words.findIndex((word) => word.length > 2 || SHORT_WORDS.test(word) || /\P{ASCII}/u.test(word));
  return words.slice(Math.max(start, 0));
}

function wordsOfAttribute(name: string, value: string): string[] {
  const words = wordsOfToken(
    /^(href|src|routerlink)$/i.test(name) ? value.replace(/\.\w+$|^\w+:\/\/|.*\/(?=\w)/g, '') : value,
  );
  const isFlag = words.length === 0 || /^(true|false|\d+)$/.test(value);
  return isFlag ? [...wordsOfToken(name.replace(/^(data|aria)-/, '')), ...(value === 'true' ? [] : words)] : words;
}

/** One element of a path, such as `a.next[rel=next]`. */
function wordsOfCompound(compound: string): string[] {
  const positive = compound.replace(/:not\([^)]*\)|:has\(.*\)/g, '');
  const bare = positive.replace(/\[.*\]|\(.*\)/g, '');
  const tag = /^[a-z][\w-]*/i.exec(bare)?.[0] ?? '';
  const attributes = [
    ...positive.matchAll(/[[@]@?([a-zA-Z][\w-]*)(?![\w(-])\s*(?:[*^$~|]?=|,)?\s*(?:"([^"]*)"|'([^']*)'|([^\]\s)]*))/g),
  ].map(([, name = '', ...values]) => ({ name, words: wordsOfAttribute(name, values.find(Boolean) ?? '') }));
  const text = /(?:text(?:-is)?\(|(?:text\(\)|space\(\.?\)|\.)\s*[=,])\s*(["'])(.*?)\1/.exec(positive)?.[2];
  const classes = [...bare.matchAll(/\.([\p{L}\w-]+)/gu)].map(([, name = '']) => name);
  const meaningful = classes
    .filter((name) => !STYLING.test(name))
    .slice(-2)
    .map(wordsOfToken);
  const candidates = [
    wordsOfToken(/#([\p{L}\w-]+)/u.exec(bare)?.[1] ?? ''),
    attributes.find(({ name, words }) => TELLING_ATTRIBUTE.test(name) && words.length > 0)?.words ?? [],
    keyWords(wordsIn(text ?? ''), MAX_WORDS),
    [...new Set(meaningful.flat())],
    attributes.at(-1)?.words ?? [],
    wordsOfToken(classes.at(-1) ?? ''),
  ];
  const own = candidates.find((words) => words.length > 0)?.slice(-MAX_WORDS - 1) ?? [];
  const noun = own.length === 0 || NAMING_TAGS.test(tag) ? lookUp(TAGS, tag) : [];
  return noun.every((word) => own.includes(word)) ? own : [...own, ...noun];
}

function compoundsOf(selector: string): string[] {
  const isXPath = /^(xpath=|\(*\.{0,2}\/)/.test(selector);
  const inside = String.raw`\[(?:"[^"]*"|'[^']*'|[^\]"'])*\]`;
  const compound = isXPath
    ? `(?:${inside}|[^/[])+`
    : String.raw`(?:${inside}|\((?:"[^"]*"|'[^']*'|[^)"'])*\)|[^\s>+~[(])+`;
  const parts = selector.replace(/^(xpath|css)=|^\(+/, '').match(new RegExp(compound, 'g')) ?? [];
  // Of several alternatives, the first is named.
  const end = parts.findIndex((part) => part.endsWith(','));
  return (end < 0 ? parts : parts.slice(0, end + 1)).map((part) =>
    part === '..' ? 'parent' : part.replace(/^[\w-]+::/, ''),
  );
}

/** The words in a regular expression, as far as its first alternative goes. */
export function textOfPattern(pattern: string): string {
  return pattern.replace(/^\/|\/[a-z]*$|\\[a-zA-Z]|\[[^\]]*\]|\{[\d,]*\}|\|.*|\\/g, ' ');
}

/** What each element on the selector's path is called, outermost first. */
export function pathWordsOf(selector: string): string[][] {
  return selector.split('>>').flatMap((written) => {
    const part = written.trim();
    const text = /^(?:text\s*=|(?=["']))(.*)/s.exec(part)?.[1];
    if (text !== undefined)
      return [[...keyWords(wordsIn(text.startsWith('/') ? textOfPattern(text) : text), MAX_WORDS), 'text']];
    const [, engine, value] = /^(id|data-test[\w-]*|role)=([\w-]+)/.exec(part) ?? [];
    if (value)
      return [[...(engine === 'role' ? wordsIn(/name=(.*)\]/.exec(part)?.[1] ?? '') : []), ...wordsOfToken(value)]];
    return /^(nth|visible)=/.test(part)
      ? []
      : compoundsOf(part)
          .map(wordsOfCompound)
          .filter((words) => words.length > 0);
  });
}

/** The last element's words, after its parent's where they say little alone or `withParent` asks for it. */
export function wordsOfSelector(selector: string, withParent: boolean): string[] {
  const [last = [], parent = []] = pathWordsOf(selector).reverse();
  const isBareTag = /[\s>/][a-z][a-z\d]*(:[\w()-]+|\[\d+\])?\s*$/.test(selector) && !selector.includes('text=');
  if (last.length === 0) return wordsIn(selector).slice(-1);
  const saysLittle = isBareTag || last.length === 1;
  return saysLittle || withParent ? joinWords(parent.slice(-3), last) : last;
}
