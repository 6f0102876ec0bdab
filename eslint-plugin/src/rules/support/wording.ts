import { HOLE, type SelectorUse } from '../../analysis/selectors/index.js';
import { textOf } from '../../syntax/module.js';
import type { Node } from '../../syntax/nodes.js';

const MAX_QUOTED = 60;
const MAX_READ = 1000;

/** The user's text on one short line, without the control characters that would upset a terminal or a CI annotation. */
export function excerpt(text: string): string {
  const characters = [
    ...text
      .slice(0, MAX_READ)
      .replaceAll(HOLE, '…')
      .replace(/\s*\n\s*(?=\.)/g, '')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim(),
  ];
  return characters.length > MAX_QUOTED ? `${characters.slice(0, MAX_QUOTED - 1).join('')}…` : characters.join('');
}

export function codeOf(node: Node): string {
  const text = textOf(node);
  const code = excerpt(text);
  // A string that is cut short keeps its closing quote.
  const isString = node.type === 'TemplateLiteral' || (node.type === 'Literal' && typeof node.value === 'string');
  return isString && code.endsWith('…') ? code + text.slice(-1) : code;
}

/** `getByRole('link', { name })`, or `fill('#email')` without what is typed. */
export function codeOfUse({ call, method, argument }: SelectorUse): string {
  const shown = method.startsWith('getBy') ? call.arguments : [argument];
  return `${method}(${excerpt(shown.map(textOf).join(', '))})`;
}

/** "`CartPage`", or "a page object" where none is known. */
export function pageObjectPhrase(name: string | undefined): string {
  return name === undefined ? 'a page object' : `\`${name}\``;
}

/** `cartPage` for `CartPage`, and `faqPage` for `FAQPage`. */
export function instanceName(className: string): string {
  return className.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
}
