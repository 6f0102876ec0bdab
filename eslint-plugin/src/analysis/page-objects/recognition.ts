import path from 'node:path';
import type { TSESTree } from '@typescript-eslint/utils';
import { classMembers, objectMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin, moduleOf, returnedBy } from '../../syntax/module.js';
import { declaredName, keyName } from '../../syntax/names.js';
import {
  chainRoot,
  contains,
  enclosingFunction,
  unwrap,
  type ClassNode,
  type FunctionNode,
  type Node,
} from '../../syntax/nodes.js';
import { identifiersIn } from '../../syntax/patterns.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';
import { classValue, lineageOf, someInstance } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf, membersOfObject } from '../../values/members.js';
import {
  isApi,
  optionsOf,
  type ClassValue,
  type InstanceValue,
  type ObjectValue,
  type Value,
} from '../../values/value.js';
import { isCoveredBy, type SourceFile } from '../source-file.js';
import { drivesBrowser, importsOtherTestTool, importsPlaywright } from './playwright-signs.js';

export interface PageObject {
  name: string;
  /** Where a report about the whole page object goes. */
  nameNode: Node;
  /** The class or the factory function. */
  declaration: ClassNode | FunctionNode;
  /** Its own members, without inherited and static ones. */
  members: Map<string, Member>;
  self: InstanceValue | ObjectValue;
}

/** How sure it is that something holds a Page or Locator. */
const [NO, BY_NAME, YES] = [0, 1, 2];
const MAX_COMPOSITION = 3;

export function isPageOrLocator(value: Value): boolean {
  return isApi(value, 'Page', 'Frame', 'Locator', 'FrameLocator');
}

export function parameterValues(fn: FunctionNode | undefined, env: Env): Value[] {
  return (fn?.params ?? []).flatMap(identifiersIn).map((id) => evaluate(id, env));
}

function best<Item>(items: Iterable<Item>, rate: (item: Item) => number): number {
  let highest = NO;
  for (const item of items) if ((highest = Math.max(highest, rate(item))) === YES) break;
  return highest;
}

function holdsPage(value: Value, file: SourceFile, depth: number): number {
  if (value.kind === 'api') return !isPageOrLocator(value) ? NO : value.guessed ? BY_NAME : YES;
  if (depth >= MAX_COMPOSITION) return NO;
  const ofMember = (name: string): number => holdsPage(memberOf(value, name, file.env), file, depth + 1);
  switch (value.kind) {
    case 'instance':
      return isPageObjectClass(value.of, file, depth + 1) ? YES : NO;
    case 'object':
      return best(objectMembers(value.node).keys(), ofMember);
    case 'shape': {
      // A bundle such as `{ page, request }`. Looking at every member would open every type it mentions.
      const names = value.members.flatMap((member) => ('key' in member && keyName(member.key)) || []);
      const likely = ['page', ...names.filter((name) => /page$|root|locator|container/i.test(name))];
      return best(likely, ofMember) === YES ? YES : NO;
    }
    case 'fixtures':
      return YES;
    default:
      return NO;
  }
}

/** A `page` known by its name alone may be a page of results, so the code must also look like a suite's. */
function isConfirmedByUse(rating: number, declarations: Node[], env: Env): boolean {
  if (rating === YES) return true;
  return declarations.some((declaration) => {
    const module = moduleOf(declaration);
    if (importsOtherTestTool(module)) return false;
    if (rating === BY_NAME && importsPlaywright(module)) return true;
    return callsWithin(declaration).some(
      (call) => (rating === BY_NAME || chainRoot(call).type === 'ThisExpression') && drivesBrowser(call, env),
    );
  });
}

function isForced(node: Node, file: SourceFile): boolean {
  return isCoveredBy(file.settings.pageObjects, file, moduleOf(node));
}

const classVerdicts = memoize<SourceFile, Map<ClassNode, boolean[]>>(() => new Map());

export function isPageObjectClass(of: ClassValue, file: SourceFile, depth = 0): boolean {
  const verdicts = classVerdicts(file).get(of.node) ?? [];
  classVerdicts(file).set(of.node, verdicts);
  return (verdicts[depth] ??= judgeClass(of, file, depth));
}

// Not nested in its caller: V8 gives each generator closure a long-lived shape, which would keep the whole file alive.
function* heldBy(self: InstanceValue, lineage: ClassNode[], env: Env): Generator<Value> {
  for (const node of lineage) yield* parameterValues(classMembers(node).construct, env);
  for (const node of lineage) {
    for (const { name, kind } of classMembers(node).instance.values()) {
      if (kind !== 'method') yield memberOf(self, name, env);
    }
  }
}

