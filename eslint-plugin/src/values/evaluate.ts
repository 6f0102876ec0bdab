import type { TSESTree } from '@typescript-eslint/utils';
import { moduleOf } from '../syntax/module.js';
import { literalText } from '../syntax/names.js';
import type { Node } from '../syntax/nodes.js';
import { callResult, constructed } from './calls.js';
import { selfAt, superAt } from './classes.js';
import type { Env } from './env.js';
import { importedModule } from './imports.js';
import { join } from './join.js';
import { accessed } from './members.js';
import { concatenate } from './strings.js';
import { preferTraced, typeValue } from './types.js';
import { arrayOf, awaited, BOOLEAN, DATA, NOTHING, once, promiseOf, UNKNOWN, type Value } from './value.js';
import { elementAt, variableValue } from './variables.js';

/** Answers "what is this expression?". `env` must be the root or belong to a function around the node. */
export function evaluate(node: Node, env: Env): Value {
  switch (node.type) {
    case 'Identifier':
      return variableValue(node.name, node, env);
    case 'ThisExpression':
      return selfAt(node, env);
    case 'Literal':
      return literalValue(node);
    default:
      return env.values.get(node) ?? computeOnce(node, env);
  }
}

function computeOnce(node: Node, env: Env): Value {
  return once(env.values, node, () => compute(node, env));
}

function literalValue(node: TSESTree.Literal): Value {
  if (typeof node.value === 'string') return { kind: 'string', text: node.value, sources: [node] };
  return typeof node.value === 'boolean' ? BOOLEAN : node.raw === 'null' ? NOTHING : DATA;
}

function compute(node: Node, env: Env): Value {
  switch (node.type) {
    case 'MemberExpression':
      return accessed(node, env);
    case 'CallExpression':
      return callResult(node, env);
    case 'NewExpression':
      return constructed(node, env);
    case 'AwaitExpression':
      return awaited(evaluate(node.argument, env));
    case 'ChainExpression':
    case 'TSInstantiationExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
      return evaluate(node.expression, env);
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return preferTraced(evaluate(node.expression, env), () => typeValue(node.typeAnnotation, env));
    case 'ArrowFunctionExpression':
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'TSEmptyBodyFunctionExpression':
      return { kind: 'function', node, env };
    case 'ClassDeclaration':
    case 'ClassExpression':
      return { kind: 'class', node, env };
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return { kind: 'type', node, env };
    case 'TSEnumDeclaration':
      return { kind: 'enum', node, env };
    case 'TSModuleDeclaration':
      return node.body ? { kind: 'namespace', block: node.body, module: moduleOf(node), env } : UNKNOWN;
    case 'ObjectExpression':
      return { kind: 'object', node, env };
    case 'ArrayExpression':
      return arrayValue(node, env);
    case 'Super':
      return superAt(node, env);
    case 'ConditionalExpression':
      return join([evaluate(node.consequent, env), evaluate(node.alternate, env)]);
    case 'LogicalExpression':
      return logicalValue(node, env);
    case 'SequenceExpression':
      return evaluate(node.expressions.at(-1) ?? node, env);
    case 'AssignmentExpression':
      return evaluate(node.right, env);
    case 'TemplateLiteral':
      return templateValue(node, env);
    case 'BinaryExpression':
      return binaryValue(node, env);
    case 'UnaryExpression':
      return node.operator === '!' ? BOOLEAN : node.operator === 'void' ? NOTHING : DATA;
    case 'ImportExpression': {
      const source = literalText(node.source);
      return promiseOf(() => (source === undefined ? UNKNOWN : importedModule(source, node, env)));
    }
    default:
      return UNKNOWN;
  }
}

function arrayValue({ elements }: TSESTree.ArrayExpression, env: Env): Value {
  const valueOf = (node: Node | null | undefined): Value => elementAt(node, env);
  const isPositional = elements.every((node) => node?.type !== 'SpreadElement');
  return arrayOf((at) => (at !== undefined && isPositional ? valueOf(elements[at]) : join(elements.map(valueOf))));
}

function logicalValue({ operator, left, right }: TSESTree.LogicalExpression, env: Env): Value {
  const value = evaluate(right, env);
  if (operator !== '&&') return join([evaluate(left, env), value]);
  return value.kind === 'boolean' ? value : join([NOTHING, value]);
}

function templateValue(node: TSESTree.TemplateLiteral, env: Env): Value {
  const parts = node.quasis.flatMap(({ value }, at) => {
    const expression = node.expressions[at];
    return expression ? [value.cooked ?? '', evaluate(expression, env)] : [value.cooked ?? ''];
  });
  return concatenate(node, parts);
}

function binaryValue(node: TSESTree.BinaryExpression, env: Env): Value {
  if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return BOOLEAN;
  if (node.operator !== '+') return DATA;
  const parts = [evaluate(node.left, env), evaluate(node.right, env)];
  return parts.some(({ kind }) => kind === 'string') ? concatenate(node, parts) : DATA;
}
