// What screen an address stands for, and what that is called.
import { HOLE } from '../../../../values/value.js';
import { pageName } from './page-words.js';
import { isPlural, joinWords, singular, wordsIn } from '../../text/words.js';

/** The parts of an address that say which screen it is, with `*` for an id or a slug: `/boards/*`. */
export type Route = string;

export const HOME: Route = '/';

const LANGUAGES = 'en|de|fr|es|it|nl|pt|pl|et|fi|sv|da|cs|ru|uk|ja|zh|ko|tr';
const NOISE = new RegExp(
  `^(index\\d*|default|cgi-bin|www|v\\d+|(${LANGUAGES})|[a-z]{2}[-_][a-z]{2}|\\.*|[_~#!-])$`,
  'i',
);
const LOCAL_HOST = /^(localhost|[\d.]{7,})(:\d+)?$/;
const HOST = /([a-z-]+)\.(com|org|net|io|nl|de)$/;
const ID =
  /^-?\d+$|^(?=.*[A-Z].{0,2}[A-Z].{0,2}[A-Z])(?=.*[a-z])\w{8,}$|\d{3}|[%=@]|^(?=.*\d)(?=.*[a-z])(?=.*[A-Z])\w{8,}$|^(?=.*\d)[\da-f-]{7,}$|[-_]\d+$|^:/;
const SCRIPT = /\.(php|aspx?|jsp|cgi)$/;
const ROUTING_KEY = /(?:^|&)(?:page|route|controller|r|post_type|view)=([a-z][\w/-]*)/i;
/** What is done with a record. */
const ACTIONS = /^(new|edit|create|add|start|import|export|delete|update|view|show|manage)$/;
/** A screen that any section may have, so that its name needs the section's. */
const VAGUE =
  /^(list|details?|page|general|overview|recent|all|success|confirm|confirmation|auth|info|summary|main|home|form|preview|install|results?|settings|history|search|me|dashboard|complete)$/;
/** Plurals whose children are screens of their own, and not records. */
const SECTIONS =
  /(^|-)(settings|preferences|options|tools|pages|apps|tests|examples|demos|samples|components|blocks|features|analytics|reports|docs|forms|views|configurations|accounts|utilities|services|resources|drafts|windows)$/;
const MAX_WORDS = 4;
const MIN_COMMON = 2;

function segmentOf(written: string, at: number, all: string[]): string | [] {
  // In `/teams/default/members` it is the name of a team, and what follows is none.
  if (written === 'default' && isPlural(all[at - 1] ?? '')) return '*';
  const text = written.replace(/\.(html?|php|aspx?|jsp|cgi|do)\b.*/, '');
  const fixed = text.replaceAll(HOLE, '');
  if (text === '' || NOISE.test(text) || LOCAL_HOST.test(written)) return [];
  // A pattern such as `/paypal.com/` waits for another site.
  const site = HOST.exec(fixed)?.[1];
  if (site) return site;
  const words = wordsIn(fixed);
  const isNamed =
    words.length > 0 && words.length <= MAX_WORDS && !ID.test(fixed) && !/[-_]\uFFFC|\uFFFC[-_]|\*/.test(text);
  return isNamed ? words.join('-') : '*';
}

