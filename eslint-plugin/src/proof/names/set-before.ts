// Whether a variable is sure to hold this test's value by the time that a line runs.
import { bodyOf, moduleOf } from '../../syntax/module.js';
import {
  closest,
  contains,
  enclosingFunction,
  endOf,
  invocationTaking,
  isFunction,
  startOf,
  type Identifier,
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

/** Of the several assignments to a variable, the only one that runs in this test, where that comes before the use. */
export function writeInForce(binding: Binding, use: Node, env: Env): Identifier | undefined {
  const mayRun = (write: Node): boolean => {
    const fn = enclosingFunction(write);
    const role = fn && roleOfCallback(fn, env);
    if (!fn || !role || role === 'describe' || contains(fn, use)) return true;
    return role !== 'test' && contains(enclosingFunction(fn) ?? moduleOf(fn).program, use);
  };
  const [write, ...more] = writesTo(binding).filter(mayRun);
  const fn = write && more.length === 0 ? enclosingFunction(write) : undefined;
  if (!write || !fn || !/^(test|beforeEach)$/.test(roleOfCallback(fn, env) ?? '')) return undefined;
  // A function of the group may be called from any test.
  const runner = closest(use, (up) => isFunction(up) && !!roleOfCallback(up, env));
  const isInTest = !!runner && roleOfCallback(runner, env) !== 'describe';
  return isInTest && (write === use || isSetBefore(binding, use, env, write)) ? write : undefined;
}

export function isSetBefore(
  binding: Binding,
  use: Node,
  env: Env,
  given = writesTo(binding)[0] ?? binding.id,
): boolean {
  if (binding.kind === 'parameter') return !binding.id.optional;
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
