import { moduleOf } from './module.js';
import { contains, unwrapAwait, type Node } from './nodes.js';
import { bindingOf, initializerOf, isReference } from './scopes.js';
import { walk } from './walk.js';

const MAX_HOPS = 8;

/** The expression that a node stands for, through `await` and variables that are never reassigned. */
export function initialValueOf(expression: Node): Node {
  let node = unwrapAwait(expression);
  for (let hops = 0; hops < MAX_HOPS; hops++) {
    const initializer = initializerOf(bindingOf(node));
    if (!initializer) break;
    node = unwrapAwait(initializer);
  }
  return node;
}

/** The value of `500`, `-1` or `30 * SECOND`. */
export function constantNumber(expression: Node | undefined, hops = 0): number | undefined {
  const node = expression && hops < MAX_HOPS ? initialValueOf(expression) : undefined;
  if (node?.type === 'Literal') return typeof node.value === 'number' ? node.value : undefined;
  const numberOf = (part: Node): number => constantNumber(part, hops + 1) ?? NaN;
  const isNegation = node?.type === 'UnaryExpression' && node.operator === '-';
  const isProduct = node?.type === 'BinaryExpression' && node.operator === '*';
  const value = isNegation ? -numberOf(node.argument) : isProduct ? numberOf(node.left) * numberOf(node.right) : NaN;
  return Number.isNaN(value) ? undefined : value;
}

export function isLiteral(node: Node | undefined, value: unknown): boolean {
  return node?.type === 'Literal' && node.value === value;
}

/** Whether an expression uses one of a function's parameters, itself or through variables. */
export function dependsOn(expression: Node, parameters: Node[], hops = 0): boolean {
  let isFound = false;
  walk(expression, moduleOf(expression).keys, (node) => {
    const binding = !isFound && isReference(node) ? bindingOf(node) : undefined;
    const initializer = hops < MAX_HOPS / 2 ? initializerOf(binding) : undefined;
    isFound ||= !!binding && parameters.some((parameter) => contains(parameter, binding.id));
    isFound ||= !!initializer && dependsOn(initializer, parameters, hops + 1);
    return !isFound;
  });
  return isFound;
}
