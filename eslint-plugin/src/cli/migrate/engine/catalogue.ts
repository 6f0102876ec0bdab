// The classes that the suite has: what each offers, what it can be given, and under which names.
import { API_MEMBERS } from '../../../playwright/api.js';
import { idOfObject, type Offer } from '../../../proof/members/offers.js';
import { isAssigned, isOverridden } from '../../../proof/changes/overrides.js';
import type { InstanceTerm } from '../../../proof/terms/terms.js';
import { remembered } from '../../../syntax/memo.js';
import type { ClassNode } from '../../../syntax/nodes.js';
import { append } from '../../../syntax/outline.js';
import { classValue } from '../../../values/classes.js';
import { leadsToRootOf, objectsAtHand, type AtHand } from '../sites/objects-at-hand.js';
import type { Site } from '../sites/sites.js';
import type { KnownClass } from '../suite/known-classes.js';
import { canEdit, type Suite } from '../suite/survey.js';
import { groupBy } from '../tally.js';
import { isIdentifier } from '../text/words.js';
import { newClass, type PageClass } from './locators/layout.js';

/** An object with a `then` would be taken for a promise. */
const RESERVED = /^(page|root|then|constructor|prototype|toString|toJSON|valueOf|hasOwnProperty)$/;

export class Catalogue {
  readonly byId: Map<string, KnownClass>;
  private readonly asPageClasses = new Map<KnownClass, PageClass>();
  private readonly byOffer: Map<string, { known: KnownClass; offer: Offer }[]>;
  private readonly descendants = new Map<string, KnownClass[]>();
  private readonly claimed = new Map<KnownClass | PageClass, string[]>();

  constructor(readonly suite: Suite) {
    const all = [...suite.classes, ...suite.factories];
    this.byId = new Map(all.map((known) => [known.id, known]));
    for (const known of all) for (const ancestor of known.lineage.slice(1)) append(this.descendants, ancestor, known);
    const offers = all.flatMap((known) => known.offers.map((offer) => ({ known, offer })));
    // The shortest way to a locator comes first.
    offers.sort((one, other) => one.offer.links.length - other.offer.links.length);
    this.byOffer = groupBy(offers, ({ offer }) => offer.key);
  }

  knownBy(id: string | undefined): KnownClass | undefined {
    return this.byId.get(id ?? '');
  }

  of(term: InstanceTerm): KnownClass | undefined {
    return this.byId.get(idOfObject(term));
  }

  at(file: string, name: string): KnownClass | undefined {
    return this.suite.classes.find((known) => known.name === name && known.module.path === file);
  }

  offering(key: string): { known: KnownClass; offer: Offer }[] {
    return this.byOffer.get(key) ?? [];
  }

  /** The class as one that a layout can add to. */
  existing(known: KnownClass): PageClass {
    const { name, module, madeFrom = 'Page' } = known;
    return remembered(this.asPageClasses, known, () => ({
      ...newClass(name, madeFrom === 'Page' ? 'page' : 'component', [madeFrom]),
      file: module.path,
      known,
    }));
  }

  get used(): PageClass[] {
    return [...this.asPageClasses.values()];
  }

  canEdit(known: KnownClass): boolean {
    return !!known.node && known.takesMembers && canEdit(this.suite, known.module.path);
  }

  /** Whether members that start from its page or root can be added to a class. */
  takesLocators(known: KnownClass): boolean {
    return !!known.rootMember && !known.isManager && this.canEdit(known);
  }

  /** A spec may know the object by an interface only, and that would lack the new method. */
  takesMethods(known: KnownClass): boolean {
    return !known.node?.implements?.length && this.canEdit(known);
  }

  /** The class for a method that uses these members of an object: the first ancestor that declares one. */
  homeFor(term: InstanceTerm, members: string[]): KnownClass | undefined {
    const own = this.of(term);
    if (!own?.takesMembers) return undefined;
    const home = this.lineageOf(own).find(({ declares }) => members.some((name) => declares.includes(name))) ?? own;
    return this.takesMethods(home) ? home : undefined;
  }

  lineageOf({ lineage }: KnownClass): KnownClass[] {
    return lineage.flatMap((id) => this.byId.get(id) ?? []);
  }

  isExtended({ id }: KnownClass): boolean {
    return this.descendants.has(id);
  }

  isRedeclared(name: string, owner: string): boolean {
    return !!this.descendants.get(owner)?.some(({ declares }) => declares.includes(name));
  }

  /** Whether neither the class, nor an ancestor or a descendant, has or has been given a member of this name. */
  isFree(owner: KnownClass | PageClass, name: string): boolean {
    const known = 'lineage' in owner ? owner : owner.known;
    if (!isIdentifier(name) || RESERVED.test(name)) return false;
    if (!known) return !this.claimed.get(owner)?.includes(name);
    const kin = [...this.lineageOf(known), ...(this.descendants.get(known.id) ?? [])];
    return !kin.some((other) => other.names.includes(name) || this.claimed.get(other)?.includes(name));
  }

  isFreeForMethod(known: KnownClass, name: string): boolean {
    // A page object's own `click()` or `clear()` would be read as Playwright's.
    if (API_MEMBERS.has(name) && !/^(close|goBack|goForward)$/.test(name)) return false;
    const { code } = this.suite;
    const of = classValue(known.node as ClassNode, code.env);
    return this.isFree(known, name) && !isAssigned(name, of, code) && !isOverridden(name, of, code);
  }

  claim(owner: KnownClass | PageClass, name: string): void {
    append(this.claimed, 'lineage' in owner ? owner : (owner.known ?? owner), name);
  }

  /** An object of this class, or of a subclass, that the spec has on the site's page. */
  instanceAtHand(site: Site, { id, rootMember }: KnownClass): AtHand | undefined {
    if (!rootMember || !site.root.isPage) return undefined;
    return objectsAtHand(site).find(
      (object) => this.knownBy(object.classId)?.lineage.includes(id) && leadsToRootOf(site, object, rootMember),
    );
  }

  canReach(site: Site, known: KnownClass): boolean {
    return known.madeFrom === 'Page' || !!this.instanceAtHand(site, known);
  }
}
