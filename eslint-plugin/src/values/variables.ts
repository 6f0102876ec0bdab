import type { TSESTree } from '@typescript-eslint/utils';
import { isOtherTestTool } from '../playwright/packages.js';
import { memoize } from '../syntax/memo.js';
import { moduleOf, type Module } from '../syntax/module.js';
import { calleeName, keyName } from '../syntax/names.js';
import { isFunction, receiverOf, type Call, type Node } from '../syntax/nodes.js';
import { bindingOf, initializerOf, lookup, writesTo, type Binding, type Space } from '../syntax/scopes.js';
import { attachmentsTo, withAttached } from './attachments.js';
import { envAround, type Env } from './env.js';
import { evaluate } from './evaluate.js';
import { OTHER_EXPECT } from './externals.js';
import { importValue } from './imports.js';
import { join } from './join.js';
import { memberOf } from './members.js';
import { parameterValue } from './parameters.js';
import { declaredType, preferTraced } from './types.js';
import {
  arrayOf,
  awaited,
  DATA,
  deeper,
  GLOBAL,
  isApi,
  isOpaque,
  NOTHING,
  once,
  optionsOf,
  UNKNOWN,
  type ArrayValue,
  type Value,
} from './value.js';

/** The last resort in untyped code: what is named exactly `page`, and has no other origin, is a Page. */
export function orPageByName(name: string, value: Value): Value {
  if (name !== 'page' || !isOpaque(value)) return value;
  const isOtherTools = value.kind === 'external' && isOtherTestTool(value.source);
  return isOtherTools ? value : { kind: 'api', type: 'Page', guessed: true };
}

export function variableValue(name: string, at: Node, env: Env, space: Space = 'value'): Value {
  const binding = lookup(name, at, space);
  if (binding) return bindingValue(binding, env, space);
  if (name === 'undefined') return NOTHING;
  if (name === 'expect') return OTHER_EXPECT;
  const isGlobalObject = name === 'globalThis' || name === 'global';
  return orPageByName(name, { kind: 'external', source: GLOBAL, path: isGlobalObject ? [] : [name] });
}

export function bindingValue(binding: Binding, from: Env, space: Space = 'value'): Value {
  const env = envAround(binding.scope, from);
  switch (binding.kind) {
    case 'import':
    case 'variable':
    case 'parameter': {
      // A type and a value may be imported under one name, so each has a key of its own.
      const key = space === 'type' && binding.kind === 'import' ? binding.id : binding;
      return env.values.get(key) ?? firstValue(binding, key, env, space);
    }
    default:
      return evaluate(binding.declaration, env);
  }
}

function firstValue(binding: Binding, key: object, env: Env, space: Space): Value {
  const isImport = binding.kind === 'import';
  return once(env.values, key, () => (isImport ? importValue(binding, env, space) : assignedValue(binding, env)));
}

function assignedValue(binding: Binding, env: Env): Value {
  const { id } = binding;
  const assigned = join([id, ...writesTo(binding)].map((target) => receivedBy(target, env)));
  const traced = assigned.kind === 'array' ? withPushed(assigned, binding, env) : assigned;
  const isParameter = binding.kind === 'parameter';
  const value = orPageByName(id.name, isParameter ? traced : preferTraced(traced, () => declaredType(id, env)));
  return isApi(value, 'Page') ? withAttached(value, attachmentsTo(binding, env)) : value;
}

const pushesIn = memoize(({ outline }: Module): Call[] =>
  outline.calls.filter((call) => /^(push|unshift)$/.test(calleeName(call))),
);

/** A list with what the file that declares it adds later, as in `shops.push({ Checkout })`. */
function withPushed(list: ArrayValue, binding: Binding, env: Env): Value {
  const pushes = pushesIn(moduleOf(binding.id)).filter((call) => bindingOf(receiverOf(call) ?? call) === binding);
  if (pushes.length === 0) return list;
  const initial = initializerOf(binding);
  const startsEmpty = initial?.type === 'ArrayExpression' && initial.elements.length === 0;
  const added = pushes.flatMap((call) => call.arguments);
  return arrayOf(() => join([...(startsEmpty ? [] : [list.element()]), ...added.map((node) => elementAt(node, env))]));
}

/** What one entry of an array literal, or one argument of `push`, puts in the list. */
export function elementAt(node: Node | null | undefined, env: Env): Value {
  if (!node) return UNKNOWN;
  return node.type === 'SpreadElement' ? elementOf(evaluate(node.argument, env)) : evaluate(node, env);
}

/** What a pattern, or one part of it, is given. */
function receivedBy(pattern: Node, env: Env): Value {
  const { parent } = pattern;
  switch (parent?.type) {
    case 'VariableDeclarator':
      return declaratorValue(parent, env);
    case 'AssignmentExpression':
      return parent.operator === '+=' ? join([UNKNOWN, evaluate(parent.right, env)]) : evaluate(parent.right, env);
    case 'UpdateExpression':
      return DATA;
    case 'AssignmentPattern': {
      const given = receivedBy(parent, env);
      if (given.kind === 'nothing') return evaluate(parent.right, env);
      const fallback = isOpaque(given) ? evaluate(parent.right, env) : given;
      // An empty object or a do-nothing function as the default says nothing about what callers pass.
      const tellsKind = /^(api|instance|string|data|boolean)$/.test(fallback.kind);
      return tellsKind ? join([given, fallback]) : given;
    }
    case 'Property': {
      const name = keyName(parent.key, parent.computed);
      return name === undefined ? UNKNOWN : memberOf(wholeOf(parent.parent, env), name, env);
    }
    case 'ArrayPattern':
      return elementOf(wholeOf(parent, env), parent.elements.indexOf(pattern as TSESTree.DestructuringPattern));
    case 'RestElement':
      return parent.parent.type === 'ObjectPattern' ? wholeOf(parent.parent, env) : UNKNOWN;
    case 'TSParameterProperty':
      return receivedBy(parent, env);
    default:
      if (!parent || !isFunction(parent)) return UNKNOWN;
      return parameterValue(parent, parent.params.indexOf(pattern as TSESTree.Parameter), env);
  }
}

/** What an object or array pattern takes apart. */
export function wholeOf(pattern: Node, env: Env): Value {
  return once(env.values, pattern, () => preferTraced(receivedBy(pattern, env), () => declaredType(pattern, env)));
}

function declaratorValue({ init, parent: declaration }: TSESTree.VariableDeclarator, env: Env): Value {
  if (init) return evaluate(init, env);
  const loop = declaration.parent;
  if (loop.type !== 'ForOfStatement') return loop.type === 'ForInStatement' ? DATA : NOTHING;
  const element = deeper(() => elementOf(evaluate(loop.right, env)));
  return loop.await ? awaited(element) : element;
}

export function elementOf(list: Value, index?: number): Value {
  if (list.kind === 'unreadable') return list;
  return join(optionsOf(list).map((option) => (option.kind === 'array' ? option.element(index) : UNKNOWN)));
}
