// Turns the class that a locator goes to into members, and into the way from the spec to them.
import type { Link } from '../../../../proof/members/offers.js';
import type { Root } from '../../sites/roots.js';
import type { Site } from '../../sites/sites.js';
import { keyOf, type Step } from '../../sites/steps.js';
import type { Move, NewMember, Origin, PageClass } from './layout.js';
import { groupBy } from '../../tally.js';
import { isWholePage } from '../../propose/words/locator-words.js';
import { stemOf } from '../../propose/words/page-words.js';
import { componentName, componentNameOf, isRealPart, namesSamePart } from '../../propose/words/part-words.js';
import { wordsIn } from '../../text/words.js';
import { memberFor, type Catalogue } from './catalogue.js';
import { givesFrame, headOf, MIN_PARTS, partsAmong, searchesInside } from '../../propose/homes/heads.js';
import { accepts, waysToPass, type Extension } from './reuse.js';

/** A site whose member goes to the class of a page. */
export interface OnPage {
  site: Site;
  /** That page. It is the site's own root, unless the root is passed to the member. */
  on: Root;
  origin: Origin;
}

export const ROOT: Origin = { kind: 'root' };
/** With this many locators inside it, an element is a component whatever it is called. */
const MANY_PARTS = 8;

/** The end of a move. A class that was chosen by its name or address may have the locator already. */
export function lastLink(
  owner: PageClass,
  origin: Origin,
  site: Site,
  from = 0,
): { site: Site; link: Link | NewMember } {
  for (const passing of owner.known && origin.kind === 'root' ? waysToPass(site, from) : []) {
    const steps = passing.steps.slice(from);
    const offer = owner.known?.offers.find(
      ({ key, isOnRoot, links: [link, ...more] }) =>
        key === keyOf(steps) && isOnRoot && more.length === 0 && link?.member.isPublic && accepts(link, steps),
    );
    if (offer) return { site: passing, link: offer.links[0] as Link };
  }
  return { site, link: memberFor(owner, origin, site.steps.slice(from), site) };
}

function componentFor(heads: Step[][], owner: PageClass, catalogue: Catalogue): PageClass {
  const name = componentNameOf(heads, stemOf(owner.name));
  const rootTypes = [givesFrame(heads[0] ?? []) ? 'FrameLocator' : 'Locator'];
  const component = catalogue.named(name, 'component', rootTypes);
  // Specs need a component's root, which an existing one may keep to itself.
  return component.known && !component.known.hasPublicRoot
    ? catalogue.named(`${name}Parts`, 'component', rootTypes)
    : component;
}

/** Locators in one element. Three or more make it a component, unless their class stands for that element already. */
function movesInElement(entries: OnPage[], owner: PageClass, catalogue: Catalogue): Move[] {
  const heads = entries.map(({ site }) => headOf(site.steps));
  const head = heads[0] as Step[];
  const isOnRoot = entries[0]?.origin.kind === 'root';
  const parts = partsAmong(entries.map(({ site }) => site.steps.slice(head.length)));
  const hasParts = parts >= (isRealPart(componentNameOf(heads, [])) ? MIN_PARTS : MANY_PARTS);
  const isComponent = isOnRoot && hasParts && !isWholePage(head) && !namesSamePart(head, owner.name);
  const component = isComponent ? componentFor(heads, owner, catalogue) : undefined;
  const sharesHead = isOnRoot && new Set(entries.map(({ site }) => keyOf(site.steps))).size > 1;
  return entries.map(({ site, on, origin }, at): Move => {
    const tail = site.steps.slice(head.length);
    const outer = sharesHead ? memberFor(owner, origin, heads[at] as Step[], site) : undefined;
    if (outer) outer.component = component;
    if (outer && tail.length === 0) return { site, on, path: [outer] };
    if (outer && component && searchesInside(tail)) {
      const last = lastLink(component, ROOT, site, head.length);
      return { site: last.site, on, path: [outer, last.link] };
    }
    const last = lastLink(owner, origin, site);
    return { site: last.site, on, start: 'member' in last.link ? owner : undefined, path: [last.link] };
  });
}

export function movesOnPage(entries: OnPage[], owner: PageClass, catalogue: Catalogue): Move[] {
  const byElement = groupBy(entries, ({ site, origin }) =>
    origin.kind === 'parameter' ? `${origin.types.join()}${keyOf(site.steps)}` : keyOf(headOf(site.steps)),
  );
  return [...byElement.values()].flatMap((all) => movesInElement(all, owner, catalogue));
}

/** `wanted` names the components that other sites need, and that so may hold these locators already. */
export function movesOfExtensions(
  all: { site: Site; extension: Extension }[],
  wanted: Set<string>,
  catalogue: Catalogue,
): Move[] {
  const { owner: known, base } = all[0]?.extension as Extension;
  const [owner, origin]: [PageClass, Origin] = [catalogue.existing(known), { kind: 'member', link: base }];
  const isFrame = known.offers.some(
    ({ links, key }) => links[0]?.member === base.member && /\.(frameLocator|contentFrame)\([^.]*$/.test(key),
  );
  const name = componentName(wordsIn(base.member.name), stemOf(known.name).slice(-1));
  const hasManyParts = partsAmong(all.map(({ extension }) => extension.steps)) >= MANY_PARTS;
  const component =
    (hasManyParts || wanted.has(name)) && !isFrame ? catalogue.named(name, 'component', ['Locator']) : undefined;
  return all.map(({ site, extension: { start, links, steps } }): Move => {
    const move = { site, on: site.root, start };
    if (!component) return { ...move, path: [...links, memberFor(owner, origin, steps, site)] };
    const outer = Object.assign(memberFor(owner, origin, [], site), { component });
    const last = lastLink(component, ROOT, site, site.steps.length - steps.length);
    return { ...move, site: last.site, path: [...links, outer, last.link] };
  });
}

/** `page.click('#a')` reads best as `page.a.click()`, which it can where nothing else needs all the matches. */
export function moveFirstIntoMembers(classes: PageClass[], moves: Move[]): void {
  for (const { members } of classes) {
    const keys = [...members.keys()];
    for (const [key, member] of members) {
      const isOnlyActedOn = member.uses.every(({ site }) => site.twin?.takesFirst);
      member.takesFirst = isOnlyActedOn && !keys.some((other) => other !== key && other.startsWith(key));
    }
  }
  for (const move of moves) {
    const last = move.path.at(-1);
    if (last && 'takesFirst' in last) move.hasFirst = last.takesFirst;
  }
}
