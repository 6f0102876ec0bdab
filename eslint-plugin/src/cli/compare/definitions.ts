// Follows an expression back to the code that made its value. The lint's evaluator says what kind of thing a value is,
// from the files on disk. This needs the code itself, as it was in a run, and has the step's own stack to go by.
import type { TSESTree } from '@typescript-eslint/utils';
import { exportsOf, requiredSource } from '../../syntax/exports.js';
import { classElementOf, classMembers, thisOwner } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin, moduleOf, returnedBy, type Module } from '../../syntax/module.js';
import { calleeName, declaredName, keyName, nameOf, propertyNamed } from '../../syntax/names.js';
import {
  accessOn,
  callOf,
  closest,
  contains,
  invocationTaking,
  isClass,
  isFunction,
  receiverOf,
  unwrap,
  wrapped,
  type ClassNode,
  type FunctionNode,
  type Identifier,
  type Invocation,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, lookup, referencesTo, writesTo, type Binding } from '../../syntax/scopes.js';
import type { Code } from './code.js';

/** `node`, or the member of it that `path` leads to, inside the given calls. */
export interface Definition {
  node: Node;
  path: string[];
  calls: Invocation[];
  isAwaited?: boolean;
}

/** Stands in a path for any element of a list. */
const ANY = '*';
const MOST_HOPS = 400;

export const isInside = (outer: Node, inner: Node): boolean =>
  contains(outer, inner) && moduleOf(outer) === moduleOf(inner);

/** Goes by the function's name, which among the few files of one trace is seldom another's. */
function isCallOf(fn: FunctionNode, call: Invocation): boolean {
  const owner = closest(fn, isClass);
  if (!owner || classMembers(owner).construct !== fn)
    return calleeName(call) === declaredName(fn)?.text && !isInside(fn, call);
  const made = call.callee.type === 'Super' ? closest(call, isClass)?.superClass : call.callee;
  return !!made && nameOf(made) === declaredName(owner)?.text;
}

export function callersOf(fn: FunctionNode, { modules }: Code): Invocation[] {
  return modules.flatMap(({ outline }) => [...outline.calls, ...outline.news].filter((call) => isCallOf(fn, call)));
}

/** What a call of `extend` or `use` gives for a fixture: an option's value, or what its function hands out. */
export function fixtureValuesIn(call: Invocation, name: string): Node[] {
  const written = /^(extend|use)$/.test(calleeName(call)) && propertyNamed(call.arguments[0], name)?.value;
  if (!written) return [];
  const fixture = unwrap(written);
  const hasOptions = fixture.type === 'ArrayExpression' && fixture.elements[1]?.type === 'ObjectExpression';
  const value = (hasOptions && fixture.elements[0]) || fixture;
  if (!isFunction(value)) return [value];
  const use = value.params[1] && nameOf(value.params[1]);
  return callsWithin(value).flatMap((inner) => (calleeName(inner) === use && inner.arguments[0]) || []);
}

/** What `list.push(value)`, `object.name = value` and `Object.assign` put into a variable, each with the member that it sets. */
const additionsTo = memoize((binding: Binding): { key?: string; value: Node }[] =>
  referencesTo(binding).flatMap((reference) => {
    const [access, taker] = [accessOn(reference), invocationTaking(reference)];
    if (taker && calleeName(taker) === 'assign' && taker.arguments[0] === reference)
      return taker.arguments.slice(1).map((value) => ({ value }));
    if (!access) return [];
    const { parent } = access;
    if (parent.type === 'AssignmentExpression' && parent.left === access)
      return { key: nameOf(access) ?? ANY, value: parent.right };
    const added = /^(push|unshift|add|set)$/.test(nameOf(access) ?? '') && callOf(access)?.arguments.at(-1);
    return added ? { key: ANY, value: added } : [];
  }),
);

