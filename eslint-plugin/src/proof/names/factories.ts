// Functions that stand in for a page-object class, as `const cartOf = (page) => ({ total: page.locator('.total') })` does.
import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from '../../syntax/memo.js';
import { unwrap, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { withinDepth } from '../../values/depth.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isQuietToRun } from '../changes/side-effects.js';

const literalsIn = memoize<Env, Map<FunctionNode, TSESTree.ObjectExpression | undefined>>(() => new Map());

/** The object literal that a function ends by returning, if all before that only gives names to things. */
function returnedLiteralOf({ body, async, generator }: FunctionNode): TSESTree.ObjectExpression | undefined {
  if (!body || async || generator) return undefined;
  const statements = body.type === 'BlockStatement' ? body.body : [];
  const last = statements.at(-1);
  const result = unwrap((last?.type === 'ReturnStatement' && last.argument) || body);
  const isNaming = (node: Node): boolean =>
    node.type === 'FunctionDeclaration' || (node.type === 'VariableDeclaration' && node.kind === 'const');
  return result.type === 'ObjectExpression' && statements.slice(0, -1).every(isNaming) ? result : undefined;
}

/** The literal that a function gives, if calling it does nothing but build locators and other such objects. */
export function literalOfFactory(fn: FunctionNode, env: Env): TSESTree.ObjectExpression | undefined {
  const literal = fn.params.length > 0 ? returnedLiteralOf(fn) : undefined;
  const known = literalsIn(env.root);
  if (!literal || known.has(fn)) return known.get(fn);
  const isFactory = (call: Call): boolean => {
    const callee = evaluate(call.callee, env);
    return callee.kind === 'function' && !!withinDepth(() => literalOfFactory(callee.node, env));
  };
  // One that calls itself meets this, and is no factory.
  known.set(fn, undefined);
  if (isQuietToRun(fn, env, isFactory)) known.set(fn, literal);
  return known.get(fn);
}
