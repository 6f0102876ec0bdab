// Whether a variable is sure to hold this test's value by the time that a line runs.
import { bodyOf } from '../../syntax/module.js';
import {
  closest,
  contains,
  enclosingFunction,
  endOf,
  invocationTaking,
  isFunction,
  startOf,
  type Node,
} from '../../syntax/nodes.js';
import { writesTo, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { asTest } from '../../values/fixtures.js';

/** The statement that a declared or assigned name stands in, if that does nothing else. */
export function statementGiving(target: Node): Node | undefined {
  let node = target;
  while (node.parent && /Pattern$|^Property$/.test(node.parent.type)) node = node.parent;
  const { parent } = node;
  if (parent?.type === 'VariableDeclarator') {
    return parent.init || parent.parent.parent.type === 'ForOfStatement' ? parent.parent : undefined;
  }
  return parent?.type === 'AssignmentExpression' && parent.parent.type === 'ExpressionStatement'
    ? parent.parent
    : undefined;
}

/** `beforeEach` for the callback of such a hook, `describe` for that of a group, and `test` for that of a test. */
export function roleOfCallback(fn: Node, env: Env): string | undefined {
  const call = invocationTaking(fn);
  const callee = call && evaluate(call.callee, env);
  const path = callee && asTest(callee)?.path;
  if (!path || /^(step|extend|use)$/.test(path[0] ?? '')) return undefined;
  return /^(describe|before|after)/.test(path[0] ?? '') ? path[0] : 'test';
}

const TURNS = ['beforeAll', 'beforeEach', 'test'];

function runsAfterHook(use: Node, hook: Node, env: Env): boolean {
  const statement = invocationTaking(hook)?.parent;
  // A hook that is declared under a condition may not be there.
  const group = statement?.type === 'ExpressionStatement' ? statement.parent : undefined;
  const runner = closest(
    use,
    (up) => up.type === 'FunctionDeclaration' || (isFunction(up) && !!roleOfCallback(up, env)),
  );
  if (!group || !runner || !contains(group, runner)) return false;
  const [earlier, later] = [hook, runner].map((fn) => TURNS.indexOf(roleOfCallback(fn, env) ?? '')) as [number, number];
  if (earlier < 0 || TURNS[earlier] === 'test') return false;
  return later > earlier || (later === earlier && endOf(hook) <= startOf(runner));
}

export function isSetBefore(binding: Binding, use: Node, env: Env): boolean {
  if (binding.kind === 'parameter') return !binding.id.optional;
  const given = writesTo(binding)[0] ?? binding.id;
  const statement = statementGiving(given);
  if (!statement?.parent) return false;
  if (contains(statement.parent, use)) {
    // A function declaration can be called before the statements above it have run.
    const hoisted = closest(use, ({ type }) => type === 'FunctionDeclaration');
    const isHoisted = !!hoisted && contains(statement.parent, hoisted) && statement.parent.type !== 'Program';
    return endOf(statement) <= startOf(use) && !isHoisted;
  }
  const hook = enclosingFunction(given);
  if (!hook || statement.parent !== hook.body) return false;
  const mayLeaveFirst = bodyOf(hook).others.some(
    (node) => node.type === 'ReturnStatement' && startOf(node) < startOf(statement),
  );
  return !mayLeaveFirst && runsAfterHook(use, hook, env);
}
