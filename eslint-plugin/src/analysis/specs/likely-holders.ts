// Most selectors of a spec have no member. Likely values show that cheaply, so that only the rest needs a proof.
import { LOCATOR_BUILDERS } from '../../playwright/api.js';
import { membersFor, membersForAny } from '../../proof/members/candidates.js';
import { classMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { calleeName } from '../../syntax/names.js';
import type { Call } from '../../syntax/nodes.js';
import { returnValue } from '../../values/calls.js';
import { lineageOf, someInstance } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { memberOf, membersOfObject } from '../../values/members.js';
import type { InstanceValue, ObjectValue, Value } from '../../values/value.js';
import { canonicalArguments } from '../selectors/spelling.js';

type Holder = InstanceValue | ObjectValue;

/** The arguments of a locator's last builder, or an object that may hold locators. */
type Given = string | Holder | undefined;

const MAX_DEPTH = 3;

function lastBuilderOf(locator: Value): string | undefined {
  for (let value = locator; value.kind === 'api' && value.built; value = value.built.from) {
    if (LOCATOR_BUILDERS.has(calleeName(value.built.call)))
      return canonicalArguments(value.built.call, value.built.env);
  }
  return undefined;
}

const contentsOf = memoize((self: Holder) => {
  const env = self.kind === 'instance' ? self.of.env : self.env;
  const known = new Map<Member, Given>();
  const givenBy = (member: Member): Given => {
    if (known.has(member)) return known.get(member);
    const read = memberOf(self, member.name, env);
    const value = read.kind === 'function' ? returnValue(read, () => undefined) : read;
    const given =
      value.kind === 'instance' ? someInstance(value.of) : value.kind === 'object' ? value : lastBuilderOf(value);
    known.set(member, given);
    return given;
  };
  const tables =
    self.kind === 'instance'
      ? lineageOf(self.of).classes.map(({ node }) => classMembers(node).instance)
      : [membersOfObject(self)];
  return { tables, givenBy, always: [...new Set(tables.flatMap(membersForAny).map(givenBy))].filter(Boolean) };
});

/** Whether an object most likely has a locator, itself or in a part, that ends in the same builder as this one. */
export function mayHoldLike(builder: Call, selector: string, env: Env): (likely: Value) => boolean {
  const wanted = canonicalArguments(builder, env);
  const holds = (given: Given, depth: number): boolean => {
    if (typeof given !== 'object') return given === wanted;
    if (depth >= MAX_DEPTH) return false;
    const { tables, givenBy, always } = contentsOf(given);
    return (
      always.some((part) => holds(part, depth + 1)) ||
      tables.some((members) => membersFor(selector, members, env).some((member) => holds(givenBy(member), depth + 1)))
    );
  };
  return (likely) => {
    const self = likely.kind === 'instance' ? someInstance(likely.of) : likely.kind === 'object' ? likely : undefined;
    return wanted !== undefined && !!self && holds(self, 0);
  };
}
