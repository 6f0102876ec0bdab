// Gives every site that moves a member, old or new, in some class.
import type { Link } from '../../../proof/offers.js';
import type { Node } from '../../../syntax/nodes.js';
import type { MovableSpec } from '../find/movable.js';
import type { Site } from '../find/sites.js';
import { keyOf, type Step } from '../find/steps.js';
import type { Suite } from '../find/survey.js';
import type { Layout, Move, NewMember, Origin, PageClass } from '../model.js';
import { commonest, groupBy } from '../tally.js';
import { stemOf } from '../words/page-words.js';
import { wordsIn } from '../words/words.js';
import { Catalogue, memberFor } from './catalogue.js';
import { splitCrowdedClasses } from './crowding.js';
import { familiesOf, type Family, type OnPage } from './families.js';
import { givesFrame, partsAmong, searchesInside } from './heads.js';
import { isBuilder, isGeneric, wordsOfLocator, wordsOfVariable } from '../words/locator-words.js';
import { lookalikesIn } from './lookalikes.js';
import { accepts, extensionFor, reuseFor, type Extension } from './reuse.js';
import { componentName, sortScoped } from './scopes.js';
import { isTestDataIn, withDataPassed } from '../words/test-data.js';

const ROOT: Origin = { kind: 'root' };
/** An existing class takes a few more locators under one of its own before they get a class. */
const MIN_PARTS_OF_EXISTING = 8;

/** A class that was chosen by its name or address may have the locator already. */
function linkFor(owner: PageClass, origin: Origin, steps: Step[], site: Site): Link | NewMember {
  const key = origin.kind === 'root' ? keyOf(steps) : undefined;
  const offer = owner.known?.offers.find(
    ({ key: offered, isOnRoot, links: [link, ...more] }) =>
      offered === key && isOnRoot && more.length === 0 && link?.member.isPublic && accepts(link, steps),
  );
  return offer?.links[0] ?? memberFor(owner, origin, steps, site);
}

function componentOf({ head, entries }: Family, owner: PageClass, catalogue: Catalogue): PageClass {
  const held = wordsOfVariable(commonest(entries.flatMap(({ site }) => site.steps[head.length - 1]?.heldIn ?? [])));
  const words = isGeneric(head) && held.length > 0 ? held : wordsOfLocator(head, 'brief');
  const name = componentName(words, stemOf(owner.name));
  const rootTypes = [givesFrame(head) ? 'FrameLocator' : 'Locator'];
  const component = catalogue.named(name, 'component', rootTypes);
  // Specs need a component's root, which an existing one may keep to itself.
  return component.known && !component.known.hasPublicRoot
    ? catalogue.named(`${name}Parts`, 'component', rootTypes)
    : component;
}

function movesOfFamily(family: Family, catalogue: Catalogue): Move[] {
  const { head, entries, home } = family;
  const owner = typeof home === 'string' ? catalogue.named(home, 'page', ['Page']) : catalogue.existing(home);
  const component = family.isComponent ? componentOf(family, owner, catalogue) : undefined;
  const sharesHead =
    entries[0]?.origin.kind === 'root' && new Set(entries.map(({ site }) => keyOf(site.steps))).size > 1;
  return entries.map(({ site, on, origin }): Move => {
    const tail = site.steps.slice(head.length);
    const outer = sharesHead ? memberFor(owner, origin, site.steps.slice(0, head.length), site) : undefined;
    if (outer) outer.component = component;
    if (outer && tail.length === 0) return { site, on, path: [outer] };
    if (outer && component && searchesInside(tail))
      return { site, on, path: [outer, linkFor(component, ROOT, tail, site)] };
    const link = linkFor(owner, origin, site.steps, site);
    return { site, on, start: 'member' in link ? owner : undefined, path: [link] };
  });
}

