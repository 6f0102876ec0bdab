// The page objects whose design is judged. A service or a class of assertions holds a Page too, but models no part of it.
import path from 'node:path';
import { LOCATOR_ACTIONS } from '../../playwright/api.js';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { classMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin, moduleOf } from '../../syntax/module.js';
import { calleeName, declaredName, wordsOf } from '../../syntax/names.js';
import { contains, isClass, isFunction, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { argumentsOf, envOfCall } from '../../values/calls.js';
import { lineageOf, someInstance } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf, membersOfObject } from '../../values/members.js';
import { isGlobal, UNKNOWN, type ClassValue, type Value } from '../../values/value.js';
import { selectorUseAt } from '../selectors/uses.js';
import { hasVerifyPrefix } from '../settings.js';
import { isCoveredBy, type SourceFile } from '../source-file.js';
import { looksLikeAssertion, writtenAssertionAt } from '../written-assertions.js';
import { isLocator, methodsOf } from './members.js';
import {
  isPageObject,
  isPageObjectClass,
  isPageOrLocator,
  pageObjectsIn,
  parameterValues,
  type PageObject,
} from './recognition.js';

type Subject = Pick<PageObject, 'self' | 'declaration' | 'members'>;

const MAX_HELPER_DEPTH = 3;

function declarationsBehind({ self, declaration }: Subject): Node[] {
  return self.kind === 'instance' ? lineageOf(self.of).classes.map(({ node }) => node) : [declaration];
}

/** What cannot be followed may find an element. */
function mayFindElement(code: Node, env: Env, seen: Set<Node>, depth = 0): boolean {
  const calls = callsWithin(code);
  if (calls.some((call) => selectorUseAt(call, env) || isLocatorAction(call, env))) return true;
  return calls.some((call) => {
    const callee = evaluate(call.callee, env);
    if (callee.kind === 'external')
      return (
        !isPlaywrightPackage(callee.source) &&
        !isGlobal(callee) &&
        call.arguments.some((argument) => evaluate(argument, env).kind === 'api')
      );
    if (callee.kind !== 'function') return callee.kind === 'unreadable';
    if (seen.has(callee.node) || depth >= MAX_HELPER_DEPTH) return false;
    return mayFindElement(callee.node, envOfCall(callee, argumentsOf(call, env)), seen.add(callee.node), depth + 1);
  });
}

function isLocatorAction(call: Call, env: Env): boolean {
  const callee = LOCATOR_ACTIONS.has(calleeName(call)) ? evaluate(call.callee, env) : UNKNOWN;
  return callee.kind === 'method'
    ? callee.receiver.kind === 'api'
    : LOCATOR_ACTIONS.has(calleeName(call)) && callee.kind === 'unknown';
}

function heldBy(pageObject: Subject, { env }: SourceFile): Value[] {
  const { self } = pageObject;
  return declarationsBehind(pageObject).flatMap((node) => {
    const members = isClass(node)
      ? classMembers(node).instance
      : self.kind === 'object'
        ? membersOfObject(self)
        : new Map<string, Member>();
    const functions = [
      isClass(node) ? classMembers(node).construct : (node as FunctionNode),
      ...[...members.values()].map(({ fn }) => fn),
    ];
    const values = [...members.values()].map(({ name }) => memberOf(self, name, env));
    return [...values, ...functions.flatMap((fn) => parameterValues(fn, env))];
  });
}

/** A class that does nothing yet is no service. */
function isService(pageObject: Subject, file: SourceFile): boolean {
  const { self } = pageObject;
  const declarations = declarationsBehind(pageObject);
  if (declarations.some((node) => mayFindElement(node, file.env, new Set()))) return false;
  if (
    !methodsOf(pageObject).some(({ fn }) => fn && callsWithin(fn).length > 0) ||
    (self.kind === 'instance' && lineageOf(self.of).beyond)
  )
    return false;
  const makesPageObject = (node: Node): boolean =>
    moduleOf(node).outline.news.some((made) => contains(node, made) && isPageObject(evaluate(made, file.env), file));
  return (
    !heldBy(pageObject, file).some((value) => isLocator(value) || isPageObject(value, file)) &&
    !declarations.some(makesPageObject)
  );
}

