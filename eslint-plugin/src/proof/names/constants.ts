import { Module } from '../../syntax/module.js';
import { literalText } from '../../syntax/names.js';
import { unwrap, type Identifier, type Node } from '../../syntax/nodes.js';
import type { Env } from '../../values/env.js';
import { definitionOf, type Definition, type Ground } from './definitions.js';
import { suiteCodeOf } from '../changes/suite-code.js';

const MAX_PARTS = 200;
const MAX_LENGTH = 20_000;

/** `a` in `a.b.c`. Gives nothing for any other kind of expression. */
export function headOfPath(expression: Node): Identifier | undefined {
  const node = unwrap(expression);
  if (node.type === 'Identifier') return node;
  if (node.type !== 'MemberExpression' || node.optional) return undefined;
  return !node.computed || literalText(node.property) !== undefined ? headOfPath(node.object) : undefined;
}

export function groundOf(env: Env): Ground {
  return { env, code: suiteCodeOf(env) };
}

/** The text of a string, or of a template or sum of constant strings. */
export function textOfDefinition(
  definition: Definition | undefined,
  ground: Ground,
  budget = { left: MAX_PARTS },
): string | undefined {
  if (!definition || definition instanceof Module || budget.left-- <= 0) return undefined;
  const textOf = (part: Node): string | undefined => textOfDefinition(definitionOf(part, ground), ground, budget);
  let parts = [literalText(definition)];
  if (definition.type === 'BinaryExpression' && definition.operator === '+') {
    parts = [textOf(definition.left), textOf(definition.right)];
  } else if (definition.type === 'TemplateLiteral') {
    const filled = definition.expressions.map(textOf);
    parts = definition.quasis.flatMap(({ value }, at) => [value.cooked ?? undefined, ...filled.slice(at, at + 1)]);
  }
  const text = parts.includes(undefined) ? undefined : parts.join('');
  return text !== undefined && text.length <= MAX_LENGTH ? text : undefined;
}

/** The text of `ROW` or `selectors.row`, where it is the same at every moment of every run. */
export function constantText(path: Node, env: Env): string | undefined {
  const ground = groundOf(env);
  return headOfPath(path) && textOfDefinition(definitionOf(path, ground), ground);
}
