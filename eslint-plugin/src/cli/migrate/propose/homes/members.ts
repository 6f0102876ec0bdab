// Turns the class that a locator goes to into members, and components where one element holds several.
import { memberFor, ROOT, type Origin, type PageClass } from '../../engine/locators/layout.js';
import { memberOfClass, type Extension } from '../../engine/locators/reuse.js';
import { waysToPass } from '../../sites/patterns.js';
import type { Root } from '../../sites/roots.js';
import type { Site } from '../../sites/sites.js';
import { givesFrame, keyOf, type Step } from '../../sites/steps.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import { wordsIn } from '../../text/words.js';
import { isWholePage } from '../words/locator-words.js';
import { stemOf } from '../words/page-words.js';
import { componentName, componentNameOf, isRealPart, namesSamePart } from '../words/part-words.js';
import { DraftClasses } from './draft-classes.js';
import { headOf, MIN_PARTS, partsAmong, searchesInside } from './heads.js';

/** A site whose member goes to the class of a page. */
export interface OnPage {
  site: Site;
  /** That page. It is the site's own root, unless the root is passed to the member. */
  on: Root;
  origin: Origin;
}

/** With this many locators inside it, an element is a component whatever it is called. */
const MANY_PARTS = 8;

/** A class that was chosen by its name or address may have the locator already. The plan then lists that member. */
export function addMember(owner: PageClass, origin: Origin, site: Site, from = 0): void {
  for (const passing of owner.known && origin.kind === 'root' ? waysToPass(site, from) : []) {
    const steps = passing.steps.slice(from);
    const link = memberOfClass(owner.known as KnownClass, steps);
    if (link) return void (memberFor(owner, origin, steps, passing).name = link.member.name);
  }
  memberFor(owner, origin, site.steps.slice(from), site);
}

function componentFor(heads: Step[][], owner: PageClass, catalogue: DraftClasses): PageClass {
  const name = componentNameOf(heads, stemOf(owner.name));
  const rootTypes = [givesFrame(heads[0] ?? []) ? 'FrameLocator' : 'Locator'];
  const component = catalogue.named(name, 'component', rootTypes);
  // Specs need a component's root, which an existing one may keep to itself.
  return component.known && !component.known.hasPublicRoot
    ? catalogue.named(`${name}Parts`, 'component', rootTypes)
    : component;
}

/** Locators in one element. Three or more make it a component, unless their class stands for that element already. */
function addElement(entries: OnPage[], owner: PageClass, catalogue: DraftClasses): void {
  const heads = entries.map(({ site }) => headOf(site.steps));
  const head = heads[0] as Step[];
  const isOnRoot = entries[0]?.origin.kind === 'root';
  const parts = partsAmong(entries.map(({ site }) => site.steps.slice(head.length)));
  const hasParts = parts >= (isRealPart(componentNameOf(heads, [])) ? MIN_PARTS : MANY_PARTS);
  const isComponent = isOnRoot && hasParts && !isWholePage(head) && !namesSamePart(head, owner.name);
  const component = isComponent ? componentFor(heads, owner, catalogue) : undefined;
  const sharesHead = isOnRoot && new Set(entries.map(({ site }) => keyOf(site.steps))).size > 1;
  for (const [at, { site, origin }] of entries.entries()) {
    const tail = site.steps.slice(head.length);
    if (sharesHead) memberFor(owner, origin, heads[at] as Step[], site).component = component;
    if (sharesHead && component && searchesInside(tail)) addMember(component, ROOT, site, head.length);
    else if (!sharesHead || tail.length > 0) addMember(owner, origin, site);
  }
}

export function addToPage(entries: OnPage[], owner: PageClass, catalogue: DraftClasses): void {
  const byElement = groupBy(entries, ({ site, origin }) =>
    origin.kind === 'parameter' ? `${origin.types.join()}${keyOf(site.steps)}` : keyOf(headOf(site.steps)),
  );
  for (const all of byElement.values()) addElement(all, owner, catalogue);
}

/** `wanted` names the components that other sites need, and that so may hold these locators already. */
export function addExtensions(
  all: { site: Site; extension: Extension }[],
  wanted: Set<string>,
  catalogue: DraftClasses,
): void {
  const { owner: known, base } = all[0]?.extension as Extension;
  const [owner, origin]: [PageClass, Origin] = [catalogue.existing(known), { kind: 'member', link: base }];
  const isFrame = known.offers.some(
    ({ links, key }) => links[0]?.member === base.member && /\.(frameLocator|contentFrame)\([^.]*$/.test(key),
  );
  const name = componentName(wordsIn(base.member.name), stemOf(known.name).slice(-1));
  const hasManyParts = partsAmong(all.map(({ extension }) => extension.steps)) >= MANY_PARTS;
  const component =
    (hasManyParts || wanted.has(name)) && !isFrame ? catalogue.named(name, 'component', ['Locator']) : undefined;
  for (const {
    site,
    extension: { steps },
  } of all) {
    const isInside = component && searchesInside(steps);
    memberFor(owner, origin, isInside ? [] : steps, site).component = isInside ? component : undefined;
    if (isInside) addMember(component, ROOT, site, site.steps.length - steps.length);
  }
}
