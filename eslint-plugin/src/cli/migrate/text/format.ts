// How a file lays out its code.
import { isCommonJs } from '../../../syntax/exports.js';
import { memoize } from '../../../syntax/memo.js';
import type { Module } from '../../../syntax/module.js';
import { endOf, startOf } from '../../../syntax/nodes.js';
import { commonest, mostly } from '../tally.js';

export interface Format {
  isTypeScript: boolean;
  isCommonJs: boolean;
  quote: string;
  semicolon: string;
  indent: string;
  eol: string;
  /** What stands inside the braces of `{ name }`. */
  padding: string;
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

function indentOf(text: string): string {
  const opened = [...text.matchAll(/^([ \t]*)[^\s*/].*\{\r?\n([ \t]+)\S/gm)];
  const steps = opened.map(([, outer = '', inner = '']) => inner.slice(outer.length)).filter(Boolean);
  return commonest(steps) ?? '  ';
}

export const formatOf = memoize((module: Module): Format => {
  const { text, outline, program, path } = module;
  const quotes = outline.mentions.filter(({ type }) => type === 'Literal').map((node) => text.charAt(startOf(node)));
  const statements = [program, ...outline.blocks]
    .flatMap(({ body }) => body)
    .filter(({ type }) => /^(Expression|Return)Statement$|^(Variable|Import)Declaration$/.test(type));
  return {
    isTypeScript: isTypeScript(path),
    isCommonJs: isCommonJs(module),
    quote: commonest(quotes) ?? "'",
    semicolon: mostly(statements, (node) => text.charAt(endOf(node) - 1) !== ';') ? '' : ';',
    indent: indentOf(text),
    padding:
      (text.match(/(?<!\$)\{[\w$]+[,:}]/g)?.length ?? 0) > (text.match(/\{ [\w$]+[,: ]/g)?.length ?? 0) ? '' : ' ',
    eol: commonest(text.match(/\r\n|\n|\r/g) ?? []) ?? '\n',
  };
});

/** The commonest of each habit among several files. */
export function commonFormat(modules: Module[]): Format {
  const formats = modules.map(formatOf);
  const common = <Key extends keyof Format>(key: Key): Format[Key] =>
    commonest(formats.map((format) => format[key])) as Format[Key];
  return {
    isTypeScript: common('isTypeScript'),
    isCommonJs: common('isCommonJs'),
    quote: common('quote'),
    semicolon: common('semicolon'),
    indent: common('indent'),
    eol: common('eol'),
    padding: common('padding'),
  };
}

export function braced(items: string[], { padding = ' ' }: Partial<Format>): string {
  return items.length > 0 ? `{${padding}${items.join(', ')}${padding}}` : '{}';
}

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

/** Text for the inside of quotes. What cannot be seen is written as an escape. */
export function escaped(text: string, quote: string): string {
  const plain = text.replace(/(?! )[\\\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return ESCAPES[character] ?? (code.length > 4 ? `\\u{${code}}` : `\\u${code.padStart(4, '0')}`);
  });
  return plain.replace(quote === '`' ? /`|\$(?=\{)/g : new RegExp(quote, 'g'), '\\$&');
}

/** A string literal, in the other quotes if that saves escapes. */
export function quoted(text: string, { quote }: Pick<Format, 'quote'>): string {
  const other = quote === '"' ? "'" : '"';
  const chosen = text.split(quote).length > text.split(other).length ? other : quote;
  return chosen + escaped(text, chosen) + chosen;
}
