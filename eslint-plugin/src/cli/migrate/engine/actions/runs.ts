// Steps that follow one another on one page object, as the body of a method.
import type { SourceFile } from '../../../../analysis/index.js';
import { spellOrigin, type Origin } from '../../../../proof/names/import-origins.js';
import { holdsSame } from '../../../../proof/steps/commands.js';
import { textOf } from '../../../../syntax/module.js';
import type { Node } from '../../../../syntax/nodes.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { Catalogue } from '../catalogue.js';
import type { Receiver } from '../methods/calls.js';
import { expectFor } from '../methods/imports.js';
import { hopPieces, type Action } from './actions.js';
import { codeOf, isEarly, type Owner } from './paths.js';
import { isSlot, slotFor, type Piece } from './slots.js';

export interface Run {
  file: SourceFile;
  statements: Node[];
  /** Empty for a `goto`. */
  steps: Action[];
  receiver: Receiver;
  /** The class that would get the method. */
  home: KnownClass;
  lines: Piece[][];
  /** What its code needs, by the name that it uses. */
  imports: Map<string, Origin>;
  /** Equal for runs that one method can serve. */
  key: string;
  /** Whether its steps click each field first, which its lines leave out. */
  clicksFields?: boolean;
}

/** The innermost page object that all the steps go through. */
function commonOwner(steps: Action[]): Owner | undefined {
  const [first, ...rest] = steps.filter(({ page }) => !page);
  return first?.owners.findLast(({ node }, depth) =>
    rest.every(({ owners }) => owners[depth] && textOf(owners[depth].node) === textOf(node)),
  );
}

function subjectOf(step: Action, owner: Owner, home: KnownClass): Piece[] | undefined {
  const { page, owners, file } = step;
  if (page) {
    const member = home.pageMember;
    return member && isEarly(page, file) && holdsSame(owner.term, member, page, file.env)
      ? [`this.${member}`]
      : undefined;
  }
  const own = owners.find(({ node }) => textOf(node) === textOf(owner.node));
  const hops = own && hopPieces(step, own);
  return hops && ['this', ...hops];
}

function lineOf(step: Action, owner: Owner, home: KnownClass): Piece[] | undefined {
  const { assertion, verb, args, file } = step;
  const subject = subjectOf(step, owner, home);
  if (!subject || !assertion) return subject && ['await ', ...subject, `.${verb}(`, ...args, ')'];
  const [, message] = assertion.expectation.arguments;
  const said = message
    ? [', ', { ...slotFor('value', message, 'message', ['string'], file), fixed: textOf(message) }]
    : [];
  const [start, not] = [assertion.isSoft ? 'expect.soft' : 'expect', assertion.isNegated ? '.not' : ''];
  return [`await ${start}(`, ...subject, ...said, `)${not}.${verb}(`, ...args, ')'];
}

/** The calls of a method for one step may differ in their options. */
function keyOf(lines: Piece[][]): string {
  const keyOfPiece = (piece: Piece): string =>
    !isSlot(piece)
      ? piece.replaceAll('"', "'")
      : `<${piece.role}${piece.role === 'options' && lines.length > 1 ? piece.code : ''}>`;
  return lines.map((line) => line.map(keyOfPiece).join('')).join('\n');
}

/** Gives nothing where one call cannot be shown to do what the steps do. `owner` is for steps on the page alone. */
export function runOf(steps: Action[], classes: Catalogue, owner = commonOwner(steps)): Run | undefined {
  const [first] = steps;
  if (!first || !owner) return undefined;
  const depth = steps.find(({ page }) => !page)?.owners.findIndex(({ node }) => node === owner.node) ?? 0;
  const members = steps.flatMap(({ owners }) => owners[depth]?.hops[0]?.name ?? []);
  const home = classes.homeFor(owner.term, members);
  const isMadeTwice = steps.length > 1 && /^new\s/.test(textOf(owner.node));
  if (!home || (isMadeTwice && !classes.of(owner.term)?.madeFrom)) return undefined;

  const lines = steps.map((step) => lineOf(step, owner, home));
  if (!lines.every((line) => !!line)) return undefined;
  const later = lines.slice(1).flat().filter(isSlot);
  if (!later.every(({ node }) => !node || isEarly(node, first.file))) return undefined;
  // What the first step is given may itself change what the later ones are given.
  const isFirstQuiet = lines[0]?.every(
    (piece) =>
      !isSlot(piece) || !piece.node || !/\+\+|--|[^=!<>]=[^=>]/.test(piece.code) || isEarly(piece.node, first.file),
  );
  if (later.length > 0 && !isFirstQuiet) return undefined;

  const expects = steps.flatMap(({ assertion, verb, file }) =>
    assertion ? [expectFor(assertion.expect, verb, home, file)] : [],
  );
  const [origin = '', ...others] = new Set(expects.map((expect) => expect && spellOrigin(expect)));
  if (expects.includes(undefined) || others.length > 0) return undefined;
  return {
    file: first.file,
    statements: steps.map(({ statement }) => statement),
    steps,
    receiver: { code: codeOf(owner), node: owner.node },
    home,
    lines,
    imports: new Map(expects[0] ? [['expect', expects[0]]] : []),
    key: `${home.id}\n${origin}\n${keyOf(lines)}`,
  };
}
