import { culpritOf, isLostInList, type Verdict } from '../../analysis/assertions/index.js';
import type { SourceFile } from '../../analysis/index.js';
import { impatientListAround } from '../../analysis/promises/index.js';
import { HOLE, type SelectorUse } from '../../analysis/selectors/index.js';
import { textOf } from '../../syntax/module.js';
import type { Call, FunctionNode, Node } from '../../syntax/nodes.js';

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

/** What the messages about hollow code say of its cause and its cure. */
export function hollowWording(
  hollow: FunctionNode | Call,
  verdict: Verdict,
  file: SourceFile,
): { where: string; cure: string } {
  const culprit = culpritOf(hollow, verdict, file);
  const lead = /^(nothing|onlyWaits|onlyReturns)$/.test(verdict.kind) ? ', not even in' : ', in';
  const isInList = isLostInList(verdict) || (!!verdict.site && !!impatientListAround(verdict.site, file.env));
  return {
    where: culprit ? `${lead} \`${culprit.name}\` (${culprit.path})` : '',
    cure: isInList ? 'Use a `for…of` loop, or await `Promise.all` of a `map`' : 'Await or return it',
  };
}
