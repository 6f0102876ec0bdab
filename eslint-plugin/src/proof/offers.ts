// The locators that an object gives, and the members that lead to each.
import { classMembers, type Member } from '../syntax/members.js';
import { idOfNode } from '../syntax/module.js';
import { lineageOf } from '../values/classes.js';
import type { Env } from '../values/env.js';
import type { ClassValue } from '../values/value.js';
import { termOfMember } from './member-terms.js';
import { entriesOfRecord } from './record-terms.js';
import { isObjectTerm, other, outermostFrame, spell, type ObjectTerm, type RecordTerm, type Term } from './terms.js';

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

function linksOfRecord(record: RecordTerm, env: Env): Link[] {
  return [...entriesOfRecord(record, outermostFrame(env)).values()]
    .filter(({ member }) => member.isPublic)
    .map(({ member }) => ({ member, owner: idOfObject(record) }));
}

export function offersOf(self: ObjectTerm, before: Link[], env: Env): Offer[] {
  return (self.kind === 'record' ? linksOfRecord(self, env) : linksOf(self.of)).flatMap((link): Offer[] => {
    const { name, kind, fn, isPublic } = link.member;
    const params = kind === 'method' ? fn?.params : undefined;
    if (!/^[\p{ID_Start}$][\p{ID_Continue}$]*$/u.test(name)) return [];
    if (params?.some(({ type }) => type !== 'Identifier')) return [];
    const term = termOfMember(
      self,
      name,
      params?.map((_, index) => other(`<value ${index}>`)),
      outermostFrame(env),
    );
    const links = [...before, link];
    if (term.mayChange) return [];
    if (isObjectTerm(term)) {
      return isPublic && !params?.length && links.length < MAX_LINKS ? offersOf(term, links, env) : [];
    }
    const key = term.kind === 'locator' ? term.steps.join('') : '';
    // Only where each parameter is used once, and in order, do a spec's variable parts fit them.
    const order = [...key.matchAll(NUMBERED)].map(([, index]) => index);
    if (term.kind !== 'locator' || order.join() !== [...(params ?? []).keys()].join()) return [];
    return [{ links, key: key.replace(NUMBERED, '<value>'), isOnRoot: term.root === spell(ROOT) }];
  });
}
