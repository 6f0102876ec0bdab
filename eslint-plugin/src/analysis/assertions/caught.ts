// Assertions whose failure is caught and at most logged.
import { memoize } from '../../syntax/memo.js';
import { callsWithin, textOf } from '../../syntax/module.js';
import { calleeName, declaredName, propertyNamed, wordsOf } from '../../syntax/names.js';
import {
  closest,
  contains,
  endOf,
  expressionOf,
  invocationTaking,
  isFunction,
  isLoop,
  startOf,
  statementsOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain } from '../../syntax/result-use.js';
import { bindingOf, referencesTo } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import { hasVerifyPrefix } from '../settings.js';
import type { SourceFile } from '../source-file.js';
import { catcherOf } from './lost-failures.js';
import { callsMadeBy, does } from './made-calls.js';
import { verdictAt } from './verdict.js';

const LOG_WORD = /^(console|log|logger|debug|warn|screenshot|attach|annotations)$/;
const CLEAN_UP = /^after(Each|All)$|clean_?up|tear_?down/i;

function namesLog(callee: Node): boolean {
  return wordsOf(textOf(callee)).some((word) => LOG_WORD.test(word)) && !/log_?(in|out|on|off)\b/i.test(textOf(callee));
}

function isLog(statement: Node): boolean {
  const node = statement.type === 'ReturnStatement' ? statement : expressionOf(statement);
  return node.type === 'CallExpression' && namesLog(node.callee);
}

/** What a `catch` does with a failure, if that is nothing that the test could go on from. A note that leaves the error out ignores it. */
function handlingBy(catcher: Node): 'logs' | 'ignores' | undefined {
  const isCatchCall = catcher.type === 'CallExpression' && calleeName(catcher) === 'catch';
  const handler = catcher.type === 'TryStatement' ? catcher.handler : isCatchCall && catcher.arguments[0];
  if (!handler) return undefined;
  if (handler.type !== 'CatchClause' && !isFunction(handler)) return namesLog(handler) ? 'logs' : undefined;
  const statements = handler.body ? statementsOf(handler.body) : [];
  if (statements.every(({ type }) => type === 'Literal' || type === 'Identifier')) return 'ignores';
  const parameter = handler.type === 'CatchClause' ? handler.param : handler.params[0];
  const error = parameter && bindingOf(parameter);
  if (!statements.every(isLog)) return undefined;
  return error && referencesTo(error).length > 0 ? 'logs' : 'ignores';
}

/** Whether a check serves as a wait that may run out, as `await expect(spinner).toBeHidden({ timeout }).catch(() => {})` does. */
function isOptionalWait(call: Call, handling: 'logs' | 'ignores', file: SourceFile): boolean {
  const isMatcher = evaluate(call.callee, file.env).kind === 'expectation';
  const hasTimeout = callsWithin(call).some((each) => each.arguments.some((given) => propertyNamed(given, 'timeout')));
  if (handling === 'ignores' && (hasTimeout || !isMatcher)) return true;
  const owner = closest(call, (up): up is FunctionNode => isFunction(up) && !!declaredName(up));
  const name = owner && declaredName(owner)?.text;
  return !!name && !hasVerifyPrefix(name, file.settings) && (hasTimeout || wordsOf(name).includes('wait'));
}

function isCleanUp(node: Node, { env }: SourceFile): boolean {
  return !!closest(node, (up) => {
    if (up.parent?.type === 'TryStatement') return up.parent.finalizer === up || up.parent.handler === up;
    if (!isFunction(up)) return false;
    const taker = invocationTaking(up);
    const title = taker?.arguments[0] && taker.arguments[0] !== up ? textOf(taker.arguments[0]) : '';
    const isStep = !!taker && calleeName(taker) === 'step';
    if (CLEAN_UP.test(isStep ? title : taker ? calleeName(taker) : (declaredName(up)?.text ?? ''))) return true;
    const isUse = (call: Call): boolean => calleeName(call) === 'use' && evaluate(call.callee, env).kind !== 'test';
    return callsWithin(up).some((call) => isUse(call) && endOf(call) <= startOf(node));
  });
}

/** Whether a call is an assertion, or a verify function, that would fail the test but for a `catch`. */
function isSwallowed(call: Call, file: SourceFile): boolean {
  const name = calleeName(call);
  if (!/^to[A-Z]/.test(name) && (name === 'expect' || !hasVerifyPrefix(name, file.settings))) return false;
  const verdict = catcherOf(call) && verdictAt([call], file.env, file, { allowWaits: false }, true);
  return verdict?.kind === 'swallowed' && verdict.site === call;
}

function acts(calls: Call[], { env }: SourceFile): boolean {
  return callsMadeBy(calls, env).some((made) => does('acts', made));
}

/** Whether a `try` does more once its first check has held: an optional step, or a flag or an exit that tells of it. */
function goesOnAfter(first: Call, statement: Node | null, file: SourceFile): boolean {
  if (!statement || endOf(statement) <= startOf(first) || isLog(statement)) return false;
  const anyGoesOn = (parts: (Node | null)[]): boolean => parts.some((part) => goesOnAfter(first, part, file));
  if (statement.type === 'BlockStatement') return anyGoesOn(statement.body);
  if (statement.type === 'IfStatement') return anyGoesOn([statement.consequent, statement.alternate]);
  if (isLoop(statement) && 'body' in statement) return anyGoesOn([statement.body as Node]);
  if (acts(callsWithin(statement), file)) return true;
  const step = statement.type === 'ExpressionStatement' ? expressionOf(statement) : statement;
  return step.type !== 'VariableDeclaration' && !(step.type === 'CallExpression' && isSwallowed(step, file));
}

export const caughtAssertionsIn = memoize((file: SourceFile): Call[] => {
  const swallowed = file.module.outline.calls.filter((call) => isSwallowed(call, file));
  return swallowed.filter((call) => {
    const catcher = catcherOf(call);
    const handling = catcher && handlingBy(catcher);
    if (!handling || isOptionalWait(call, handling, file) || isCleanUp(call, file)) return false;
    if (catcher.type === 'TryStatement') {
      const first = swallowed.find((other) => contains(catcher.block, other)) ?? call;
      // `try { await banner.close(); await expect(…) } catch { console.log('No banner') }` expects its action to fail at times.
      const triesAction = handling === 'ignores' && acts(callsWithin(catcher.block), file);
      return !goesOnAfter(first, catcher.block, file) && !triesAction;
    }
    const { links, end } = promiseChain(call);
    return links.length === 1 && end.parent?.parent?.type === 'ExpressionStatement';
  });
});
