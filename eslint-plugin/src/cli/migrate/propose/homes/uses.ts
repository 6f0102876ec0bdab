// What a spec does with a locator once it has built it.
import { referencesOf } from '../../../../proof/changes/references.js';
import { memoize } from '../../../../syntax/memo.js';
import { calleeName, nameOf } from '../../../../syntax/names.js';
import { accessOn, callOf, invocationTaking, wrapped, type Call, type Node } from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import type { Site } from '../../sites/sites.js';

export interface Use {
  /** The action or assertion. Where there is none to be found, the call that takes or builds the locator. */
  call: Call;
  /** `click`, `toHaveCount`, or '' where it is not known. */
  action: string;
  /** The first argument of the action. */
  value?: Node;
  /** `first`, `last` or `nth`, if the spec picks one of the matches. */
  picks?: string;
}

const PICKS = /^(first|last|nth)$/;
const NARROWS = /^(first|last|nth|filter|and|or|visible|describe)$/;
const MAX_VARIABLES = 3;

function matcherAfter(expectation: Node): Call | undefined {
  const access = accessOn(expectation);
  return access && (nameOf(access) === 'not' ? matcherAfter(access) : callOf(access));
}

function usesAfter(node: Node, picks: string | undefined, variables: number): Use[] {
  const access = accessOn(node);
  const next = access && callOf(access);
  if (next) {
    const action = calleeName(next);
    if (NARROWS.test(action)) return usesAfter(next, PICKS.test(action) ? action : picks, variables);
    return [{ call: next, action, value: next.arguments[0], picks }];
  }
  const taker = invocationTaking(node);
  if (taker?.type === 'CallExpression') {
    const matcher = /^(expect|soft)$/.test(calleeName(taker)) ? matcherAfter(taker) : undefined;
    return [
      { call: matcher ?? taker, action: matcher ? calleeName(matcher) : '', value: matcher?.arguments[0], picks },
    ];
  }
  const { parent } = wrapped(node);
  if (parent?.type === 'AwaitExpression') return usesAfter(parent, picks, variables);
  const binding = parent?.type === 'VariableDeclarator' && variables < MAX_VARIABLES && bindingOf(parent.id);
  const references = binding ? referencesOf(binding).filter((reference) => reference !== binding.id) : [];
  return references.flatMap((reference) => usesAfter(reference, picks, variables + 1));
}

export const usesOf = memoize(({ call, twin }: Site): Use[] => {
  const uses = twin ? [{ call, action: calleeName(call), value: call.arguments[1] }] : usesAfter(call, undefined, 0);
  return uses.length > 0 ? uses : [{ call, action: '' }];
});
