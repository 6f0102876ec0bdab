// What to tell someone whose promise lacks an `await`, and the edit if that is all it takes.
import type { TSESLint } from '@typescript-eslint/utils';
import type { SourceFile } from '../../analysis/index.js';
import { impatientListAround } from '../../analysis/promises/index.js';
import { mustOverlap } from '../../analysis/races/index.js';
import { calleeName } from '../../syntax/names.js';
import { accessOn, closest, isFunction, type Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';

function canAwaitAt(node: Node): boolean {
  const owner = closest(node, (up) => isFunction(up) || up.type === 'PropertyDefinition' || up.type === 'StaticBlock');
  return !!owner && isFunction(owner) && owner.async && !!owner.body && node.range[0] >= owner.body.range[0];
}

export function awaitCureFor(promise: Node, { env }: SourceFile): { cure: string; fix?: TSESLint.ReportFixFunction } {
  const list = impatientListAround(promise, env);
  if (list) return { cure: `Await it in a \`for…of\` loop, since \`${calleeName(list)}\` does not wait` };
  if (useOfResult(promise) === 'dropped' && mustOverlap(promise, env))
    return { cure: 'It seems to overlap a later step on purpose, so store it and await it after that step' };
  if (!canAwaitAt(promise)) return { cure: 'Await it, in an `async` function' };
  return {
    cure: 'Await it',
    fix: (fixer) =>
      accessOn(promise)
        ? [fixer.insertTextBefore(promise, '(await '), fixer.insertTextAfter(promise, ')')]
        : fixer.insertTextBefore(promise, 'await '),
  };
}
