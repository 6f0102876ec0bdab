// Assertions that run only when their `if` has found the same.
import type { TSESTree } from '@typescript-eslint/utils';
import { STATE_CHECKS } from '../../playwright/api.js';
import { initialValueOf, isLiteral } from '../../syntax/constants.js';
import { bodyOf, textOf } from '../../syntax/module.js';
import { calleeName, propertyNamed } from '../../syntax/names.js';
import {
  enclosingFunction,
  endOf,
  isFunction,
  isLoop,
  receiverOf,
  soleExpression,
  startOf,
  statementsOf,
  unwrap,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { promiseChain, useOfResult } from '../../syntax/result-use.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { UNKNOWN } from '../../values/value.js';
import { answerOf } from '../promises/called-functions.js';
import { holdsOfTrue, TRUE_OF_ANY_OBJECT, type Claim } from './claims.js';

/** The call in `await call().catch(() => false)`, through constants. */
function askedBy(expression: Node): Node {
  const node = initialValueOf(expression);
  const [handler] = node.type === 'CallExpression' && calleeName(node) === 'catch' ? node.arguments : [];
  const fallback = handler && isFunction(handler) ? soleExpression(handler) : undefined;
  return node.type === 'CallExpression' && (isLiteral(fallback, false) || isLiteral(fallback, 0))
    ? unwrap(receiverOf(node) ?? node)
    : node;
}

export function isSameCode(one: Node, other: Node): boolean {
  const squash = (node: Node): string => textOf(unwrap(node)).replace(/\s+/g, '');
  return squash(one) === squash(other);
}

function conjunctsOf(test: Node): Node[] {
  return test.type === 'LogicalExpression' && test.operator === '&&'
    ? [test.left, test.right].flatMap(conjunctsOf)
    : [test];
}

/** The conditions that are known to hold at a node: those of the `if`s around it, and of `if (!a) return` before it. */
function conditionsKnownAt(site: Node): Node[] {
  const known: Node[] = [];
  for (let node = site; node.parent && !isFunction(node.parent) && !isLoop(node.parent); node = node.parent) {
    const { parent } = node;
    if (parent.type === 'IfStatement' && parent.consequent === node) known.push(...conjunctsOf(parent.test));
    if (parent.type === 'LogicalExpression' && parent.operator === '&&' && parent.right === node)
      known.push(...conjunctsOf(parent.left));
    const before =
      parent.type === 'BlockStatement' ? parent.body[parent.body.indexOf(node as TSESTree.Statement) - 1] : undefined;
    if (before?.type !== 'IfStatement' || statementsOf(before.consequent).at(-1)?.type !== 'ReturnStatement') continue;
    if (before.test.type === 'UnaryExpression' && before.test.operator === '!') known.push(before.test.argument);
  }
  return known;
}

/** Whether the page may have changed, or been waited for, between two places in a function. */
function awaitsBetween(question: Node, matcher: Call): boolean {
  return bodyOf(enclosingFunction(matcher) ?? matcher).calls.some(
    (call) => startOf(call) >= endOf(question) && endOf(call) <= startOf(matcher) && useOfResult(call) === 'awaited',
  );
}

/** A state check, or a function that does nothing but answer one. */
function isYesOrNo(expression: Node, env: Env): boolean {
  const node = askedBy(expression);
  const callee = node.type === 'CallExpression' ? evaluate(node.callee, env) : UNKNOWN;
  return callee.kind === 'function'
    ? answerOf(callee) === 'boolean'
    : callee.kind === 'method' && STATE_CHECKS.has(callee.name);
}

function isInstantAnswer(expression: Node, env: Env): boolean {
  const asked = askedBy(expression);
  const callee = asked.type === 'CallExpression' ? evaluate(asked.callee, env) : UNKNOWN;
  return isYesOrNo(expression, env) || (callee.kind === 'method' && callee.name === 'count');
}

export function repeatsItsCondition(subject: Node, claim: Claim, matcher: Call, env: Env): boolean {
  return conditionsKnownAt(matcher).some((condition) => {
    const isAskedAgain = (node: Node): boolean =>
      node.type === 'AwaitExpression' && isInstantAnswer(node, env) && !awaitsBetween(node, matcher);
    const isSubject = (node: Node): boolean =>
      isSameCode(node, subject) && (!!initializerOf(bindingOf(node)) || isAskedAgain(node));
    if (isSubject(condition))
      return TRUE_OF_ANY_OBJECT.test(claim.path) || (holdsOfTrue(claim) && isYesOrNo(condition, env));
    if (condition.type === 'BinaryExpression') {
      const asked = condition.operator === '>' && claim.path === 'toBeGreaterThan';
      return asked && isSubject(condition.left) && !!claim.expected && isSameCode(condition.right, claim.expected);
    }
    const question = askedBy(condition);
    if (!isStateCheckCall(question) || STATE_CHECKS.get(calleeName(question)) !== claim.path) return false;
    const hasOwnTerms =
      !!claim.expected &&
      !(
        claim.expected.type === 'ObjectExpression' &&
        claim.expected.properties.length === 1 &&
        propertyNamed(claim.expected, 'timeout')
      );
    const isAwaited =
      useOfResult(promiseChain(question).end) === 'awaited' &&
      enclosingFunction(question) === enclosingFunction(matcher);
    return (
      isAwaited &&
      !hasOwnTerms &&
      isSameCode(receiverOf(question) ?? question, subject) &&
      !awaitsBetween(question, matcher)
    );
  });
}

function isStateCheckCall(node: Node): node is Call {
  return node.type === 'CallExpression' && STATE_CHECKS.has(calleeName(node));
}
