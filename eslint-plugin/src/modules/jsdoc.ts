import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from '../syntax/memo.js';
import { moduleOf, type Module } from '../syntax/module.js';
import { startOf, type FunctionNode, type Node } from '../syntax/nodes.js';
import { parseModule } from './parse.js';

const BRACED = String.raw`\{((?:[^{}]|\{[^{}]*\})*)\}`;
const DECLARING = /^(Export|Variable|MethodDefinition|Property|AssignmentExpression|ExpressionStatement)/;
/** Only a type that names something can lead to Playwright or a page object. */
const NAMES_SOMETHING =
  /\b(?!(?:Object|Array|Promise|String|Number|Boolean|Function|RegExp|Error|Date)\b)[A-Z]|import\(/;

const hasTypedTags = memoize(({ text }: Module): boolean => /@(?:type|param|returns?)\s*\{/.test(text));

function commentBefore(node: Node): string | undefined {
  const module = moduleOf(node);
  if (!hasTypedTags(module)) return undefined;
  const { text } = module;
  for (let at: Node | undefined = node; at; at = at.parent && DECLARING.test(at.parent.type) ? at.parent : undefined) {
    let end = startOf(at);
    while (/\s/.test(text[end - 1] ?? '')) end--;
    if (text.endsWith('*/', end)) return text.slice(text.lastIndexOf('/*', end - 3), end);
  }
  return undefined;
}

const parsedTypes = memoize<Node, Map<string, Node | undefined>>(() => new Map());

/** JSDoc types are TypeScript's, so they are parsed as such and hung into the tree to find their names. */
function parseType(source: string | undefined, at: Node): Node | undefined {
  if (source === undefined || !NAMES_SOMETHING.test(source)) return undefined;
  const parsed = parsedTypes(at);
  if (!parsed.has(source)) {
    const plain = source.replace(/^\s*[?!]|[?=]\s*$|\n\s*\*/g, '').replaceAll('.<', '<');
    const [alias] = parseModule('jsdoc.ts', `type T = ${plain}`)?.program.body ?? [];
    const type = (alias as TSESTree.TSTypeAliasDeclaration | undefined)?.typeAnnotation;
    if (type) (type as { parent: Node }).parent = at;
    parsed.set(source, type);
  }
  return parsed.get(source);
}

const TYPE = new RegExp(String.raw`@type\s*${BRACED}`);
const RETURNS = new RegExp(String.raw`@returns?\s*${BRACED}`);

function tagged(tag: RegExp, node: Node): Node | undefined {
  const comment = commentBefore(node);
  return parseType(comment && tag.exec(comment)?.[1], node);
}

export function documentedType(node: Node): Node | undefined {
  return tagged(TYPE, node);
}

export function documentedReturn(fn: FunctionNode): Node | undefined {
  return tagged(RETURNS, fn);
}

const PARAMETER = new RegExp(String.raw`@param\s*${BRACED}\s*\[?([\w$.]+)`, 'g');

export function documentedParameter(fn: FunctionNode, parameter: Node): Node | undefined {
  const tags = [...(commentBefore(fn)?.matchAll(PARAMETER) ?? [])].filter(([, , name]) => !name?.includes('.'));
  const tag =
    parameter.type === 'Identifier'
      ? tags.find(([, , name]) => name === parameter.name)
      : tags[fn.params.findIndex((candidate) => startOf(candidate) === startOf(parameter))];
  return tag ? parseType(tag[1], fn) : documentedType(parameter);
}

const TYPEDEF = new RegExp(String.raw`@typedef\s*${BRACED}\s*([\w$]+)`, 'g');
const IMPORT = /@import\s*\{([^{}]*)\}\s*from\s*(['"][^'"]+['"])/g;

const aliasesIn = memoize(({ text }: Module): Map<string, string> => {
  const aliases = new Map([...text.matchAll(TYPEDEF)].map(([, type = '', name = '']) => [name, type]));
  for (const [, list = '', source = ''] of text.matchAll(IMPORT)) {
    for (const [, name = '', local = name] of list.matchAll(/([\w$]+)(?:\s+as\s+([\w$]+))?/g)) {
      aliases.set(local, `import(${source}).${name}`);
    }
  }
  return aliases;
});

/** The type that a `@typedef` or `@import` in the file gives a name to. */
export function documentedAlias(name: string, at: Node): Node | undefined {
  const module = moduleOf(at);
  return parseType(aliasesIn(module).get(name), module.program);
}
