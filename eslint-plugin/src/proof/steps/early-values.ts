// A method's arguments are computed before its first step. This says which values are the same then as a few steps later.
import type { TSESTree } from '@typescript-eslint/utils';
import { moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import { closest, contains, enclosingFunction, endOf, isLoop, startOf, unwrap, type Node } from '../../syntax/nodes.js';
import { bindingOf, writesTo, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { groundOf, headOfPath } from '../names/constants.js';
import { definitionOf } from '../names/definitions.js';
import { originOf } from '../names/import-origins.js';

/** Whether a function is a test, hook or step, none of which runs while another waits for the browser. */
export type RunsAlone = (fn: Node | undefined) => boolean;

const CHANGES_ENVIRONMENT = /process\.env(\.\w+|\[.*\])\s*(\?\?|\|\||\+)?=(?!=)|(delete |assign\()process\.env/;

function keepsItsValue(binding: Binding, use: Node, runsAlone: RunsAlone, env: Env): boolean {
  if (binding.kind === 'import') return !!originOf(binding, env);
  const own = enclosingFunction(use);
  const isLocal = enclosingFunction(binding.id) === own;
  return writesTo(binding).every((write) => {
    const writer = enclosingFunction(write);
    if (writer === own) return isLocal || runsAlone(writer);
    // A test goes on while a function of its own that it did not wait for is still at its steps.
    const mayOverlap = !!writer && contains(writer, use) && (endOf(write) > startOf(use) || !!closest(write, isLoop));
    return runsAlone(writer) && !mayOverlap;
  });
}

/** `user.name`, where `user` is a table that nothing can write to. */
function isFixedEntry(node: TSESTree.MemberExpression, env: Env): boolean {
  const definition = headOfPath(node) && definitionOf(node, groundOf(env));
  return !!definition && definition !== node;
}

/** Whether computing an expression does nothing, and gives the same whatever the steps before it have done. */
export function canBeComputedEarly(expression: Node, runsAlone: RunsAlone, env: Env): boolean {
  const node = unwrap(expression);
  const all = (parts: (Node | null)[]): boolean =>
    parts.every((part) => !!part && canBeComputedEarly(part, runsAlone, env));
  switch (node.type) {
    case 'Literal':
      return true;
    case 'TemplateLiteral':
      return all(node.expressions);
    case 'ArrayExpression':
      return all(node.elements);
    case 'ObjectExpression':
      return all(node.properties.map((entry) => (entry.type === 'Property' && !entry.computed ? entry.value : null)));
    case 'UnaryExpression':
      return node.operator !== 'delete' && all([node.argument]);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return !/^in/.test(node.operator) && all([node.left, node.right]);
    case 'CallExpression':
    case 'NewExpression': {
      const isGlobal = node.callee.type === 'Identifier' && !bindingOf(node.callee);
      return isGlobal && /^(String|Number|RegExp)$/.test(calleeName(node)) && all(node.arguments);
    }
    case 'Identifier': {
      const binding = bindingOf(node);
      return binding ? keepsItsValue(binding, node, runsAlone, env) : node.name === 'undefined';
    }
    case 'MemberExpression':
      if (textOf(node.object) === 'process.env')
        return !!nameOf(node) && !CHANGES_ENVIRONMENT.test(moduleOf(node).text);
      return isFixedEntry(node, env);
    default:
      return false;
  }
}
