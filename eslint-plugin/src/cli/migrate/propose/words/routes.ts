// What screen an address or a link stands for, and what that is called.
import { HOLE } from '../../../../values/value.js';
import { isBuilder, optionOf, variablesOf, type Step } from '../../sites/steps.js';
import { joinWords, singular, wordsIn } from '../../text/words.js';
import { fixedTextOf, wordsOfLocator } from './locator-words.js';
import { pageName } from './page-words.js';
import { VERBS } from './vocabulary.js';

/** The parts of an address that say which screen it is, with `*` for an id or a slug: `/boards/*`. */
export type Route = string;

/** A default file, a version, a language, a host or a sign. */
const SAYS_NOTHING =
  /^(index|default|v\d+|(?!me|my)[a-z]{2}([-_][a-z]{2})?|(localhost|[\d.]{7,})(:\d+)?|\.*|[_~#!-])$/i;
/** A number, a code or an encoded text. */
const ID = /^-?\d+$|\d{3}|[%=@*]|^:|[-_]\d+$|\d[a-z]+\d|([A-Z]\w{0,3}){3}[a-z]|[-_]\uFFFC|\uFFFC[-_]/;
/** The key by which a script such as `admin.php` picks its screen. */
const ROUTING_KEY = /\.(?:php|aspx?|jsp|cgi)\?(?:.*&)?(?:page|route|controller|view)=([a-z][\w/-]*).*/i;
/** What is done with a record. */
const ACTIONS = /^(new|edit|create|add|import|export|delete|update|view|manage)$/;
/** A screen that any section may have, so that its name needs the section's. */
const SUBSCREENS =
  /^(list|details?|general|overview|all|success|confirm(ation)?|summary|home|form|preview|results?|settings|history|search|me|dashboard|complete)$/;
const MAX_WORDS = 4;

const isList = (segment: string): boolean => singular([segment]).join() !== segment;

function segmentOf(written: string, at: number, all: string[]): string | [] {
  const text = written.replace(/\.(html?|php|aspx?|jsp|cgi|do)\b.*/, '');
  const words = wordsIn(text);
  // In `/boards/spring-fair`, what follows the list is one of its records.
  const isAction = ACTIONS.test(words[0] ?? '') || /^(log.?(in|out)|sign.?(in|up)|register)$/.test(text);
  const isScreen = isAction || SUBSCREENS.test(text) || (isList(text) && words.length === 1) || all[at + 1] === HOLE;
  if (text !== '' && isList(all[at - 1] ?? '') && !isScreen) return '*';
  if (SAYS_NOTHING.test(text)) return [];
  return words.length > 0 && words.length <= MAX_WORDS && !ID.test(text) ? words.join('-') : '*';
}

/** `undefined` for an address of which nothing is known, or that is no screen of the application. */
export function routeOf(url: string): Route | undefined {
  if (/^(about|data|blob|chrome[\w-]*):|^[^/?]*=/.test(url)) return undefined;
  const path = url
    .replace(/^(\w+:)?\/\/[^/]*|^\uFFFC+/, '')
    .replace(/(\?[^#]*)?#!?\//, '/')
    .replace(ROUTING_KEY, '/$1')
    .replace(/[?#].*/, '');
  const route = `/${path.split('/').flatMap(segmentOf).join('/')}`.replace(/(\/\*)+/g, '/*');
  return (path === '' && url.startsWith(HOLE)) || (route === '/*' && path.includes(HOLE)) ? undefined : route;
}

/** Whether a pattern that spells only a part of an address may mean this one. */
export function mayMean(part: Route, route: Route): boolean {
  return new RegExp(`${part.replaceAll('*', '[^/]+')}(/|$)`).test(route) || `${route}/*`.endsWith(part);
}

/** The names that a screen could have, the shortest first. None for `/*`. */
export function namesOfRoute(route: Route): string[] {
  if (route === '/') return ['HomePage'];
  const [last, parent, outer = []] = [...route.matchAll(/([^/*]+)(\/\*)?/g)]
    .map(([, text = '', id]) => (id ? singular(wordsIn(text)) : wordsIn(text)))
    .reverse();
  if (!last || !parent) return last ? [pageName(last)] : [];
  const isReversed = ACTIONS.test(last.join()) || parent.join() === 'settings';
  const both = isReversed ? joinWords(last, singular(parent)) : joinWords(singular(parent).slice(-2), last);
  const needsParent = isReversed || SUBSCREENS.test(last.join());
  return [...(needsParent ? [] : [last]), both, joinWords(singular(outer).slice(-2), both)].map(pageName);
}

/** Nothing for what is no link, or one that only acts, such as "Show all". Neither field where it names no screen. */
export function destinationOf(steps: Step[]): { route?: Route; words?: string[] } | undefined {
  const own = steps.slice(steps.findLastIndex(isBuilder));
  const href = /href[*^$]?=["']?([^"'\]#][^"'\]]*)/.exec(fixedTextOf(own[0]?.args[0]))?.[1];
  if (href) return { route: routeOf(href) };
  const [verb = '', ...rest] = wordsOfLocator(own);
  if (rest.at(-1) !== 'link' || (VERBS.has(verb) && !/^(login|register)$/.test(verb))) return undefined;
  const label = wordsIn(fixedTextOf(own[0] && optionOf(own[0], 'name')));
  const isName = label.length > 0 && label.length <= 2 && !/\d/.test(label.join());
  return isName && variablesOf(own).length === 0 ? { words: label } : {};
}
