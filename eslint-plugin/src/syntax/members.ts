import type { TSESTree } from '@typescript-eslint/utils';
import { memoize } from './memo.js';
import { moduleOf } from './module.js';
import { keyName, nameOf } from './names.js';
import { closest, isClass, isFunction, unwrap, type ClassNode, type FunctionNode, type Node } from './nodes.js';
import { identifiersIn } from './patterns.js';

/** A member of a class or an object literal, however it is declared. */
export interface Member {
  name: string;
  /** Where the name is declared, or first assigned. */
  key: Node;
  declaration: Node;
  kind: 'method' | 'getter' | 'field' | 'parameter';
  /** The function of a method, a getter or a function-valued field. */
  fn?: FunctionNode;
  /** A field's initializer and each `this.name = …`. */
  assigned: Node[];
  annotation?: Node;
  isPublic: boolean;
}

export interface ClassMembers {
  instance: Map<string, Member>;
  statics: Map<string, Member>;
  construct?: FunctionNode;
}

/** The function or field initializer that decides what `this` is at a node. */
export function thisOwner(node: Node): Node | undefined {
  return closest(
    node,
    (up) =>
      (isFunction(up) && up.type !== 'ArrowFunctionExpression') ||
      up.type === 'PropertyDefinition' ||
      up.type === 'AccessorProperty' ||
      up.type === 'StaticBlock',
  );
}

/** The class element that a `thisOwner` belongs to. */
export function classElementOf(owner: Node | undefined): (TSESTree.ClassElement & { static?: boolean }) | undefined {
  const element = owner && isFunction(owner) ? owner.parent : owner;
  return element?.parent?.type === 'ClassBody' ? (element as TSESTree.ClassElement) : undefined;
}

function describe(name: string, key: Node, declaration: Node, value: Node | null | undefined): Member {
  const written = value ? unwrap(value) : undefined;
  const fn = written && isFunction(written) ? written : undefined;
  const isGetter = 'kind' in declaration && declaration.kind === 'get';
  const access = 'accessibility' in declaration ? declaration.accessibility : undefined;
  return {
    name,
    key,
    declaration,
    kind: isGetter ? 'getter' : fn ? 'method' : 'field',
    fn,
    assigned: value && !fn ? [value] : [],
    annotation: ('typeAnnotation' in declaration && declaration.typeAnnotation) || undefined,
    isPublic: !/^[#_]/.test(name) && access !== 'private' && access !== 'protected',
  };
}

function addAssignedFields(node: ClassNode, members: ClassMembers): void {
  for (const [name, writes] of moduleOf(node).outline.memberWrites) {
    for (const write of writes) {
      const target = write.left as TSESTree.MemberExpression;
      if (name === '' || unwrap(target.object).type !== 'ThisExpression') continue;
      const element = classElementOf(thisOwner(write));
      if (!element || closest(element, isClass) !== node) continue;
      const table = element.static ? members.statics : members.instance;
      const member = table.get(name);
      if (member) member.assigned.push(write.right);
      else table.set(name, describe(nameOf(target) ?? name, target.property, write, write.right));
    }
  }
}

export const classMembers = memoize((node: ClassNode): ClassMembers => {
  const members: ClassMembers = { instance: new Map(), statics: new Map() };
  for (const element of node.body.body) {
    if (!('key' in element)) continue;
    const name = keyName(element.key, element.computed);
    const kind = 'kind' in element ? element.kind : undefined;
    if (kind === 'constructor') members.construct = element.value as FunctionNode;
    else if (name !== undefined && kind !== 'set') {
      // Of overloads, the last one has the body.
      (element.static ? members.statics : members.instance).set(
        name,
        describe(name, element.key, element, element.value),
      );
    }
  }
  for (const parameter of members.construct?.params ?? []) {
    const [id] = parameter.type === 'TSParameterProperty' ? identifiersIn(parameter) : [];
    if (id) members.instance.set(id.name, { ...describe(id.name, id, parameter, undefined), kind: 'parameter' });
  }
  addAssignedFields(node, members);
  return members;
});

export const objectMembers = memoize((node: TSESTree.ObjectExpression): Map<string, Member> => {
  const members = new Map<string, Member>();
  for (const property of node.properties) {
    if (property.type !== 'Property' || property.kind === 'set') continue;
    const name = keyName(property.key, property.computed);
    if (name !== undefined) members.set(name, describe(name, property.key, property, property.value));
  }
  return members;
});
