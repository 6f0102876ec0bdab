// The names that a file gives fixtures, wherever the object with those names may end up.
import type { Module } from '../../syntax/module.js';
import { calleeName, keyName } from '../../syntax/names.js';
import { invocationTaking, isFunction, receiverOf, unwrap, type Node } from '../../syntax/nodes.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';

export interface FixtureKeys {
  defined: string[];
  /** Those that are not written right in an `extend`, and so may take the place of any fixture of that name. */
  chosen: string[];
}

/** `async ({ page }, use) => …`, alone, with its options, or under a name. */
function looksLikeFixture(value: Node): boolean {
  const binding = bindingOf(unwrap(value));
  const node = unwrap(binding?.kind === 'function' ? binding.declaration : (initializerOf(binding) ?? value));
  const first = node.type === 'ArrayExpression' ? node.elements[0] : node;
  return !!first && isFunction(first) && first.params.length > 1 && first.params[0]?.type === 'ObjectPattern';
}

export function fixtureKeysIn({ program, keys, outline }: Module): FixtureKeys {
  const found: FixtureKeys = { defined: [], chosen: [] };
  const mayHaveAny =
    outline.functions.some(looksLikeFixture) || outline.calls.some((call) => /^(extend|use)$/.test(calleeName(call)));
  if (!mayHaveAny) return found;
  walk(program, keys, (node) => {
    if (node.type !== 'ObjectExpression') return true;
    const taker = invocationTaking(node);
    const purpose = taker && receiverOf(taker) && calleeName(taker);
    for (const entry of node.properties) {
      const name = entry.type === 'Property' ? keyName(entry.key, entry.computed) : undefined;
      if (entry.type !== 'Property' || name === undefined) continue;
      if (purpose !== 'extend' && purpose !== 'use' && !looksLikeFixture(entry.value)) continue;
      found.defined.push(name);
      if (purpose !== 'extend') found.chosen.push(name);
    }
    return true;
  });
  return found;
}
