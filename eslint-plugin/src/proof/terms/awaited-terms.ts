// What an async helper or method ends by giving, as `openCart()` gives a page object and `setUp(page)` several.
import { bodyOf, Module } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import {
  isFunction,
  receiverOf,
  statementsOf,
  unwrap,
  unwrapAwait,
  type Call,
  type FunctionNode,
} from '../../syntax/nodes.js';
import { definitionOf } from '../names/definitions.js';
import { isTypedAs } from './declared-types.js';
import { declaredMethodOf } from './member-terms.js';
import { termIn } from './term-of.js';
import { frameInside, spell, type CallFrame, type InstanceTerm, type Term } from './terms.js';

const MAX_HANDED_ON = 8;

function calledBy(call: Call, frame: CallFrame): { fn?: FunctionNode; self?: InstanceTerm } {
  const defined = definitionOf(call.callee, frame);
  if (defined) return !(defined instanceof Module) && isFunction(defined) ? { fn: defined } : {};
  const receiver = receiverOf(call);
  const self = receiver && termIn(receiver, frame);
  return self?.kind === 'instance' && !self.mayChange
    ? { self, fn: declaredMethodOf(self, calleeName(call), frame) }
    : {};
}

export function termOfAwaited(call: Call, frame: CallFrame): Term | undefined {
  const { fn, self } = call.arguments.some(({ type }) => type === 'SpreadElement') ? {} : calledBy(call, frame);
  const last = fn?.async && fn.body && !fn.generator ? statementsOf(fn.body).at(-1) : undefined;
  if (!fn || last?.type !== 'ReturnStatement' || !last.argument) return undefined;
  if (bodyOf(fn).others.some((node) => node.type === 'ReturnStatement' && node !== last)) return undefined;
  const args = call.arguments.map((argument) => termIn(argument, frame));
  const argument = (index: number): Term | undefined => args[index];
  const result = unwrap(last.argument);
  if (result.type === 'ObjectExpression' && !self) {
    const code = `await ${calleeName(call)}(${args.map(spell).join()})`;
    return { kind: 'record', node: result, factory: fn, code, argument, isAwaited: true };
  }
  const [inner, handedOn] = [{ ...frameInside(frame, self, argument), fn }, unwrapAwait(result)];
  const term =
    (handedOn.type === 'CallExpression' && frame.depth < MAX_HANDED_ON && termOfAwaited(handedOn, inner)) ||
    termIn(result, inner);
  return term.kind === 'instance' && isTypedAs(term, fn.returnType) ? term : undefined;
}
