// Why a selector would break on a change that no user would notice.
import type { Selector } from 'css-what';
import { load } from '../../modules/lazy-packages.js';
import { HOLE } from '../../values/value.js';
import { isBareTag, isXPath } from './text.js';

export type Brittleness =
  { kind: 'xpath' | 'css' } | { kind: 'generated' | 'position'; part: string } | { kind: 'tooDeep'; depth: number };

const FRAMEWORK_CLASS =
  /^(css-(?=[a-z]*\d)[a-z\d]{5,}(-|$)|sc-[a-zA-Z\d]{5,}(-\d+)?$|jss\d+$|jsx-\d{5,}$|svelte-(?=[a-z]*\d)[a-z\d]{5,}$|makeStyles-.+-\d+$|ng-tns-c\d+)/;
const MODULE_HASH = /(?:__|^_[a-z]+_|^_)([\w-]{5,8}?)(?:_\d+)?$/i;
const POSITIONAL = /^nth-(last-)?(child|of-type)$/;
const TAKES_SELECTOR = /^(above|below|left-of|near|nth-match|right-of)$/;
const COMBINATOR = /^(descendant|child|sibling|adjacent|parent)$/;

/** `3xK9p` is a hash. `title`, `itemName` and `step2` are words, as BEM puts after `__`. */
function isHash(text: string): boolean {
  if (/[a-z]/i.test(text) && /\d[a-z]/i.test(text))
    return !/^[a-z]{3,}\d+[a-z]{2,}$|[-_]\d+[a-z]{1,3}$|^\d+[a-z]+$/.test(text) || /^\d[a-z]{4}$/.test(text);
  return /[A-Z]{2}[a-z]{1,2}[A-Z]|[a-z][A-Z][a-z]?[A-Z]|[A-Z].*[A-Z].*\d/.test(text) && !/[a-z]{4}/.test(text);
}

function isGenerated(className: string): boolean {
  // `sc-` and `css-` also begin names that people write, and those are made of words.
  if (/^sc-[a-z]+$/.test(className)) return false;
  const hash = MODULE_HASH.exec(className)?.[1];
  return FRAMEWORK_CLASS.test(className) || (hash !== undefined && isHash(hash));
}

function parseCss(css: string): Selector[][] {
  try {
    // The parser takes a bracket in a pseudo-class's quoted text for the end of it.
    const plain = css.replace(/([(,]\s*)(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/g, '$1text');
    return load('css-what').parse(plain.replaceAll(HOLE, 'hole'));
  } catch {
    // Playwright accepts more than CSS does. What cannot be parsed is not judged.
    return [];
  }
}

function tokensIn(selectors: Selector[][]): Selector[] {
  return selectors.flat().flatMap((token) => [token, ...tokensIn(selectorsInside(token))]);
}

function selectorsInside(token: Selector): Selector[][] {
  if (token.type !== 'pseudo' || !token.data) return [];
  if (Array.isArray(token.data)) return token.data;
  return TAKES_SELECTOR.test(token.name) ? parseCss(token.data.replace(/,\s*\w+\s*$/, '')) : [];
}

/** In `:nth-match(ul > li, 2)` the path to the element stands inside. In `:has` and `:not`, that is only a condition. */
function selectorsCountedBy(token: Selector): Selector[][] {
  return token.type === 'pseudo' && token.name === 'nth-match' ? selectorsInside(token) : [];
}

/** `span >> nth=3` and `:nth-match(span, 3)` count among all the elements of one tag. On a class, it is what `nth()` does. */
function positionAmongTags(parts: string[]): string | undefined {
  const endsOnTag = (css: string): boolean =>
    isBareTag(
      css
        .trim()
        .split(/[\s>=]+/)
        .at(-1) ?? '',
    ) && !/^text\s*=/.test(css);
  const [match, counted] = /:nth-match\(([^()]*),\s*\d+\s*\)/.exec(parts.join(' ')) ?? [];
  if (counted && endsOnTag(counted)) return match;
  return parts.find((part, at) => /^nth\s*=\s*-?\d+$/.test(part) && endsOnTag(parts[at - 1] ?? ''));
}

/** The parts of `a >> b`, leaving alone a `>>` in quotes. */
function partsOf(selector: string): string[] {
  return (selector.match(/(?:"[^"]*"|'[^']*'|>(?!>)|[^>])+/g) ?? []).map((part) => part.replace(/^>/, '').trim());
}

export function brittlenessOf(selector: string, maxDepth: number, forbidsCss: boolean): Brittleness | undefined {
  const parts = partsOf(selector);
  if (parts.some(isXPath)) return { kind: 'xpath' };
  const css = parts
    .filter((part) => part !== HOLE && !/^(?!\*?css\s*=)\*?[\w:-]+\s*=|^["']/.test(part))
    .map((part) => part.replace(/^\*?css\s*=\s*/, ''));
  let depth = 0;
  for (const part of css) {
    // One plain class, id or attribute needs no parser unless it may be generated.
    const selectors =
      /^[#.]?[a-z][a-z-]*$|^\[[\w-]+=["'][^"']*["']\]$/.test(part) && !part.startsWith('[class')
        ? [[]]
        : parseCss(part);
    for (const token of tokensIn(selectors)) {
      const isClass = token.type === 'attribute' && token.name === 'class';
      const generated = isClass ? token.value.split(/\s+/).find(isGenerated) : undefined;
      if (generated) return { kind: 'generated', part: generated };
    }
    const paths = [...selectors, ...selectors.flat().flatMap(selectorsCountedBy)];
    for (const tokens of paths) {
      const position = tokens.find(
        (token) => token.type === 'pseudo' && POSITIONAL.test(token.name) && /^\s*\d+\s*$/.test(String(token.data)),
      );
      if (position?.type === 'pseudo') return { kind: 'position', part: `:${position.name}(${String(position.data)})` };
    }
    depth += Math.max(
      0,
      ...paths.map((tokens) => 1 + tokens.slice(1).filter(({ type }) => COMBINATOR.test(type)).length),
    );
  }
  const counted = positionAmongTags(parts);
  if (counted) return { kind: 'position', part: counted };
  if (depth > maxDepth) return { kind: 'tooDeep', depth };
  return forbidsCss && css.length > 0 ? { kind: 'css' } : undefined;
}
