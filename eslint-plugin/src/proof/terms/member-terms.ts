import { classMembers, type Member } from '../../syntax/members.js';
import { memoize, remembered } from '../../syntax/memo.js';
import { bodyOf } from '../../syntax/module.js';
import {
  closest,
  endOf,
  isClass,
  startOf,
  statementsOf,
  type ClassNode,
  type FunctionNode,
  type Node,
} from '../../syntax/nodes.js';
import { declarationsOf, lineageOf, someInstance } from '../../values/classes.js';
import { isTypedAs } from './declared-types.js';
import type { Ground } from '../names/definitions.js';
import { isAssigned, isOverridden, isRecordAltered } from '../changes/overrides.js';
import { termOfEntry } from './record-terms.js';
import type { SuiteCode } from '../changes/suite-code.js';
import { isOnlyRead } from '../changes/table-writes.js';
import { onlyMakesStep } from '../names/step-wrappers.js';
import { termIn } from './term-of.js';
import {
  called,
  GIVEN_UP,
  frameInside,
  other,
  spell,
  type CallFrame,
  type InstanceTerm,
  type ObjectTerm,
  type Term,
} from './terms.js';

/** What a function gives when it does nothing else. */
export function soleResultOf({ body, async, generator }: FunctionNode): Node | undefined {
  if (!body || async || generator) return undefined;
  if (body.type !== 'BlockStatement') return body;
  const [only, ...rest] = statementsOf(body);
  return only?.type === 'ReturnStatement' && rest.length === 0 ? (only.argument ?? undefined) : undefined;
}

/** The frame in which one class of an instance's lineage runs its constructor. */
function constructorFrame(self: InstanceTerm, owner: ClassNode, outer: CallFrame): CallFrame {
  let frame: CallFrame = { ...frameInside(outer, self, self.argument), call: self.code, isMaking: true };
  for (const { node } of lineageOf(self.of).classes) {
    const { construct } = classMembers(node);
    const own = { ...frame, fn: construct };
    if (node === owner) return own;
    const superCall = construct && bodyOf(construct).calls.find(({ callee }) => callee.type === 'Super');
    if (!superCall) continue;
    const isSpread = superCall.arguments.some(({ type }) => type === 'SpreadElement');
    const given = (index: number): Term | undefined =>
      superCall.arguments[index] && termIn(superCall.arguments[index], own);
    frame = { ...frame, argument: isSpread ? () => GIVEN_UP : given };
  }
  return frame;
}

const fieldValuesOf = memoize<InstanceTerm, Map<SuiteCode, Map<Node, Term>>>(() => new Map());

/** What a constructor or an initializer gives a field. Most members of a page object start from the same few fields. */
function fieldValueOf(self: InstanceTerm, given: Node, owner: ClassNode, outer: CallFrame): Term {
  const known = remembered(fieldValuesOf(self), outer.code, () => new Map<Node, Term>());
  const term = known.get(given) ?? termIn(given, { ...constructorFrame(self, owner, outer), at: startOf(given) });
  // Where a limit was met, a shorter way to the field may get further.
  if (!spell(term).includes(spell(GIVEN_UP))) known.set(given, term);
  return term;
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
function mayBeReplaced(self: ObjectTerm, name: string, { code }: Ground): boolean {
  if (self.kind === 'record') return isAssigned(name, undefined, code) || isRecordAltered(self.node, code);
  return isAssigned(name, self.of, code) || (!!self.mayBeSubclass && isOverridden(name, self.of, code));
}

/** Reads a member, or calls it when `args` are given. */
export function termOfMember(self: ObjectTerm, name: string, args: Term[] | undefined, outer: CallFrame): Term {
  const term = termAsDeclared(self, name, args, outer);
  const isInDoubt = self.mayChange || ((!term.mayChange || term.kind !== 'other') && mayBeReplaced(self, name, outer));
  if (!isInDoubt) return term;
  return {
    ...term,
    form: called(self, name, args ?? []).form,
    entries: undefined,
    constant: undefined,
    mayChange: true,
    mayBeOverridden: self.kind === 'instance' && self.mayBeSubclass,
  };
}

/** The body that a call of this name runs, where nothing replaces it, or wraps it in more than a `test.step`. */
export function declaredMethodOf(
  self: InstanceTerm,
  name: string,
  ground: Ground,
  bySuper?: Node,
): FunctionNode | undefined {
  const { classes } = lineageOf(self.of);
  const of = bySuper ? classes[classes.findIndex(({ node }) => node === closest(bySuper, isClass)) + 1] : self.of;
  const member = of && declarationsOf(someInstance(of), name)[0]?.member;
  if (member?.kind !== 'method' || member.fn?.generator) return undefined;
  const decorators = ('decorators' in member.declaration && member.declaration.decorators) || [];
  const isSettled = member.assigned.length === 0 && decorators.every((each) => onlyMakesStep(each.expression, ground));
  return isSettled && !mayBeReplaced(self, name, ground) ? member.fn : undefined;
}

function isDecorated(declaration: Node | undefined): boolean {
  return !!declaration && 'decorators' in declaration && !!declaration.decorators?.length;
}

/** Whether every constructor gives a field the same, as with `this.page = page` in a class and in its base. */
function hasOneValue(self: InstanceTerm, declarations: ReturnType<typeof declarationsOf>, outer: CallFrame): boolean {
  const values = declarations.flatMap(({ member, owner }) =>
    [...(member.kind === 'parameter' ? [member.key] : []), ...member.assigned].map((value) => ({ value, owner })),
  );
  const spellings =
    values.length > 1 ? values.map(({ value, owner }) => spell(fieldValueOf(self, value, owner.node, outer))) : [];
  return new Set(spellings).size <= 1;
}

function termAsDeclared(self: ObjectTerm, name: string, args: Term[] | undefined, outer: CallFrame): Term {
  const unknown = args ? called(self, name, args) : other(`${self.code}.${name}`, true);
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
  // A field of a base class hides a getter of its subclass.
  const isHidden = !!member.fn && declarations.some((each) => each.member.assigned.length > 0);
  if (isHidden || isDecorated(member.declaration)) return unknown;
  const isFinal =
    !!outer.isMaking &&
    outer.fn === classMembers(owner.node).construct &&
    member.assigned.every((value) => endOf(value) <= (outer.at ?? 0));
  if (outer.isMaking && !isFinal && !member.fn && !hasOneValue(self, declarations, outer)) return unknown;
  if (!member.fn) {
    const given = member.assigned.at(-1) ?? member.key;
    const valueIn = (instance: InstanceTerm): Term => fieldValueOf(instance, given, owner.node, outer);
    const term = valueIn(self);
    if (term.dependsOnMoment || !isTypedAs(term, member.annotation)) return unknown;
    if (term.kind === 'other' && term.table && !isOnlyRead(term.table, undefined, outer.code))
      return { ...unknown, table: term.table, mayChange: self.mayChange } as Term;
    if (!term.mayChange) return { ...term, mayChange: self.mayChange };
    // A field keeps what its constructor computed, but that is then no longer known to equal anything else.
    return valueIn(withSteadyArguments(self)).mayChange ? { ...unknown, mayChange: self.mayChange } : term;
  }
  const result = soleResultOf(member.fn);
  if (!result) return unknown;
  const term = termIn(result, {
    ...frameInside(outer, self, (index) => args?.[index]),
    fn: member.fn,
    isMaking: outer.isMaking,
  });
  return self.mayChange || !isTypedAs(term, member.fn.returnType) ? { ...term, mayChange: true } : term;
}
