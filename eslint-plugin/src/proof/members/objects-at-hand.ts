// The page objects that a line can name, and that are sure to be there when it runs.
import { sourceOfImport } from '../../syntax/imports.js';
import { memoize, remembered } from '../../syntax/memo.js';
import { moduleOf } from '../../syntax/module.js';
import { closest, type Node } from '../../syntax/nodes.js';
import { initializerOf, bindingsInScope, writesTo, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { UNKNOWN, type Value } from '../../values/value.js';
import { bindingValue } from '../../values/variables.js';
import type { Ground } from '../names/definitions.js';
import { isSetBefore, writeInForce } from '../names/set-before.js';
import { termIn } from '../terms/term-of.js';
import { isObjectTerm, outermostFrame, type ObjectTerm } from '../terms/terms.js';

const SCOPE = /^(Block|For|Switch)\w*Statement$|Function|Catch/;

export interface ObjectAtHand {
  /** The variable, or the path in `shop.cart.total`. */
  node: Node;
  term: ObjectTerm;
}

export function objectNamedBy(node: Node, { env, code }: Ground): ObjectAtHand | undefined {
  const term = termIn(node, outermostFrame(env, code));
  return isObjectTerm(term) ? { node, term } : undefined;
}

/** The variables that most likely hold an object. Only those are worth a proof. */
const likelyIn = memoize<Env, Map<Node, [Binding, Value][]>>(() => new Map());

function likelyObjectsIn(scope: Node, env: Env): [Binding, Value][] {
  return bindingsInScope(scope).flatMap((binding): [Binding, Value][] => {
    const isOwn = /^(variable|parameter)$/.test(binding.kind) && sourceOfImport(binding) === undefined;
    const value = isOwn && initializerOf(binding)?.type !== 'ObjectExpression' ? bindingValue(binding, env) : UNKNOWN;
    return value.kind === 'instance' || value.kind === 'object' ? [[binding, value]] : [];
  });
}

/** `mayHelp` spares the proof for an object that could not be of use anyway. */
export function objectsAtHandFor(
  use: Node,
  ground: Ground,
  mayHelp: (likely: Value) => boolean = () => true,
): ObjectAtHand[] {
  const { env } = ground;
  const scope = closest(use, ({ type }) => SCOPE.test(type)) ?? moduleOf(use).program;
  return remembered(likelyIn(env), scope, () => likelyObjectsIn(scope, env)).flatMap(([binding, likely]) => {
    if (!mayHelp(likely)) return [];
    const name =
      writesTo(binding).length > 1 ? writeInForce(binding, use, env) : isSetBefore(binding, use, env) && binding.id;
    const found = name && objectNamedBy(name, ground);
    return found && !found.term.mayChange ? found : [];
  });
}
