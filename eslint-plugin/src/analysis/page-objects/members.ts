// What the members of a page object are for.
import { LOCATOR_ACTIONS, LOCATOR_BUILDERS } from '../../playwright/api.js';
import { dependsOn, initialValueOf } from '../../syntax/constants.js';
import { classMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName, keyName, literalText, wordsOf } from '../../syntax/names.js';
import {
  accessOn,
  callOf,
  closest,
  isClass,
  isFunction,
  receiverOf,
  soleExpression,
  type Call,
  type FunctionNode,
  type Identifier,
  type Node,
} from '../../syntax/nodes.js';
import { identifiersIn } from '../../syntax/patterns.js';
import { readsOfStored } from '../../syntax/result-use.js';
import { envOfCall, returnValue } from '../../values/calls.js';
import { lineageOf } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf } from '../../values/members.js';
import { awaited, isApi, type Value } from '../../values/value.js';
import { wholeOf } from '../../values/variables.js';
import { isGenericSelector } from '../selectors/text.js';
import { endOfLocator, selectorUseAt } from '../selectors/uses.js';
import type { SourceFile } from '../source-file.js';
import { isPageObject, type PageObject } from './recognition.js';

export function methodsOf({ members }: Pick<PageObject, 'members'>): Member[] {
  return [...members.values()].filter(({ kind, fn }) => kind === 'method' && fn?.body);
}

const membersByFunction = memoize(({ members, declaration }: PageObject) => {
  const statics = isClass(declaration) ? classMembers(declaration).statics.values() : [];
  return new Map<Node | undefined, Member>([...members.values(), ...statics].map((member) => [member.fn, member]));
});

/** The method or getter that a node is written in. */
export function memberAround(node: Node, pageObject: PageObject): Member | undefined {
  const byFunction = membersByFunction(pageObject);
  const fn = closest(node, (up) => byFunction.has(up));
  return fn && byFunction.get(fn);
}

/** What a field holds, or a getter or method gives. */
function resultOf(member: Member, { self }: PageObject, { env }: SourceFile): Value {
  const isStatic = self.kind === 'instance' && 'static' in member.declaration && member.declaration.static;
  const value = memberOf(isStatic ? self.of : self, member.name, env);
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

const MAX_HANDOVERS = 3;

/** In `row(name).getByText('Delete')` the caller picks the row, but not the control. A bare role or tag picks nothing. */
function isSearchedFurther(locator: Call): boolean {
  const end = endOfLocator(locator);
  const uses = readsOfStored(end) ?? [end];
  const picksControl = (use: Node): boolean => {
    const access = accessOn(use);
    const next = access && callOf(access);
    if (!next || !LOCATOR_BUILDERS.has(calleeName(next))) return false;
    return calleeName(next) === 'getByRole'
      ? next.arguments.length > 1
      : !isGenericSelector(literalText(next.arguments[0]) ?? '#');
  };
  return uses.length > 0 && uses.every(picksControl);
}

function isBuilt(receiver: Node | undefined): boolean {
  return !!receiver && callsWithin(initialValueOf(receiver)).some((call) => LOCATOR_BUILDERS.has(calleeName(call)));
}

function picksElementBy(parameters: Node[], fn: FunctionNode, env: Env, depth: number): boolean {
  const mentions = (node: Node | undefined): boolean => !!node && dependsOn(node, parameters);
  return callsWithin(fn).some((call) => {
    const callee = evaluate(call.callee, env);
    if (isLocator(evaluate(call, env))) return call.arguments.some(mentions) && !isSearchedFurther(call);
    if (callee.kind !== 'function') {
      const use = selectorUseAt(call, env);
      return use
        ? mentions(use.argument)
        : LOCATOR_ACTIONS.has(calleeName(call)) && mentions(receiverOf(call)) && !isBuilt(receiverOf(call));
    }
    const handed = callee.node.params.filter((_, at) => mentions(call.arguments[at]));
    return (
      handed.length > 0 &&
      depth < MAX_HANDOVERS &&
      picksElementBy(handed, callee.node, envOfCall(callee, undefined), depth + 1)
    );
  });
}

/** Whether a method's arguments say which element it works on, as in `clickButton(label)`. */
export function letsCallerPickElement({ fn }: Member, { env }: SourceFile): boolean {
  return !!fn && fn.params.length > 0 && picksElementBy(fn.params, fn, env, 0);
}

const ANY_CONTROL = /^(in|into|on|the|text|button|btn|link|icon|input|field|textbox|checkbox|dropdown)$/;

/** `fillInput` of a wrapper that is given any one element and finds none itself. The gesture is all that it is for. */
export function isGestureOfWrapper({ name }: Member, pageObject: PageObject, file: SourceFile): boolean {
  const [, ...control] = wordsOf(name);
  const namesNoControl = control.every((word) => ANY_CONTROL.test(word) || wordsOf(pageObject.name).includes(word));
  const finds = (call: Call): boolean => LOCATOR_BUILDERS.has(calleeName(call));
  return namesNoControl && isComponent(pageObject, file) && !callsWithin(pageObject.declaration).some(finds);
}
