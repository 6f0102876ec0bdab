// The page-object member that a spec could use in place of a locator.
import { groundOf } from '../../proof/names/constants.js';
import type { Ground } from '../../proof/names/definitions.js';
import {
  holdersAtHand,
  holdersToAskFor,
  membersThatAre,
  type Wanted,
  type Holder,
  type MemberFound,
} from '../../proof/members/member-search.js';
import { termAlong } from '../../proof/members/offers.js';
import type { Member } from '../../syntax/members.js';
import { declaredName } from '../../syntax/names.js';
import { contains, isFunction, type Node } from '../../syntax/nodes.js';
import { lookup } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import { refinementsOf, selectorTextOf, type SelectorUse } from '../selectors/uses.js';
import type { SourceFile } from '../source-file.js';
import { testsRunWith } from './hook-reach.js';
import { mayHoldLike } from './likely-holders.js';
import { testCallsAround } from './test-calls.js';

export interface Reuse {
  /** The part of the chain that the member stands for. */
  call: Node;
  /** `cart.total`. */
  code: string;
  owner: string;
  member: Member;
  /** The fixture that the test must ask for first, and the last one that it does ask for. */
  fixture?: { name: string; askAfter: Node };
}

/** The fixtures that the test or hook around a line could add to its list. */
function unaskedAt(
  node: Node,
  wanted: Wanted,
  file: SourceFile,
  ground: Ground,
): { holders: Holder[]; askAfter?: Node } {
  const runner = testCallsAround(node, file).at(-1);
  const { test, callback, call } = runner ?? {};
  const pattern = callback && isFunction(callback) ? callback.params[0] : undefined;
  const askAfter = pattern?.type === 'ObjectPattern' && !pattern.typeAnnotation ? pattern.properties.at(-1) : undefined;
  if (!runner || !call || !test?.layers.length || !callback || !isFunction(callback) || askAfter?.type !== 'Property')
    return { holders: [] };
  const isFree = ({ name }: Holder): boolean => /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) && !lookup(name, node);
  const holders = holdersToAskFor({ test, callback }, wanted, ground).filter(isFree);
  // A wrapper of `test` decides for itself which fixtures its callback gets.
  const mayAsk = (): boolean =>
    evaluate(call.callee, file.env).kind === 'test' &&
    !!testsRunWith(runner, file)?.every((other) =>
      test.layers.every((layer) => other.test?.layers.some((own) => own.call === layer.call)),
    );
  return { holders: holders.length > 0 && mayAsk() ? holders : [], askAfter };
}

function describe({ replaces, holder, links }: MemberFound, ground: Ground, askAfter?: Node): Reuse {
  const owner = termAlong(holder.term, links.slice(0, -1), ground);
  const declared = owner.kind === 'instance' ? owner.of.node : owner.kind === 'record' ? owner.factory : undefined;
  return {
    call: replaces,
    code: holder.name + links.map(({ member }) => `.${member.name}${member.kind === 'method' ? '()' : ''}`).join(''),
    owner: (declared && declaredName(declared)?.text) ?? holder.name,
    member: links.at(-1)?.member as Member,
    fixture: holder.isUnasked && askAfter ? { name: holder.name, askAfter } : undefined,
  };
}

/** Tries the longest match first: the builder with all the `first()` and `filter()` calls after it, then fewer. */
export function existingMemberFor(chain: SelectorUse[], file: SourceFile): Reuse | undefined {
  const last = chain.at(-1) as SelectorUse;
  const selector =
    last.kind === 'builder' && contains(last.call, (chain[0] as SelectorUse).call)
      ? selectorTextOf(last, file)
      : undefined;
  if (selector === undefined) return undefined;
  const isPublic = ({ links }: MemberFound): boolean => links.every(({ member }) => member.isPublic);
  const [wanted, ground] = [{ selector, mayHelp: mayHoldLike(last.call, selector, file.env) }, groundOf(file.env)];
  const among = (holders: Holder[]): MemberFound[] =>
    holders.length > 0 ? membersThatAre(refinementsOf(last.call).reverse(), selector, holders, ground) : [];
  const atHand = among(holdersAtHand(last.call, wanted, ground));
  const { holders, askAfter } = atHand.some(isPublic) ? { holders: [] } : unaskedAt(last.call, wanted, file, ground);
  const found = [...atHand, ...among(holders)].find(isPublic) ?? atHand[0];
  return found && describe(found, ground, askAfter);
}
