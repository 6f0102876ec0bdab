// Sites that search inside a locator which is only known when the test runs, such as a helper's parameter.
import { pageBeside, type MovableSpec } from '../../engine/locators/movable.js';
import type { Root } from '../../sites/roots.js';
import type { Site } from '../../sites/sites.js';
import { isBuilder, keyOf } from '../../sites/steps.js';
import { groupBy } from '../../tally.js';
import { camelCase, joinWords } from '../../text/words.js';
import { wordsOfLocator, wordsOfVariable } from '../words/locator-words.js';
import { subjectOf } from '../words/page-words.js';
import { componentName } from '../words/part-words.js';
import { MIN_PARTS } from './heads.js';
import type { OnPage } from './members.js';

/** What a root is called: by its variable, unless that says less than where its value came from. */
function wordsOfRoot({ name, givenBy }: Root): string[] {
  const own = wordsOfVariable(name);
  if (own.length > 1 || !givenBy) return own;
  const given =
    typeof givenBy === 'string'
      ? wordsOfVariable(givenBy)
      : wordsOfLocator(givenBy.slice(givenBy.findLastIndex(isBuilder)));
  const isSaid = given.length > 1 && (own.length === 0 || typeof givenBy === 'string');
  return isSaid ? joinWords(given.slice(-3), own) : own.length > 0 ? own : given;
}

export interface Scoped {
  /** Sites for components, by the name of the component. */
  inComponents: { name: string; sites: Site[] }[];
  /** Sites with too few neighbours for a class, which get a method that takes the locator: `cartPage.priceIn(row)`. */
  onPages: OnPage[];
}

export function sortScoped(sites: Site[], specs: MovableSpec[], root: string): Scoped {
  const specOf = new Map(specs.map((spec) => [spec.file, spec]));
  const nameOf = (site: Site): string => componentName(wordsOfRoot(site.root), subjectOf(site.file.module.path, root));
  const scoped: Scoped = { inComponents: [], onPages: [] };
  for (const all of groupBy(sites, (site) => nameOf(site) + site.root.types.join()).values()) {
    const isSmall = new Set(all.map(({ steps }) => keyOf(steps))).size < MIN_PARTS;
    const pages = isSmall ? all.flatMap((site) => pageBeside(site, specOf.get(site.file) as MovableSpec) ?? []) : [];
    if (pages.length < all.length) scoped.inComponents.push({ name: nameOf(all[0] as Site), sites: all });
    else {
      for (const [at, site] of all.entries()) {
        const words = wordsOfRoot(site.root).slice(-2);
        const name = words.length > 0 ? camelCase(words) : 'container';
        scoped.onPages.push({
          site,
          on: pages[at] as Root,
          origin: { kind: 'parameter', name, types: site.root.types },
        });
      }
    }
  }
  return scoped;
}
