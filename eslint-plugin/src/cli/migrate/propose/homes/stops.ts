// Follows each test from screen to screen, and notes where it is at each use of a locator.
import { nameOf } from '../../../../syntax/names.js';
import type { Call } from '../../../../syntax/nodes.js';
import type { Address } from '../../suite/addresses.js';
import type { Event, Journey } from './journeys.js';
import type { KnownClass } from '../../suite/known-classes.js';
import type { Site } from '../../sites/sites.js';
import { effectOf, effectOfCalling, type Effect } from '../words/clicks.js';
import { wordsOfAddress } from '../words/page-words.js';
import { HOME, mayMean, routeOf, type Route } from '../words/routes.js';

/** One stay on a screen, which is known by its address, by a page object, by the link to it, or not at all. */
export interface Stay {
  route?: Route;
  /** Whether the route is from a pattern, and so may lack its start. */
  isPart?: boolean;
  /** Whether the test goes there to see that there is no such page. */
  isMissing?: boolean;
  /** Whether it may be a dialog, which a test can leave with no sign of it. */
  isOverlay?: boolean;
  /** The heading that a trace shows. */
  heading?: string;
  known?: KnownClass;
  words?: string[];
  /** Words that outweigh the rest if some screen is called by them. */
  mayBe?: string[];
}

/** One use of a locator. */
export interface Stop {
  site: Site;
  visit: Stay;
  /** From 1, straight after the address, down with each click that may have led elsewhere. */
  trust: number;
  /** What it leads to, if it is a click. */
  effect?: Effect;
}

export const TRUST = { seen: 3, expected: 2, address: 1, object: 0.9, link: 0.8 };
const KEPT_AFTER = { stays: 0.9, closes: 0.9, sends: 0.6, home: 0.7 };
const NOT_FOUND = /not.?found|\b404\b|(unknown|non-?existent|invalid|missing) (page|route|url|path)/i;
const MAX_SIGN_IN_STOPS = 8;

class Tab {
  private visit: Stay = {};
  private trust = 0;
  /** The stops since the last click, which are on whatever screen that led to. None once the address is known. */
  private fresh?: Stop[];
  /** Whether nothing was clicked since the visit began. */
  private isNew = true;
  private filled: Stop[] = [];
  /** What is left when the dialog that is open closes. */
  private beneath?: [Stay, number];

  begin(visit: Stay, trust: number): void {
    Object.assign(this, {
      visit,
      trust,
      fresh: trust === TRUST.address && visit.route ? undefined : [],
      filled: [],
      isNew: true,
      beneath: undefined,
    });
  }

  arrive({ url, isPattern }: Address): void {
    const route = routeOf(url);
    if (!route || (isPattern && /^\/\*?$/.test(route))) return;
    const { visit, fresh } = this;
    if (!visit.route || !(isPattern ? mayMean(route, visit.route) : route === visit.route)) {
      this.visit = Object.assign(this.isNew && !visit.route ? visit : {}, { route, isPart: isPattern });
    }
    this.trust = TRUST.address;
    this.beneath = undefined;
    for (const stop of fresh ?? []) Object.assign(stop, { visit: this.visit, trust: this.trust });
    this.fresh = undefined;
  }

  use(site: Site, action: string, effect: Effect | undefined): Stop {
    const stop = { site, visit: this.visit, trust: this.trust, effect };
    this.fresh?.push(stop);
    if (/^(fill|type|pressSequentially)$/.test(action) || (action === 'click' && !effect) || this.filled.length > 0)
      this.filled.push(stop);
    if (effect) this.undergo(effect);
    return stop;
  }

  undergo(effect: Effect): void {
    if (effect.kind === 'opens') {
      const beneath = this.beneath ?? [this.visit, this.trust];
      this.begin({ words: effect.words, isOverlay: true }, TRUST.link);
      this.beneath = beneath;
      return;
    }
    if (effect.kind === 'closes' && this.beneath) this.begin(...this.beneath);
    if (effect.kind === 'leaves') {
      return this.begin(
        { route: effect.url && routeOf(effect.url), isPart: true, words: effect.words, mayBe: effect.mayBe },
        TRUST.link,
      );
    }
    if (effect.kind === 'sends' && effect.isSearch && this.visit.route === HOME)
      return this.begin({ words: ['search', 'results'] }, TRUST.link);
    if (effect.kind === 'signs-in') {
      const { filled, visit } = this;
      const form = { words: effect.words };
      if (filled.length === 0) return this.begin(form, TRUST.link);
      if (/log-?(in|on)|sign-?in|auth/.test(visit.route ?? visit.words?.join('') ?? '')) return this.begin({}, 0);
      // An application shows its sign-in form at whatever address was asked for, and then goes there.
      for (const stop of filled.slice(-MAX_SIGN_IN_STOPS)) Object.assign(stop, { visit: form, trust: TRUST.link });
      return this.begin(visit.route === HOME ? {} : { ...visit }, TRUST.link);
    }
    const kept = KEPT_AFTER[effect.kind] * (this.visit.route === HOME ? KEPT_AFTER.home : 1);
    Object.assign(this, { trust: this.trust * kept, fresh: [], filled: [], isNew: false });
  }

  /** A helper such as `openRoom()` leads to the screen of that name, if there is one. */
  call(words: string[] | undefined): void {
    this.begin({ ...this.visit, mayBe: words }, this.trust > 0 ? this.trust * KEPT_AFTER.stays : TRUST.link);
  }

  meet(known: KnownClass): void {
    if (!this.isNew || !this.visit.route) this.begin({ known }, TRUST.object);
  }
}

export interface Travel {
  stops: Stop[];
  /** Each `goto`, with the visit that it begins. */
  opens: [Call, Stay][];
}

/** `pageOf` gives the page object that an event shows the test to be on. */
export function stopsOf({ events }: Journey, pageOf: (event: Event) => KnownClass | undefined): Travel {
  const travel: Travel = { stops: [], opens: [] };
  const tabs = new Map<Event['tab'], Tab>();
  for (const event of events) {
    const tab = tabs.get(event.tab) ?? new Tab();
    tabs.set(event.tab, tab);
    const known = pageOf(event);
    const effect = event.kind === 'call' ? effectOfCalling(event.name) : undefined;
    if (known) tab.meet(known);
    if (effect?.kind === 'stays') tab.call(effect.words);
    else if (effect) tab.undergo(effect);
    if (event.kind === 'click') tab.undergo({ kind: event.key === 'Escape' ? 'closes' : 'sends' });
    if (event.kind === 'use') travel.stops.push(tab.use(event.site, event.use.action, effectOf(event.site, event.use)));
    if (event.kind !== 'address') continue;
    if (!event.address.isOpened) tab.arrive(event.address);
    else {
      const route = routeOf(event.address.url);
      const [written] = event.call.arguments;
      const words = route || !written ? undefined : wordsOfAddress(nameOf(written));
      const visit = { route, words, isMissing: NOT_FOUND.test(event.title) && route !== HOME && !route?.includes('*') };
      tab.begin(visit, TRUST.address);
      travel.opens.push([event.call, visit]);
    }
  }
  return travel;
}
