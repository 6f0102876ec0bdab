// The TypeScript type for a parameter that takes over a variable part of a locator. It must accept all that the spec
// passed before, and be accepted by Playwright.
import type { TSESTree } from '@typescript-eslint/utils';
import { textOf } from '../../../syntax/module.js';
import { calleeName, keyName, nameOf } from '../../../syntax/names.js';
import { unwrapAwait, type Node } from '../../../syntax/nodes.js';
import { bindingOf, writesTo } from '../../../syntax/scopes.js';
import type { Env } from '../../../values/env.js';
import { evaluate } from '../../../values/evaluate.js';
import type { Value } from '../../../values/value.js';
import { wholeOf } from '../../../values/variables.js';

const GIVES_STRING =
  /^(String|innerText|inputValue|join|padStart|randomUUID|repeat|replace|replaceAll|substring|toFixed|toLowerCase|toString|toUpperCase|trim)$/;
const GIVES_NUMBER = /^(Number|count|indexOf|now|parseFloat|parseInt)$/;
const FLAGS = /^(checked|disabled|exact|expanded|includeHidden|pressed|selected|visible)$/;
const MAX_HOPS = 5;

type Plain = 'string' | 'number' | 'boolean' | 'RegExp';

/** The line of an interface that declares `user.name`, or the `name` of `{ name }: User`. */
function signatureOf(node: Node, env: Env): TSESTree.TSPropertySignature | undefined {
  const property = bindingOf(node)?.id.parent;
  let [whole, name]: [Value?, string?] = [];
  if (node.type === 'MemberExpression') [whole, name] = [evaluate(node.object, env), nameOf(node)];
  else if (property?.type === 'Property') [whole, name] = [wholeOf(property.parent, env), keyName(property.key)];
  const members = whole?.kind === 'shape' ? whole.members : [];
  return members.filter((member) => member.type === 'TSPropertySignature').find(({ key }) => keyName(key) === name);
}

/** The type of an expression, where the code leaves no doubt. */
function plainTypeOf(expression: Node, env: Env, hops = 0): Plain | undefined {
  const node = unwrapAwait(expression);
  switch (node.type) {
    case 'Literal':
      return 'regex' in node ? 'RegExp' : node.value === null ? undefined : (typeof node.value as Plain);
    case 'TemplateLiteral':
      return 'string';
    case 'UpdateExpression':
      return 'number';
    case 'NewExpression':
      return calleeName(node) === 'RegExp' ? 'RegExp' : undefined;
    case 'CallExpression':
      return GIVES_STRING.test(calleeName(node))
        ? 'string'
        : GIVES_NUMBER.test(calleeName(node))
          ? 'number'
          : undefined;
    case 'BinaryExpression': {
      const sides = [node.left, node.right].map((side) => plainTypeOf(side, env, hops));
      if (node.operator !== '+') return /^[-*/%]$/.test(node.operator) ? 'number' : undefined;
      return sides.includes('string') ? 'string' : sides.every((side) => side === 'number') ? 'number' : undefined;
    }
  }
  const binding = bindingOf(node);
  const declared = binding?.id.typeAnnotation ? binding.id : signatureOf(node, env);
  if (declared?.typeAnnotation) {
    const written = textOf(declared.typeAnnotation.typeAnnotation);
    return /^(string|number|boolean|RegExp)$/.test(written) && !declared.optional ? (written as Plain) : undefined;
  }
  const declarator = binding?.id.parent;
  if (binding && declarator?.type === 'VariableDeclarator' && declarator.init && hops < MAX_HOPS) {
    const type = plainTypeOf(declarator.init, env, hops + 1);
    if (type || writesTo(binding).length > 0) return type;
  }
  const value = evaluate(node, env);
  const isIndexed = node.type === 'MemberExpression' && node.computed;
  return value.kind === 'string' && value.sources.length > 0 && !isIndexed ? 'string' : undefined;
}

/** Where a variable part stands: among a method's arguments, as an option, or inside a text. */
export type Place = { method: string; index: number } | { option: string } | 'text';

/** The types of a union. */
export function parameterTypeFor(node: Node, place: Place, env: Env): string[] {
  const plain = plainTypeOf(node, env);
  if (place === 'text') return [plain ?? 'unknown'];
  if ('option' in place) {
    const { option } = place;
    if (plain) return [plain];
    if (option === 'has' || option === 'hasNot') return ['Locator'];
    return [
      ...(FLAGS.test(option) ? ['boolean'] : option === 'level' ? ['number'] : ['string', 'RegExp']),
      'undefined',
    ];
  }
  const { method, index } = place;
  if (index > 0 || /^(filter|getByRole)$/.test(method)) return [`Parameters<Locator['${method}']>[${index}]`];
  if (method === 'nth') return ['number'];
  if (/^(and|or|locator|within)$/.test(method)) return ['Locator'];
  return method === 'describe' ? ['string'] : plain ? [plain] : ['string', 'RegExp'];
}
