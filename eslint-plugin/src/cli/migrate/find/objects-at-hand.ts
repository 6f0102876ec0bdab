// The page objects that a line of a spec can use as they are.
import type { SourceFile } from '../../../analysis/index.js';
import { groupOf } from '../../../analysis/specs/index.js';
import { termOfMember } from '../../../proof/member-terms.js';
import { idOfObject, type Link } from '../../../proof/offers.js';
import { termOf } from '../../../proof/term-of.js';
import { ANY_VALUE, isObjectTerm, outermostFrame, recipeOf, type ObjectTerm, type Term } from '../../../proof/terms.js';
import { memoize } from '../../../syntax/memo.js';
import { closest, contains, enclosingFunction, endOf, startOf, type Node } from '../../../syntax/nodes.js';
import { bindingsInScope, writesTo, type Binding } from '../../../syntax/scopes.js';
import { routineAround, runnersIn, statementGiving } from './lifetimes.js';
import type { Site } from './sites.js';

export interface AtHand {
  /** The variable, or the path in `shop.cart.total`. */
  node: Node;
  classId: string;
  term: ObjectTerm;
}

function atHand(node: Node, file: SourceFile): AtHand | undefined {
  const term = termOf(node, file.env);
  return isObjectTerm(term) ? { node, term, classId: idOfObject(term) } : undefined;
}

function hasValueAt(binding: Binding, use: Node, file: SourceFile): boolean {
  if (binding.kind === 'parameter') return !binding.id.optional;
  const given = writesTo(binding)[0] ?? binding.id;
  const statement = statementGiving(given);
  if (!statement?.parent) return false;
  if (contains(statement.parent, use)) return endOf(statement) <= startOf(use);
  const fn = enclosingFunction(given);
  const hook = statement.parent === fn?.body ? runnersIn(file).get(fn) : undefined;
  const isInTest = runnersIn(file).get(routineAround(use, file))?.kind === 'test';
  return !!hook && /^before/.test(hook.path.at(-1) ?? '') && isInTest && contains(groupOf(hook, file), use);
}

const objectsIn = memoize((file: SourceFile) =>
  memoize((scope: Node): [Binding, AtHand][] =>
    bindingsInScope(scope).flatMap((binding): [Binding, AtHand][] => {
      const found = /^(variable|parameter)$/.test(binding.kind) ? atHand(binding.id, file) : undefined;
      return found && !found.term.mayChange ? [[binding, found]] : [];
    }),
  ),
);

export function objectsAtHand({ call, file }: Site): AtHand[] {
  const scope = closest(call, ({ type }) => /^(Block|For|Switch)\w*Statement$|Function|Catch/.test(type));
  return objectsIn(file)(scope ?? file.module.program)
    .filter(([binding]) => hasValueAt(binding, call, file))
    .map(([, found]) => found);
}

/** `cart` in `cart.rows.locator('td')`, where `rows` is a locator that it always has. */
export function holderOfRoot({ root, file }: Site): AtHand | undefined {
  return root.node.type === 'MemberExpression' && root.recipe?.steps.length
    ? atHand(root.node.object, file)
    : undefined;
}

/** Whether following members from an object leads to the site's own page or root, and not to another tab's. */
export function leadsToRootOf({ root, file }: Site, { term }: AtHand, links: Pick<Link, 'member'>[] | string): boolean {
  const follow = (from: Term, name: string, args?: Term[]): Term =>
    isObjectTerm(from) ? termOfMember(from, name, args, outermostFrame(file.env)) : ANY_VALUE;
  const end =
    typeof links === 'string'
      ? follow(term, links)
      : links.reduce<Term>(
          (from, { member: { name, kind, fn } }) =>
            follow(from, name, kind === 'method' ? fn?.params.map(() => ANY_VALUE) : undefined),
          term,
        );
  return !end.mayChange && recipeOf(end).root === root.recipe?.root;
}
