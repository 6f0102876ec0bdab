// Which members are worth working out for one selector. A lint has no time for all members of all page objects.
import { LOCATOR_BUILDERS, LOCATOR_REFINERS } from '../../playwright/api.js';
import { sourceOfImport } from '../../syntax/imports.js';
import type { Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { moduleOf, returnedBy } from '../../syntax/module.js';
import { calleeName, literalText } from '../../syntax/names.js';
import { contains, receiverOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { bindingOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';

/** Of more page objects than this, only those are opened whose file has the selector's text. */
const MAX_OPENED_UNSEEN = 12;

interface Candidates {
  bySelector: Map<string, Member[]>;
  /** Those that make another object, with the modules that its class comes from. */
  makers: Map<Member, string[]>;
  /** Those whose selector is a name or comes from another member, and is found only by following it. */
  others: Member[];
}

/** The builder that a chain ends on, but for `first()` and its kin. */
function lastBuilderOf(expression: Node): Call | undefined {
  const node = unwrap(expression);
  if (node.type !== 'CallExpression') return undefined;
  if (LOCATOR_BUILDERS.has(calleeName(node))) return node;
  return LOCATOR_REFINERS.has(calleeName(node)) ? lastBuilderOf(receiverOf(node) ?? node.callee) : undefined;
}

function sourcesMadeBy({ declaration, assigned }: Member): string[] {
  return moduleOf(declaration).outline.news.flatMap((made) => {
    const binding = [declaration, ...assigned].some((code) => contains(code, made)) && bindingOf(made.callee);
    return (binding && sourceOfImport(binding)) || [];
  });
}

const makersAmong = memoize((members: Member[]): Candidates['makers'] => {
  const all = members.map((member): [Member, string[]] => [member, sourcesMadeBy(member)]);
  return new Map(all.filter(([, sources]) => sources.length > 0));
});

const candidatesIn = memoize((members: Map<string, Member>): Candidates => {
  const bySelector = new Map<string, Member[]>();
  const rest: Member[] = [];
  for (const member of members.values()) {
    if (member.fn && (member.fn.async || member.fn.params.length > 0)) continue;
    const written = member.fn ? returnedBy(member.fn) : member.assigned;
    if (member.kind !== 'parameter' && written.every(({ type }) => /Literal$|^(Object|Array)/.test(type))) continue;
    const selector =
      written.length === 1 && written[0] ? literalText(lastBuilderOf(written[0])?.arguments[0]) : undefined;
    if (selector === undefined) rest.push(member);
    else append(bySelector, selector, member);
  }
  const makers = makersAmong(rest);
  return { bySelector, makers, others: rest.filter((member) => !makers.has(member)) };
});

function thatMayHold(makers: Candidates['makers'], selector: string, { session }: Env): Member[] {
  const hasText = ([{ key }, sources]: [Member, string[]]): boolean =>
    sources.some((source) => session.neighbours.quotedBy(moduleOf(key), source).has(selector));
  return [...makers].filter(hasText).map(([member]) => member);
}

/** The members of a class that have to be worked out for any selector. */
export function membersForAny(members: Map<string, Member>): Member[] {
  const { makers, others } = candidatesIn(members);
  return makers.size <= MAX_OPENED_UNSEEN ? [...others, ...makers.keys()] : others;
}

/** The further ones that may lead to a locator whose last builder has this text. */
export function membersFor(selector: string, members: Map<string, Member>, env: Env): Member[] {
  const { bySelector, makers } = candidatesIn(members);
  const written = bySelector.get(selector) ?? [];
  return makers.size <= MAX_OPENED_UNSEEN ? written : [...written, ...thatMayHold(makers, selector, env)];
}

/** The fixtures of a `test` that may lead to such a locator. */
export function fixturesFor(selector: string, fixtures: Member[], env: Env): Member[] {
  const makers = makersAmong(fixtures);
  return makers.size <= MAX_OPENED_UNSEEN ? fixtures : thatMayHold(makers, selector, env);
}
