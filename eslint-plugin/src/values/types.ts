import type { TSESTree } from '@typescript-eslint/utils';
import { documentedAlias, documentedParameter, documentedReturn, documentedType } from '../modules/jsdoc.js';
import { API_TYPES } from '../playwright/api.js';
import { isPlaywrightPackage } from '../playwright/packages.js';
import { keyName, literalText } from '../syntax/names.js';
import { isFunction, type FunctionNode, type Node } from '../syntax/nodes.js';
import { lookup } from '../syntax/scopes.js';
import { allMembersOf, withAttached } from './attachments.js';
import { returnValue } from './calls.js';
import { someInstance } from './classes.js';
import type { Env } from './env.js';
import { BASE_TEST, EXPECT } from './externals.js';
import { exportFrom, importedModule } from './imports.js';
import { join } from './join.js';
import { memberOf } from './members.js';
import {
  arrayOf,
  awaited,
  BOOLEAN,
  DATA,
  isOpaque,
  NOTHING,
  once,
  promiseOf,
  SOME_STRING,
  UNKNOWN,
  type ShapeValue,
  type Value,
} from './value.js';
import { variableValue } from './variables.js';

/** Following the code tells more than an annotation, such as which tab or subclass. The annotation fills the gaps. */
export function preferTraced(traced: Value, declared: () => Value): Value {
  const isVague =
    isOpaque(traced) ||
    (traced.kind === 'api' && traced.guessed) ||
    (traced.kind === 'object' && traced.node.properties.length === 0);
  if (traced.kind === 'array') {
    const element = (index?: number): Value =>
      preferTraced(traced.element(index), () => {
        const list = declared();
        return list.kind === 'array' ? list.element(index) : UNKNOWN;
      });
    return arrayOf(element);
  }
  if (traced.kind === 'promise') return promiseOf(() => preferTraced(traced.result(), () => awaited(declared())));
  if (!isVague) return traced;
  const value = declared();
  if (value.kind === 'unknown' || value.kind === 'nothing') return traced;
  if (traced.kind === 'api' && value.kind === 'api' && traced.type === value.type)
    return { ...traced, guessed: value.guessed };
  const tellsMore =
    !isOpaque(traced) ||
    (traced.kind === 'external' && value.kind === 'external' && !!traced.madeBy && !isPlaywrightPackage(value.source));
  return isOpaque(value) && tellsMore ? traced : value;
}

/** What the annotation or JSDoc of a variable, parameter or pattern says. */
export function declaredType(target: Node, env: Env): Value {
  const inner = target.type === 'TSParameterProperty' ? target.parameter : target;
  const pattern = inner.type === 'AssignmentPattern' ? inner.left : inner;
  if ('typeAnnotation' in pattern && pattern.typeAnnotation) return typeValue(pattern.typeAnnotation, env);
  const { parent } = target;
  if (parent && isFunction(parent)) return typeValue(documentedParameter(parent, pattern), env);
  return parent?.type === 'VariableDeclarator' ? typeValue(undefined, env, parent.parent) : UNKNOWN;
}

export function returnType(fn: FunctionNode, env: Env): Value {
  return typeValue(fn.returnType ?? documentedReturn(fn), env);
}

/** Some value of a type. With no type, that of the `@type` comment before `documented`. */
export function typeValue(annotation: Node | undefined, env: Env, documented?: Node): Value {
  const node = annotation ?? (documented && documentedType(documented));
  return node ? once(env.values, node, () => computeType(node, env)) : UNKNOWN;
}

function computeType(node: Node, env: Env): Value {
  switch (node.type) {
    case 'TSTypeAnnotation':
    case 'TSTypeOperator':
    case 'TSOptionalType':
      return typeValue(node.typeAnnotation, env);
    case 'TSTypeReference':
      return referencedType(node.typeName, node.typeArguments?.params ?? [], env);
    case 'TSClassImplements':
    case 'TSInterfaceHeritage':
      return referencedType(node.expression, node.typeArguments?.params ?? [], env);
    case 'TSImportType':
      return instanceOfType(importedType(node, env));
    case 'TSTypeQuery':
      return node.exprName.type === 'TSImportType' ? UNKNOWN : namedBy(node.exprName, env, 'value');
    case 'TSUnionType':
      return join(node.types.map((type) => typeValue(type, env)));
    case 'TSIntersectionType': {
      const parts = node.types.map((type) => typeValue(type, env));
      const api = parts.find((part) => part.kind === 'api');
      const added = parts.filter((part) => part !== api).map((part) => allMembersOf(part, env));
      return api ? withAttached(api, added) : { kind: 'shape', members: [], bases: () => parts, env };
    }
    case 'TSTypeLiteral':
      return { kind: 'shape', members: node.members, bases: () => [], env };
    case 'TSArrayType':
      return arrayOf(() => typeValue(node.elementType, env));
    case 'TSTupleType':
      return { kind: 'array', element: (index = 0) => typeValue(node.elementTypes[index], env) };
    case 'TSIndexedAccessType': {
      const name = node.indexType.type === 'TSLiteralType' ? literalText(node.indexType.literal) : undefined;
      return name === undefined ? UNKNOWN : memberOf(typeValue(node.objectType, env), name, env);
    }
    case 'TSFunctionType':
    case 'TSMethodSignature':
      return { kind: 'signature', result: () => typeValue(node.returnType, env) };
    case 'TSConstructorType': {
      // The base class of a mixin.
      const made = typeValue(node.returnType, env);
      return made.kind === 'instance' ? made.of : UNKNOWN;
    }
    case 'TSStringKeyword':
      return SOME_STRING;
    case 'TSBooleanKeyword':
    case 'TSTypePredicate':
      return BOOLEAN;
    case 'TSNumberKeyword':
    case 'TSLiteralType':
      return DATA;
    case 'TSNullKeyword':
    case 'TSUndefinedKeyword':
    case 'TSVoidKeyword':
      return NOTHING;
    default:
      return UNKNOWN;
  }
}

