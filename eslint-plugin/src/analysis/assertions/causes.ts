// What decides whether a `throw` happens. One that turns on what the page showed is a check, and a guard is none.
import type { TSESTree } from '@typescript-eslint/utils';
import { classElementOf, thisOwner } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { moduleOf, returnedBy, type Module } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import {
  callOf,
  chainRoot,
  closest,
  contains,
  enclosingFunction,
  invocationTaking,
  isFunction,
  isLoop,
  receiverOf,
  unwrap,
  type Call,
  type Identifier,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, isReference, writesTo, type Binding } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import { envOfCall } from '../../values/calls.js';
import { declarationsOf } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { extendCallOf } from '../../values/fixtures.js';
import { isApi, isGlobal, type Value } from '../../values/value.js';
import { PLAIN_DATA_METHODS } from '../promises/called-functions.js';

/** All that a statement's running, or an expression's value, rests on. */
export interface Causes {
  /** Something that the test found out while running. In doubt, it is. */
  isObserved: boolean;
  /** Parameters of named functions. What they hold is up to the caller. */
  parameters: Set<Binding>;
  /** Whether it looks inside such a parameter. */
  looksInside: boolean;
  /** Whether it does more than ask if something is there. */
  compares: boolean;
  /** The `try` statements and `.catch` calls whose failure it passes on. */
  catchers: Set<Node>;
  isConditional: boolean;
}

const CONFIG_FIXTURES = /^(baseURL|browserName|channel|headless|isMobile|testInfo|workerInfo)$/;
const BROWSER_GLOBALS = /^(document|window|location|localStorage|sessionStorage|navigator)$/;
const MAX_VISITS = 300;

/** An empty list or map is there to be filled. */
function isCollector(node: Node): boolean {
  if (node.type === 'ArrayExpression') return node.elements.length === 0;
  return node.type === 'ObjectExpression'
    ? node.properties.length === 0
    : node.type === 'NewExpression' && /^(Map|Set|Array)$/.test(calleeName(node)) && node.arguments.length === 0;
}

const namesFilledIn = memoize(
  ({ outline }: Module) =>
    new Set([...outline.memberWrites.values()].flat().map(({ left }) => nameOf(chainRoot(left)))),
);

function isFilledInPlace({ id }: Binding): boolean {
  return namesFilledIn(moduleOf(id)).has(id.name);
}

/** Whether such a thing is there says nothing about what the page shows. */
function isEquipment(value: Value): boolean {
  return value.kind === 'instance' || isApi(value, 'Page', 'Locator', 'BrowserContext', 'Browser');
}

class Search implements Causes {
  isObserved = false;
  looksInside = false;
  compares = false;
  isConditional = false;
  readonly parameters = new Set<Binding>();
  readonly catchers = new Set<Node>();
  private readonly seen = new Set<object>();

  /** The conditions around a node, and around the exits before it. */
  running(site: Node, env: Env): void {
    this.conditionsAround(site, env, false);
    for (let node = site; node.parent && !isFunction(node.parent); node = node.parent) {
      const siblings = node.parent.type === 'BlockStatement' ? node.parent.body : [];
      for (const earlier of siblings.slice(0, siblings.indexOf(node as TSESTree.Statement))) {
        walk(earlier, moduleOf(site).keys, (inner) => {
          if (/^(Return|Continue)Statement$/.test(inner.type)) this.conditionsAround(inner, env, true);
          return !isFunction(inner) && !this.isObserved;
        });
      }
    }
  }

  private conditionsAround(site: Node, env: Env, needsSuccess: boolean): void {
    for (let node = site; node.parent; node = node.parent) {
      const { parent } = node;
      if (isFunction(parent)) {
        const taker = invocationTaking(parent);
        if (taker && calleeName(taker) === 'catch') this.passesOn(taker);
        return;
      }
      if (parent.type === 'CatchClause') this.passesOn(parent.parent);
      else if (parent.type === 'TryStatement' && needsSuccess && parent.block === node) this.passesOn(parent);
      const test =
        parent.type === 'SwitchStatement'
          ? parent.discriminant
          : parent.type === 'LogicalExpression'
            ? parent.left
            : isLoop(parent) && 'right' in parent
              ? parent.right
              : 'test' in parent && parent.test;
      if (!test || test === node) continue;
      this.isConditional = true;
      this.value(test, env);
    }
  }

  private passesOn(catcher: Node): void {
    this.isConditional = true;
    this.catchers.add(catcher);
  }

