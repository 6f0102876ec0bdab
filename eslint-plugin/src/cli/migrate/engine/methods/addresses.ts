// `page.goto(address)` as the `open()` of the screen at that address.
import type { SourceFile } from '../../../../analysis/index.js';
import { HOLE } from '../../../../analysis/selectors/index.js';
import { awaitedCallOf } from '../../../../proof/steps/commands.js';
import { constantText, headOfPath } from '../../../../proof/names/constants.js';
import { originOf, type Origin } from '../../../../proof/names/import-origins.js';
import { textOf } from '../../../../syntax/module.js';
import { calleeName, literalText, nameOf } from '../../../../syntax/names.js';
import { receiverOf, type Node } from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import type { Habits } from '../../suite/habits.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { plainTypesOf } from '../../../../proof/terms/plain-types.js';
import { groupBy } from '../../tally.js';
import { escaped, formatOf, quoted } from '../../text/format.js';
import { namesOfRoute, routeOf } from '../../propose/words/routes.js';
import { camelCase, singular, wordsIn } from '../../text/words.js';
import type { Evidence } from '../../propose/methods/evidence.js';
import { canImport, hasAlready } from './imports.js';
import { isSlot, isWrittenOut, oneLine, type Piece, type Slot } from '../actions/slots.js';
import { blocksIn, canBeRewritten } from '../actions/statements.js';
import { methodLines } from './method-code.js';
import { signatureOf } from './parameters.js';
import type { CallSite } from './calls.js';
import { receiverFor } from './receivers.js';
import type { Round } from './round.js';

/** Text, or an expression inside it. */
type Part = string | Node;

