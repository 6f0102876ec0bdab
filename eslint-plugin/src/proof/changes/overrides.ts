// Whether anything in the suite can make a member, or a method of Playwright's, other than it is declared.
import { initialValueOf } from '../../syntax/constants.js';
import { classMembers } from '../../syntax/members.js';
import { memoize, remembered } from '../../syntax/memo.js';
import { moduleOf } from '../../syntax/module.js';
import { calleeName, declaredName, nameOf } from '../../syntax/names.js';
import { isFunction, type ClassNode, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { classValue, lineageOf } from '../../values/classes.js';
import { evaluate } from '../../values/evaluate.js';
import { isOpaque, optionsOf, type ClassValue, type Value } from '../../values/value.js';
import { alterationsIn, type Alteration } from './alterations.js';
import type { SuiteCode } from './suite-code.js';

const MAX_CALLERS = 2;

/** `cart` in `Object.getPrototypeOf(cart)`, `cart.constructor.prototype` and their kin. */
function ownerOfPrototype(target: Node): Node {
  const node = initialValueOf(target);
  if (node.type === 'MemberExpression' && /^(prototype|constructor|__proto__)$/.test(nameOf(node) ?? ''))
    return ownerOfPrototype(node.object);
  const isAsked = node.type === 'CallExpression' && calleeName(node) === 'getPrototypeOf';
  return isAsked && node.arguments[0] ? ownerOfPrototype(node.arguments[0]) : target;
}

/** What a target may be. Where it is a parameter, that includes whatever any function of that name is given. */
function valuesOf(target: Node, code: SuiteCode, depth = 0): Value[] {
  const node = ownerOfPrototype(target);
  const own = optionsOf(evaluate(node, code.env));
  const binding = bindingOf(node);
  const fn = binding?.kind === 'parameter' && isFunction(binding.scope) ? binding.scope : undefined;
  const [name, index] = [fn && declaredName(fn)?.text, fn?.params.findIndex((taken) => taken === binding?.id)];
  if (!name || index === undefined || depth >= MAX_CALLERS) return own;
  const calls = code.modules(({ called }) => called.has(name)).flatMap(({ outline }) => outline.calls);
  const given = calls.flatMap((call) => (calleeName(call) === name && call.arguments[index]) || []);
  return [...own, ...given.flatMap((argument) => valuesOf(argument, code, depth + 1))];
}

const targetsFound = memoize<SuiteCode, Map<string, Value[]>>(() => new Map());

function targetsOf(kind: Alteration['kind'], name: string | undefined, code: SuiteCode): Value[] {
  return remembered(targetsFound(code), `${kind} ${name ?? ''}`, () =>
    code
      .modules((digest) => (kind === 'list' ? digest.lists : digest.written.has(name)))
      .flatMap(alterationsIn)
      .filter((alteration) => alteration.kind === kind && alteration.name === name)
      .flatMap(({ target }) => valuesOf(target, code)),
  );
}

/** Unlike its place in the file, this outlasts an edit. */
function keyOfClass(node: ClassNode): string {
  return `${moduleOf(node).path} ${declaredName(node)?.text}`;
}

function descendsFrom(of: ClassValue, ancestor: ClassNode): boolean {
  return lineageOf(of).classes.some(({ node }) => keyOfClass(node) === keyOfClass(ancestor));
}

function isKin(target: Value, of: ClassValue): boolean {
  const other = target.kind === 'instance' ? target.of : target.kind === 'class' ? target : undefined;
  return !!other && (descendsFrom(of, other.node) || descendsFrom(other, of.node));
}

/** An interface or an unknown may stand for any object. */
function mayBeAnything(target: Value): boolean {
  return (isOpaque(target) && target.kind !== 'external') || target.kind === 'shape';
}

/** Whether objects of a class get members that no one spells out, from a mixin, a proxy or a decorator. */
export function takesAnyMember(of: ClassValue, code: SuiteCode): boolean {
  return (
    !code.isComplete ||
    lineageOf(of).classes.some(({ node }) => node.decorators?.length) ||
    targetsOf('write', undefined, code).some((target) => isKin(target, of))
  );
}

/** Whether code outside a class may give this member a value. With no class, the object is a factory's. */
export function isAssigned(name: string, of: ClassValue | undefined, code: SuiteCode): boolean {
  if (of) {
    const named = targetsOf('write', name, code);
    return takesAnyMember(of, code) || named.some((target) => mayBeAnything(target) || isKin(target, of));
  }
  return (
    !code.isComplete ||
    targetsOf('write', name, code).some((target) => mayBeAnything(target) || target.kind === 'object')
  );
}

/** Whether an object literal is the target of a write to a member that is not spelled out. */
export function isRecordAltered(literal: Node, code: SuiteCode): boolean {
  return targetsOf('write', undefined, code).some(
    (target) => target.kind === 'object' && moduleOf(target.node).path === moduleOf(literal).path,
  );
}

/** Whether a subclass declares or sets this member. One whose ancestors cannot all be read may be a subclass. */
export function isOverridden(name: string, of: ClassValue, code: SuiteCode): boolean {
  const classes = code.modules(({ redeclared }) => redeclared.has(name)).flatMap(({ outline }) => outline.classes);
  return classes.some((node) => {
    if (!node.superClass || !classMembers(node).instance.has(name) || descendsFrom(of, node)) return false;
    const other = classValue(node, code.env);
    const { beyond } = lineageOf(other);
    return descendsFrom(other, of.node) || (!!beyond && beyond.kind !== 'external');
  });
}

/** Whether the suite loops over the fields of such an object, or copies them, and so would notice a new one. */
export function areFieldsListed(of: ClassValue, code: SuiteCode): boolean {
  return targetsOf('list', undefined, code).some((target) => isKin(target, of));
}

/** The names that the suite gives such an object from outside. */
export function namesAssignedTo(of: ClassValue, code: SuiteCode): string[] {
  const names = new Set(code.digests(() => true).flatMap(({ written }) => [...written]));
  return [...names].filter((name) => name !== undefined).filter((name) => isAssigned(name, of, code));
}

/** Whether the suite may put its own function in the place of this method of a Page, a Frame or a Locator. */
export function isWrapped(method: string, code: SuiteCode): boolean {
  return (
    !code.isComplete ||
    targetsOf('write', method, code).some(
      (target) => target.kind === 'api' || isOpaque(target) || target.kind === 'shape',
    ) ||
    targetsOf('write', undefined, code).some(({ kind }) => kind === 'api')
  );
}

/** Whether a locator comes out the same whenever it is built. `getByTestId` reads a setting as it is called. */
export function buildsAlikeAtAnyTime(method: string, code: SuiteCode): boolean {
  if (method === 'getByTestId' && code.has('setsTestIdAttribute')) return false;
  return !isWrapped(method, code);
}
