// What a project attaches to a Page, as in `page.cart = new CartPage(page)`.
import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from '../syntax/memo.js';
import { callsWithin, moduleOf, returnedBy, textOf, type Module } from '../syntax/module.js';
import { calleeName, literalText, propertyNamed } from '../syntax/names.js';
import { isFunction, receiverOf, unwrap, type Call, type Node } from '../syntax/nodes.js';
import { append } from '../syntax/outline.js';
import { bindingOf, type Binding } from '../syntax/scopes.js';
import { walk } from '../syntax/walk.js';
import { envOfCall } from './calls.js';
import { envAround, type Env } from './env.js';
import { evaluate } from './evaluate.js';
import { join } from './join.js';
import { accessedName, memberOf } from './members.js';
import { isApi, isOpaque, optionsOf, UNKNOWN, UNREADABLE, type ApiValue, type Value } from './value.js';

/** Gives the member of that name, or something opaque. */
export type Attachment = (name: string) => Value;

/** An interface says which methods there are, but not whether they assert. */
function canBeFollowed(value: Value): boolean {
  return optionsOf(value).every((option) =>
    option.kind === 'api' ? !option.guessed : !isOpaque(option) && !/^(shape|signature)$/.test(option.kind),
  );
}

export function withAttached(page: ApiValue, attachments: Attachment[]): ApiValue {
  return attachments.length === 0
    ? page
    : { ...page, bare: page.bare ?? page, attachments: [...attachments, ...(page.attachments ?? [])] };
}

export function attachedMember({ attachments = [] }: ApiValue, name: string): Value {
  for (const attachment of attachments) {
    const value = attachment(name);
    if (canBeFollowed(value)) return value;
  }
  return UNREADABLE;
}

export function allMembersOf(object: Value, env: Env): Attachment {
  return (name) => memberOf(object, name, env);
}

type Write = TSESTree.AssignmentExpression | Call;

/** The variables that are given members after they are made, each with the code that does so. */
const writesByVariable = memoize(({ outline, text }: Module): Map<Binding, Write[]> => {
  const found = new Map<Binding, Write[]>();
  const note = (target: Node | undefined, write: Write): void => {
    const binding = target && bindingOf(unwrap(target));
    if (binding) append(found, binding, write);
  };
  for (const writes of outline.memberWrites.values())
    for (const write of writes) note((write.left as TSESTree.MemberExpression).object, write);
  for (const call of /Object\.(assign|defineProperty)\(/.test(text) ? outline.calls : []) {
    if (/^(assign|defineProperty)$/.test(calleeName(call)) && textOf(receiverOf(call) ?? call) === 'Object')
      note(call.arguments[0], call);
  }
  return found;
});

function definedBy(descriptor: Node | undefined, env: Env): Value {
  const value = propertyNamed(descriptor, 'value')?.value;
  const getter = propertyNamed(descriptor, 'get')?.value;
  const results = value ? [value] : getter && isFunction(getter) ? returnedBy(getter) : [];
  return join(results.map((result) => evaluate(result, env)));
}

function attachmentsMadeBy(write: Write, env: Env): Attachment[] {
  if (write.type === 'AssignmentExpression') {
    const target = write.left as TSESTree.MemberExpression;
    return [(name) => (accessedName(target, env) === name ? evaluate(write.right, env) : UNKNOWN)];
  }
  const [, ...given] = write.arguments;
  if (calleeName(write) === 'assign')
    return given.map((source) => (name) => memberOf(evaluate(source, env), name, env));
  return [(name) => (literalText(given[0]) === name ? definedBy(given[1], env) : UNKNOWN)];
}

/** What is written onto a variable, in the environment that holds it. */
export function attachmentsTo(binding: Binding, env: Env): Attachment[] {
  const writes = writesByVariable(moduleOf(binding.id)).get(binding) ?? [];
  return writes.flatMap((write) => attachmentsMadeBy(write, env));
}

export function variablesGivenMembersIn(module: Module): Binding[] {
  return [...writesByVariable(module).keys()];
}

/** What the helpers that a function hands a Page to write onto it, as with `addHelpers(page);`. */
export function attachmentsByHelpersOf(fn: Node, env: Env): Attachment[] {
  return callsWithin(fn).flatMap((call) => {
    const position = call.arguments.findIndex((argument) => bindingOf(unwrap(argument))?.id.name === 'page');
    const helper = position < 0 ? UNKNOWN : evaluate(call.callee, envAround(call, env));
    const parameter = helper.kind === 'function' ? helper.node.params[position] : undefined;
    const binding = parameter && bindingOf(parameter);
    return binding && helper.kind === 'function' ? attachmentsTo(binding, envOfCall(helper, undefined)) : [];
  });
}

/** The objects from which the `get` trap of a Proxy takes the member that it is asked for. */
function sourcesOfTrap(target: Value, handler: Value, env: Env): Value[] {
  const trap = memberOf(handler, 'get', env);
  if (trap.kind !== 'function') return [];
  const inside = envOfCall(trap, (index) => (index === 0 ? target : UNKNOWN));
  const isKey = (node: Node | undefined): boolean => !!node && bindingOf(unwrap(node))?.id === trap.node.params[1];
  const sources: Node[] = [];
  walk(trap.node, moduleOf(trap.node).keys, (node) => {
    if (node.type === 'MemberExpression' && node.computed && isKey(node.property)) sources.push(node.object);
    if (node.type === 'CallExpression' && textOf(node.callee) === 'Reflect.get' && isKey(node.arguments[1]))
      sources.push(...node.arguments.slice(0, 1));
    return true;
  });
  return sources.map((source) => evaluate(source, inside));
}

/** A Proxy stands for its target. One that answers from a Page and from other objects is that Page with their members. */
export function proxyOf(target: Value, handler: Value, env: Env): Value {
  const sources = [target, ...sourcesOfTrap(target, handler, env)];
  const page = sources.find((source) => isApi(source, 'Page'));
  const others = [...new Set(sources)].filter(({ kind }) => kind !== 'api');
  return page
    ? withAttached(
        page,
        others.map((other) => allMembersOf(other, env)),
      )
    : target;
}
