// The page objects that a line can name, and that are sure to be there when it runs.
import { memoize, remembered } from '../syntax/memo.js';
import type { Node } from '../syntax/nodes.js';
import { bindingsInScope } from '../syntax/scopes.js';
import { sourceOfImport } from '../syntax/imports.js';
import type { Ground } from './definitions.js';
import { isSetBefore } from './set-before.js';
import { termIn } from './term-of.js';
import { isObjectTerm, outermostFrame, type ObjectTerm } from './terms.js';
import { closest } from '../syntax/nodes.js';
import { moduleOf } from '../syntax/module.js';
import type { Binding } from '../syntax/scopes.js';
import type { Env } from '../values/env.js';
import type { SuiteCode } from './suite-code.js';

export interface ObjectAtHand {
  /** The variable, or the path in `shop.cart.total`. */
  node: Node;
  term: ObjectTerm;
}

export function objectNamedBy(node: Node, { env, code }: Ground): ObjectAtHand | undefined {
  const term = termIn(node, outermostFrame(env, code));
  return isObjectTerm(term) ? { node, term } : undefined;
}

const foundIn = memoize<Env, Map<SuiteCode, Map<Node, [Binding, ObjectAtHand][]>>>(() => new Map());

function objectsIn(scope: Node, ground: Ground): [Binding, ObjectAtHand][] {
  return bindingsInScope(scope).flatMap((binding): [Binding, ObjectAtHand][] => {
    const isOwn = /^(variable|parameter)$/.test(binding.kind) && sourceOfImport(binding) === undefined;
    const found = isOwn ? objectNamedBy(binding.id, ground) : undefined;
    return found && !found.term.mayChange ? [[binding, found]] : [];
  });
}

export function objectsAtHandFor(use: Node, ground: Ground): ObjectAtHand[] {
  const scope =
    closest(use, ({ type }) => /^(Block|For|Switch)\w*Statement$|Function|Catch/.test(type)) ?? moduleOf(use).program;
  const byScope = remembered(foundIn(ground.env), ground.code, () => new Map<Node, [Binding, ObjectAtHand][]>());
  return remembered(byScope, scope, () => objectsIn(scope, ground))
    .filter(([binding]) => isSetBefore(binding, use, ground.env))
    .map(([, found]) => found);
}
