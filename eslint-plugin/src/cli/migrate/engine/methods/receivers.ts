// The page objects on which a line of a spec can call a method.
import type { SourceFile } from '../../../../analysis/index.js';
import { objectsAtHandFor } from '../../../../proof/members/objects-at-hand.js';
import { linksOf } from '../../../../proof/members/offers.js';
import { groundOf } from '../../../../proof/names/constants.js';
import { holdsSame, memberTerm } from '../../../../proof/steps/commands.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import type { InstanceTerm } from '../../../../proof/terms/terms.js';
import { memoize } from '../../../../syntax/memo.js';
import type { Call, Identifier, Node } from '../../../../syntax/nodes.js';
import { evaluate } from '../../../../values/evaluate.js';
import { isApi } from '../../../../values/value.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { isEarly } from '../actions/paths.js';
import { Catalogue } from '../catalogue.js';
import type { Receiver } from './calls.js';

export interface Nameable {
  /** `shop` or `shop.cart`. */
  code: string;
  node: Node;
  term: InstanceTerm;
}

const MAX_PARTS = 2;

const partNamesOf = memoize((of: InstanceTerm['of']) =>
  linksOf(of).flatMap(({ member }) => (member.isPublic && member.kind !== 'method' ? member.name : [])),
);

const partsOf = memoize((file: SourceFile) =>
  memoize((term: InstanceTerm): [string, InstanceTerm][] =>
    partNamesOf(term.of).flatMap((name): [string, InstanceTerm][] => {
      const part = memberTerm(term, name, undefined, file.env);
      return part.kind === 'instance' && !part.mayChange ? [[name, part]] : [];
    }),
  ),
);

/** The variables first, then the page objects that they hold. */
export function nameableAt(call: Call, file: SourceFile): Nameable[] {
  let level = objectsAtHandFor(call, groundOf(file.env)).flatMap(({ node, term }): Nameable[] =>
    term.kind === 'instance' ? [{ node, term, code: (node as Identifier).name }] : [],
  );
  const all = [...level];
  for (let depth = 0; depth < MAX_PARTS; depth++) {
    level = level.flatMap(({ code, node, term }) =>
      partsOf(file)(term).map(([name, part]) => ({ node, term: part, code: `${code}.${name}` })),
    );
    all.push(...level);
  }
  return all;
}

/** Whether an object of a class can be made from a spec's page, or asked for as a fixture. */
export function canBeGiven(known: KnownClass, page: Node, file: SourceFile): boolean {
  return (
    known.madeFrom === 'Page' &&
    isApi(evaluate(page, file.env), 'Page') &&
    page.type === 'Identifier' &&
    isEarly(page, file) &&
    !termOf(page, file.env).mayChange
  );
}

/** An object of this class on this page. `isExact` leaves out subclasses. */
export function receiverFor(
  known: KnownClass,
  page: Node,
  call: Call,
  file: SourceFile,
  classes: Catalogue,
  isExact = false,
): Receiver | undefined {
  const fits = ({ term }: Nameable): boolean => {
    const own = classes.of(term);
    const isOfClass = isExact ? own === known : !!own?.lineage.includes(known.id);
    return isOfClass && holdsSame(term, known.rootMember ?? '', page, file.env);
  };
  return nameableAt(call, file).find(fits) ?? (canBeGiven(known, page, file) ? { of: known, page } : undefined);
}
