// Playwright marks the element of an action or assertion in its snapshot, but not that of `waitFor`, `count` or
// `allInnerTexts`, nor the containers in a chain. These are found here, for the usual kinds of selector.
import { AttributeAction, parse, SelectorType, type AttributeSelector, type Selector } from 'css-what';
import { labelOf, roleOf, textIn } from './accessibility.js';
import type { SelectorPart } from './model.js';
import { narrows, wantedText } from './selectors.js';
import { attributeOf, countVisits, walkBelow, type DomElement, type DomPath } from './snapshots.js';

type Test = (path: DomPath) => boolean;

const MOST_MATCHES = 50;
const LONGEST_CSS = 40;

function hasText(actual: string | undefined, body: string): boolean {
  const { text, isExact } = wantedText(body) ?? { text: body, isExact: false };
  return actual !== undefined && (isExact ? actual === text : actual.toLowerCase().includes(text.toLowerCase()));
}

function hasAttribute(element: DomElement, { name, action, value }: AttributeSelector): boolean {
  const actual = attributeOf(element, name);
  if (actual === undefined) return false;
  if (action === AttributeAction.Element) return actual.split(/\s+/).includes(value);
  if (action === AttributeAction.Start) return actual.startsWith(value);
  if (action === AttributeAction.End) return actual.endsWith(value);
  if (action === AttributeAction.Any) return actual.includes(value);
  return action === AttributeAction.Exists || actual === value;
}

function fits(element: DomElement, token: Selector): boolean {
  if (token.type === SelectorType.Tag) return element.tag === token.name.toLowerCase();
  if (token.type === SelectorType.Attribute) return hasAttribute(element, token);
  if (token.type !== SelectorType.Pseudo) return token.type === SelectorType.Universal;
  if (token.name === 'has-text') return hasText(textIn(element), String(token.data).replace(/^["']|["']$/g, ''));
  // Which of several like elements it is makes no difference to where they are.
  return /^(visible|(first|last|nth)-(child|of-type))$/.test(token.name);
}

/** Each ancestor is taken at its nearest match and never tried again, so that no selector takes long. */
function matchesCss(tokens: Selector[], path: DomPath): boolean {
  let [at, end, mayClimb] = [path.length - 1, tokens.length, false];
  while (end > 0) {
    const start = tokens.findLastIndex(({ type }, index) => index < end && /^(child|descendant)$/.test(type));
    const compound = tokens.slice(start + 1, end);
    const fitsAt = (index: number): boolean => compound.every((token) => fits(path[index] as DomElement, token));
    for (; mayClimb && at >= 0 && !fitsAt(at); at--) countVisits(path[at] as DomElement);
    if (at < 0 || !fitsAt(at)) return false;
    [at, end, mayClimb] = [at - 1, start, tokens[start]?.type === SelectorType.Descendant];
  }
  return true;
}

function cssTest(css: string): Test {
  try {
    const choices = parse(css);
    if (choices.flat().length > LONGEST_CSS) return () => false;
    return (path) => choices.some((tokens) => matchesCss(tokens, path));
  } catch {
    return () => false;
  }
}

/** A part that is not understood matches nothing. */
function testFor({ engine, body }: SelectorPart): Test {
  const on = (test: (element: DomElement, path: DomPath) => boolean): Test => {
    return (path) => test(path.at(-1) as DomElement, path);
  };
  switch (engine.replace('internal:', '')) {
    case 'css':
      return cssTest(body);
    case 'testid':
    case 'attr':
      return on((element) => hasText(attributeOf(element, /[\w-]+/.exec(body)?.[0] ?? ''), body));
    case 'role': {
      const [role, isNamed] = [/\w+/.exec(body)?.[0], body.includes('[name=')];
      return on((it, path) => roleOf(it) === role && (!isNamed || hasText(labelOf(path) ?? textIn(it), body)));
    }
    case 'label':
      return on(
        (it, path) =>
          (/^(input|select|textarea)$/.test(it.tag) || 'aria-label' in it.attributes) && hasText(labelOf(path), body),
      );
    case 'text':
      return on(
        ({ tag, children }) =>
          !/^(title|style)$/.test(tag) &&
          children.some((child) => typeof child === 'string' && hasText(child.trim(), body)),
      );
    default:
      return () => false;
  }
}

/** An element that a selector finds in a document, if that can be told. */
export function findBySelector(document: DomElement, parts: SelectorPart[]): DomPath | undefined {
  let matches: DomPath[] = [[document]];
  for (const part of parts) {
    if (part.engine === 'internal:control') return undefined;
    if (part.engine === 'nth') matches = [matches.at(Number(part.body)) ?? []].filter((path) => path.length > 0);
    if (part.engine === 'internal:has-text')
      matches = matches.filter((path) => hasText(textIn(path.at(-1) as DomElement), part.body));
    if (narrows(part)) continue;
    const [test, scopes] = [testFor(part), matches];
    matches = [];
    for (const scope of scopes) {
      walkBelow(scope, (_element, path) => {
        if (matches.length >= MOST_MATCHES) return 'stop';
        if (test(path)) matches.push([...path]);
        return 'enter';
      });
    }
  }
  return parts.length > 0 ? matches[0] : undefined;
}

/** Given the path to a selector's element, the path to what it finds up to each of its parts. */
export function pathsByPart(target: DomPath, parts: SelectorPart[]): (DomPath | undefined)[] {
  const paths: (DomPath | undefined)[] = [];
  let [current, known]: [DomPath | undefined, DomPath] = [target, target];
  for (let index = parts.length - 1; index >= 0; index--) {
    paths[index] = current;
    if (narrows(parts[index] as SelectorPart)) continue;
    const container = parts.slice(0, index).findLast((part) => !narrows(part));
    const test = container && testFor(container);
    const above = known.slice(0, -1);
    countVisits(target[0] as DomElement, above.length ** 2);
    const at = test ? above.findLastIndex((_element, end) => test(above.slice(0, end + 1))) : -1;
    current = at < 0 ? undefined : above.slice(0, at + 1);
    known = current ?? known;
  }
  return paths;
}