/** `wanted` names the components that other sites need, and that so may hold these locators already. */
function movesOfExtensions(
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
  const hasManyParts = partsAmong(all.map(({ extension }) => extension.steps)) >= MIN_PARTS_OF_EXISTING;
  const component =
    (hasManyParts || wanted.has(name)) && !isFrame ? catalogue.named(name, 'component', ['Locator']) : undefined;
  return all.map(({ site, extension: { start, links, steps } }): Move => {
    const move = { site, on: site.root, start };
    if (!component) return { ...move, path: [...links, memberFor(owner, origin, steps, site)] };
    const outer = Object.assign(memberFor(owner, origin, [], site), { component });
    return { ...move, path: [...links, outer, linkFor(component, ROOT, steps, site)] };
  });
}

/** `page.click('#a')` reads best as `page.a.click()`, which it can where nothing else needs all the matches. */
function moveFirstIntoMembers(classes: PageClass[], moves: Move[]): void {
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

/** The site with the test data in its steps as variable parts, from one step on. */
function withDataFrom(site: Site, from: number, passesAll: boolean): Site {
  const steps = withDataPassed(site.steps, isTestDataIn(site.file));
  // Only the last element differs among lookalikes. What it is inside of keeps its name.
  const last = passesAll ? steps.findLastIndex(isBuilder) : steps.length;
  const all = [...steps.slice(0, last), ...withDataPassed(steps.slice(last), () => true)];
  return { ...site, steps: [...site.steps.slice(0, from), ...all.slice(from)] };
}

/** `lookalikes` are the calls of sites that pass all their texts, and not only their data. */
function arrange(specs: MovableSpec[], catalogue: Catalogue, lookalikes: ReadonlySet<Node>): Layout {
  const reused: Move[] = [];
  const extending: { site: Site; extension: Extension }[] = [];
  const onPages: OnPage[] = [];
  const inScopes: Site[] = [];
  for (const written of specs.flatMap(({ sites }) => sites)) {
    const passing = (from: number): Site => withDataFrom(written, from, lookalikes.has(written.call));
    const move = reuseFor(written, catalogue) ?? reuseFor(passing(0), catalogue);
    const extension = move ? undefined : extensionFor(written, catalogue);
    const from = extension ? written.steps.length - extension.steps.length : 0;
    const site = passing(from);
    if (move) reused.push(move);
    else if (extension) extending.push({ site, extension: { ...extension, steps: site.steps.slice(from) } });
    else if (site.root.isPage) onPages.push({ site, on: site.root, origin: ROOT });
    else inScopes.push(site);
  }
  const scoped = sortScoped(inScopes, specs, catalogue.suite.root);
  const families = familiesOf([...onPages, ...scoped.onPages], catalogue);
  splitCrowdedClasses(families);
  const byBase = groupBy(extending, ({ extension: { base } }) => `${base.owner} ${base.member.name}`);
  const wanted = new Set(scoped.inComponents.map(({ name }) => name));
  const moves = [
    ...reused,
    ...families.flatMap((family) => movesOfFamily(family, catalogue)),
    ...[...byBase.values()].flatMap((all) => movesOfExtensions(all, wanted, catalogue)),
    ...scoped.inComponents.flatMap(({ name, sites }) =>
      sites.map((site): Move => {
        const component = catalogue.named(name, 'component', site.root.types);
        const link = linkFor(component, ROOT, site.steps, site);
        return { site, on: site.root, start: component, path: [link] };
      }),
    ),
  ];
  moveFirstIntoMembers(catalogue.classes, moves);
  return { classes: catalogue.classes.filter(({ known, members }) => known || members.size > 0), moves };
}

export function layOut(specs: MovableSpec[], suite: Suite): { layout: Layout; catalogue: Catalogue } {
  const first = new Catalogue(suite);
  const layout = arrange(specs, first, new Set());
  const lookalikes = lookalikesIn(layout.classes);
  if (lookalikes.size === 0) return { layout, catalogue: first };
  const catalogue = new Catalogue(suite);
  return { layout: arrange(specs, catalogue, lookalikes), catalogue };
}
