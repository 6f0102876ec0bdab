// The calls that build a locator, taken apart into what is fixed and what varies.
import type { TSESTree } from '@typescript-eslint/utils';
import { looksLikeSelector } from '../../../analysis/selectors/index.js';
import { LOCATOR_BUILDERS } from '../../../playwright/api.js';
import { constantText, headOfPath } from '../../../proof/names/constants.js';
import { ANY_VALUE, joinText, other, spellObject, spellStep, type Term } from '../../../proof/terms/terms.js';
import { isCommonJs } from '../../../syntax/exports.js';
import { sourceOfImport } from '../../../syntax/imports.js';
import { moduleOf, textOf } from '../../../syntax/module.js';
import { keyName, literalText, nameOf } from '../../../syntax/names.js';
import { unwrap, type Node } from '../../../syntax/nodes.js';
import { bindingOf, type Binding } from '../../../syntax/scopes.js';
import type { Env } from '../../../values/env.js';
import { parameterTypeFor, type Place } from '../types/parameter-types.js';

/** A part that the spec goes on computing, and passes to the page object. */
export interface Variable {
  kind: 'variable';
  node: Node;
  /** What is passed, where that is only a part of the text that `node` spells. */
  text?: string;
  place: Place;
  types: string[];
}

/** A selector that another module keeps, as `selectors.row`. */
export interface Imported {
  kind: 'imported';
  node: Node;
  text: string;
  binding: Binding;
}

export type Argument =
  | Variable
  | Imported
  /** `node` is the literal that spells all of it, and `constant` the name that it had in the spec. */
  | { kind: 'string'; text: string; node?: Node; constant?: string }
  /** A number, a boolean or a regular expression. */
  | { kind: 'literal'; code: string; node?: Node }
  | { kind: 'template' | 'sum'; parts: Argument[] }
  | { kind: 'object'; entries: [string, Argument][] };

export interface Step {
  method: string;
  args: Argument[];
  /** Equal for steps that differ in their variable parts at most. */
  key: string;
  /** The name of the variable that held the locator as built up to here. */
  heldIn?: string;
}

const TAKES_SELECTOR = /^(locator|frameLocator|getByTestId)$/;

/** A constant that is a selector moves with it. One that is test data stays, and is passed. */
function readConstant(node: Node, isSelector: (text: string) => boolean, env: Env): Argument | undefined {
  const text = constantText(node, env);
  const head = headOfPath(node);
  const binding = head && bindingOf(head);
  if (text === undefined || !binding || !isSelector(text)) return undefined;
  // A `require` in an ES module has no `import` that is sure to do the same.
  const canBeCopied = binding.kind === 'import' || isCommonJs(moduleOf(node));
  if (sourceOfImport(binding) !== undefined && canBeCopied) return { kind: 'imported', node, text, binding };
  return { kind: 'string', text, constant: nameOf(node) };
}

function termsOfSum(node: Node): Node[] {
  return node.type === 'BinaryExpression' && node.operator === '+' ? [...termsOfSum(node.left), node.right] : [node];
}

function readArgument(node: Node, place: Place, inSelector: boolean, env: Env): Argument {
  const text = literalText(node);
  if (text !== undefined) return { kind: 'string', text, node };
  if (node.type === 'Literal' || /^-\d+$/.test(textOf(node))) return { kind: 'literal', code: textOf(node), node };
  const readPart = (part: Node): Argument => readArgument(part, 'text', inSelector, env);
  if (node.type === 'TemplateLiteral') {
    const parts = node.quasis.flatMap(({ value }, at): Argument[] => [
      { kind: 'string', text: value.cooked ?? '' },
      ...node.expressions.slice(at, at + 1).map(readPart),
    ]);
    return { kind: 'template', parts };
  }
  const summed = termsOfSum(node);
  // `1 + 2 + 'px'` adds before it joins.
  if (summed.length > 1 && summed.slice(0, 2).some((part) => literalText(part) !== undefined)) {
    return { kind: 'sum', parts: summed.map(readPart) };
  }
  const entries = node.type === 'ObjectExpression' ? readEntries(node, env) : undefined;
  if (entries) return { kind: 'object', entries };
  const isSelector = (constant: string): boolean => inSelector && (place !== 'text' || looksLikeSelector(constant));
  const constant = readConstant(unwrap(node), isSelector, env);
  return constant ?? { kind: 'variable', node, place, types: parameterTypeFor(node, place, env) };
}

function readEntries({ properties }: TSESTree.ObjectExpression, env: Env): [string, Argument][] | undefined {
  const entries: [string, Argument][] = [];
  for (const property of properties) {
    const option = property.type === 'Property' ? keyName(property.key, property.computed) : undefined;
    if (property.type !== 'Property' || !option || !/^[a-z]+$/i.test(option)) return undefined;
    entries.push([option, readArgument(property.value, { option }, false, env)]);
  }
  return entries;
}

export function termOfArgument(argument: Argument): Term {
  switch (argument.kind) {
    case 'variable':
      return ANY_VALUE;
    case 'string':
    case 'imported':
      return joinText([argument.text]);
    case 'literal':
      return other(argument.code);
    case 'object':
      return spellObject(argument.entries.map(([key, value]) => [key, termOfArgument(value)]));
    default:
      return joinText(argument.parts.map(termOfArgument));
  }
}

export function readStep(method: string, nodes: Node[], env: Env): Step {
  const args = nodes.map((node, index) =>
    readArgument(node, { method, index }, index === 0 && TAKES_SELECTOR.test(method), env),
  );
  return stepOf(method, args);
}

export function stepOf(method: string, args: Argument[]): Step {
  return { method, args, key: spellStep(method, args.map(termOfArgument)) };
}

/** The arguments that are not made of others, in the order in which they are evaluated. */
export function leavesOf(args: Argument[]): Argument[] {
  return args.flatMap((argument) => {
    if (argument.kind === 'object') return leavesOf(argument.entries.map(([, value]) => value));
    return 'parts' in argument ? leavesOf(argument.parts) : [argument];
  });
}

export function variablesOf(steps: Step[]): Variable[] {
  return leavesOf(steps.flatMap(({ args }) => args)).filter((leaf) => leaf.kind === 'variable');
}

export function keyOf(steps: Step[]): string {
  return steps.map(({ key }) => key).join('');
}

export function isBuilder({ method }: Step): boolean {
  return LOCATOR_BUILDERS.has(method);
}

export function optionOf({ args }: Step, name: string): Argument | undefined {
  return args
    .flatMap((argument) => (argument.kind === 'object' ? argument.entries : []))
    .find(([key]) => key === name)?.[1];
}

export function givesFrame(steps: Step[]): boolean {
  const last = steps.findLast(({ method }) => !/^(first|last|nth)$/.test(method));
  return last?.method === 'frameLocator' || last?.method === 'contentFrame';
}