interface Visit {
  home: KnownClass;
  site: Omit<CallSite, 'args'>;
  line: Piece[];
  /** The address without its ids. */
  fixed: string;
  imports: Map<string, Origin>;
  id: string;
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

/** `settings` of `/projects/7/settings.html`. */
function lastPlaceIn(address: string): string {
  return (routeOf(address) ?? '').split('/').findLast((segment) => /\p{L}/u.test(segment)) ?? '';
}

function idSlot(before: string, given: Pick<Slot, 'code' | 'node' | 'types'>): Slot {
  const record = wordsIn(lastPlaceIn(before))
    .join(' ')
    .replace(/(?<!s)s$/, '');
  const followsRecord = /[a-z]\/$/i.test(before) && record !== '';
  const written = given.node ? wordsIn(nameOf(given.node) ?? '') : [];
  const names = [
    written.length > 1 || !followsRecord ? written.slice(-2) : [],
    followsRecord ? [...wordsIn(record), 'id'] : [],
    ['id'],
  ];
  return { ...given, role: 'value', names: names.filter(({ length }) => length > 0), around: ['${', '}'] };
}

/** The address as the text and slots of a template, if all that varies in it is an id or the site's own address. */
function piecesOf(
  parts: Part[],
  visit: Pick<Visit, 'home' | 'imports'>,
  file: SourceFile,
): { pieces: Piece[]; fixed: string } | undefined {
  const pieces: Piece[] = [];
  let [fixed, sinceId] = ['', ''];
  for (const [at, part] of parts.entries()) {
    if (typeof part === 'string') {
      if (part.includes('?')) return undefined;
      for (const [index, text] of part.split(RECORD).entries()) {
        const isNumber = /^(0|[1-9]\d{0,14})$/.test(text);
        const code = isNumber ? text : quoted(text, formatOf(file.module));
        pieces.push(
          index % 2 === 0 ? escaped(text, '`') : idSlot(sinceId, { code, types: [isNumber ? 'number' : 'string'] }),
        );
        [fixed, sinceId] = index % 2 === 0 ? [fixed + text, sinceId + text] : [`${fixed}*`, ''];
      }
    } else if (at === 0) {
      const head = headOfPath(part);
      const origin = head && originOf(bindingOf(head), file.env);
      const isImportable =
        origin && (hasAlready(head.name, origin, visit.home, file) ?? canImport(origin, visit.home, file));
      if (isImportable) visit.imports.set(head.name, origin);
      else if (!/^process\.env\.\w+!?$/.test(textOf(part))) return undefined;
      pieces.push(`\${${textOf(part)}}`);
    } else {
      if (!fixed.endsWith('/')) return undefined;
      pieces.push(
        idSlot(sinceId, {
          node: part,
          code: textOf(part),
          types: plainTypesOf(part, file.env) ?? [formatOf(file.module).isTypeScript ? 'unknown' : 'string'],
        }),
      );
      [fixed, sinceId] = [`${fixed}*`, ''];
    }
  }
  return pieces.filter(isSlot).length <= MAX_IDS ? { pieces, fixed } : undefined;
}

/** The suite's `LoginPage` for `/login`, where it has just one. */
function classNamedAfter(parts: Part[], { classes }: Round): KnownClass | undefined {
  const route = routeOf(parts.map((part) => (typeof part === 'string' ? part : HOLE)).join(''));
  const [name] = route === undefined ? [] : namesOfRoute(route);
  const [only, ...others] = classes.suite.classes.filter((known) => known.name === name);
  return others.length === 0 ? only : undefined;
}

function visitIn(statement: Node, file: SourceFile, round: Round, evidence: Evidence): Visit | undefined {
  const call = awaitedCallOf(statement);
  const page = call && calleeName(call) === 'goto' ? receiverOf(call) : undefined;
  const [address, options, ...more] = call?.arguments ?? [];
  if (!call || !page || !address || more.length > 0 || (options && !isWrittenOut(options))) return undefined;
  if (!round.isFree(statement) || !canBeRewritten(statement)) return undefined;
  const [screen, parts] = [evidence.screenOpenedBy({ file, call }), partsOf(address, file)];
  const home = screen ? round.classes.named(screen.file, screen.name) : classNamedAfter(parts, round);
  const receiver =
    home?.rootMember && round.classes.canGrow(home) && receiverFor(home, page, call, file, round.classes);
  if (!receiver) return undefined;
  const imports = new Map<string, Origin>();
  const { pieces, fixed = '' } = piecesOf(parts, { home, imports }, file) ?? {};
  // The slug in `/status/my-page` is one test's data.
  const isOneRecord =
    !fixed.includes('*') && !!screen?.addresses.length && screen.addresses.every((route) => route.includes('*'));
  if (!pieces || isOneRecord) return undefined;
  const [only] = parts;
  const isPlain = !pieces.some(isSlot) && parts.every((part) => typeof part === 'string');
  const whole = isPlain
    ? [quoted(fixed, formatOf(home.module))]
    : parts.length === 1 && typeof only === 'object'
      ? [textOf(only)]
      : ['`', ...pieces, '`'];
  const line = [`await this.${home.rootMember}.goto(`, ...whole, options ? `, ${oneLine(options)})` : ')'];
  return { home, line, fixed, imports, id: round.idFor(file, [call]), site: { file, receiver, replaced: [statement] } };
}

/** `openSettings` for a second address of one class. */
function namesFor({ home, fixed }: Visit): string[] {
  const own = wordsIn(home.name).map((word) => word.replace(/s$/, ''));
  const last = wordsIn(lastPlaceIn(fixed));
  const isNew = last.length > 0 && last.length <= 3 && !last.every((word) => own.includes(word.replace(/s$/, '')));
  return ['open', ...(isNew ? [camelCase(['open', ...(fixed.endsWith('*') ? singular(last) : last)])] : [])];
}

export function findAddresses(round: Round, evidence: Evidence): void {
  const visits = round.specs.flatMap((file) =>
    blocksIn(file)
      .flat()
      .flatMap((node) => visitIn(node, file, round, evidence) ?? []),
  );
  const keyOf = ({ home, line }: Visit): string =>
    home.id + line.map((piece) => (isSlot(piece) ? '*' : piece)).join('');
  const groups = [...groupBy(visits, keyOf).values()] as [Visit, ...Visit[]][];
  // An address that the class is named after has the first claim to `open`.
  groups.sort((one, other) => namesFor(one[0]).length - namesFor(other[0]).length || other.length - one.length);
  for (const same of groups) {
    const [{ home, id, imports }] = same;
    const { parameters, body, args } = signatureOf(same.map(({ line }) => [line]));
    const lines = body.map((code) => ({ code }));
    const linesAs = (name: string, habits: Habits): string[] => methodLines(home, name, parameters, lines, habits);
    const sites = same.map(({ site }, at) => ({ ...site, args: args[at] ?? [] }));
    round.offer(
      home,
      namesFor(same[0]),
      { id, imports, linesAs, summary: body.join().replace(/^await this\./, '') },
      { sites },
    );
  }
}
