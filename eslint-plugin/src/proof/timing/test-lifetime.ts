// Whether a value can be of use to a later test. A test's `page`, and all that is made from it, closes with that test.
import { closest, invocationTaking, isFunction, receiverOf, unwrapAwait, type Node } from '../../syntax/nodes.js';
import { bindingOf, writesTo, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isResponse } from '../../values/externals.js';
import { isFixturePage } from '../../values/fixtures.js';
import { optionsOf, type Value } from '../../values/value.js';

const OF_THE_WORKER = /^(browser|playwright)$/;

function isFixtureOfOneTest({ kind, id, declaration }: Binding, env: Env): boolean {
  const taker = kind === 'parameter' && isFunction(declaration) ? invocationTaking(declaration) : undefined;
  const callee = taker && evaluate(taker.callee, env);
  if (callee?.kind !== 'test' || /All$/.test(callee.path.at(-1) ?? '')) return false;
  return !OF_THE_WORKER.test(id.name);
}

function isPlain(value: Value): boolean {
  return optionsOf(value).every(({ kind }) => /^(string|data|boolean|nothing)$/.test(kind));
}

/** The expressions that a variable is given, whole or in part. */
function sourcesOf(binding: Binding): Node[] {
  return [binding.id, ...writesTo(binding)].flatMap((target) => {
    const giver = closest(target, ({ type }) => /^(VariableDeclarator|AssignmentExpression)$|Function/.test(type));
    if (giver?.type === 'VariableDeclarator') return giver.init ?? [];
    return giver?.type === 'AssignmentExpression' ? giver.right : [];
  });
}

/** Whether an expression is, or holds, a fixture that ends with its test or something made from one. */
export function endsWithItsTest(expression: Node, env: Env, seen = new Set<Node>()): boolean {
  const node = unwrapAwait(expression);
  if (seen.has(node)) return false;
  seen.add(node);
  const value = evaluate(expression, env);
  if (isPlain(value)) return false;
  if (isFixturePage(value)) return true;
  const anyOf = (parts: (Node | null | undefined)[]): boolean =>
    parts.some((part) => !!part && endsWithItsTest(part, env, seen));
  switch (node.type) {
    case 'Identifier': {
      const binding = bindingOf(node);
      return !!binding && (isFixtureOfOneTest(binding, env) || anyOf(sourcesOf(binding)));
    }
    case 'CallExpression': {
      // What a call reads from the page or from a response, such as a text or a parsed body, is the test's to keep.
      const receiver = receiverOf(node);
      const isRead = value.kind === 'unknown' || (!!receiver && isResponse(evaluate(receiver, env)));
      return !isRead && anyOf([receiver, ...node.arguments]);
    }
    case 'NewExpression':
      return anyOf(node.arguments);
    case 'MemberExpression':
      return anyOf([node.object]);
    case 'ObjectExpression':
      return anyOf(node.properties.map((part) => (part.type === 'Property' ? part.value : part.argument)));
    case 'ArrayExpression':
      return anyOf(node.elements);
    case 'ConditionalExpression':
      return anyOf([node.consequent, node.alternate]);
    case 'LogicalExpression':
      return anyOf([node.left, node.right]);
    default:
      return false;
  }
}
