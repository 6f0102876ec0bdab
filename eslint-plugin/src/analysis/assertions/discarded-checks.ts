// Statements that look like a check or an action, and do nothing.
import { isLocatorStep, READERS, STATE_CHECKS, SYNC_METHODS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName, declaredName, nameOf, wordsOf } from '../../syntax/names.js';
import { contains, receiverOf, unwrap, unwrapAwait, type Call, type Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import { evaluate } from '../../values/evaluate.js';
import { deviceOf, isAsyncAssertion } from '../../values/playwright.js';
import { isApi, type FunctionValue } from '../../values/value.js';
import { isPageObject, isPageOrLocator, parameterValues } from '../page-objects/recognition.js';
import { answerOf, calledFunctions, onlyChecksAndAnswers, returnsPromise } from '../promises/called-functions.js';
import { callsWork, PAGE_WORK } from '../promises/page-work.js';
import type { SourceFile } from '../source-file.js';
import { caughtAssertionsIn } from './caught.js';
import { assertionAt } from './expectations.js';
import { verdictOfFunction, type Verdict } from './verdict.js';

export interface DiscardedCheck {
  /** An answer of Playwright's or of the project's that nobody reads, a bare Locator, or a method or matcher that is not called. */
  kind: 'stateCheck' | 'question' | 'caughtCheck' | 'locator' | 'notCalled';
  /** The call, or the expression that is none. */
  node: Node;
  /** The web-first matcher that asks the same as `isVisible` or its kin, called or not. */
  matcher?: string;
}

/** What else a method or matcher that is not called needs, once it is. */
export function needOfUncalled(node: Node, { env }: SourceFile): 'assertion' | 'await' | undefined {
  const value = evaluate(node, env);
  const name = nameOf(node) ?? '';
  const onlyLooks = STATE_CHECKS.has(name) || READERS.has(name) || isLocatorStep(name);
  if (value.kind === 'function' ? answerOf(value) : value.kind === 'method' && onlyLooks) return 'assertion';
  if (useOfResult(node) === 'awaited') return undefined;
  if (value.kind === 'function') return returnsPromise(value) ? 'await' : undefined;
  return (value.kind === 'expectation' ? isAsyncAssertion(value) : !SYNC_METHODS.has(name)) ? 'await' : undefined;
}

/** `call()` in `await call().catch(() => false)`. */
function withoutHandlers(node: Node): Node {
  const receiver = node.type === 'CallExpression' && calleeName(node) === 'catch' ? receiverOf(node) : undefined;
  return receiver ? withoutHandlers(unwrap(receiver)) : node;
}

/** A method that is named as a wait or an attempt is there to be carried on from, whatever it answers. */
const OPTIONAL_STEP = /^(wait|await|try|maybe|until|settle)$/;

/** `try { await expect(…); return true; } catch { return false; }`, with no action in it and no other way to fail. */
function answersForAssertion(fn: FunctionValue, file: SourceFile): boolean {
  return (
    onlyChecksAndAnswers(fn) &&
    !wordsOf(declaredName(fn.node)?.text ?? '').some((word) => OPTIONAL_STEP.test(word)) &&
    verdictOfFunction(fn, file, { allowWaits: true }).kind === 'swallowed'
  );
}

function discardedCallKind(call: Call, file: SourceFile): DiscardedCheck['kind'] | undefined {
  const { env } = file;
  const callee = evaluate(call.callee, env);
  if (callee.kind === 'method') {
    if (callee.receiver.kind !== 'api') return undefined;
    if (STATE_CHECKS.has(callee.name)) return 'stateCheck';
    return isLocatorStep(callee.name) && !callsWithin(call.callee).some(isAwaited) ? 'locator' : undefined;
  }
  const [first] = calledFunctions(call, env);
  const answer = first && answerOf(first);
  if (!answer)
    return first && callsWork(PAGE_WORK, call, file, (fn) => answersForAssertion(fn, file)) ? 'caughtCheck' : undefined;
  if (!callsWork(PAGE_WORK, call, file, (fn) => answerOf(fn) === answer)) return undefined;
  return answer === 'boolean' ? 'question' : 'locator';
}

function isAwaited(call: Call): boolean {
  return useOfResult(call) === 'awaited';
}

function discardedValueKind(node: Node, file: SourceFile): DiscardedCheck['kind'] | undefined {
  const value = evaluate(node, file.env);
  if (isApi(value, 'Locator')) return callsWithin(node).some(isAwaited) ? undefined : 'locator';
  if (node.type !== 'MemberExpression') return undefined;
  // Chai's matchers are properties, and none is named like Playwright's.
  if (value.kind === 'expectation') return /^to[A-Z]/.test(nameOf(node) ?? '') ? 'notCalled' : undefined;
  if (value.kind === 'method')
    return (value.receiver.kind === 'api' && !deviceOf(value)) || deviceOf(value.receiver) ? 'notCalled' : undefined;
  if (value.kind !== 'function') return undefined;
  const isPageWork =
    (value.self && isPageObject(value.self, file)) || parameterValues(value.node, file.env).some(isPageOrLocator);
  return isPageWork ? 'notCalled' : undefined;
}

function discardedBy(expression: Node, file: SourceFile): DiscardedCheck | undefined {
  const node = withoutHandlers(expression);
  const isValue = node.type === 'MemberExpression' || node.type === 'Identifier';
  const kind =
    node.type === 'CallExpression'
      ? discardedCallKind(node, file)
      : isValue
        ? discardedValueKind(node, file)
        : undefined;
  if (!kind) return undefined;
  const named = node.type === 'CallExpression' ? node.callee : node;
  const isPlaywrights = evaluate(named, file.env).kind === 'method';
  return { kind, node, matcher: isPlaywrights ? STATE_CHECKS.get(nameOf(named) ?? '') : undefined };
}

/** The expressions whose result a statement throws away: both of `a ? b() : c();`, and the last of `a && b();`. */
function droppedParts(expression: Node): Node[] {
  const node = unwrap(expression);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(droppedParts);
  if (node.type === 'LogicalExpression') return droppedParts(node.right);
  return node.type === 'SequenceExpression' ? node.expressions.flatMap(droppedParts) : [unwrapAwait(node)];
}

export const discardedChecksIn = memoize((file: SourceFile): DiscardedCheck[] =>
  file.module.outline.statements.flatMap(({ expression }) =>
    droppedParts(expression).flatMap((part) => discardedBy(part, file) ?? []),
  ),
);

/** What inside a hollow test or function was meant as its checks. */
export function failedAttemptsIn(hollow: Node, { site }: Verdict, file: SourceFile): Node[] {
  const isFailed = (call: Call): boolean => call === site || assertionAt(call, file.env)?.kind === 'cannotFail';
  const discarded = discardedChecksIn(file)
    .map(({ node }) => node)
    .filter((node) => contains(hollow, node));
  const caught = caughtAssertionsIn(file).filter((call) => contains(hollow, call));
  return [...callsWithin(hollow).filter(isFailed), ...discarded, ...caught];
}