function onlyAssertsOnOthers(pageObject: Subject, file: SourceFile): boolean {
  const { env, settings } = file;
  const methods = methodsOf(pageObject);
  const asserts = ({ name, fn, isPublic }: Member): boolean =>
    !isPublic ||
    hasVerifyPrefix(name, settings) ||
    (!!fn && callsWithin(fn).some((call) => looksLikeAssertion(call) && writtenAssertionAt(call, env)));
  if (methods.length === 0 || !methods.every(asserts)) return false;
  if (callsWithin(pageObject.declaration).some((call) => selectorUseAt(call, env) || isLocatorAction(call, env)))
    return false;
  const held = heldBy(pageObject, file);
  const inherits = declarationsBehind(pageObject)
    .slice(1)
    .some((node) => mayFindElement(node, env, new Set()));
  return !inherits && !held.some(isLocator) && held.some((value) => isPageObject(value, file));
}

/** An async function that prepares the page, and hands back a few locators. */
function isSetupHelper(pageObject: Subject): boolean {
  const { declaration } = pageObject;
  return isFunction(declaration) && declaration.async && methodsOf(pageObject).length === 0;
}

/** An abstract class with no code and no page of its own, which only carries another page object around. */
function isAbstractRecord(pageObject: Subject, file: SourceFile): boolean {
  const { declaration } = pageObject;
  const isEmpty =
    isClass(declaration) && declaration.abstract && !declaration.superClass && callsWithin(declaration).length === 0;
  return !!isEmpty && !heldBy(pageObject, file).some(isPageOrLocator);
}

function isDesignSubject(pageObject: Subject, file: SourceFile): boolean {
  if (isCoveredBy(file.settings.pageObjects, file, moduleOf(pageObject.declaration))) return true;
  return (
    !isSetupHelper(pageObject) &&
    !isAbstractRecord(pageObject, file) &&
    !isService(pageObject, file) &&
    !onlyAssertsOnOthers(pageObject, file)
  );
}

export const designSubjectsIn = memoize((file: SourceFile): PageObject[] =>
  pageObjectsIn(file).filter((pageObject) => isDesignSubject(pageObject, file)),
);

export function isDesignSubjectClass(of: ClassValue, file: SourceFile): boolean {
  return isDesignSubject(
    { self: someInstance(of), declaration: of.node, members: classMembers(of.node).instance },
    file,
  );
}

/** The names of the classes that a page object inherits from, nearest first, and whether its parent is judged too. */
export function ancestryOf(
  { self }: PageObject,
  file: SourceFile,
): { ancestors: string[]; isParentJudged: () => boolean } {
  const classes = self.kind === 'instance' ? lineageOf(self.of).classes.slice(1) : [];
  return {
    ancestors: classes.map(({ node }) => declaredName(node)?.text ?? 'a mixin'),
    isParentJudged: () => !!classes[0] && isPageObjectClass(classes[0], file) && isDesignSubjectClass(classes[0], file),
  };
}

/** Of the page objects of one file, the one that it is named after, else the first. */
export function mainPageObject(pageObjects: PageObject[], { module }: SourceFile): PageObject | undefined {
  const fileWords = wordsOf(path.basename(module.path).replace(/\.[^.]+$/, '')).join('');
  const wordsOfName = ({ name }: PageObject): string =>
    wordsOf(name)
      .join('')
      .replace(/^(create|make)/, '');
  const bare = (words: string): string => words.replace(/(page|pageobject|po|component|screen)$/, '');
  return (
    pageObjects.find((pageObject) => wordsOfName(pageObject) === fileWords) ??
    pageObjects.find((pageObject) => bare(wordsOfName(pageObject)) === bare(fileWords)) ??
    pageObjects[0]
  );
}
