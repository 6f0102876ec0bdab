// The classes of a migration with their new members, and the way from each site to its member.
import type { Link } from '../../../../proof/members/offers.js';
import { remembered } from '../../../../syntax/memo.js';
import type { Node } from '../../../../syntax/nodes.js';
import type { Mark } from '../../plan/format.js';
import type { Root } from '../../sites/roots.js';
import type { Site } from '../../sites/sites.js';
import { keyOf, type Step } from '../../sites/steps.js';
import type { KnownClass } from '../../suite/known-classes.js';

/** A class that the migration creates, adds to, or only uses. */
export interface PageClass {
  name: string;
  file: string;
  /** A component is made from a locator, and a page from a Page. */
  kind: 'page' | 'component';
  rootTypes: string[];
  /** The class as it is, if the suite has it already. */
  known?: KnownClass;
  /** Its new members, by what they locate. */
  members: Map<string, NewMember>;
  /** The evidence for most of its new members. */
  mark: Mark;
  /** The addresses of the screens that it is on, with `*` for an id or a slug. */
  addresses: string[];
}

/** Where a member's steps start: at the class's page or root, at a locator that it has, or at one that is passed. */
export type Origin =
  { kind: 'root' } | { kind: 'member'; link: Link } | { kind: 'parameter'; name: string; types: string[] };

export const ROOT: Origin = { kind: 'root' };

export interface NewMember {
  owner: PageClass;
  name: string;
  /** The names for its variable parts. An empty one is named after what the specs pass. */
  parameters?: string[];
  origin: Origin;
  steps: Step[];
  /** The sites that it is made for, each with its own version of the steps. */
  uses: { site: Site; steps: Step[] }[];
  /** Whether it ends in `first()`, which it does when only `page.click(selector)` and its kin use it. */
  takesFirst: boolean;
  /** The component that it wraps its locator in. */
  component?: PageClass;
}

/** How one site is rewritten: an object, and the members to follow from it. */
export interface Move {
  site: Site;
  /** What the object is made from, if it has to be made. */
  on: Root;
  /** An object that the spec has already, or a class. With neither, the class is the owner of the first member. */
  start?: Node | PageClass;
  path: (Link | NewMember)[];
  /** Whether the path ends in a member that holds the `first()` which the site needs. */
  hasFirst?: boolean;
}

export interface Layout {
  classes: PageClass[];
  moves: Move[];
}

export function isNewMember(link: Link | NewMember): link is NewMember {
  return 'steps' in link;
}

export function isFactory({ known }: PageClass): boolean {
  return !!known && !known.node;
}

export function newClass(name: string, kind: PageClass['kind'], rootTypes: string[]): PageClass {
  return { name, file: '', kind, rootTypes, members: new Map(), mark: 'guessed', addresses: [] };
}

/** The ids in plans of versions 1 and 2 were hashed from this text. */
export function keyOfMember({ origin, steps }: Pick<NewMember, 'origin' | 'steps'>): string {
  const start =
    origin.kind === 'member' ? origin.link.member.name : origin.kind === 'parameter' ? origin.types.join() : '';
  return `${origin.kind} ${start}${keyOf(steps)}`;
}

/** The class's member for these steps, which is added if it is the first site to need it. */
export function memberFor(owner: PageClass, origin: Origin, steps: Step[], site: Site): NewMember {
  const blank = (): NewMember => ({ owner, name: '', origin, steps, uses: [], takesFirst: false });
  const member = remembered(owner.members, keyOfMember({ origin, steps }), blank);
  member.uses.push({ site, steps });
  return member;
}
