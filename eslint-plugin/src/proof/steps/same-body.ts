// Whether a method has the code of the function that it was made from.
import { moduleOf, textOf } from '../../syntax/module.js';
import { contains, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { bindingOf, isReference } from '../../syntax/scopes.js';
import { forEachChild } from '../../syntax/walk.js';
import type { Env } from '../../values/env.js';
import { originOf, spellOrigin } from '../names/import-origins.js';

const FLAGS = ['name', 'operator', 'kind', 'computed', 'optional', 'async', 'prefix', 'await'];

/**
 * A function's code without its layout, and with each name from outside as what it stands for. `standsFor` gives the
 * code to take a node for, such as `this`, or `''` to leave it out.
 */
export function shapeOf(fn: FunctionNode, env: Env, standsFor: (node: Node) => string | undefined): string {
  const { keys, path } = moduleOf(fn);
  function shape(node: Node): string {
    const given = standsFor(node);
    if (given !== undefined) return given;
    const binding = isReference(node) ? bindingOf(node) : undefined;
    if (binding && !contains(fn, binding.id)) {
      const origin = originOf(binding, env);
      if (node.parent?.type === 'TSTypeReference') return origin?.name ?? `${binding.id.name} in ${path}`;
      return origin ? spellOrigin(origin) : `${binding.id.name} in ${path}`;
    }
    if (node.type === 'Literal' || node.type === 'TemplateElement') return textOf(node);
    const parts = FLAGS.flatMap((flag) =>
      flag in node && node[flag as keyof Node] ? `${flag}=${String(node[flag as keyof Node])}` : [],
    );
    forEachChild(node, keys, (child) => parts.push(shape(child)));
    return `${node.type}(${parts.filter(Boolean).join()})`;
  }
  const body = fn.body as Node;
  const code = body.type === 'BlockStatement' ? shape(body) : `BlockStatement(ReturnStatement(${shape(body)}))`;
  return [fn.async, ...fn.params.map(shape).filter(Boolean), code].join();
}