  value(expression: Node, env: Env): void {
    if (this.seen.has(expression)) return;
    this.isObserved ||= this.seen.add(expression).size > MAX_VISITS;
    walk(expression, moduleOf(expression).keys, (node) => {
      if (node.type === 'AwaitExpression') this.isObserved = true;
      if (this.isObserved || (node.type.startsWith('TSType') && node.type !== 'TSTypeAssertion')) return false;
      if (node.type === 'UnaryExpression' && node.operator === 'typeof')
        return bindingOf(node.argument)?.kind !== 'parameter';
      this.compares ||= node.type === 'BinaryExpression' || node.type === 'CallExpression';
      if (node.type === 'CallExpression') this.call(node, env);
      else if (node.type === 'MemberExpression' && !callOf(node)) this.member(node, env);
      else if (isReference(node)) this.name(node, expression, env);
      return true;
    });
  }

  private call(call: Call, env: Env): void {
    const callee = evaluate(call.callee, env);
    if (callee.kind === 'function' && !callee.node.async) {
      for (const returned of returnedBy(callee.node)) this.value(returned, envOfCall(callee, undefined));
      return;
    }
    const isPlain =
      isGlobal(callee) ||
      (!!receiverOf(call) &&
        (PLAIN_DATA_METHODS.test(calleeName(call)) || /^(has|get|hasOwnProperty)$/.test(calleeName(call))));
    this.isObserved ||=
      !isPlain || callee.kind === 'function' || (callee.kind === 'method' && callee.receiver.kind === 'api');
  }

  private member(access: TSESTree.MemberExpression, env: Env): void {
    const name = nameOf(access);
    if (bindingOf(access.object)?.kind === 'parameter' && name !== 'length') this.looksInside = true;
    const object = evaluate(access.object, env);
    if (object.kind !== 'instance' && object.kind !== 'class') {
      this.isObserved ||= access.object.type === 'ThisExpression';
      return;
    }
    if (isEquipment(evaluate(access, env))) return;
    const members = declarationsOf(object, name ?? '').map(({ member }) => member);
    const isSetOnce = (value: Node): boolean => {
      const element = classElementOf(thisOwner(value));
      return !isCollector(value) && !(element?.type === 'MethodDefinition' && element.kind !== 'constructor');
    };
    this.isObserved ||= members.length === 0 || !members.every(({ fn, assigned }) => !fn && assigned.every(isSetOnce));
  }

  private name(id: Identifier, within: Node, env: Env): void {
    const binding = bindingOf(id);
    if (!binding) this.isObserved ||= BROWSER_GLOBALS.test(id.name);
    if (!binding || this.seen.has(binding) || contains(within, binding.id)) return;
    this.seen.add(binding);
    const { kind, declaration } = binding;
    if (kind === 'import') this.isObserved ||= evaluate(id, env).kind === 'array' && id.name !== id.name.toUpperCase();
    else if (kind === 'variable' && declaration.type !== 'CatchClause') this.variable(binding, env);
    else if (kind === 'parameter' && isFunction(declaration) && !isEquipment(evaluate(id, env))) {
      const taker = invocationTaking(declaration);
      if (!taker && !extendCallOf(declaration)) this.parameters.add(binding);
      else this.isObserved ||= !CONFIG_FIXTURES.test(id.name) && !(taker && calleeName(taker) === 'catch');
    }
  }

  private variable(binding: Binding, env: Env): void {
    const declarator = closest(binding.id, (up) => up.type === 'VariableDeclarator');
    const { parent: loop } = binding.declaration;
    const first =
      (declarator?.type === 'VariableDeclarator' && declarator.init) || (loop && 'right' in loop && loop.right);
    if (first && (isCollector(unwrap(first)) || isFilledInPlace(binding))) this.isObserved = true;
    else if (first) this.value(first, env);
    for (const write of writesTo(binding)) {
      this.isObserved ||= enclosingFunction(write) !== enclosingFunction(binding.id);
      const assignment = closest(write, (up) => up.type === 'AssignmentExpression' || up.type === 'UpdateExpression');
      if (assignment?.type === 'AssignmentExpression') this.value(assignment.right, env);
      this.conditionsAround(write, env, true);
    }
  }
}

/** What decides whether a statement or call is reached, and what `values` then are. */
export function causesOfRunning(site: Node, env: Env, values: Node[] = []): Causes {
  const search = new Search();
  search.running(site, env);
  for (const value of values) search.value(value, env);
  return search;
}

export function causesOfValue(expression: Node, env: Env): Causes {
  const search = new Search();
  search.value(expression, env);
  return search;
}
