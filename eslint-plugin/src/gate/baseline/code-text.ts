// Code as the baseline spells and compares it, whatever a formatter has done to it.

const quoted = (quote: string, stop = ''): string =>
  `${quote}[^${quote}\\\\${stop}]*(?:\\\\[^][^${quote}\\\\${stop}]*)*${quote}`;
/** An escape, as in a regular expression, a string or a comment. */
const LEXEME = new RegExp(
  ['\\\\.', quoted("'", '\\n'), quoted('"', '\\n'), quoted('`'), '//.*', '/\\*[^]*?\\*/'].join('|'),
  'g',
);
const MAX_READ = 20_000;
const LAYOUT = /[\s'"`(),;\\]+/g;

/** What is left of code without the characters that a formatter adds, drops or swaps. */
export function essenceOf(code: string): string {
  return code.replace(LAYOUT, '');
}

function plain(lexeme: string): string {
  if (lexeme[0] === '/') return ' ';
  const inner = lexeme.slice(1, -1).replaceAll('\\"', '"');
  return lexeme[0] === '"' && !inner.includes("'") ? `'${inner}'` : lexeme;
}

/** On one line, with no comments and in single quotes. It is cut after `limit` characters that are not layout. */
export function oneLine(code: string, limit: number): string {
  const text = code
    .slice(0, MAX_READ)
    .replace(LEXEME, plain)
    .replace(/(?<=[([])\s*\n\s*|,?\s*\n\s*(?=[)\]]|\??\.\w)|,(?=\s*\n\s*\})/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (text.length <= limit) return text;
  let end = 0;
  for (let kept = 0; end < text.length && kept < limit; end++) kept += essenceOf(text.charAt(end)).length;
  // Half of a surrogate pair is no text.
  return essenceOf(text.slice(end)) ? text.slice(0, end).replace(/\p{Surrogate}$/u, '') : text;
}

export function stringsIn(code: string): string[] {
  return (code.match(LEXEME) ?? []).filter((lexeme) => /^['"`]/.test(lexeme)).map(essenceOf);
}

export function wordsIn(code: string): string[] {
  return code.match(/[\p{L}\p{N}_$]+/gu) ?? [];
}

/** The share of their words that two texts have in common, from 0 to 1. */
export function likeness(one: string, other: string): number {
  const [ours, theirs] = [new Set(wordsIn(one)), new Set(wordsIn(other))];
  const all = new Set([...ours, ...theirs]).size;
  return all && (ours.size + theirs.size - all) / all;
}