function namedBy(name: Node, env: Env, space: 'type' | 'value'): Value {
  if (name.type === 'Identifier') return variableValue(name.name, name, env, space);
  if (name.type === 'TSQualifiedName') return exportFrom(namedBy(name.left, env, 'value'), name.right.name, env, space);
  return name.type === 'MemberExpression'
    ? exportFrom(namedBy(name.object, env, 'value'), keyName(name.property) ?? '', env, space)
    : UNKNOWN;
}

function importedType(node: TSESTree.TSImportType, env: Env): Value {
  const source = literalText(node.source);
  const name = node.qualifier?.type === 'Identifier' ? node.qualifier.name : 'default';
  return source === undefined ? UNKNOWN : exportFrom(importedModule(source, node, env), name, env, 'type');
}

/** `T` in `<T extends Base>` is at least a `Base`. */
function typeParameterNamed(name: string, at: Node): TSESTree.TSTypeParameter | undefined {
  for (let up = at.parent; up; up = up.parent) {
    const found = 'typeParameters' in up && up.typeParameters?.params.find((parameter) => parameter.name.name === name);
    if (found) return found;
  }
  return undefined;
}

function referencedType(name: Node, typeArguments: Node[], env: Env): Value {
  if (name.type !== 'Identifier' || lookup(name.name, name, 'type')) return instanceOfType(namedBy(name, env, 'type'));
  const parameter = typeParameterNamed(name.name, name);
  if (parameter) return typeValue(parameter.constraint, env);
  const first = (): Value => typeValue(typeArguments[0], env);
  if (/^(Readonly|Partial|Required|NonNullable|Pick|Omit)$/.test(name.name)) return first();
  switch (name.name) {
    case 'Promise':
    case 'PromiseLike':
      return promiseOf(first);
    case 'Array':
    case 'ReadonlyArray':
      return arrayOf(first);
    case 'Awaited':
      return awaited(first());
    case 'InstanceType':
      return instanceOfType(first());
    case 'ReturnType': {
      const fn = first();
      return fn.kind === 'function' ? returnValue(fn, undefined) : UNKNOWN;
    }
    default: {
      const alias = documentedAlias(name.name, name);
      if (alias) return typeValue(alias, env.root);
      return name.name === 'Page' || name.name === 'Locator'
        ? { kind: 'api', type: name.name, guessed: true }
        : UNKNOWN;
    }
  }
}

/** From what a type's name refers to, to a value of that type. */
function instanceOfType(named: Value): Value {
  if (named.kind === 'class') return someInstance(named);
  if (named.kind === 'type') {
    const { node, env } = named;
    if (node.type === 'TSTypeAliasDeclaration') return typeValue(node.typeAnnotation, env);
    const bases = (): Value[] => node.extends.map((base) => typeValue(base, env));
    return once(env.values, node.body, () => ({ kind: 'shape', members: node.body.body, bases, env }));
  }
  if (named.kind === 'enum') return DATA;
  if (named.kind !== 'external') return named.kind === 'unreadable' ? named : UNKNOWN;
  const name = named.path.at(-1);
  const type = API_TYPES.find((candidate) => candidate === name);
  if (isPlaywrightPackage(named.source)) {
    if (type) return { kind: 'api', type };
    if (name === 'Expect') return EXPECT;
    if (name === 'TestType') return BASE_TEST;
  }
  return { ...named, path: [...named.path, '()'] };
}

export function shapeMember({ members, bases, env }: ShapeValue, name: string): Value {
  const member = members.find((candidate) => 'key' in candidate && keyName(candidate.key, candidate.computed) === name);
  if (member) return typeValue(member.type === 'TSPropertySignature' ? member.typeAnnotation : member, env);
  const inherited = bases().map((base) => memberOf(base, name, env));
  return inherited.find((value) => !isOpaque(value)) ?? join(inherited);
}
