// What the stages hand to one another: find -> group -> name -> write -> verify.
import type { Link } from '../../../../proof/members/offers.js';
import type { Call, Node } from '../../../../syntax/nodes.js';
import type { KnownClass } from '../../suite/known-classes.js';
import type { Root } from '../../sites/roots.js';
import type { Site } from '../../sites/sites.js';
import type { Step } from '../../sites/steps.js';

/** What a class rests on: a trace, the specs' addresses and clicks, or only the subject of a spec. */
export type Mark = 'seen' | 'inferred' | 'guessed';

/** A class that the migration creates, adds to, or only uses. */
export interface PageClass {
  name: string;
  /** Its path, once the classes are named. */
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

export interface NewMember {
  owner: PageClass;
  name: string;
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
  /** The class of the screen that each `goto` of the specs opens. It may have no member, and is then not written. */
  opened: Map<Call, PageClass>;
}

export function isNewMember(link: Link | NewMember): link is NewMember {
  return 'steps' in link;
}

export function isFactory({ known }: PageClass): boolean {
  return !!known && !known.node;
}

/** The paths of the specs that use a class's new members. */
export function specsUsing({ members }: PageClass): string[] {
  const uses = [...members.values()].flatMap((member) => member.uses);
  return [...new Set(uses.map(({ site }) => site.file.module.path))].sort();
}
