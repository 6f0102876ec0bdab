// What the members of a page object are for.
import { LOCATOR_ACTIONS } from '../../playwright/api.js';
import { classMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName, keyName } from '../../syntax/names.js';
import {
  closest,
  isFunction,
  receiverOf,
  soleExpression,
  type Call,
  type Identifier,
  type Node,
} from '../../syntax/nodes.js';
import { identifiersIn } from '../../syntax/patterns.js';
import { returnValue } from '../../values/calls.js';
import { lineageOf } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf } from '../../values/members.js';
import { awaited, isApi, type Value } from '../../values/value.js';
import { wholeOf } from '../../values/variables.js';
import type { SourceFile } from '../source-file.js';
import { isPageObject, type PageObject } from './recognition.js';

export function methodsOf({ members }: PageObject): Member[] {
  return [...members.values()].filter(({ kind, fn }) => kind === 'method' && fn?.body);
}

const membersByFunction = memoize(
  ({ members }: PageObject) =>
    new Map<Node | undefined, Member>([...members.values()].map((member) => [member.fn, member])),
);

/** The method or getter that a node is written in. */
export function memberAround(node: Node, pageObject: PageObject): Member | undefined {
  const byFunction = membersByFunction(pageObject);
  const fn = closest(node, (up) => byFunction.has(up));
  return fn && byFunction.get(fn);
}

/** What a field holds, or a getter or method gives. */
export function resultOf(member: Member, { self }: PageObject, { env }: SourceFile): Value {
  const value = memberOf(self, member.name, env);
  return value.kind === 'function' ? returnValue(value, undefined) : value;
}

export function isLocator(value: Value): boolean {
  return isApi(value.kind === 'array' ? value.element() : value, 'Locator', 'FrameLocator');
}

/** Whether a member only names a part of the page: it gives a locator or, without doing anything, a page object. */
export function isLookup(member: Member, pageObject: PageObject, file: SourceFile): boolean {
  const result = resultOf(member, pageObject, file);
  const acts = (call: Call): boolean => LOCATOR_ACTIONS.has(calleeName(call));
  if (isLocator(awaited(result))) return !member.fn || !callsWithin(member.fn).some(acts);
  return result !== pageObject.self && isPageObject(result, file);
}

/** Whether a method is one Playwright action and nothing else, as `save() { return this.button.click(); }` is. */
export function isOneLineAction({ fn }: Member, { env }: SourceFile): boolean {
  const call = fn && soleExpression(fn);
  const receiver = call?.type === 'CallExpression' ? receiverOf(call) : undefined;
  if (call?.type !== 'CallExpression' || !receiver || evaluate(receiver, env).kind !== 'api') return false;
  return LOCATOR_ACTIONS.has(calleeName(call));
}

/** Whether callers must give a parameter, or a property that a parameter is taken apart into. */
function isRequired(id: Identifier, env: Env): boolean {
  const property = id.parent.type === 'Property' ? id.parent : undefined;
  if (id.parent.type === 'AssignmentPattern' || property?.parent.parent.type === 'AssignmentPattern') return false;
  const whole = property && wholeOf(property.parent, env);
  const signature =
    whole?.kind === 'shape'
      ? whole.members.find((member) => 'key' in member && keyName(member.key) === keyName(property?.key ?? id))
      : undefined;
  const declared = signature?.type === 'TSPropertySignature' ? signature : id;
  return !declared.optional && declared.typeAnnotation?.typeAnnotation.type !== 'TSUnionType';
}

/** A page object that must be handed the Locator it lives in. An optional one, or one with a default, is no root. */
export function isComponent({ self, declaration }: PageObject, { env }: SourceFile): boolean {
  const lineage = self.kind === 'instance' ? lineageOf(self.of).classes : [];
  const maker = isFunction(declaration)
    ? declaration
    : lineage.map(({ node }) => classMembers(node).construct).find(Boolean);
  return (maker?.params ?? [])
    .flatMap(identifiersIn)
    .some((id) => isApi(evaluate(id, env), 'Locator') && isRequired(id, env));
}

export function givesLocator(member: Member, pageObject: PageObject, file: SourceFile): boolean {
  return isLocator(resultOf(member, pageObject, file));
}
