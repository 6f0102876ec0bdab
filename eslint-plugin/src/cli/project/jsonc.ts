// JSON with comments, as oxlint's config has it, read as the JavaScript expression that it also is.
import type { TSESTree } from '@typescript-eslint/utils';
import { load } from '../../modules/lazy-packages.js';
import { isTooDeep } from '../../modules/nesting.js';

/** The object that a text holds. Its offsets are one more than in the text. */
export function parseJsonc(text: string): TSESTree.ObjectExpression | undefined {
  if (isTooDeep(text)) return undefined;
  const { program, errors } = load('oxc-parser').parseSync('config.js', `(${text}\n)`, { preserveParens: false });
  const [statement] = (program as unknown as TSESTree.Program).body;
  const value = errors.length === 0 && statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  return value?.type === 'ObjectExpression' ? value : undefined;
}

export function valueIn(object: TSESTree.Node | undefined, key: string): TSESTree.Node | undefined {
  if (object?.type !== 'ObjectExpression') return undefined;
  return object.properties
    .filter((property) => property.type === 'Property')
    .findLast((property) => property.key.type === 'Literal' && property.key.value === key)?.value;
}

export function dataOf(node: TSESTree.Node | null | undefined): unknown {
  if (node?.type === 'ArrayExpression') return node.elements.map(dataOf);
  if (node?.type !== 'ObjectExpression') return node?.type === 'Literal' ? node.value : undefined;
  const properties = node.properties.filter((property) => property.type === 'Property');
  return Object.fromEntries(properties.map(({ key, value }) => [dataOf(key), dataOf(value)]));
}
