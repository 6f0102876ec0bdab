import { textOf } from '../../syntax/module.js';
import { canonicalArguments, canonicalText } from '../selectors/spelling.js';
import { byChain, selectorUsesIn, takesRawSelector, type SelectorUse } from '../selectors/uses.js';
import type { SourceFile } from '../source-file.js';
import { isInSpecPageObject } from '../specs/file-roles.js';

/** `click('#a')` and `locator("#a")` find the same element, so both are spelled `locator("#a")`. */
function spell(use: SelectorUse, { env }: SourceFile): string {
  const { call, method, argument, kind } = use;
  if (kind !== 'builder' && takesRawSelector(use))
    return `locator(${canonicalText(argument, env) ?? textOf(argument)})`;
  return `${method}(${canonicalArguments(call, env) ?? call.arguments.map(textOf).join()})`;
}

/** One text for each expression, the same wherever the same locator is made. */
export function locatorsSpelledIn(file: SourceFile): string[] {
  const uses = selectorUsesIn(file).filter(({ call }) => !isInSpecPageObject(call, file));
  return byChain(uses).map((chain) => chain.map((use) => spell(use, file).replace(/\s*\n\s*/g, ' ')).join('.'));
}
