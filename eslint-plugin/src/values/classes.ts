import { classElementOf, classMembers, thisOwner, type Member } from '../syntax/members.js';
import { memoize } from '../syntax/memo.js';
import { bodyOf } from '../syntax/module.js';
import { closest, isClass, isFunction, type ClassNode, type Node } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scopes.js';
import { argumentsOf } from './calls.js';
import { enter, envAround, type Arguments, type Env } from './env.js';
import { evaluate } from './evaluate.js';
import { join } from './join.js';
import { valueOfMember } from './members.js';
import { declaredType, preferTraced, typeValue } from './types.js';
import { UNKNOWN, UNREADABLE, type ClassValue, type InstanceValue, type Value } from './value.js';
import { bindingValue } from './variables.js';

const MAX_ANCESTORS = 50;

export interface Lineage {
  /** The class itself, then its ancestors, nearest first. */
  classes: ClassValue[];
  /** What the last of them extends, if that could not be followed. */
  beyond?: Value;
}

export function lineageOf(start: ClassValue): Lineage {
  const classes = [start];
  for (let { node, env } = start; node.superClass;) {
    const parent = evaluate(node.superClass, env);
    if (parent.kind !== 'class') return { classes, beyond: parent };
    const isCycle = classes.some((seen) => seen.node === parent.node);
    if (isCycle || classes.length > MAX_ANCESTORS) return { classes, beyond: UNREADABLE };
    classes.push(parent);
    ({ node, env } = parent);
  }
  return { classes };
}

/** An instance of which only the class is known. */
export const someInstance = memoize((of: ClassValue): InstanceValue => ({ kind: 'instance', of }));

export function classValue(node: ClassNode, env: Env): ClassValue {
  const value = evaluate(node, envAround(node, env));
  return value.kind === 'class' ? value : { kind: 'class', node, env };
}

export function selfAt(node: Node, from: Env): Value {
  const owner = thisOwner(node);
  if (!owner) return UNKNOWN;
  for (let env: Env | undefined = from; env; env = env.outer) if (env.owner === owner && env.self) return env.self;
  const element = classElementOf(owner);
  const declared = element && closest(element, isClass);
  if (declared) {
    const of = classValue(declared, from);
    return element.static || element.type === 'StaticBlock' ? of : someInstance(of);
  }
  const object = owner.parent?.type === 'Property' ? owner.parent.parent : undefined;
  if (object) return evaluate(object, envAround(object, from));
  const [first] = isFunction(owner) ? owner.params : [];
  return first?.type === 'Identifier' && first.name === 'this' ? declaredType(first, from) : UNKNOWN;
}

export function superAt(node: Node, env: Env): Value {
  const declared = closest(node, isClass);
  const parent = declared?.superClass ? evaluate(declared.superClass, envAround(declared, env)) : UNKNOWN;
  if (parent.kind !== 'class') return parent;
  return classElementOf(thisOwner(node))?.static ? parent : someInstance(parent);
}

interface Declaration {
  member: Member;
  owner: ClassValue;
}

function memberDeclaredBy(owner: ClassValue, self: InstanceValue | ClassValue, name: string): Member | undefined {
  return classMembers(owner.node)[self.kind === 'class' ? 'statics' : 'instance'].get(name);
}

/** Each declaration of a name in a class and its ancestors, nearest first. */
export function declarationsOf(self: InstanceValue | ClassValue, name: string): Declaration[] {
  const found: Declaration[] = [];
  for (const owner of lineageOf(self.kind === 'class' ? self : self.of).classes) {
    const member = memberDeclaredBy(owner, self, name);
    if (member) found.push({ member, owner });
  }
  return found;
}

export function classMemberValue(self: InstanceValue | ClassValue, name: string): Value {
  // A class's own method needs no look at its ancestors, which are in other files.
  const of = self.kind === 'class' ? self : self.of;
  const own = memberDeclaredBy(of, self, name);
  if (own?.kind === 'method') return declaredValue(own, of, self);
  for (const { member, owner } of declarationsOf(self, name)) {
    const value = declaredValue(member, owner, self);
    // `this.page = page` may say less than the base class does.
    if (value.kind !== 'unknown') return value;
  }
  const { beyond } = lineageOf(of);
  return beyond?.kind === 'unreadable' ? beyond : UNKNOWN;
}

function declaredValue(member: Member, owner: ClassValue, self: Value): Value {
  const { construct } = classMembers(owner.node);
  const envAt = (node: Node): Env => {
    const runs = thisOwner(node) ?? member.declaration;
    return runs === construct && self.kind === 'instance' ? constructorEnv(self, owner) : enter(runs, owner.env, self);
  };
  if (member.fn && member.declaration.type === 'AssignmentExpression') return evaluate(member.fn, envAt(member.fn));
  const traced = valueOfMember(member, self, owner.env, (node) => evaluate(node, envAt(node)));
  if (member.fn) return traced;
  const parameter = member.kind === 'parameter' ? bindingOf(member.key) : undefined;
  if (parameter)
    return join([bindingValue(parameter, envAt(member.key)), ...(member.assigned.length > 0 ? [traced] : [])]);
  return preferTraced(traced, () => typeValue(member.annotation, owner.env, member.declaration));
}

const constructorEnvs = memoize<InstanceValue, Map<ClassNode, Env>>(() => new Map());

/** The environment in which one class of an instance's lineage ran its constructor. */
export function constructorEnv(self: InstanceValue, owner: ClassValue): Env {
  const envs = constructorEnvs(self);
  if (envs.size === 0) {
    let args: Arguments | undefined = self.args;
    for (const { node, env: written } of lineageOf(self.of).classes) {
      const { construct } = classMembers(node);
      if (!construct) continue;
      const env = enter(construct, written, self, args);
      envs.set(node, env);
      const superCall = bodyOf(construct).calls.find(({ callee }) => callee.type === 'Super');
      args = superCall && argumentsOf(superCall, env);
    }
  }
  return envs.get(owner.node) ?? owner.env;
}
