// Finds the member that a suite already has for a locator, or for the start of one.
import type { Link, Offer } from '../../../../proof/members/offers.js';
import { textOf } from '../../../../syntax/module.js';
import { nameOf } from '../../../../syntax/names.js';
import { isCommonplace } from '../../sites/commonplace.js';
import { holderOfRoot, leadsToRootOf, objectsAtHand } from '../../sites/objects-at-hand.js';
import { waysToPass } from '../../sites/patterns.js';
import type { Site } from '../../sites/sites.js';
import { keyOf, variablesOf, type Step } from '../../sites/steps.js';
import type { KnownClass } from '../../suite/known-classes.js';
import type { Catalogue } from '../catalogue.js';
import type { Move } from './layout.js';

export interface Reuse {
  start: NonNullable<Move['start']>;
  links: Link[];
}

/** A locator that starts from a member of an existing class, and so belongs in that class. */
export interface Extension extends Reuse {
  owner: KnownClass;
  base: Link;
  steps: Step[];
}

const FIRST = '.first()';

function needsFirst({ twin, first }: Site): boolean {
  return !!twin?.takesFirst || !!first;
}

/** Whether a member's parameters take all that a site would pass. */
function accepts({ member }: Link, steps: Step[]): boolean {
  return variablesOf(steps).every(({ types }, at) => {
    const parameter = member.fn?.params[at];
    const annotation = parameter?.type === 'Identifier' ? parameter.typeAnnotation?.typeAnnotation : undefined;
    const declared = annotation ? textOf(annotation).split(/\s*\|\s*/) : ['unknown'];
    return declared.includes('unknown') || types.every((type) => declared.includes(type));
  });
}

function canBeUsed({ links }: Offer, steps: Step[], catalogue: Catalogue): boolean {
  const link = links.at(-1) as Link;
  const known = catalogue.knownBy(link.owner);
  const canBeOpened = !!known && catalogue.canEdit(known) && !catalogue.isRedeclared(link.member.name, link.owner);
  return accepts(link, steps) && (link.member.isPublic || canBeOpened);
}

/** Of several classes that have a locator, the page that the test is on is best, and a base class is worst. */
function fitness(known: KnownClass, homes: KnownClass[], catalogue: Catalogue): number {
  if (homes.includes(known)) return homes[0] === known ? 2 : 1;
  return catalogue.isExtended(known) ? -1 : 0;
}

function findMember(
  site: Site,
  steps: Step[],
  ending: string,
  catalogue: Catalogue,
  homes: KnownClass[],
): Reuse | undefined {
  const { root } = site;
  const holder = holderOfRoot(site);
  if (!root.isPage && !holder) return undefined;
  const key = (holder ? (root.recipe?.steps.join('') ?? '') : '') + keyOf(steps) + ending;
  const offers = catalogue.offering(key).filter(({ offer }) => canBeUsed(offer, steps, catalogue));
  if (offers.length === 0) return undefined;
  // `getByRole('textbox')` of the login page is not the text box of every page.
  const isVague = !holder && isCommonplace(steps);
  const atHand = holder ? [holder] : root.binding ? objectsAtHand(site) : [];
  for (const object of atHand) {
    const found = offers.find(
      ({ known, offer }) =>
        known.id === object.classId && !(isVague && offer.links.length > 1) && leadsToRootOf(site, object, offer.links),
    );
    if (found) return { start: object.node, links: found.offer.links };
  }
  if (holder || isVague) return undefined;
  const makeable = offers.filter(({ known, offer }) => known.madeFrom === 'Page' && offer.isOnRoot);
  const shortest = makeable.filter(({ offer }) => offer.links.length === makeable[0]?.offer.links.length);
  const [made] = shortest.sort(
    (one, other) => fitness(other.known, homes, catalogue) - fitness(one.known, homes, catalogue),
  );
  return made && { start: catalogue.existing(made.known), links: made.offer.links };
}

/** The public member with which a class finds this locator from its own page or root. */
export function memberOfClass({ offers }: KnownClass, steps: Step[]): Link | undefined {
  return offers.find(
    ({ key, isOnRoot, links: [link, ...more] }) =>
      key === keyOf(steps) && isOnRoot && more.length === 0 && link?.member.isPublic && accepts(link, steps),
  )?.links[0];
}

/** `homes` are the classes that the test may be on, the likeliest first. */
export function reuseFor(written: Site, catalogue: Catalogue, homes: KnownClass[]): Move | undefined {
  for (const site of catalogue.suite.classes.length + catalogue.suite.factories.length > 0 ? waysToPass(written) : []) {
    const plain = findMember(site, site.steps, '', catalogue, homes);
    const found = plain ?? (needsFirst(site) ? findMember(site, site.steps, FIRST, catalogue, homes) : undefined);
    if (found) return { site, on: site.root, start: found.start, path: found.links, hasFirst: !plain };
  }
  return undefined;
}

function heldRoot(site: Site, catalogue: Catalogue): Reuse | undefined {
  const holder = holderOfRoot(site);
  const offers = catalogue.knownBy(holder?.classId)?.offers ?? [];
  const offer = offers.find(({ links }) => links.length === 1 && links[0]?.member.name === nameOf(site.root.node));
  return holder && offer && { start: holder.node, links: offer.links };
}

export function extensionFor(site: Site, catalogue: Catalogue, homes: KnownClass[]): Extension | undefined {
  for (let length = site.steps.length - 1; length >= 0; length--) {
    const prefix = site.steps.slice(0, length);
    if (variablesOf(prefix).length > 0) continue;
    const found = length > 0 ? findMember(site, prefix, '', catalogue, homes) : heldRoot(site, catalogue);
    const base = found?.links.at(-1);
    const owner = catalogue.knownBy(base?.owner);
    if (found && base && owner && catalogue.canEdit(owner)) {
      return { start: found.start, links: found.links.slice(0, -1), owner, base, steps: site.steps.slice(length) };
    }
  }
  return undefined;
}
