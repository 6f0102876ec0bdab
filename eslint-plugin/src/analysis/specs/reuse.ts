// Finds the page-object member that already is a given locator.
import { LOCATOR_BUILDERS, LOCATOR_REFINERS } from '../../playwright/api.js';
import { classMembers, objectMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { returnedBy } from '../../syntax/module.js';
import { calleeName, literalText } from '../../syntax/names.js';
import { contains, receiverOf, startOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { returnValue } from '../../values/calls.js';
import { lineageOf, someInstance } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf } from '../../values/members.js';
import type { Value } from '../../values/value.js';
import { canonicalArguments, canonicalText } from '../selectors/spelling.js';
import { refinementsOf, selectorTextOf, type SelectorUse } from '../selectors/uses.js';
import type { SourceFile } from '../source-file.js';
import { pageObjectsInScope, type InScope } from './in-scope.js';
import { pageObjectsWithinReach } from './within-reach.js';

/** The calls that build a locator, and what the first of them is called on. */
function recipeOf(locator: Value): { root: Value; steps: string } | undefined {
  let [root, steps] = [locator, ''];
  while (root.kind === 'api' && root.built) {
    const { call, env, from } = root.built;
    const args = canonicalArguments(call, env);
    if (args === undefined) return undefined;
    if (calleeName(call) !== 'describe') steps = `.${calleeName(call)}(${args})${steps}`;
    root = from;
  }
  return steps === '' ? undefined : { root, steps };
}

function locatorOf(self: Value, member: Member, env: Env): Value {
  const value = memberOf(self, member.name, env);
  return value.kind === 'function' ? returnValue(value, () => undefined) : value;
}

/** The members of one class or object that may be a locator, by the selector that is written in them. */
interface Candidates {
  bySelector: Map<string, Member[]>;
  /** Those whose selector is a name or comes from another member, and is found only by following it. */
  others: Member[];
}

/** The builder that a chain ends on, but for `first()` and its kin. */
function lastBuilderOf(expression: Node): Call | undefined {
  const node = unwrap(expression);
  if (node.type !== 'CallExpression') return undefined;
  return LOCATOR_BUILDERS.has(calleeName(node))
    ? node
    : LOCATOR_REFINERS.has(calleeName(node))
      ? lastBuilderOf(receiverOf(node) ?? node.callee)
      : undefined;
}

const candidatesIn = memoize((members: Map<string, Member>): Candidates => {
  const candidates: Candidates = { bySelector: new Map(), others: [] };
  for (const member of members.values()) {
    if (member.fn && (member.fn.async || member.fn.params.length > 0)) continue;
    const written = member.fn ? returnedBy(member.fn) : member.assigned;
    // Other page objects hold none of this one's locators, and need not be opened.
    if (
      written.some(({ type }) => type === 'NewExpression') ||
      (member.kind !== 'parameter' && written.every(({ type }) => /Literal$/.test(type)))
    )
      continue;
    const selector =
      written.length === 1 && written[0] ? literalText(lastBuilderOf(written[0])?.arguments[0]) : undefined;
    if (selector === undefined) candidates.others.push(member);
    else append(candidates.bySelector, JSON.stringify(selector), member);
  }
  return candidates;
});

/** Finds a page object's locators by their last step, which is the same whichever tab or root an instance has. */
const locatorsOf = memoize((self: InScope['self']): ((step: string) => Member[]) => {
  const env = self.kind === 'instance' ? self.of.env : self.env;
  const tables =
    self.kind === 'instance'
      ? lineageOf(self.of).classes.map(({ node }) => classMembers(node).instance)
      : [objectMembers(self.node)];
  const all = tables.map(candidatesIn);
  const followed = new Map<string | undefined, Member[]>();
  for (const member of all.flatMap(({ others }) => others))
    append(followed, lastStep(locatorOf(self, member, env)), member);
  // A class's own members come before inherited ones, and each in the order of its declaration.
  const depthOf = (member: Member): number => tables.findIndex((table) => table.get(member.name) === member);
  const inOrder = (one: Member, other: Member): number =>
    depthOf(one) - depthOf(other) || startOf(one.key) - startOf(other.key);
  return (step) =>
    [...all.flatMap(({ bySelector }) => bySelector.get(step) ?? []), ...(followed.get(step) ?? [])].sort(inOrder);
});

function lastStep(locator: Value): string | undefined {
  for (let value = locator; value.kind === 'api' && value.built; value = value.built.from) {
    const { call, env } = value.built;
    if (LOCATOR_BUILDERS.has(calleeName(call))) return call.arguments[0] && canonicalText(call.arguments[0], env);
  }
  return undefined;
}

export interface Reuse {
  /** The part of the chain that the member stands for. */
  call: Call;
  /** `cart.total`. */
  code: string;
  owner: string;
  member: Member;
  fixture?: InScope['fixture'];
}

function findIn({ self, code, name, fixture }: InScope, candidates: Member[], call: Call, file: SourceFile): Reuse[] {
  const wanted = recipeOf(evaluate(call, file.env));
  if (!wanted) return [];
  return candidates.flatMap((member) => {
    const held = recipeOf(locatorOf(self, member, file.env));
    if (held?.root !== wanted.root || held.steps !== wanted.steps) return [];
    const access = /^[#\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(member.name)
      ? `.${member.name}`
      : `[${JSON.stringify(member.name)}]`;
    return [{ call, owner: name, member, fixture, code: code + access + (member.kind === 'method' ? '()' : '') }];
  });
}

/** Tries the longest match first: the builder with all the `first()` and `filter()` calls after it, then fewer. */
export function existingMemberFor(chain: SelectorUse[], file: SourceFile): Reuse | undefined {
  const { call: builder, kind } = chain.at(-1) as SelectorUse;
  if (kind !== 'builder' || !contains(builder, (chain[0] as SelectorUse).call)) return undefined;
  const step = lastStep(evaluate(builder, file.env));
  if (step === undefined) return undefined;
  const search = (pageObjects: InScope[]): Reuse[] => {
    const held = pageObjects.map(({ self }) =>
      locatorsOf(self.kind === 'instance' ? someInstance(self.of) : self)(step),
    );
    if (held.every(({ length }) => length === 0)) return [];
    return refinementsOf(builder)
      .reverse()
      .flatMap((call) => pageObjects.flatMap((pageObject, at) => findIn(pageObject, held[at] ?? [], call, file)));
  };
  const isPublic = ({ member }: Reuse): boolean => member.isPublic;
  const atHand = search(pageObjectsInScope(builder, file));
  const selector = selectorTextOf(chain.at(-1) as SelectorUse, file);
  return atHand.find(isPublic) ?? search(pageObjectsWithinReach(builder, selector, file)).find(isPublic) ?? atHand[0];
}