/** No definition means `undefined`. What cannot be followed further is its own definition. */
export function definitionsOf(start: Definition, code: Code): Definition[] {
  let hops = 0;
  const follow = (from: Definition): Definition[] => {
    const plain = { ...from, node: unwrap(from.node) };
    return hops++ < MOST_HOPS ? [...(hop(plain) ?? [plain]), ...assignedTo(plain)] : [plain];
  };
  const at = (node: Node, path: string[], calls: Invocation[], isAwaited?: boolean): Definition[] =>
    follow({ node, path, calls, isAwaited });
  const someOf = (all: Definition[]): Definition[] | undefined => (all.length > 0 ? all : undefined);

  /** `state.id = value` in any file counts for every `state`, since an object is passed and imported under one name. */
  function assignedTo({ node, path: [key = '', ...rest], calls }: Definition): Definition[] {
    const writes = code.modules.flatMap(({ outline }) => outline.memberWrites.get(key) ?? []);
    if (key === '' || writes.length === 0) return [];
    const holder = wrapped(node).parent;
    const declared =
      holder?.type === 'VariableDeclarator' ? holder.id : holder?.type === 'PropertyDefinition' ? holder.key : node;
    const name = nameOf(node.type === 'ObjectExpression' ? declared : node);
    return writes.flatMap(({ left, right }) =>
      name && left.type === 'MemberExpression' && nameOf(left.object) === name ? at(right, rest, calls) : [],
    );
  }

  function exported(
    module: Module | undefined,
    [name = '', ...rest]: string[],
    calls: Invocation[],
  ): Definition[] | undefined {
    if (!module || hops++ > MOST_HOPS) return undefined;
    const { named, stars, whole } = exportsOf(module.program);
    const entry = named.get(name);
    if (entry?.kind === 'forwarded')
      return exported(code.imported(module, entry.source), entry.name ? [entry.name, ...rest] : rest, calls);
    const node = entry?.kind === 'local' ? lookup(entry.name, entry.at)?.id : entry?.node;
    if (node) return at(node, rest, calls);
    if (whole) return at(whole, name === 'default' || name === '' ? rest : [name, ...rest], calls);
    return stars.map((star) => exported(code.imported(module, star), [name, ...rest], calls)).find(Boolean);
  }

  function argumentFor(
    fn: FunctionNode,
    parameter: Node,
    { path, calls, isAwaited }: Definition,
  ): Definition[] | undefined {
    const index = (fn.params as Node[]).indexOf(parameter);
    const caller = calls.find((call) => isCallOf(fn, call));
    const [key = '', ...rest] = path;
    const definers =
      !caller && parameter.type === 'ObjectPattern' ? code.modules.flatMap(({ outline }) => outline.calls) : [];
    const fixtures = definers.flatMap((call) => fixtureValuesIn(call, key)).filter((value) => !isInside(fn, value));
    if (fixtures.length > 0) return fixtures.flatMap((value) => at(value, rest, []));
    const taker = invocationTaking(fn);
    const list = taker && index === 0 && /^(forEach|map|flatMap)$/.test(calleeName(taker)) && receiverOf(taker);
    if (list) return at(list, [ANY, ...path], calls);
    const callers = caller ? [caller] : callersOf(fn, code);
    if (
      callers.length === 0 ||
      parameter.type === 'RestElement' ||
      callers.some((call) => call.arguments.some(({ type }) => type === 'SpreadElement'))
    )
      return undefined;
    const inner = caller ? calls.indexOf(caller) : -1;
    const outer = calls.filter((call, at) => at > inner || (at < inner && call.type === 'NewExpression'));
    return callers.flatMap(({ arguments: given }) => (given[index] ? at(given[index], path, outer, isAwaited) : []));
  }

  /** What a name, or a pattern around it, is given where it is declared or assigned. */
  function givenTo(target: Node, from: Definition): Definition[] | undefined {
    const { path, calls, isAwaited } = from;
    const parent = target.parent as Node;
    if (isFunction(parent)) return argumentFor(parent, target, from);
    switch (parent.type) {
      case 'AssignmentPattern': {
        const given = givenTo(parent, from);
        return given?.length === 0 ? at(parent.right, path, calls) : given;
      }
      case 'Property':
        return givenTo(parent.parent, { ...from, path: [keyName(parent.key, parent.computed) ?? ANY, ...path] });
      case 'ArrayPattern':
        return givenTo(parent, { ...from, path: [String((parent.elements as unknown[]).indexOf(target)), ...path] });
      case 'TSParameterProperty':
        return givenTo(parent, from);
      case 'AssignmentExpression':
        return at(parent.right, path, calls, isAwaited);
      case 'VariableDeclarator': {
        const loop = parent.parent.parent;
        if (loop.type === 'ForOfStatement') return at(loop.right, [ANY, ...path], calls);
        return parent.init ? at(parent.init, path, calls, isAwaited) : loop.type === 'ForInStatement' ? undefined : [];
      }
      default:
        return parent.type === 'UpdateExpression' ? [{ ...from, node: parent }] : undefined;
    }
  }

  function variable(node: Identifier, from: Definition): Definition[] | undefined {
    const [binding, { path, calls }] = [bindingOf(node), from];
    if (!binding) return node.name === 'undefined' ? [] : undefined;
    const { kind, id, declaration } = binding;
    if (kind === 'import') {
      const source = (declaration.parent as Partial<TSESTree.ImportDeclaration>).source?.value ?? '';
      const name =
        declaration.type === 'ImportSpecifier'
          ? [keyName(declaration.imported) ?? '']
          : declaration.type === 'ImportDefaultSpecifier'
            ? ['default']
            : [];
      return exported(code.imported(moduleOf(node), source), [...name, ...path], calls);
    }
    if (kind !== 'variable' && kind !== 'parameter') return at(declaration, path, calls);
    const given = [id, ...writesTo(binding)].flatMap((target) => givenTo(target, from) ?? from);
    const [member, ...rest] = path;
    const added = kind === 'parameter' ? [] : additionsTo(binding).filter(({ key }) => !key || key === ANY || !member);
    return [...given, ...added.flatMap(({ key, value }) => at(value, key ? rest : path, calls))];
  }

  function memberOf(
    owner: ClassNode,
    side: 'instance' | 'statics',
    path: string[],
    calls: Invocation[],
  ): Definition[] | undefined {
    const [name = '', ...rest] = path;
    const member = classMembers(owner)[side].get(name);
    if (member?.kind === 'parameter') return at(member.key, rest, calls);
    const values = member?.fn
      ? member.kind === 'getter'
        ? returnedBy(member.fn)
        : [member.fn]
      : (member?.assigned ?? []);
    if (values.length > 0) return values.flatMap((value) => at(value, rest, calls));
    const base = owner.superClass && classAt(owner.superClass);
    return base && hops++ < MOST_HOPS ? memberOf(base, side, path, calls) : undefined;
  }

  const classAt = (node: Node): ClassNode | undefined =>
    at(node, [], [])
      .map((found) => found.node)
      .find(isClass);

  function fieldOf({ properties }: TSESTree.ObjectExpression, { path, calls }: Definition): Definition[] {
    const found: Definition[] = [];
    for (const property of properties.toReversed()) {
      if (property.type === 'SpreadElement') found.push(...at(property.argument, path, calls));
      else if (path[0] === ANY || keyName(property.key, property.computed) === path[0]) {
        const values =
          property.kind === 'get' && isFunction(property.value) ? returnedBy(property.value) : [property.value];
        found.push(...values.flatMap((value) => at(value, path.slice(1), calls)));
        if (path[0] !== ANY) break;
      }
      if (path[0] !== ANY && found.some((field) => field.path.length === 0)) break;
    }
    return found;
  }

  function resultOf(call: TSESTree.CallExpression, { path, calls, isAwaited }: Definition): Definition[] | undefined {
    const [required, [first], owner] = [requiredSource(call), call.arguments, receiverOf(call)];
    if (required) return exported(code.imported(moduleOf(call), required), path, calls);
    if (first && owner && /^(Promise\.all|Object\.freeze)$/.test(`${nameOf(owner)}.${calleeName(call)}`))
      return at(first, path, calls, isAwaited);
    const results = at(call.callee, [], calls).flatMap((callee) =>
      isFunction(callee.node) && callee.path.length === 0
        ? returnedBy(callee.node).flatMap((value) => at(value, path, [call, ...callee.calls], isAwaited))
        : [],
    );
    return someOf(results);
  }

  function hop(from: Definition): Definition[] | undefined {
    const { node, path, calls, isAwaited } = from;
    const [key, ...rest] = path;
    if (node.type === 'AwaitExpression') return at(node.argument, path, calls, true);
    if (node.type === 'Identifier') return variable(node, from);
    if (node.type === 'CallExpression') return resultOf(node, from);
    if (node.type === 'MemberExpression') {
      const [only, ...more] = node.computed ? at(node.property, [], calls) : [];
      const name = node.computed ? only && more.length === 0 && keyName(only.node, true) : keyName(node.property);
      return name ? at(node.object, [name, ...path], calls) : undefined;
    }
    if (key === undefined) return undefined;
    if (node.type === 'ObjectExpression') return fieldOf(node, from);
    if (
      node.type === 'ArrayExpression' &&
      /^(\*|\d+)$/.test(key) &&
      node.elements.every((item) => item?.type !== 'SpreadElement')
    )
      return node.elements.flatMap((item, index) =>
        item && (key === ANY || +key === index) ? at(item, rest, calls, isAwaited) : [],
      );
    if (node.type === 'TSEnumDeclaration')
      return someOf(
        node.body.members.flatMap(({ id, initializer }) =>
          keyName(id) === key && initializer ? at(initializer, rest, calls) : [],
        ),
      );
    if (isClass(node)) return memberOf(node, 'statics', path, calls);
    const made = node.type === 'NewExpression' && classAt(node.callee);
    if (made) return memberOf(made, 'instance', path, [node, ...calls]);
    const element = node.type === 'ThisExpression' ? classElementOf(thisOwner(node)) : undefined;
    const owner = element && closest(element, isClass);
    return owner && memberOf(owner, element.static ? 'statics' : 'instance', path, calls);
  }

  return follow(start);
}
