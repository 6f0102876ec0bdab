// `page.goto(address)` as the `open()` of the screen at that address.
import type { SourceFile } from '../../../../analysis/index.js';
import { constantText, headOfPath } from '../../../../proof/names/constants.js';
import { originOf, type Origin } from '../../../../proof/names/import-origins.js';
import { awaitedCallOf } from '../../../../proof/steps/commands.js';
import { plainTypesOf } from '../../../../proof/terms/plain-types.js';
import { textOf } from '../../../../syntax/module.js';
import { calleeName, literalText } from '../../../../syntax/names.js';
import { receiverOf, type Call, type Node } from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import { evaluate } from '../../../../values/evaluate.js';
import { isApi } from '../../../../values/value.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { escaped, formatOf, quoted } from '../../text/format.js';
import type { Run } from '../actions/runs.js';
import { isSlot, isWrittenOut, oneLine, type Piece, type Slot } from '../actions/slots.js';
import { canBeRewritten } from '../actions/statements.js';
import { Catalogue } from '../catalogue.js';
import { canImport, hasAlready } from './imports.js';
import { receiverFor } from './receivers.js';

/** Text, or an expression inside it. */
type Part = string | Node;

export interface Visit {
  statement: Node;
  call: Call;
  file: SourceFile;
  page: Node;
  parts: Part[];
  pieces: Piece[];
  /** The address with `*` for each id. */
  fixed: string;
  /** The code that follows the address. */
  end: string;
  /** Equal for visits that one method can serve. */
  key: string;
}

const MAX_IDS = 2;
/** A whole segment that is a number, or has a long one in it, is a record's id. */
const RECORD = /(?<=[^/]\/|^\/)(\d+|[\w.-]*\d{4}[\w.-]*)(?=[/#]|$)/;

function partsOf(node: Node, file: SourceFile): Part[] {
  const isImported = originOf(bindingOf(headOfPath(node) ?? node), file.env);
  const text = literalText(node) ?? (isImported ? undefined : constantText(node, file.env));
  if (text !== undefined) return [text];
  if (node.type === 'BinaryExpression' && node.operator === '+' && literalText(node.right) !== undefined)
    return [...partsOf(node.left, file), ...partsOf(node.right, file)];
  if (node.type === 'BinaryExpression' && node.operator === '+' && literalText(node.left) !== undefined)
    return [literalText(node.left) as string, node.right];
  if (node.type !== 'TemplateLiteral') return [node];
  const [base, ...ids] = node.expressions;
  const startsWithBase = node.quasis[0]?.value.cooked === '' && base;
  const holes = [startsWithBase ? partsOf(base, file) : [base as Node], ...ids.map((id) => [id])];
  return node.quasis
    .flatMap(({ value }, at) => [value.cooked ?? '', ...(holes[at] ?? [])])
    .filter((part) => part !== '');
}

function idSlot(given: Pick<Slot, 'code' | 'node' | 'types'>): Slot {
  return { ...given, role: 'value', name: 'id', around: ['${', '}'] };
}

/** The address as the text and slots of a template, if all that varies in it is an id or the site's own address. */
function piecesOf(parts: Part[], file: SourceFile): Pick<Visit, 'pieces' | 'fixed'> | undefined {
  const pieces: Piece[] = [];
  let fixed = '';
  for (const [at, part] of parts.entries()) {
    if (typeof part === 'string') {
      if (part.includes('?')) return undefined;
      for (const [index, text] of part.split(RECORD).entries()) {
        const isNumber = /^(0|[1-9]\d{0,14})$/.test(text);
        const code = isNumber ? text : quoted(text, formatOf(file.module));
        pieces.push(index % 2 === 0 ? escaped(text, '`') : idSlot({ code, types: [isNumber ? 'number' : 'string'] }));
        fixed += index % 2 === 0 ? text : '*';
      }
    } else if (at === 0) pieces.push(`\${${textOf(part)}}`);
    else if (fixed.endsWith('/')) {
      const types = plainTypesOf(part, file.env) ?? [formatOf(file.module).isTypeScript ? 'unknown' : 'string'];
      pieces.push(idSlot({ node: part, code: textOf(part), types }));
      fixed += '*';
    } else return undefined;
  }
  return pieces.filter(isSlot).length <= MAX_IDS ? { pieces, fixed } : undefined;
}

export function visitIn(statement: Node, file: SourceFile): Visit | undefined {
  const call = awaitedCallOf(statement);
  const page = call && calleeName(call) === 'goto' ? receiverOf(call) : undefined;
  const [address, options, ...more] = call?.arguments ?? [];
  if (!call || !page || !address || more.length > 0 || (options && !isWrittenOut(options))) return undefined;
  // A page object may have a `goto` of its own.
  if (!isApi(evaluate(page, file.env), 'Page')) return undefined;
  const parts = partsOf(address, file);
  const template = canBeRewritten(statement) ? piecesOf(parts, file) : undefined;
  const end = options ? `, ${oneLine(options)})` : ')';
  const key = template?.pieces.map((piece) => (isSlot(piece) ? '*' : piece)).join('') + end;
  return template && { ...template, statement, call, file, page, parts, end, key };
}

export function runOfVisit(visit: Visit, home: KnownClass, classes: Catalogue): Run | undefined {
  const { statement, call, file, page, parts, pieces, fixed, end } = visit;
  const receiver = home.pageMember && classes.takesMethods(home) && receiverFor(home, page, call, file, classes);
  if (!receiver) return undefined;
  const imports = new Map<string, Origin>();
  const base = typeof parts[0] === 'object' ? parts[0] : undefined;
  const head = base && headOfPath(base);
  const origin = head && originOf(bindingOf(head), file.env);
  if (origin && (hasAlready(head.name, origin, home, file) ?? canImport(origin, home, file)))
    imports.set(head.name, origin);
  else if (base && !/^process\.env\.\w+!?$/.test(textOf(base))) return undefined;
  const whole =
    !base && !pieces.some(isSlot)
      ? [quoted(fixed, formatOf(home.module))]
      : base && parts.length === 1
        ? [textOf(base)]
        : ['`', ...pieces, '`'];
  const lines = [[`await this.${home.pageMember}.goto(`, ...whole, end]];
  return { file, statements: [statement], steps: [], receiver, home, lines, imports, key: `${home.id}\n${visit.key}` };
}