function judgeClass(of: ClassValue, file: SourceFile, depth: number): boolean {
  const lineage = lineageOf(of).classes.map(({ node }) => node);
  if (lineage.some((node) => isForced(node, file))) return true;
  // Checking the name early spares a manager's hundred page objects from being opened.
  const takesPage = best(parameterValues(classMembers(of.node).construct, file.env), (value) =>
    holdsPage(value, file, MAX_COMPOSITION),
  );
  if (takesPage !== NO && isConfirmedByUse(takesPage, lineage, file.env)) return true;
  return isConfirmedByUse(
    best(heldBy(someInstance(of), lineage, file.env), (value) => holdsPage(value, file, depth)),
    lineage,
    file.env,
  );
}

/** The object literal that a function returns, directly or from a constant of its own. No method or callback is a factory. */
function objectReturnedBy(fn: FunctionNode): TSESTree.ObjectExpression | undefined {
  const { type } = fn.parent;
  if (type === 'MethodDefinition' || type === 'CallExpression') return undefined;
  if (!declaredName(fn) && type !== 'ExportDefaultDeclaration' && type !== 'AssignmentExpression') return undefined;
  for (const returned of returnedBy(fn)) {
    const node = unwrap(initializerOf(bindingOf(unwrap(returned))) ?? returned);
    if (node.type === 'ObjectExpression' && contains(fn, node)) return node;
  }
  return undefined;
}

/** `toString: () => text` makes no page object of a record. */
function isPlainData(fn: FunctionNode): boolean {
  return /^(toString|toJSON|valueOf)$/.test(declaredName(fn)?.text ?? '');
}

function isFactoryOf(fn: FunctionNode, object: ObjectValue, file: SourceFile): boolean {
  if (objectReturnedBy(fn) !== object.node) return false;
  if (isForced(fn, file)) return true;
  const rate = (value: Value): number => holdsPage(value, file, 0);
  // `{ pass, message }` is a matcher's result, and `{ page, context }` or `{ id, title }` a helper's.
  if (objectMembers(object.node).has('pass')) return false;
  const held = [...membersOfObject(object).keys()].flatMap((name): Value[] => {
    const value = memberOf(object, name, file.env);
    if (value.kind === 'function') return contains(fn, value.node) && !isPlainData(value.node) ? [value] : [];
    return isApi(value, 'Page') || value.kind === 'object' || value.kind === 'shape' || rate(value) === NO
      ? []
      : [value];
  });
  return held.length > 0 && isConfirmedByUse(best([...parameterValues(fn, file.env), ...held], rate), [fn], file.env);
}

export function isPageObject(value: Value, file: SourceFile): boolean {
  if (value.kind === 'oneOf') return optionsOf(value).every((option) => isPageObject(option, file));
  if (value.kind === 'instance') {
    const given = value.args?.(0);
    return (given && holdsPage(given, file, MAX_COMPOSITION) === YES) || isPageObjectClass(value.of, file);
  }
  const factory = value.kind === 'object' ? enclosingFunction(value.node) : undefined;
  return value.kind === 'object' && !!factory && isFactoryOf(factory, value, file);
}

function named(declaration: ClassNode | FunctionNode): Pick<PageObject, 'name' | 'nameNode' | 'declaration'> {
  const name = declaredName(declaration);
  const text = name?.text ?? path.basename(moduleOf(declaration).path).replace(/\..*/, '');
  return { name: text, nameNode: name?.node ?? declaration, declaration };
}

/** Whether a value is a page object, or a class or factory that makes one. */
export function isOrMakesPageObject(value: Value, file: SourceFile): boolean {
  if (value.kind === 'class') return isPageObjectClass(value, file);
  const made = value.kind === 'function' ? objectReturnedBy(value.node) : undefined;
  return isPageObject(made ? evaluate(made, file.env) : value, file);
}

/** The name of the class or factory that made a page object. */
export function nameOfPageObject(self: InstanceValue | ObjectValue): string {
  return named(self.kind === 'instance' ? self.of.node : (enclosingFunction(self.node) as FunctionNode)).name;
}

/** The page objects that a file declares, classes first. */
export const pageObjectsIn = memoize((file: SourceFile): PageObject[] => {
  const { module, env } = file;
  if (importsOtherTestTool(module) && !isForced(module.program, file)) return [];
  const classes = module.outline.classes.flatMap((node): PageObject[] => {
    const of = classValue(node, env);
    return isPageObjectClass(of, file)
      ? [{ ...named(node), members: classMembers(node).instance, self: someInstance(of) }]
      : [];
  });
  const factories = module.outline.functions.flatMap((fn): PageObject[] => {
    const node = objectReturnedBy(fn);
    const self = node && evaluate(node, env);
    if (self?.kind !== 'object' || !isFactoryOf(fn, self, file)) return [];
    const own = [...membersOfObject(self)].filter(([, { key }]) => moduleOf(key) === module && contains(fn, key));
    return [{ ...named(fn), members: new Map(own), self }];
  });
  const all = [...classes, ...factories];
  // What a page object's method or field makes is part of that page object.
  return all.filter((inner) => !all.some((outer) => outer !== inner && contains(outer.declaration, inner.declaration)));
});
