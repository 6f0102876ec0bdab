// Prints the steps of a locator.
import { textOf } from '../../../../syntax/module.js';
import type { Site } from '../../sites/sites.js';
import { leavesOf, type Argument, type Step } from '../../sites/steps.js';
import { braced, escaped, quoted, type Format } from '../../text/format.js';
import { ROOT, type PageClass } from '../locators/layout.js';
import { parametersOf } from '../locators/parameters.js';
import type { Imports } from './imports.js';

export interface Printer {
  format: Format;
  imports: Imports;
}

/** The part of a printer that a locator needs. */
interface Speller {
  format: Pick<Format, 'quote'> & Partial<Format>;
  imports: Pick<Imports, 'addAsIn'>;
}

interface CallCode {
  method: string;
  args: string[];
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
      return braced(entriesOf(argument.entries, names, printer), printer.format);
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
  return steps.map(({ method, args }) => ({
    method,
    args: args.map((argument) => argumentCode(argument, names, printer)),
  }));
}

export function oneLine({ start, calls, wrapper }: LocatorCode): string {
  const chain = start + calls.map(({ method, args }) => `.${method}(${args.join(', ')})`).join('');
  return wrapper ? `new ${wrapper}(${chain})` : chain;
}

/** A member's locator as a plan has it. */
export function textOfMember(member: Parameters<typeof parametersOf>[0] & { owner: Pick<PageClass, 'kind'> }): string {
  const { origin, owner, steps } = member;
  const imported = leavesOf(steps.flatMap(({ args }) => args)).flatMap((leaf) =>
    leaf.kind === 'imported' ? leaf.binding.id.name : [],
  );
  const names = parametersOf(member, ['page', 'root', ...imported]).map(({ name }) => name);
  const root = owner.kind === 'page' ? 'page' : 'root';
  const start = origin.kind === 'root' ? root : origin.kind === 'member' ? origin.link.member.name : names.shift();
  const calls = callsOf(steps, names, { format: { quote: "'" }, imports: { addAsIn: ({ id }) => id.name } });
  return oneLine({ start: start ?? root, calls });
}

export function textOfSite(site: Site): string {
  const { root, steps } = site;
  return textOfMember({
    owner: { kind: root.isPage ? 'page' : 'component' },
    origin: ROOT,
    steps,
    uses: [{ site, steps }],
  });
}
