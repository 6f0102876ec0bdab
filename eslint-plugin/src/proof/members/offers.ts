// The locators that an object gives, and the members that lead to each.
import { classMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { idOfNode } from '../../syntax/module.js';
import { lineageOf } from '../../values/classes.js';
import type { ClassValue } from '../../values/value.js';
import type { Ground } from '../names/definitions.js';
import { termOfMember } from '../terms/member-terms.js';
import { entriesOfRecord } from '../terms/record-terms.js';
import {
  ANY_VALUE,
  GIVEN_UP,
  isObjectTerm,
  other,
  outermostFrame,
  spell,
  type InstanceTerm,
  type ObjectTerm,
  type Term,
} from '../terms/terms.js';

/** One member on the way to a locator: `cart`, `getCart()` or `row(title)`. */
export interface Link {
  member: Member;
  /** The id of the class that declares it. */
  owner: string;
}

/** A locator that an instance gives, as `manager.getCart().total` does. */
export interface Offer {
  links: Link[];
  /** Its steps, spelled as `keyOf` spells those of a spec. */
  key: string;
  /** Whether it starts from the first argument of the constructor. */
  isOnRoot: boolean;
}

const MAX_LINKS = 3;
const NUMBERED = /<value (\d+)>/g;

/** Stands for the first argument that an object is made with, whatever that is. */
export const ROOT = other('<root>');

export function anyArgument(index: number): Term {
  return index === 0 ? ROOT : other(`<argument ${index}>`);
}

export function idOfObject(term: ObjectTerm): string {
  return idOfNode(term.kind === 'record' ? term.node : term.of.node);
}

export function linksOf(of: ClassValue): Link[] {
  const links = new Map<string, Link>();
  for (const { node } of lineageOf(of).classes) {
    for (const [name, member] of classMembers(node).instance) {
      if (!links.has(name)) links.set(name, { member, owner: idOfNode(node) });
    }
  }
  return [...links.values()];
}

/** Any object of a class, made with a root that is not known. */
export const anyInstanceOf = memoize((of: ClassValue): InstanceTerm => ({
  kind: 'instance',
  of,
  code: '<self>',
  argument: anyArgument,
}));

/** A member that has been worked out: it is a locator, or another object with offers of its own. */
type Lead = { link: Link; offer: Omit<Offer, 'links'> } | { link: Link; part: ObjectTerm };

function leadOf(self: ObjectTerm, link: Link, { env, code }: Ground): Lead | [] {
  const { name, kind, fn, isPublic } = link.member;
  const params = kind === 'method' ? fn?.params : undefined;
  if (!/^[\p{ID_Start}$][\p{ID_Continue}$]*$/u.test(name) || params?.some(({ type }) => type !== 'Identifier'))
    return [];
  const args = params?.map((_, index) => other(`<value ${index}>`));
  const term = termOfMember(self, name, args, outermostFrame(env, code));
  if (term.mayChange) return [];
  if (isObjectTerm(term)) return isPublic && !params?.length ? { link, part: term } : [];
  const key = term.kind === 'locator' ? term.steps.join('') : '';
  // Only where each parameter is used once, and in order, do a spec's variable parts fit them.
  const order = [...key.matchAll(NUMBERED)].map(([, index]) => index);
  if (term.kind !== 'locator' || order.join() !== [...(params ?? []).keys()].join()) return [];
  return { link, offer: { key: key.replace(NUMBERED, '<value>'), isOnRoot: term.root === spell(ROOT) } };
}

export function offersOf(self: ObjectTerm, ground: Ground, before: Link[] = []): Offer[] {
  const entries =
    self.kind === 'record' ? [...entriesOfRecord(self, outermostFrame(ground.env, ground.code)).values()] : [];
  const links =
    self.kind === 'instance'
      ? linksOf(self.of)
      : entries.flatMap(({ member }) => (member.isPublic ? { member, owner: idOfObject(self) } : []));
  return links
    .flatMap((link) => leadOf(self, link, ground))
    .flatMap((lead) => {
      if ('offer' in lead) return { ...lead.offer, links: [...before, lead.link] };
      return before.length + 1 < MAX_LINKS ? offersOf(lead.part, ground, [...before, lead.link]) : [];
    });
}

/** What following members from one object comes to, whatever their parameters are given. */
export function termAlong(object: Term, links: Pick<Link, 'member'>[], { env, code }: Ground): Term {
  return links.reduce<Term>((from, { member: { name, kind, fn } }) => {
    const args = kind === 'method' ? fn?.params.map(() => ANY_VALUE) : undefined;
    return isObjectTerm(from) ? termOfMember(from, name, args, outermostFrame(env, code)) : GIVEN_UP;
  }, object);
}
