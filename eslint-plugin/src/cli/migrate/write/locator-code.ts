// Prints the steps of a locator.
import { textOf } from '../../../syntax/module.js';
import type { Argument, Step } from '../find/steps.js';
import { escaped, quoted, type Format } from '../text/format.js';
import type { Imports } from './imports.js';

export interface Printer {
  format: Format;
  imports: Imports;
  /** The columns that are left at the indentation where the code goes. */
  width: number;
}

/** What it takes to print a locator on one line. */
interface Speller {
  format: Pick<Format, 'quote'>;
  imports: Pick<Imports, 'addAsIn'>;
}

/** A call, with what is needed to break it over lines. */
interface CallCode {
  method: string;
  args: string[];
  /** The entries of its last argument, if that is an object. */
  entries?: string[];
}

export interface LocatorCode {
  start: string;
  calls: CallCode[];
  /** The component that is made from it. */
  wrapper?: string;
}

function entriesOf(entries: [string, Argument][], names: string[], printer: Speller): string[] {
  return entries.map(([key, argument]) => {
    const value = argumentCode(argument, names, printer);
    return value === key ? key : `${key}: ${value}`;
  });
}

/** Each variable part takes the next of `names`. */
function argumentCode(argument: Argument, names: string[], printer: Speller): string {
  const print = (part: Argument): string => argumentCode(part, names, printer);
  switch (argument.kind) {
    case 'variable':
      return names.shift() as string;
    case 'string':
      return quoted(argument.text, printer.format);
    case 'literal':
      return argument.code;
    case 'imported':
      return textOf(argument.node).replace(argument.binding.id.name, () => printer.imports.addAsIn(argument.binding));
    case 'object':
      return argument.entries.length > 0 ? `{ ${entriesOf(argument.entries, names, printer).join(', ')} }` : '{}';
    case 'sum':
      return argument.parts.map((part) => (part.kind === 'sum' ? `(${print(part)})` : print(part))).join(' + ');
    case 'template':
      return templateCode(argument.parts, print, printer.format);
  }
}

function templateCode(parts: Argument[], print: (part: Argument) => string, format: Speller['format']): string {
  let [code, text] = ['', ''];
  // Neighbouring texts are escaped together, since `$` and `{` may meet between them.
  for (const part of parts) {
    if (part.kind === 'string') text += part.text;
    else [code, text] = [`${code}${escaped(text, '`')}\${${print(part)}}`, ''];
  }
  return code === '' ? quoted(text, format) : `\`${code}${escaped(text, '`')}\``;
}

export function callsOf(steps: Step[], parameters: string[], printer: Speller): CallCode[] {
  const names = [...parameters];
  return steps.map(({ method, args }) => {
    const last = args.at(-1);
    if (last?.kind !== 'object' || last.entries.length === 0) {
      return { method, args: args.map((argument) => argumentCode(argument, names, printer)) };
    }
    const leading = args.slice(0, -1).map((argument) => argumentCode(argument, names, printer));
    const entries = entriesOf(last.entries, names, printer);
    return { method, args: [...leading, `{ ${entries.join(', ')} }`], entries };
  });
}

export function oneLine({ start, calls, wrapper }: LocatorCode): string {
  const chain = start + calls.map(({ method, args }) => `.${method}(${args.join(', ')})`).join('');
  return wrapper ? `new ${wrapper}(${chain})` : chain;
}

function callLines(
  before: string,
  { method, args, entries }: CallCode,
  after: string,
  { width, format }: Printer,
): string[] {
  const line = `${before}.${method}(${args.join(', ')})${after}`;
  if (line.length <= width || args.length === 0) return [line];
  const opening = `${before}.${method}(${[...args.slice(0, -1), '{'].join(', ')}`;
  const listed = (items: string[]): string[] => items.map((item) => `${format.indent}${item},`);
  if (entries && opening.length <= width) return [opening, ...listed(entries), `})${after}`];
  return [`${before}.${method}(`, ...listed(args), `)${after}`];
}

/** `before` + the locator + `after`, broken over lines as Prettier would. */
export function statementLines(before: string, code: LocatorCode, after: string, printer: Printer): string[] {
  const { indent } = printer.format;
  const line = before + oneLine(code) + after;
  const [only, ...more] = code.calls;
  if (line.length <= printer.width || !only) return [line];
  const inner = { ...printer, width: printer.width - indent.length };
  const indented = (lines: string[]): string[] => lines.map((text) => indent + text);
  if (code.wrapper) {
    const lines = statementLines('', { ...code, wrapper: undefined }, ',', inner);
    return [`${before}new ${code.wrapper}(`, ...indented(lines), `)${after}`];
  }
  if (more.length === 0) return callLines(before + code.start, only, after, printer);
  const ends = (call: CallCode): string => (call === code.calls.at(-1) ? after : '');
  return [before + code.start, ...indented(code.calls.flatMap((call) => callLines('', call, ends(call), inner)))];
}
