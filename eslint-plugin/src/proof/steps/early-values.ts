// A method's arguments are computed before its first step. This says which values are the same then as a few steps later.
import type { TSESTree } from '@typescript-eslint/utils';
import { memoize, remembered } from '../../syntax/memo.js';
import { moduleOf, textOf, type Module } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import {
  closest,
  contains,
  enclosingFunction,
  endOf,
  invocationTaking,
  isFunction,
  isLoop,
  receiverOf,
  startOf,
  unwrap,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, writesTo, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isWritten } from '../changes/alterations.js';
import type { SuiteCode } from '../changes/suite-code.js';
import { roleOfCallback } from '../names/set-before.js';
import { bodyOfStep } from '../names/step-wrappers.js';
import { TEXT_METHODS } from '../terms/term-of.js';
import { groundOf, headOfPath } from '../names/constants.js';
import { definitionOf } from '../names/definitions.js';
import { originOf } from '../names/import-origins.js';

const CALLS_BACK_LATER = /^(on|once|addListener|addLocatorHandler|route\w*|expose\w+|setTimeout|setInterval|then)$/;
const CHANGES_ENVIRONMENT = /process\.env(\.\w+|\[.*\])\s*(\?\?|\|\||\+)?=(?!=)|(delete |assign\()process\.env/;

/** Whether a function is a test, hook or step, none of which runs while another waits for the browser. */
function runsAlone(fn: Node | undefined, env: Env): boolean {
  const taker = fn && invocationTaking(fn);
  if (!fn || taker?.type !== 'CallExpression') return false;
  return (roleOfCallback(fn, env) ?? 'describe') !== 'describe' || !!bodyOfStep(taker, env);
}

function keepsItsValue(binding: Binding, use: Node, env: Env): boolean {
  if (binding.kind === 'import') return !!originOf(binding, env);
  const own = enclosingFunction(use);
  const isLocal = enclosingFunction(binding.id) === own;
  return writesTo(binding).every((write) => {
    const writer = enclosingFunction(write);
    if (writer === own) return isLocal || runsAlone(writer, env);
    // A test goes on while a function of its own that it did not wait for is still at its steps.
    const mayOverlap = !!writer && contains(writer, use) && (endOf(write) > startOf(use) || !!closest(write, isLoop));
    return runsAlone(writer, env) && !mayOverlap;
  });
}

/** Whether code may change a key of some object while a test waits for the browser, or compute it as it is read. */
function mayChangeMeanwhile(name: string, { outline, text }: Module): boolean {
  const isListener = (node: Node): boolean => {
    const taker = isFunction(node) ? invocationTaking(node) : undefined;
    return !!taker && CALLS_BACK_LATER.test(calleeName(taker));
  };
  const isMaking = (node: Node): boolean =>
    nameOf((enclosingFunction(node)?.parent as TSESTree.MethodDefinition | undefined)?.key ?? node) === 'constructor';
  const isWrite = (node: Node): boolean =>
    node.type === 'MemberExpression' &&
    isWritten(node) &&
    (nameOf(node) === name
      ? !!enclosingFunction(node) && !isMaking(node)
      : nameOf(node) === undefined && !!closest(node, isListener));
  return (
    new RegExp(`\\bget\\s+${name.replaceAll('$', '\\$')}\\b`).test(text) ||
    outline.mentions.some(isWrite) ||
    outline.calls.some(
      (call) =>
        /^(assign|pop|push|shift|splice|unshift)$/.test(calleeName(call)) &&
        (/^\d/.test(name) || calleeName(call) === 'assign') &&
        !!closest(call, isListener),
    )
  );
}

const settledKeysOf = memoize<SuiteCode, Map<string, boolean>>(() => new Map());

/** `user.name`, where nothing can write to that table, or nothing in the suite sets a `name` once it is made. */
function isFixedEntry(node: TSESTree.MemberExpression, isEarly: (object: Node) => boolean, env: Env): boolean {
  const [ground, name] = [groundOf(env), nameOf(node)];
  const definition = headOfPath(node) && definitionOf(node, ground);
  if (definition && definition !== node) return true;
  if (!name || !/^[\w$]+$/.test(name) || /^(length|size)$/.test(name) || !isEarly(node.object)) return false;
  // What Playwright or another package keeps may change at any moment.
  if (/^(api|external|method)$/.test(evaluate(node.object, env).kind) || evaluate(node, env).kind === 'api')
    return false;
  return remembered(
    settledKeysOf(ground.code),
    name,
    () => ground.code.isComplete && !ground.code.modules(() => true).some((module) => mayChangeMeanwhile(name, module)),
  );
}

/** Whether computing an expression does nothing, and gives the same whatever the steps before it have done. */
export function canBeComputedEarly(expression: Node, env: Env): boolean {
  const node = unwrap(expression);
  const all = (parts: (Node | null)[]): boolean => parts.every((part) => !!part && canBeComputedEarly(part, env));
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
      const text = TEXT_METHODS.test(calleeName(node)) ? receiverOf(node) : undefined;
      return (
        (text ? all([text]) : isGlobal && /^(String|Number|RegExp)$/.test(calleeName(node))) && all(node.arguments)
      );
    }
    case 'Identifier': {
      const binding = bindingOf(node);
      return binding ? keepsItsValue(binding, node, env) : node.name === 'undefined';
    }
    case 'MemberExpression':
      if (textOf(node.object) === 'process.env')
        return !!nameOf(node) && !CHANGES_ENVIRONMENT.test(moduleOf(node).text);
      return isFixedEntry(node, (object) => all([object]), env);
    default:
      return false;
  }
}
