// Sleeps that can go with no change to what the test proves.
import { ASYNC_MATCHERS, CONDITION_WAITS, LOCATOR_ACTIONS, SYNC_METHODS } from '../../playwright/api.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { contains, expressionOf, statementsOf, wrapped, type Invocation, type Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import { bindingOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import type { SourceFile } from '../source-file.js';

/** Whether a sleep holds a call that may do more than find the page, set the timer or end it. */
function hasOtherWork(sleep: Invocation): boolean {
  return callsWithin(sleep).some((call) => {
    const resolver = bindingOf(call.callee);
    if (call === sleep || (resolver && contains(sleep, resolver.id))) return false;
    return calleeName(call) !== 'setTimeout' && !SYNC_METHODS.has(calleeName(call));
  });
}

/** Whether a statement retries until the page is ready: an action, a web-first assertion or a wait for a condition. */
function waitsByItself(statement: Node, env: Env): boolean {
  const call = expressionOf(statement);
  if (call.type !== 'CallExpression' || useOfResult(call) === 'dropped') return false;
  const name = calleeName(call);
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'expectation') return ASYNC_MATCHERS.has(name) || !!callee.expect.polls;
  return (
    callee.kind === 'method' &&
    callee.receiver.kind === 'api' &&
    (LOCATOR_ACTIONS.has(name) || CONDITION_WAITS.has(name))
  );
}

/** The statement that a sleep is, if the next one makes it needless. */
export function spareStatementOf(sleep: Invocation, { env }: SourceFile): Node | undefined {
  const { parent } = wrapped(sleep);
  const statement = parent?.type === 'AwaitExpression' ? parent.parent : parent;
  if (statement?.type !== 'ExpressionStatement') return undefined;
  const siblings = statementsOf(statement.parent);
  const next = siblings.includes(statement) ? siblings[siblings.indexOf(statement) + 1] : undefined;
  return next && waitsByItself(next, env) && !hasOtherWork(sleep) ? statement : undefined;
}
