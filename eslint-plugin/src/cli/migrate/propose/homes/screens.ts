// The screens of an application, each under one name, whatever way the tests come to it.
import { remembered } from '../../../../syntax/memo.js';
import { isCommonplace } from '../../sites/commonplace.js';
import type { Site } from '../../sites/sites.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { PAGE_SUFFIX } from '../../suite/usual-names.js';
import { groupBy } from '../../tally.js';
import { singular } from '../../text/words.js';
import { pageName, stemOf, subjectOf } from '../words/page-words.js';
import { topicOf } from '../words/part-words.js';
import { mayMean, namesOfRoute, recordOf, routeOf, withoutSlugs, type Route } from '../words/routes.js';
import { isEnteredIn } from '../words/test-data.js';
import { DraftClasses } from './draft-classes.js';
import { elementOf } from './heads.js';
import type { Stay } from './stops.js';

/** A class of the suite, or the name of a new one. */
export type Home = KnownClass | string;

/** Equal for `orders` and `OrderPage`, and for `sign in` and `LoginPage`. */
function topicKey(words: string[]): string {
  return singular(words)
    .join('')
    .replace(/signin|logon/, 'login')
    .replace(/^basket$/, 'cart')
    .replace(/^preferences$/, 'settings')
    .replace(/^searchresult$/, 'search');
}

export class Screens {
  private readonly routes = new Map<Route, Route>();
  private readonly homes = new Map<Route, Home>();
  private readonly subjects: string[][];
  private readonly bySpec = new Map<Site['file'], Home>();
  private readonly named: { home: Home; words: string[] }[] = [];

  /** `sitesAt` has every visit, with the locators that it surely uses. */
  constructor(
    sitesAt: Map<Stay, Site[]>,
    private readonly catalogue: DraftClasses,
  ) {
    const { suite } = catalogue;
    const pages = suite.classes.filter(
      (known) =>
        (known.madeFrom ?? (PAGE_SUFFIX.test(known.name) && 'Page')) === 'Page' && catalogue.takesLocators(known),
    );
    const opened = pages.flatMap((known) => {
      const [route, ...others] = new Set((suite.urls.get(known) ?? []).map(routeOf));
      return route && others.length === 0 ? { known, route } : [];
    });
    const visits = [...sitesAt.keys(), ...opened].filter((visit): visit is Stay & { route: Route } => !!visit.route);
    const sitesOf = (all: Stay[]): Site[] => all.flatMap((visit) => sitesAt.get(visit) ?? []);
    const byRoute = groupBy(visits, ({ route }) => route);
    const elementsAt = new Map([...byRoute].map(([route, all]) => [route, new Set(sitesOf(all).map(elementOf))]));
    const whole = [...byRoute].flatMap(([route, all]) => (all.some(({ isPart }) => !isPart) ? route : []));
    whole.sort((one, other) => one.length - other.length);
    for (const route of byRoute.keys()) {
      const meant = whole.includes(route) ? route : (whole.find((other) => mayMean(route, other)) ?? route);
      this.routes.set(route, withoutSlugs(meant, elementsAt, isEnteredIn(suite)));
    }
    // The form that adds a record is mostly the one that shows it.
    for (const [route, own] of this.routes) {
      const record = recordOf(own);
      if (record && [...this.routes.values()].includes(record)) this.routes.set(route, record);
    }
    const taken = new Map<string, { fixed: string; signs: Set<string> }>();
    const screens = [...groupBy(visits, ({ route }) => this.routes.get(route) as Route)];
    for (const [route, all] of screens.sort(([one], [other]) => one.split('/').length - other.split('/').length)) {
      const fixed = route.replaceAll('/*', '');
      const names =
        all.some(({ isMissing }) => isMissing) && all.every(({ isMissing }) => isMissing !== false)
          ? ['NotFoundPage']
          : namesOfRoute(route);
      // `/login` and `/payment/login` are one screen if they have the same heading or an element in common.
      const telling = sitesOf(all).filter(({ steps }) => !isCommonplace(steps));
      const signs = new Set([...telling.map(elementOf), ...all.flatMap(({ heading }) => heading ?? [])]);
      const isFree = (other = { fixed, signs }): boolean =>
        other.fixed === fixed || [...signs].some((sign) => other.signs.has(sign));
      const name =
        names.find((candidate) => isFree(taken.get(candidate))) ??
        names.at(-1) ??
        pageName(topicOf(sitesOf(all).map(({ steps }) => steps)) ?? ['details']);
      if (!taken.has(name)) taken.set(name, { fixed, signs });
      const known = opened.find((own) => this.routes.get(own.route) === route)?.known;
      const home = known ?? catalogue.namesake(name, ['Page']) ?? name;
      this.homes.set(route, home);
      this.named.push({ home, words: stemOf(name) });
    }
    for (const home of pages) {
      this.named.push({ home, words: stemOf(home.name) }, { home, words: subjectOf(home.module.path, suite.root) });
    }
    this.subjects = suite.specs.map(({ file }) => subjectOf(file.module.path, suite.root));
  }

  /** The screen of this name. `Admin` is also the link to `/admin-dashboard`. */
  find(words: string[]): Home | undefined {
    const key = topicKey(words);
    const found =
      this.named.find((screen) => screen.words.join('') === words.join('')) ??
      this.named.find((screen) => topicKey(screen.words) === key) ??
      this.named.find(
        (screen) =>
          /^(dashboard|list|overview|settings)$/.test(screen.words.at(-1) ?? '') &&
          topicKey(screen.words.slice(0, -1)) === key,
      );
    return found?.home;
  }

  private called(words: string[]): Home {
    const home = this.find(words);
    if (!home) this.named.push({ home: pageName(words), words });
    return home ?? pageName(words);
  }

  homeOf({ route, known, words, mayBe }: Stay): Home | undefined {
    return (
      (mayBe && this.find(mayBe)) ??
      this.homes.get(this.routes.get(route ?? '') ?? '') ??
      known ??
      (words?.length ? this.called(words) : undefined)
    );
  }

  /** `chat-history` and `chat-search` are both about the chat, if some screen or spec is called so or they share two words. */
  subjectOf({ file }: Site): Home {
    return remembered(this.bySpec, file, () => {
      const words = subjectOf(file.module.path, this.catalogue.suite.root);
      const isTopic = (start: string[]): boolean => {
        if (start.join() === 'app') return false;
        const sharing = this.subjects.filter((other) => topicKey(other.slice(0, start.length)) === topicKey(start));
        return (
          !!this.find(start) ||
          sharing.some(({ length }) => length === start.length) ||
          (start.length > 1 && sharing.length > 1)
        );
      };
      const topic = this.find(words) ? words : (words.map((_, at) => words.slice(0, at + 1)).find(isTopic) ?? words);
      return topic.length > 0 ? this.called(topic) : (this.homes.get('/') ?? 'MainPage');
    });
  }

  addressOf({ route, mayBe }: Stay): Route | undefined {
    return mayBe && this.find(mayBe) ? undefined : this.routes.get(route ?? '');
  }
}