/** `undefined` for an address of which nothing is known, or that is no screen of the application. */
export function routeOf(url: string): Route | undefined {
  if (/^(about|data|blob|chrome[\w-]*):|^[^/]*=/.test(url) && !/^[^=]*\?/.test(url)) return undefined;
  const [, path = '', query = ''] =
    /^([^?#]*)(?:\?([^#]*))?/.exec(
      url
        .replace(/^(\w+:)?\/\/[^/]*/, '')
        .replace(/(\?[^#]*)?#!?\//, '/')
        .replace(/^\uFFFC+/, ''),
    ) ?? [];
  if (path === '' && url.startsWith(HOLE)) return undefined;
  const routed = SCRIPT.test(path) ? ROUTING_KEY.exec(query)?.[1] : undefined;
  const segments = `${path}/${routed ?? ''}`.split('/').flatMap(segmentOf);
  const route = `/${segments.filter((segment, at) => segment !== '*' || segments[at - 1] !== '*').join('/')}`;
  return route === '/*' && path.includes(HOLE) ? undefined : route;
}

/** Whether a pattern that spells only a part of an address may mean this one. */
export function mayMean(part: Route, route: Route): boolean {
  return new RegExp(`${part.replaceAll('*', '[^/]+')}(/|$)`).test(route) || `${route}/*`.endsWith(part);
}

function overlap(one: ReadonlySet<string>, other: ReadonlySet<string>, share: number): boolean {
  const common = [...one].filter((element) => other.has(element)).length;
  return common >= MIN_COMMON && common > share * Math.max(one.size, other.size);
}

/**
 * `/boards/spring-fair` is `/boards/*`. A slug follows a plural, is a text that the tests enter, or is one of several
 * at which the tests use the same elements.
 */
export function withoutSlugs(
  route: Route,
  elementsAt: ReadonlyMap<Route, ReadonlySet<string>>,
  isEntered: (slug: string) => boolean,
): Route {
  const segments = route.split('/');
  const isSlug = (segment: string, at: number): boolean => {
    const [parent = '', verb = ''] = [segments[at - 1], segment.split('-')[0]];
    if (at === 0 || ACTIONS.test(verb) || VAGUE.test(segment) || SECTIONS.test(parent) || parent === '*') return false;
    if (segments[at + 1] === '*') return false;
    const siblings = [...elementsAt].filter(
      ([other]) => other !== route && other === segments.with(at, other.split('/')[at] ?? '').join('/'),
    );
    // `/discounts/vouchers` is a list, unless records stand beside it.
    const hasRecords = [route, ...siblings.map(([other]) => other)].some(
      (other) => !isPlural(other.split('/')[at] ?? ''),
    );
    if (parent && (isEntered(segment) || (isPlural(parent) && hasRecords))) return true;
    return siblings.some(([other, elements]) => {
      const mayBeSlugs =
        parent !== '' || [other.split('/')[at] ?? '', segment].every((slug) => slug.split('-').length > 2);
      return mayBeSlugs && overlap(elements, elementsAt.get(route) ?? new Set(), parent ? 0.5 : 0.2);
    });
  };
  return segments
    .map((segment, at) => (isSlug(segment, at) ? '*' : segment))
    .join('/')
    .replace(/(\/\*)+/g, '/*');
}

/** The names that a screen could have, the shortest first. None for `/*`. */
export function namesOfRoute(route: Route): string[] {
  if (route === HOME) return ['HomePage'];
  const segments = route.split('/').slice(1);
  const [last, parent, outer = []] = segments
    .flatMap((segment, at) =>
      segment === '*' ? [] : [segments[at + 1] === '*' ? singular(wordsIn(segment)) : wordsIn(segment)],
    )
    .reverse();
  if (!last) return [];
  if (last.length === 1 && /^search.{3}/.test(last.join())) return ['SearchResultsPage'];
  if (!parent) return [pageName(last)];
  const both = ACTIONS.test(last.join())
    ? joinWords(last, singular(parent))
    : parent.join() === 'settings'
      ? joinWords(last, parent)
      : joinWords(singular(parent).slice(-2), last);
  const needsParent = ACTIONS.test(last.join()) || VAGUE.test(last.join()) || parent.join() === 'settings';
  return [...(needsParent ? [] : [last]), both, joinWords(singular(outer).slice(-2), both)].map(pageName);
}

/** `/orders/*` for `/orders/new` and for the address that edits an order. */
export function recordOf(route: Route): Route | undefined {
  const list = /^(\/.+?)(\/\*)?\/(new|add|create|edit)(\/\*)?$/.exec(route)?.[1];
  return list && `${list}/*`;
}
