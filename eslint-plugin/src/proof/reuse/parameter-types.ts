// Whether the compiler is sure to let a parameter take an argument.
import type { TSESTree } from '@typescript-eslint/utils';
import { moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, keyName, nameOf } from '../../syntax/names.js';
import { invocationTaking, type Node } from '../../syntax/nodes.js';
import { bindingOf, initializerOf, lookup } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { typeValue } from '../../values/types.js';
import { groundOf } from '../names/constants.js';
import { definitionOf, isLiteralObject } from '../names/definitions.js';
import { originOf } from '../names/import-origins.js';
import { isList } from '../steps/commands.js';
import { annotationOf, signaturesOf } from '../terms/annotations.js';
import { plainTypesOf } from '../terms/plain-types.js';
import { termOf } from '../terms/term-of.js';
import { constantOf, isUndefined, type Term } from '../terms/terms.js';

/** Gives the types that the spec's other uses of an expression show it to have. */
export type Evidence = (node: Node) => string[] | undefined;

const MAX_DEPTH = 8;
/** What Playwright takes as the first argument. */
const TAKEN: [RegExp, string[]][] = [
  [/^(fill|goto|insertText|locator|press|pressSequentially|type)$/, ['string']],
  [/^(nth|toHaveCount|waitForTimeout)$/, ['number']],
  [/^setChecked$/, ['boolean']],
  [/^(getBy(?!Role)\w+|toHaveValue|toHaveTitle)$/, ['string', 'RegExp']],
];

/** The spec compiles, so what it gives to `fill` is a string. */
export function typesTakenAt(node: Node): string[] | undefined {
  const taker = invocationTaking(node);
  return taker
    ? TAKEN.find(
        ([verbs]) =>
          verbs.test(calleeName(taker)) &&
          (taker.arguments[0] === node ||
            (calleeName(taker) === 'fill' && taker.arguments[1] === node && node.type !== 'ObjectExpression')),
      )?.[1]
    : undefined;
}

/** The members of a union, with each alias as what it stands for. An interface stands for itself. */
function optionsOf(type: Node, env: Env, depth = 0): Node[] {
  if (type.type === 'TSUnionType') return type.types.flatMap((each) => optionsOf(each, env, depth));
  if (type.type === 'TSTypeOperator' && type.operator === 'readonly' && type.typeAnnotation)
    return [type.typeAnnotation];
  const name = type.type === 'TSTypeReference' && !type.typeArguments ? nameOf(type.typeName) : undefined;
  const binding = name && depth < MAX_DEPTH ? lookup(name, type, 'type') : undefined;
  const origin = originOf(binding, env);
  const declared = typeof origin?.from === 'object' ? lookup(origin.name, origin.from.program, 'type') : binding;
  return declared?.declaration.type === 'TSTypeAliasDeclaration'
    ? optionsOf(declared.declaration.typeAnnotation, env, depth + 1)
    : [type];
}

function takesObject(type: Node, term: Term, env: Env, evidence: Evidence): boolean {
  const isPartial = type.type === 'TSTypeReference' && nameOf(type.typeName) === 'Partial';
  const whole = (isPartial && type.typeArguments?.params[0]) || type;
  const signatures = signaturesOf(whole, env);
  const isWrittenHere = !term.node || term.node.type === 'ObjectExpression';
  const declared = term.node && !isWrittenHere ? annotationOf(term.node, env) : undefined;
  if (declared) {
    const [own, wanted] = [typeValue(declared.type, env), typeValue(whole, env)];
    return (
      !declared.isOptional &&
      optionsOf(declared.type, env).length === 1 &&
      !!signaturesOf(declared.type, env) &&
      own === wanted
    );
  }
  const table = term.node && !isWrittenHere ? definitionOf(term.node, groundOf(env)) : undefined;
  const entries = isLiteralObject(table) ? termOf(table, env).entries : isWrittenHere ? term.entries : undefined;
  if (!signatures || !entries || (isWrittenHere && [...entries.keys()].some((key) => !signatures.has(key))))
    return false;
  return [...signatures].every(([key, { optional, typeAnnotation }]) => {
    const value = entries.get(key);
    if (!value || isUndefined(value)) return optional || isPartial;
    // The texts in an object that a variable holds are no literal types.
    return (
      !typeAnnotation ||
      takes(typeAnnotation.typeAnnotation, isWrittenHere ? value : { ...value, constant: undefined }, env, evidence)
    );
  });
}

