// Turns the class that a locator goes to into members, and components where one element holds several.
import { memberFor, ROOT, type Origin, type PageClass } from '../../engine/locators/layout.js';
import { pageBeside, type MovableSpec } from '../../engine/locators/movable.js';
import { memberOfClass } from '../../engine/locators/reuse.js';
import { headOf } from '../../sites/commonplace.js';
import { waysToPass } from '../../sites/patterns.js';
import type { Root } from '../../sites/roots.js';
import type { Site } from '../../sites/sites.js';
import { givesFrame, isBuilder, keyOf, type Step } from '../../sites/steps.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import { camelCase } from '../../text/words.js';
import { stemOf, subjectOf } from '../words/page-words.js';
import { componentName, isComponentIn, wordsOfHead, wordsOfRoot } from '../words/part-words.js';
import type { DraftClasses } from './draft-classes.js';

/** A site whose member goes to the class of the page `on`. That is its own root, unless the root is passed. */
export interface OnPage {
  site: Site;
  on: Root;
  origin: Origin;
}

/** An element with this many locators inside it is a component. */
const MIN_PARTS = 3;

const countOf = (sites: Site[]): number => new Set(sites.map(({ steps }) => keyOf(steps))).size;

/** A class that was chosen by its name or address may have the locator already. The plan then lists that member. */
export function addMember(owner: PageClass, origin: Origin, site: Site, from = 0): void {
  for (const passing of owner.known && origin.kind === 'root' ? waysToPass(site, from) : []) {
    const steps = passing.steps.slice(from);
    const link = memberOfClass(owner.known as KnownClass, steps);
    if (link) return void (memberFor(owner, origin, steps, passing).name = link.member.name);
  }
  memberFor(owner, origin, site.steps.slice(from), site);
}

function componentFor(head: Step[], owner: PageClass, classes: DraftClasses): PageClass {
  const name = componentName(wordsOfHead(head), stemOf(owner.name));
  const rootTypes = [givesFrame(head) ? 'FrameLocator' : 'Locator'];
  const component = classes.named(name, 'component', rootTypes);
  // Specs need a component's root, which an existing one may keep to itself.
  return component.known?.hasPublicRoot === false ? classes.named(`${name}Parts`, 'component', rootTypes) : component;
}

/** `entries` have one outermost element. */
export function addElement(entries: OnPage[], owner: PageClass, classes: DraftClasses): void {
  if (entries[0]?.origin !== ROOT) return entries.forEach(({ site, origin }) => addMember(owner, origin, site));
  const sites = entries.map(({ site }) => site);
  const head = headOf((sites[0] as Site).steps);
  const isInside = ({ steps }: Site): boolean => steps.slice(head.length, head.length + 1).some(isBuilder);
  const isComponent = countOf(sites.filter(isInside)) >= MIN_PARTS && isComponentIn(owner.name, head);
  const component = isComponent ? componentFor(head, owner, classes) : undefined;
  const sharesHead = countOf(sites) > 1;
  for (const site of sites) {
    if (sharesHead) memberFor(owner, ROOT, headOf(site.steps), site).component = component;
    if (component && isInside(site)) addMember(component, ROOT, site, head.length);
    else if (!sharesHead || site.steps.length > head.length) addMember(owner, ROOT, site);
  }
}

/**
 * Sites that search inside a locator which is only known when the test runs, such as a helper's parameter, go to a
 * component. Those that are too few for one are returned, for a method that takes the locator: `cartPage.priceIn(row)`.
 */
export function addScoped(sites: Site[], specs: MovableSpec[], classes: DraftClasses): OnPage[] {
  const specOf = new Map(specs.map((spec) => [spec.file, spec]));
  const nameOf = ({ root, file }: Site): string =>
    componentName(wordsOfRoot(root), subjectOf(file.module.path, classes.suite.root));
  return [...groupBy(sites, (site) => nameOf(site) + site.root.types.join()).values()].flatMap((all) => {
    const onPages = all.flatMap((site): OnPage | [] => {
      const [on, words] = [pageBeside(site, specOf.get(site.file) as MovableSpec), wordsOfRoot(site.root).slice(-2)];
      const name = words.length > 0 ? camelCase(words) : 'container';
      return on ? { site, on, origin: { kind: 'parameter', name, types: site.root.types } } : [];
    });
    if (onPages.length === all.length && countOf(all) < MIN_PARTS) return onPages;
    const component = classes.named(nameOf(all[0] as Site), 'component', all[0]?.root.types ?? []);
    for (const site of all) addMember(Object.assign(component, { mark: 'inferred' }), ROOT, site);
    return [];
  });
}
