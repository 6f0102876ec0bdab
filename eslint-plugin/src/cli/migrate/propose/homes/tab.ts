// Which screen a tab is on, as far as a spec's text can tell: the last address, page object or link says so.
import { textOf } from '../../../../syntax/module.js';
import { literalText } from '../../../../syntax/names.js';
import type { Call } from '../../../../syntax/nodes.js';
import type { Site } from '../../sites/sites.js';
import type { Address } from '../../suite/addresses.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { destinationOf, mayMean, routeOf, type Route } from '../words/routes.js';
import type { Use } from './uses.js';

/** One stay on a screen, which is known by its address, by a page object, by some words, or not at all. */
export interface Visit {
  route?: Route;
  /** Whether the route is from a pattern, and so may lack its start. */
  isPattern?: boolean;
  /** Whether the test goes there to see that there is no such page. */
  isMissing?: boolean;
  heading?: string;
  known?: KnownClass;
  words?: string[];
}

/** `sure` is for a test that has clicked nothing since an address, and `expected` for what a trace shows to be absent. */
export const STRENGTH = { guessed: 0, likely: 1, sure: 2, expected: 3, seen: 4 };

/** One use of a locator. `part` is the class for the dialog or landmark that a trace shows around it. */
export interface Stop {
  site: Site;
  visit: Visit;
  strength: number;
  part?: string;
}

export interface Travels {
  stops: Stop[];
  gotos: { call: Call; visit: Visit }[];
}

const ABOUT_MISSING_PAGE = /not.?found|\b404\b|(unknown|non-?existent|invalid|missing) (page|route|url|path)/i;

export class Tab {
  private visit: Visit = {};
  /** The stops on whatever screen the last click led to. None once its address is known. */
  private sinceClick?: Stop[] = [];
  private hasPassword = false;

  constructor(private readonly travels: Travels) {}

  reach({ url, isPattern, isOpened }: Address, call: Call, testTitle: string): void {
    const route = routeOf(url);
    if (isPattern && /^\/\*?$/.test(route ?? '/')) return;
    const isSame = !isOpened && isPattern && route && mayMean(route, this.visit.route ?? '');
    const isMissing = isOpened ? ABOUT_MISSING_PAGE.test(testTitle) && !/^\/$|\*/.test(route ?? '') : undefined;
    if (!isSame) this.visit = { route, isPattern, isMissing };
    if (isOpened) this.travels.gotos.push({ call, visit: this.visit });
    else for (const stop of this.sinceClick ?? []) Object.assign(stop, { visit: this.visit, strength: STRENGTH.sure });
    [this.sinceClick, this.hasPassword] = [route ? undefined : [], false];
  }

  meet(known: KnownClass): void {
    if (this.sinceClick) this.visit = { known };
  }

  use(site: Site, use: Use): void {
    const stop = { site, visit: this.visit, strength: this.sinceClick ? STRENGTH.likely : STRENGTH.sure };
    this.travels.stops.push(stop);
    this.sinceClick?.push(stop);
    this.act(use, site);
  }

  /** A link leads elsewhere, and so does a form with a password. Any other click may stay. */
  act({ call, action, value }: Use, site?: Site): void {
    this.hasPassword ||= action === 'fill' && /password/i.test(textOf(call));
    if (!/^(click|tap)$/.test(action) && !(action === 'press' && literalText(value) === 'Enter')) return;
    this.visit = (site && destinationOf(site.steps)) ?? (this.hasPassword ? {} : this.visit);
    [this.sinceClick, this.hasPassword] = [[], false];
  }
}