/** Whether the compiler knows the very value, and not only that it is some text. */
function isLiterallyTyped({ constant, node }: Term): boolean {
  const binding = node && bindingOf(node);
  const isConst =
    binding?.declaration.type === 'VariableDeclaration' &&
    binding.declaration.kind === 'const' &&
    !binding.id.typeAnnotation;
  return !!constant && (!node || node.type === 'Literal' || (isConst && initializerOf(binding)?.type === 'Literal'));
}

export function typesOf(term: Term, env: Env, evidence: Evidence): string[] | undefined {
  if (term.node) {
    const [own, shown] = [plainTypesOf(term.node, env), evidence(term.node)];
    return own && shown ? own.filter((type) => shown.includes(type)) : (own ?? shown);
  }
  return term.kind === 'text'
    ? ['string']
    : term.constant
      ? [typeof term.constant.value]
      : term.form?.head === 'RegExp'
        ? ['RegExp']
        : undefined;
}

function takes(annotation: Node, term: Term, env: Env, evidence: Evidence): boolean {
  const options = optionsOf(annotation, env);
  const written = options.map(textOf);
  if (written.some((type) => /^(any|unknown)$/.test(type))) return true;
  if (typesOf(term, env, evidence)?.every((type) => written.includes(type))) return true;
  return options.some((type) => {
    if (type.type === 'TSLiteralType')
      return isLiterallyTyped(term) && 'value' in type.literal && type.literal.value === term.constant?.value;
    if (type.type === 'TSTypeOperator' && type.typeAnnotation?.type === 'TSTypeQuery') {
      const table = definitionOf(type.typeAnnotation.exprName, groundOf(env));
      return (
        isLiterallyTyped(term) &&
        isLiteralObject(table) &&
        !!termOf(table, env).entries?.has(term.constant?.value as string)
      );
    }
    const item =
      type.type === 'TSArrayType'
        ? type.elementType
        : /^(Readonly)?Array</.test(textOf(type)) && (type as TSESTree.TSTypeReference).typeArguments?.params[0];
    if (item) return isList(term) && !!term.form?.parts.every((part) => takes(item, part, env, evidence));
    return !term.constant && term.kind === 'other' && takesObject(type, term, env, evidence);
  });
}

/** The texts that a parameter's type lists, of which one may be what the steps need. */
export function literalsOf(param: Node, env: Env): Term[] {
  const type =
    'typeAnnotation' in param && param.typeAnnotation?.type === 'TSTypeAnnotation'
      ? param.typeAnnotation.typeAnnotation
      : undefined;
  const options = type ? optionsOf(type, env) : [];
  return options.flatMap((option) =>
    option.type === 'TSLiteralType' && option.literal.type === 'Literal' ? constantOf(option.literal.value) : [],
  );
}

export function accepts(param: Node, term: Term, use: Node, env: Env, evidence: Evidence): boolean {
  const isTyped = [param, use].every((node) => /\.[cm]?tsx?$/.test(moduleOf(node).path));
  const target = param.type === 'AssignmentPattern' ? param.left : param;
  const annotation =
    'typeAnnotation' in target && target.typeAnnotation?.type === 'TSTypeAnnotation'
      ? target.typeAnnotation.typeAnnotation
      : undefined;
  if (!isTyped || (isUndefined(term) && (target !== param || ('optional' in param && param.optional)))) return true;
  if (annotation) return takes(annotation, term, env, evidence);
  if (param.type !== 'AssignmentPattern') return true;
  // With no annotation, the defaults give the type.
  const isLike = (fallback: Node, value: Term): boolean => {
    const [wanted, types] = [plainTypesOf(fallback, env), typesOf(value, env, evidence)];
    return !!wanted && !!types?.every((type) => wanted.includes(type));
  };
  if (target.type !== 'ObjectPattern') return isLike(param.right, term);
  const defaults = new Map(
    target.properties.flatMap((entry) =>
      entry.type === 'Property' ? [[keyName(entry.key), entry.value] as const] : [],
    ),
  );
  return (
    !!term.entries &&
    [...term.entries].every(([key, value]) => {
      const written = defaults.get(key);
      return written?.type === 'AssignmentPattern' && isLike(written.right, value);
    })
  );
}
