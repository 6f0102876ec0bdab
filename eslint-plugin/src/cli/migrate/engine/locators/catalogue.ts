// The classes of a migration: those that the suite has, and those that are made on the way.
import type { Offer } from '../../../../proof/members/offers.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { leadsToRootOf, objectsAtHand, type AtHand } from '../../sites/objects-at-hand.js';
import type { Site } from '../../sites/sites.js';
import { keyOf, type Step } from '../../sites/steps.js';
import { canEdit, type Suite } from '../../suite/survey.js';
import { PAGE_SUFFIX } from '../../suite/usual-names.js';
import type { NewMember, Origin, PageClass } from './layout.js';
import { groupBy } from '../../tally.js';

/** `CartPage` and `CartPO` stand for the same page. */
function stemKeyOf(name: string): string {
  return name.replace(PAGE_SUFFIX, '').toLowerCase();
}

export class Catalogue {
  private readonly made = new Map<KnownClass | string, PageClass>();
  private readonly byId: Map<string, KnownClass>;
  private readonly byName: Map<string, KnownClass[]>;
  private readonly byOffer: Map<string, { known: KnownClass; offer: Offer }[]>;

  private readonly descendants: Map<string, { known: KnownClass }[]>;

  constructor(readonly suite: Suite) {
    const ancestries = suite.classes.flatMap((known) =>
      known.lineage.slice(1).map((ancestor) => ({ known, ancestor })),
    );
    this.descendants = groupBy(ancestries, ({ ancestor }) => ancestor);
    const all = [...suite.classes, ...suite.factories];
    this.byId = new Map(all.map((known) => [known.id, known]));
    this.byName = groupBy(suite.classes, ({ name }) => stemKeyOf(name));
    const offers = all.flatMap((known) => known.offers.map((offer) => ({ known, offer })));
    // The shortest way to a locator comes first.
    offers.sort((one, other) => one.offer.links.length - other.offer.links.length);
    this.byOffer = groupBy(offers, ({ offer }) => offer.key);
  }

  get classes(): PageClass[] {
    return [...this.made.values()];
  }

  knownBy(id: string | undefined): KnownClass | undefined {
    return this.byId.get(id ?? '');
  }

  offering(key: string): { known: KnownClass; offer: Offer }[] {
    return this.byOffer.get(key) ?? [];
  }

  canEdit(known: KnownClass): boolean {
    return !!known.node && known.takesMembers && canEdit(this.suite, known.module.path);
  }

  /** Whether members that start from its page or root can be added to a class. */
  canGrow(known: KnownClass): boolean {
    return !!known.rootMember && !known.isManager && this.canEdit(known);
  }

  isExtended({ id }: KnownClass): boolean {
    return this.descendants.has(id);
  }

  isRedeclared(name: string, owner: string): boolean {
    return !!this.descendants.get(owner)?.some(({ known }) => known.declares.includes(name));
  }

  existing(known: KnownClass): PageClass {
    const kind = known.madeFrom === 'Locator' ? 'component' : 'page';
    const { name, module } = known;
    const rootTypes = [known.madeFrom ?? 'Page'];
    if (!this.made.has(known))
      this.made.set(known, {
        name,
        file: module.path,
        kind,
        rootTypes,
        known,
        members: new Map(),
        mark: 'guessed',
        addresses: [],
      });
    return this.made.get(known) as PageClass;
  }

  /** The suite's own class of this name, if it can be made and added to. */
  namesake(name: string, rootTypes: string[]): KnownClass | undefined {
    return this.byName
      .get(stemKeyOf(name))
      ?.find((known) => known.madeFrom === rootTypes.join() && this.canGrow(known));
  }

  named(name: string, kind: PageClass['kind'], rootTypes: string[]): PageClass {
    const known = this.namesake(name, rootTypes);
    if (known) return this.existing(known);
    const key = `${kind} ${name} ${rootTypes.join()}`;
    if (!this.made.has(key))
      this.made.set(key, { name, file: '', kind, rootTypes, members: new Map(), mark: 'guessed', addresses: [] });
    return this.made.get(key) as PageClass;
  }
}

export function keyOfMember({ origin, steps }: Pick<NewMember, 'origin' | 'steps'>): string {
  const start =
    origin.kind === 'member' ? origin.link.member.name : origin.kind === 'parameter' ? origin.types.join() : '';
  return `${origin.kind} ${start}${keyOf(steps)}`;
}

/** The class's member for these steps, which is added if it is the first site to need it. */
export function memberFor(owner: PageClass, origin: Origin, steps: Step[], site: Site): NewMember {
  const key = keyOfMember({ origin, steps });
  const member = owner.members.get(key) ?? { owner, name: '', origin, steps, uses: [], takesFirst: false };
  owner.members.set(key, member);
  member.uses.push({ site, steps });
  return member;
}

/** An object of this class, or of a subclass, that the spec has on the site's page. */
export function instanceAtHand(site: Site, known: KnownClass, catalogue: Catalogue): AtHand | undefined {
  const { rootMember } = known;
  if (!rootMember || !site.root.isPage) return undefined;
  return objectsAtHand(site).find(
    (object) =>
      catalogue.knownBy(object.classId)?.lineage.includes(known.id) && leadsToRootOf(site, object, rootMember),
  );
}

export function canReach(site: Site, known: KnownClass, catalogue: Catalogue): boolean {
  return known.madeFrom === 'Page' || !!instanceAtHand(site, known, catalogue);
}
