// The locators that an object gives, and the members that lead to each.
import { memoize, remembered } from '../syntax/memo.js';
import { membersFor } from './candidates.js';
import type { Ground } from './definitions.js';
import type { SuiteCode } from './suite-code.js';
import { classMembers, type Member } from '../syntax/members.js';
import { idOfNode } from '../syntax/module.js';
import { lineageOf } from '../values/classes.js';
import type { ClassValue } from '../values/value.js';
import { termOfMember } from './member-terms.js';
import { entriesOfRecord } from './record-terms.js';
import {
  isObjectTerm,
  other,
  outermostFrame,
  spell,
  type ObjectTerm,
  type InstanceTerm,
  ANY_VALUE,
  GIVEN_UP,
  type Term,
} from './terms.js';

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

/** With a selector, only those that may lead to it. */
function linksFrom(self: ObjectTerm, { env, code }: Ground, selector?: string): Link[] {
  if (self.kind === 'record') {
    const entries = [...entriesOfRecord(self, outermostFrame(env, code)).values()];
    return entries.filter(({ member }) => member.isPublic).map(({ member }) => ({ member, owner: idOfObject(self) }));
  }
  if (selector === undefined) return linksOf(self.of);
  return lineageOf(self.of).classes.flatMap(({ node }) =>
    membersFor(selector, classMembers(node).instance, env).map((member) => ({ member, owner: idOfNode(node) })),
  );
}

const termsOf = memoize<ObjectTerm, Map<SuiteCode, Map<string, Term>>>(() => new Map());

/** All that an object offers. With a selector, at least those whose last builder has it. */
export function offersOf(self: ObjectTerm, ground: Ground, selector?: string, before: Link[] = []): Offer[] {
  const known = remembered(termsOf(self), ground.code, () => new Map<string, Term>());
  return linksFrom(self, ground, selector).flatMap((link): Offer[] => {
    const { name, kind, fn, isPublic } = link.member;
    const params = kind === 'method' ? fn?.params : undefined;
    if (!/^[\p{ID_Start}$][\p{ID_Continue}$]*$/u.test(name)) return [];
    if (params?.some(({ type }) => type !== 'Identifier')) return [];
    const args = params?.map((_, index) => other(`<value ${index}>`));
    const term = remembered(known, name, () => termOfMember(self, name, args, outermostFrame(ground.env, ground.code)));
    const links = [...before, link];
    if (term.mayChange) return [];
    if (isObjectTerm(term)) {
      return isPublic && !params?.length && links.length < MAX_LINKS ? offersOf(term, ground, selector, links) : [];
    }
    const key = term.kind === 'locator' ? term.steps.join('') : '';
    // Only where each parameter is used once, and in order, do a spec's variable parts fit them.
    const order = [...key.matchAll(NUMBERED)].map(([, index]) => index);
    if (term.kind !== 'locator' || order.join() !== [...(params ?? []).keys()].join()) return [];
    return [{ links, key: key.replace(NUMBERED, '<value>'), isOnRoot: term.root === spell(ROOT) }];
  });
}

/** What following members from one object comes to, whatever their parameters are given. */
export function termAlong(object: Term, links: Pick<Link, 'member'>[], { env, code }: Ground): Term {
  return links.reduce<Term>((from, { member: { name, kind, fn } }) => {
    const args = kind === 'method' ? fn?.params.map(() => ANY_VALUE) : undefined;
    return isObjectTerm(from) ? termOfMember(from, name, args, outermostFrame(env, code)) : GIVEN_UP;
  }, object);
}
