// Takes out of what a trace showed all that must not reach a name, a plan or a summary.
import type { Region, SeenElement, TypedText, View } from '../index.js';

export interface Screen {
  /** The path and any hash route: `/cart`, `/#/orders/12`. A part that was typed, or is an e-mail or a token, is `*`. */
  address: string;
  /** Every key. A value is empty unless it is plain words that were not typed. */
  query: Record<string, string>;
  /** It can still be data, such as a book's title. */
  heading?: string;
}

const LONGEST_PART = 200;
const PLAIN_VALUE = /^[a-z]{1,20}([/_.-][a-z]{1,20}){0,3}$/i;
const PRIVATE_KEY = /token|key|secret|pass|pwd|auth|session|sid|code|sig|state|user|login|name|mail/i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A name with a word missing would mislead, so it goes as a whole. */
function unlessTyped(text: string | undefined, typed: TypedText): string | undefined {
  return text === undefined || text.length > LONGEST_PART || typed.isIn(text) ? undefined : text;
}

/** `Results for`, from `Results for "tolkien"`. */
function withoutTyped(text: string | undefined, typed: TypedText): string | undefined {
  if (text === undefined || !typed.isIn(text)) return text;
  const pieces = typed.hide(text, '\n').split('\n');
  return (
    pieces
      .map((piece) => piece.replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}]+$/gu, ''))
      .filter(Boolean)
      .join(' ') || undefined
  );
}

function placeOf(url: string, typed: TypedText): Pick<Screen, 'address' | 'query'> {
  const parsed = URL.parse(url);
  // A `data:` address is a whole document, and a `file:` one names the user's folders.
  if (!parsed || !/^https?:$/.test(parsed.protocol)) {
    const name = parsed?.protocol === 'file:' ? parsed.pathname.replace(/.*\//, '') : undefined;
    return { address: name ? `/${unlessTyped(decoded(name), typed) ?? '*'}` : 'about:blank', query: {} };
  }
  const [route = '', routeQuery] = /^#!?\//.test(parsed.hash) ? parsed.hash.split('?') : [];
  const parts = (parsed.pathname + route).split('/').map((part) => decoded(part.replace(/;[^#]*/, '')));
  const pairs = [...parsed.searchParams, ...new URLSearchParams(routeQuery)].filter(([key]) => unlessTyped(key, typed));
  const isPlain = (key: string, value: string): boolean =>
    PLAIN_VALUE.test(value) && !PRIVATE_KEY.test(key) && !typed.isIn(value);
  return {
    address: parts.map((part) => unlessTyped(part, typed) ?? '*').join('/'),
    query: Object.fromEntries(pairs.map(([key, value]) => [key, isPlain(key, value) ? value : ''])),
  };
}

export function screenOf({ url, heading }: View, typed: TypedText): Screen {
  return { ...placeOf(url, typed), heading: withoutTyped(heading, typed) };
}

export function safeRegion(region: Region, typed: TypedText): Region {
  return {
    ...region,
    label: withoutTyped(region.label, typed),
    heading: withoutTyped(region.heading, typed),
    id: unlessTyped(region.id, typed),
    testId: unlessTyped(region.testId, typed),
    classes: region.classes.filter((name) => !typed.isIn(name)),
  };
}

export function safeElement(element: SeenElement, typed: TypedText): SeenElement {
  return {
    ...element,
    label: unlessTyped(element.label, typed),
    id: unlessTyped(element.id, typed),
    testId: unlessTyped(element.testId, typed),
    name: unlessTyped(element.name, typed),
    href: element.href?.startsWith('http') ? placeOf(element.href, typed).address : undefined,
    classes: element.classes.filter((name) => !typed.isIn(name)),
    around: element.around.map((region) => safeRegion(region, typed)),
  };
}
