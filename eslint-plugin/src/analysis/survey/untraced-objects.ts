import { textOf } from '../../syntax/module.js';
import { accessOn, callOf, type Call } from '../../syntax/nodes.js';
import { readsOfStored } from '../../syntax/result-use.js';
import { isUntracedOnPage } from '../../values/calls.js';
import { evaluate } from '../../values/evaluate.js';
import type { SourceFile } from '../source-file.js';

/** Whether a call gives an object whose methods are awaited, as a factory does. */
function givesPageObject(call: Call): boolean {
  const result = call.parent.type === 'AwaitExpression' ? call.parent : call;
  return (readsOfStored(result) ?? [result]).some(
    (read) => callOf(accessOn(read) ?? read)?.parent.type === 'AwaitExpression',
  );
}

/** The class or factory of each, as it is written: `shop.Checkout`. */
export function untracedObjectsIn({ module: { outline }, env }: SourceFile): string[] {
  const untraced = [...outline.news, ...outline.calls].filter(
    (site) =>
      isUntracedOnPage(evaluate(site.callee, env), site, env) &&
      (site.type === 'NewExpression' || givesPageObject(site)),
  );
  return [...new Set(untraced.map(({ callee }) => textOf(callee)))];
}
