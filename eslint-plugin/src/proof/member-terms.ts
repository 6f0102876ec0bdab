import { isOnlyRead } from './tables.js';
import { classMembers, type Member } from '../syntax/members.js';
import { bodyOf } from '../syntax/module.js';
import { statementsOf, type ClassNode, type FunctionNode, type Node } from '../syntax/nodes.js';
import { declarationsOf, lineageOf, someInstance } from '../values/classes.js';
import { isAssigned, isOverridden, isRecordAltered } from './overrides.js';
import { termOfEntry } from './record-terms.js';
import { termIn } from './term-of.js';
import { frameInside, other, spell, type CallFrame, type InstanceTerm, type ObjectTerm, type Term } from './terms.js';

/** What a function gives when it does nothing else. */
export function soleResultOf({ body, async, generator }: FunctionNode): Node | undefined {
  if (!body || async || generator) return undefined;
  if (body.type !== 'BlockStatement') return body;
  const [only, ...rest] = statementsOf(body);
  return only?.type === 'ReturnStatement' && rest.length === 0 ? (only.argument ?? undefined) : undefined;
}

/** The frame in which one class of an instance's lineage runs its constructor. */
function constructorFrame(self: InstanceTerm, owner: ClassNode, outer: CallFrame): CallFrame {
  let frame = frameInside(outer, self, self.argument);
  for (const { node } of lineageOf(self.of).classes) {
    const { construct } = classMembers(node);
    const own = { ...frame, fn: construct };
    if (node === owner) return own;
    const superCall = construct && bodyOf(construct).calls.find(({ callee }) => callee.type === 'Super');
    if (!superCall) continue;
    frame = { ...frame, argument: (index) => superCall.arguments[index] && termIn(superCall.arguments[index], own) };
  }
  return frame;
}

/** Whether a field gets this value whenever an instance is made, and at no other time. */
function isSetOnCreation(value: Node, { declaration }: Member, owner: ClassNode): boolean {
  if (value.parent === declaration && declaration.type === 'PropertyDefinition') return true;
  const statement = value.parent?.parent;
  const isPlain = value.parent?.type === 'AssignmentExpression' && value.parent.operator === '=';
  return (
    isPlain && statement?.type === 'ExpressionStatement' && statement.parent === classMembers(owner).construct?.body
  );
}

function withSteadyArguments(self: InstanceTerm): InstanceTerm {
  const steady = (term: Term | undefined): Term | undefined => term && { ...term, mayChange: false };
  return { ...self, mayChange: false, argument: (index) => steady(self.argument(index)) };
}

/** Whether the member may be another one than the object's class declares. */
function mayBeReplaced(self: ObjectTerm, name: string, { code }: CallFrame): boolean {
  if (self.kind === 'record') return isAssigned(name, undefined, code) || isRecordAltered(self.node, code);
  return isAssigned(name, self.of, code) || (!!self.mayBeSubclass && isOverridden(name, self.of, code));
}

/** Reads a member, or calls it when `args` are given. */
export function termOfMember(self: ObjectTerm, name: string, args: Term[] | undefined, outer: CallFrame): Term {
  const term = termAsDeclared(self, name, args, outer);
  return term.mayChange || !mayBeReplaced(self, name, outer) ? term : { ...term, mayChange: true };
}

/** The page object that an async method ends by giving, as `openCart()` does. */
export function termOfPromisedObject(self: InstanceTerm, name: string, outer: CallFrame): Term | undefined {
  const [{ member } = { member: undefined }] = declarationsOf(someInstance(self.of), name);
  const { fn, assigned, declaration } = member ?? {};
  if (!fn?.async || !fn.body || assigned?.length || isDecorated(declaration) || mayBeReplaced(self, name, outer))
    return undefined;
  const last = statementsOf(fn.body).at(-1);
  const returns = bodyOf(fn).others.filter(({ type }) => type === 'ReturnStatement');
  if (last?.type !== 'ReturnStatement' || !last.argument || returns.length > 1) return undefined;
  const argument = (index: number): Term => other(`${self.code}.${name}#${index}`, true);
  const term = termIn(last.argument, { ...frameInside(outer, self, argument), fn });
  return term.kind === 'instance' && !self.mayChange ? term : undefined;
}

function isDecorated(declaration: Node | undefined): boolean {
  return !!declaration && 'decorators' in declaration && !!declaration.decorators?.length;
}

function termAsDeclared(self: ObjectTerm, name: string, args: Term[] | undefined, outer: CallFrame): Term {
  const unknown = other(`${self.code}.${name}${args ? `(${args.map(spell).join()})` : ''}`, true);
  if (self.kind === 'record') {
    const term = termOfEntry(self, name, args, outer) ?? unknown;
    return self.mayChange ? { ...term, mayChange: true } : term;
  }
  const declarations = declarationsOf(someInstance(self.of), name);
  const isSettled = declarations.every(({ member, owner }) =>
    member.assigned.every((value) => !member.fn && isSetOnCreation(value, member, owner.node)),
  );
  const found = declarations.find(({ member }) => member.fn || member.kind === 'parameter' || member.assigned[0]);
  if (!found || !isSettled || (found.member.kind === 'method') !== !!args) return unknown;
  const { member, owner } = found;
  if (isDecorated(member.declaration)) return unknown;
  if (!member.fn) {
    const valueIn = (instance: InstanceTerm): Term =>
      termIn(member.assigned.at(-1) ?? member.key, constructorFrame(instance, owner.node, outer));
    const term = valueIn(self);
    if (term.dependsOnMoment) return unknown;
    if (term.kind === 'other' && term.table && !isOnlyRead(term.table, undefined, outer.code))
      return { ...term, code: spell(unknown), mayChange: self.mayChange };
    if (!term.mayChange) return { ...term, mayChange: self.mayChange };
    // A field keeps what its constructor computed, but that is then no longer known to equal anything else.
    return valueIn(withSteadyArguments(self)).mayChange ? { ...unknown, mayChange: self.mayChange } : term;
  }
  const result = soleResultOf(member.fn);
  if (!result) return unknown;
  const term = termIn(result, { ...frameInside(outer, self, (index) => args?.[index]), fn: member.fn });
  return self.mayChange ? { ...term, mayChange: true } : term;
}
