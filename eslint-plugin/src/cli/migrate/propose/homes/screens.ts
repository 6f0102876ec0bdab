// The screens of an application, each under one name, whatever way the tests come to it.
import type { Site } from '../../sites/sites.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import { singular } from '../../text/words.js';
import { pageName, stemOf, subjectOf } from '../words/page-words.js';
import { mayMean, namesOfRoute, routeOf, type Route } from '../words/routes.js';
import type { DraftClasses } from './draft-classes.js';
import type { Visit } from './tab.js';

/** A class of the suite, or the name of a new one. */
export type Home = KnownClass | string;

/** Equal for `orders` and `OrderPage`, and for `sign in` and `LoginPage`. */
const topicOf = (words: string[]): string => singular(words).join('').replace('signin', 'login');

export class Screens {
  private readonly byRoute = new Map<Route | undefined, Home>();
  private readonly named: { home: Home; words: string[] }[] = [];
  private readonly wholeRoutes: Route[];

  constructor(
    visits: Visit[],
    private readonly classes: DraftClasses,
  ) {
    const opened = classes.screens.flatMap((known): Visit | [] => {
      const [route, ...others] = new Set(classes.suite.urls.get(known)?.map(routeOf));
      return others.length === 0 ? { known, route } : [];
    });
    const all = [...opened, ...visits].filter(({ route }) => route);
    this.wholeRoutes = [...new Set(all.flatMap(({ route = '', isPattern }) => (isPattern ? [] : route)))];
    this.wholeRoutes.sort((one, other) => one.length - other.length);
    const signs = new Map<string, (string | undefined)[]>();
    const byRoute = [...groupBy(all, (visit) => this.addressOf(visit) as Route)];
    for (const [route, own] of byRoute.sort(([one], [other]) => one.split('/').length - other.split('/').length)) {
      const isMissing = own.some((visit) => visit.isMissing) && own.every((visit) => visit.isMissing !== false);
      const names = isMissing ? ['NotFoundPage'] : namesOfRoute(route);
      // `/login` and `/payment/login` are one screen only if they show one heading.
      const ownSigns = [route.replaceAll('/*', ''), ...own.flatMap(({ heading }) => heading ?? [])];
      const isFree = (name: string): boolean => ownSigns.some((sign) => (signs.get(name) ?? ownSigns).includes(sign));
      const name = names.find(isFree) ?? names.at(-1) ?? 'DetailsPage';
      const home = own[0]?.known ?? classes.namesake(name, ['Page']) ?? name;
      signs.set(name, signs.get(name) ?? ownSigns);
      this.byRoute.set(route, home);
      this.named.push({ home, words: stemOf(name) });
    }
    this.named.push(...classes.screens.map((home) => ({ home, words: stemOf(home.name) })));
  }

  addressOf({ route, isPattern }: Visit): Route | undefined {
    return (route && isPattern && this.wholeRoutes.find((whole) => mayMean(route, whole))) || route;
  }

  homeOf(visit: Visit): Home | undefined {
    const { known, words } = visit;
    return this.byRoute.get(this.addressOf(visit)) ?? known ?? (words && (this.find(words) ?? pageName(words)));
  }

  /** `chat-history.spec.ts` is about the chat, if some screen is called so. */
  subjectOf({ file }: Site): Home {
    const words = subjectOf(file.module.path, this.classes.suite.root);
    const starts = words.map((_, at) => words.slice(0, words.length - at));
    if (words.length === 0) return this.byRoute.get('/') ?? 'MainPage';
    return starts.map((start) => this.find(start)).find(Boolean) ?? pageName(words);
  }

  private find(words: string[]): Home | undefined {
    const equal = this.named.find((screen) => screen.words.join('') === words.join(''));
    return (equal ?? this.named.find((screen) => topicOf(screen.words) === topicOf(words)))?.home;
  }
}
