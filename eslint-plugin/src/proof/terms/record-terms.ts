// The terms of calls of factories, and of the members of what they give.
import { objectMembers, type Member } from '../../syntax/members.js';
import { Module, moduleOf } from '../../syntax/module.js';
import { calleeName, keyName } from '../../syntax/names.js';
import { enclosingFunction, isFunction, unwrap, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { bindingOf, writesTo } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import { isAssigned, isRecordAltered } from '../changes/overrides.js';
import { definitionOf } from '../names/definitions.js';
import { literalOfFactory } from '../names/factories.js';
import { soleResultOf } from './member-terms.js';
import { termIn } from './term-of.js';
import { frameInside, frameRunning, spell, type CallFrame, type RecordTerm, type Term } from './terms.js';

/** A member of a record, and the record whose literal declares it: its own, or one that is spread into it. */
interface Entry {
  member: Member;
  of: RecordTerm;
}

function factoryFrame({ factory, argument, code, isAwaited }: RecordTerm, outer: CallFrame): CallFrame {
  return { ...frameInside(outer, undefined, argument), fn: factory, call: isAwaited ? undefined : code };
}

/** Empty where a computed key or an unknown spread may stand in for any member. */
export function entriesOfRecord(record: RecordTerm, outer: CallFrame): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const property of record.node.properties) {
    if (property.type === 'Property') {
      const member = objectMembers(record.node).get(keyName(property.key, property.computed) ?? '');
      if (!member) return new Map();
      entries.set(member.name, { member, of: record });
      continue;
    }
    const spread = termIn(property.argument, factoryFrame(record, outer));
    const spreadIn = spread.kind === 'record' ? entriesOfRecord(spread, outer) : new Map<string, Entry>();
    if (spreadIn.size === 0) return new Map();
    for (const [name, entry] of spreadIn) entries.set(name, entry);
  }
  return entries;
}

function termOfClosure(fn: FunctionNode, args: Term[], outer: CallFrame): Term | undefined {
  const result = soleResultOf(fn);
  return result && termIn(result, { ...frameInside(outer, undefined, (index) => args[index]), fn, outer });
}

/** The method of a record that a call of this name runs, and the call of the factory that it is written in. */
export function closureOf(
  record: RecordTerm,
  name: string,
  from: CallFrame,
): { fn: FunctionNode; outer: CallFrame } | undefined {
  const { member, of } = entriesOfRecord(record, from).get(name) ?? {};
  const binding = member?.assigned[0] && bindingOf(member.assigned[0]);
  // `{ add }` may name a function that the factory declares.
  const declared = binding && definitionOf(binding.id, from);
  const fn =
    member?.kind === 'method'
      ? member.fn
      : declared && !(declared instanceof Module) && isFunction(declared)
        ? declared
        : undefined;
  const isSettled = !isAssigned(name, undefined, from.code) && !isRecordAltered(record.node, from.code);
  return fn && of && isSettled ? { fn, outer: factoryFrame(of, from) } : undefined;
}

/** Reads a member, or calls it when `args` are given. */
export function termOfEntry(
  record: RecordTerm,
  name: string,
  args: Term[] | undefined,
  outer: CallFrame,
): Term | undefined {
  const { member, of } = entriesOfRecord(record, outer).get(name) ?? {};
  if (!member || !of || (member.kind === 'method') !== !!args) return undefined;
  if ([record, of].some(({ node }) => moduleOf(node).outline.memberWrites.has(name))) return undefined;
  const frame = factoryFrame(of, outer);
  if (member.fn) return termOfClosure(member.fn, args ?? [], frame);
  const value = unwrap(member.assigned[0] as Node);
  if (value.type === 'ObjectExpression') return { ...of, node: value, code: `${record.code}.${name}` };
  const term = termIn(value, frame);
  return term.dependsOnMoment ? undefined : term;
}

/** The term of `cartOf(page)`, and inside such a factory that of a call of a function that it declares. */
export function termOfFactoryCall(call: Call, args: Term[], frame: CallFrame): Term | undefined {
  const binding = bindingOf(call.callee);
  const isPlain =
    binding && writesTo(binding).length === 0 && call.arguments.every(({ type }) => type !== 'SpreadElement');
  const callee = isPlain && binding.kind !== 'parameter' ? evaluate(call.callee, frame.env) : undefined;
  if (callee?.kind !== 'function' || definitionOf(call.callee, frame) !== callee.node) return undefined;
  const around = enclosingFunction(callee.node);
  if (around) {
    const running = frameRunning(around, frame);
    return running && termOfClosure(callee.node, args, { ...running, depth: frame.depth });
  }
  // A spec's own helper is rewritten along with the spec, and would not be the same function afterwards.
  const isOfSpec = !frame.fn && moduleOf(callee.node) === moduleOf(call);
  const node = isOfSpec ? undefined : literalOfFactory(callee.node, frame.env);
  const code = `${calleeName(call)}(${args.map(spell).join()})`;
  return node && { kind: 'record', node, factory: callee.node, code, argument: (index) => args[index] };
}
