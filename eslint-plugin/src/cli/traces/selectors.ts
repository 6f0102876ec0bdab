// A trace spells a locator in Playwright's internal syntax: `.row >> internal:role=button[name="Save"i] >> nth=0`.
import type { SelectorPart } from './model.js';

const LONGEST_SELECTOR = 20_000;
const PIECE = /"(?:\\.|[^"\\])*"|\\.|\s>>\s|[^"\\\s]+|./gs;
/** These choose among the elements found so far, and do not look inside them. */
const NARROWS = /^(nth|visible|internal:(has|has-not|has-text|has-not-text|and|or|control))$/;

const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t' }));

function partOf(text: string): SelectorPart {
  const [, engine, body = text] = /^([\w:-]+)=(.*)$/s.exec(text) ?? [];
  return { engine: engine ?? (/^(\(*\/\/|\.\.)/.test(text) ? 'xpath' : 'css'), body };
}

export function partsOf(selector: string): SelectorPart[] {
  const texts = [''];
  for (const [piece] of selector.slice(0, LONGEST_SELECTOR).matchAll(PIECE))
    texts.push(/^\s>>\s$/.test(piece) ? '' : texts.pop() + piece);
  // `describe()` only labels a locator for reports.
  return texts.map((text) => partOf(text.trim())).filter(({ engine, body }) => body && engine !== 'internal:describe');
}

export function narrows({ engine }: SelectorPart): boolean {
  return NARROWS.test(engine);
}

/** The text or pattern in a part: `Save` in `button[name="Save"i]`. */
export function wantedText(body: string): { text: string; isExact: boolean } | undefined {
  const [, quoted, flag] = /"((?:\\.|[^"\\])*)"([is]?)/s.exec(body) ?? [];
  return quoted === undefined
    ? undefined
    : {
        text: quoted.replace(/\\(.)/gs, (_all, letter: string) => ESCAPES.get(letter) ?? letter),
        isExact: flag !== 'i',
      };
}

const quote = (text: string): string => `'${text.replace(/'/g, "\\'")}'`;

function textArgument(body: string): string {
  const wanted = body.startsWith('"') ? wantedText(body) : undefined;
  return wanted ? quote(wanted.text) + (wanted.isExact ? ', { exact: true }' : '') : body;
}

function roleCall(body: string): string {
  const options = [...body.matchAll(/\[([\w-]+)=("(?:\\.|[^"\\])*"[is]?|\/(?:\\.|[^/\\])*\/\w*|\w*)\]/gs)].map(
    ([, name, value = '']) => `${name}: ${textArgument(value).replace('{ exact: true }', 'exact: true')}`,
  );
  return `getByRole(${quote(body.replace(/\[.*/s, ''))}${options.length > 0 ? `, { ${options.join(', ')} }` : ''})`;
}

function callOf({ engine, body }: SelectorPart): string {
  const [, attribute, value = ''] = /^\[([\w-]+)=(.*)\]$/s.exec(body) ?? [];
  const name = engine.replace('internal:', '');
  if (engine === 'nth') return body === '0' ? 'first()' : body === '-1' ? 'last()' : `nth(${body})`;
  if (name === engine) return `locator(${quote(/^(css|xpath)$/.test(engine) ? body : `${engine}=${body}`)})`;
  if (name === 'role') return roleCall(body);
  if (name === 'text') return `getByText(${textArgument(body)})`;
  if (name === 'label') return `getByLabel(${textArgument(body)})`;
  if (name === 'testid') return `getByTestId(${textArgument(value.replace(/"s$/, '"i'))})`;
  if (name === 'has-text') return `filter({ hasText: ${textArgument(body)} })`;
  if (name === 'has-not-text') return `filter({ hasNotText: ${textArgument(body)} })`;
  if (name === 'control') return 'contentFrame()';
  if (attribute === 'placeholder') return `getByPlaceholder(${textArgument(value)})`;
  if (attribute === 'alt') return `getByAltText(${textArgument(value)})`;
  if (attribute === 'title') return `getByTitle(${textArgument(value)})`;
  const inner = locatorCode(partsOf(wantedText(body)?.text ?? ''));
  if (name === 'has' || name === 'has-not') return `filter({ ${name === 'has' ? 'has' : 'hasNot'}: ${inner} })`;
  return name === 'and' || name === 'or' ? `${name}(${inner})` : `locator(${quote(`${engine}=${body}`)})`;
}

/** A selector as a test would write it: `locator('.row').getByRole('button', { name: 'Save' }).first()`. */
export function locatorCode(parts: SelectorPart[]): string {
  return parts.map(callOf).join('.');
}
