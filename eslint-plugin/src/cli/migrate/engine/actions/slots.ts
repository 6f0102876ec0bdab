// The code of a step inside a method: fixed text, with slots for what each spec passes.
import type { SourceFile } from '../../../../analysis/index.js';
import { plainTypesOf } from '../../../../proof/terms/plain-types.js';
import { textOf } from '../../../../syntax/module.js';
import { keyName, literalText, nameOf } from '../../../../syntax/names.js';
import type { Node } from '../../../../syntax/nodes.js';
import { evaluate } from '../../../../values/evaluate.js';
import { isOpaque } from '../../../../values/value.js';
import { referencesIn } from '../../text/references.js';

export interface Slot {
  /** A `value` is typed or expected, and a `choice` says which element is meant. */
  role: 'value' | 'choice' | 'position' | 'options';
  /** The argument, as the spec will write it. Empty for options that it does not give. */
  code: string;
  node?: Node;
  /** What to call the parameter, unless the plan names it. */
  name: string;
  types: string[];
  /** What stands in the method, if every call has this same code. Without it the slot is always a parameter. */
  fixed?: string;
  /** What stands before and after the parameter's name. */
  around?: [string, string];
}

export type Piece = string | Slot;

/** The options that say how patiently a step is done, and not what it does. */
const MILD_OPTIONS: Record<string, string> = {
  timeout: 'number',
  delay: 'number',
  force: 'boolean',
  ignoreCase: 'boolean',
  noWaitAfter: 'boolean',
  useInnerText: 'boolean',
};

export function isSlot(piece: Piece): piece is Slot {
  return typeof piece !== 'string';
}

export function plainTypeOf(node: Node, file: SourceFile): string | undefined {
  if (node.type === 'ArrayExpression') {
    const [type, ...more] = new Set(node.elements.map((element) => element && plainTypeOf(element, file)));
    return type && more.length === 0 ? `${type}[]` : undefined;
  }
  const [type, ...more] = plainTypesOf(node, file.env) ?? [];
  return more.length === 0 ? type : undefined;
}

/** The `title` of a record is one text, whatever else is unknown about it. */
function mayBeList(node: Node, { env }: SourceFile): boolean {
  const isOneText = /(^t|T)itle$|(^n|N)ame$|(^d|D)escription$|(^e|E)mail$/.test(nameOf(node) ?? '');
  return !isOneText || node.type !== 'MemberExpression' || !isOpaque(evaluate(node, env));
}

/** `accepted` is the union that Playwright takes there. The slot is as narrow as the spec's code shows it can be. */
export function slotFor(role: Slot['role'], node: Node, name: string, accepted: string[], file: SourceFile): Slot {
  const own = accepted.length > 1 ? (plainTypesOf(node, file.env) ?? [plainTypeOf(node, file) ?? '']) : [];
  const fitting = own.filter(
    (type) => accepted.includes(type) || (type.endsWith('[]') && accepted.join().includes('Array')),
  );
  const code = node.type === 'SequenceExpression' ? `(${textOf(node)})` : textOf(node);
  return {
    role,
    node,
    name,
    code,
    types: fitting.length > 0 ? fitting : accepted.filter((type) => !type.includes('Array') || mayBeList(node, file)),
  };
}

export function isWrittenOut(node: Node): boolean {
  return (
    referencesIn(node).length === 0 && !/\b(this|await)\b|=>/.test(literalText(node) === undefined ? textOf(node) : '')
  );
}

export function oneLine(node: Node): string {
  return textOf(node)
    .replace(/,?\s*\n\s*(?=[}\]])/g, ' ')
    .replace(/\s*\n\s*/g, ' ');
}

/** `lead` parts the options from an argument before them. Gives nothing for options that a method cannot take over. */
export function optionsPiece(options: Node | undefined, lead: string): Piece | undefined {
  const slot = { role: 'options', name: 'options', around: [lead, ''] } satisfies Partial<Slot>;
  if (!options) return { ...slot, code: '', fixed: '', types: [] };
  if (options.type !== 'ObjectExpression' || /`[^`]*\n/.test(textOf(options))) return undefined;
  const keys = options.properties.map(
    (entry) => (entry.type === 'Property' && keyName(entry.key, entry.computed)) || '',
  );
  const fixed = isWrittenOut(options) ? lead + oneLine(options) : undefined;
  if (!keys.every((key) => Object.hasOwn(MILD_OPTIONS, key))) return fixed;
  const types = keys.map((key) => `${key}?: ${MILD_OPTIONS[key]}`);
  return { ...slot, fixed, types, node: options, code: oneLine(options) };
}
