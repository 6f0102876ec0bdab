import type { TSESTree } from '@typescript-eslint/utils';
import { literalText } from '../../syntax/names.js';
import { contains, isLoop, statementsOf, type Node } from '../../syntax/nodes.js';
import { isInNewPromise } from '../../syntax/result-use.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isListener } from '../../values/playwright.js';
import { UNKNOWN, type FunctionValue } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { isCheckOfArguments } from './argument-checks.js';
import { boundFunctionOf, type BoundFunction } from './bound-functions.js';
import { effectsAt, sitesOf } from './effects.js';
import { isRethrow, tryAround } from './lost-failures.js';
import { isHollow, MAX_CALL_DEPTH, verdictAt, type AssertionOptions } from './verdict.js';

/** Every path through a statement asserts, or some path leaves the function without, or some path carries on without. */
type Outcome = 'asserts' | 'leaves' | 'carriesOn';

function eitherOf(outcomes: Outcome[]): Outcome {
  return outcomes.includes('leaves') ? 'leaves' : outcomes.includes('carriesOn') ? 'carriesOn' : 'asserts';
}

/** A loop counts as run at least once, and `if (…) throw` as a check of its condition. */
function outcomeOfBody(body: Node, asserting: Node[], checking: Node[]): Outcome {
  const inOrder = (nodes: (Node | null)[]): Outcome => {
    for (const node of nodes) {
      const outcome = node ? outcomeOf(node) : 'carriesOn';
      if (outcome !== 'carriesOn') return outcome;
    }
    return 'carriesOn';
  };
  const isGuard = (node: Node | null): boolean =>
    !!node &&
    statementsOf(node).some((statement) => statement.type === 'ThrowStatement' && checking.includes(statement));

  function switchOutcome({ cases }: TSESTree.SwitchStatement): Outcome {
    const outcomes = cases.map((_, from) => {
      const statements = cases.slice(from).flatMap(({ consequent }) => consequent.flatMap(statementsOf));
      const breakAt = statements.findIndex(({ type }) => type === 'BreakStatement');
      return inOrder(breakAt < 0 ? statements : statements.slice(0, breakAt));
    });
    return eitherOf(cases.some(({ test }) => !test) ? outcomes : [...outcomes, 'carriesOn']);
  }

  function expressionOutcome(node: Node): Outcome {
    const isSure = (site: Node): boolean => {
      for (let inner = site; inner !== node && inner.parent; inner = inner.parent) {
        const { parent } = inner;
        if (parent.type === 'LogicalExpression' && parent.right === inner) return false;
        if (parent.type !== 'ConditionalExpression' || parent.test === inner) continue;
        if (
          ![parent.consequent, parent.alternate].every((branch) => asserting.some((other) => contains(branch, other)))
        )
          return false;
      }
      return true;
    };
    return asserting.some((site) => contains(node, site) && isSure(site)) ? 'asserts' : 'carriesOn';
  }

  function outcomeOf(node: Node): Outcome {
    switch (node.type) {
      case 'BlockStatement':
        return inOrder(node.body);
      case 'IfStatement':
        if (outcomeOf(node.test) === 'asserts' || isGuard(node.consequent) || isGuard(node.alternate)) return 'asserts';
        return eitherOf([outcomeOf(node.consequent), inOrder([node.alternate])]);
      case 'SwitchStatement':
        return switchOutcome(node);
      case 'TryStatement':
        if (inOrder([node.finalizer]) === 'asserts' || (node.handler && outcomeOf(node.handler.body) === 'asserts'))
          return 'asserts';
        return outcomeOf(node.block);
      case 'ReturnStatement':
        return expressionOutcome(node) === 'asserts' ? 'asserts' : 'leaves';
      default:
        return isLoop(node) && 'body' in node ? outcomeOf(node.body as Node) : expressionOutcome(node);
    }
  }

  return outcomeOf(body);
}

/** A path that skips the test does not pass it. */
function isSkip(site: Node, env: Env): boolean {
  const callee =
    site.type === 'CallExpression' && site.arguments.every(({ type }) => type === 'Literal')
      ? evaluate(site.callee, env)
      : UNKNOWN;
  return callee.kind === 'test' && /^(skip|fixme)$/.test(callee.path.join());
}

/** A listener runs only if its event comes. One for an error is there to fail if it does, as `if (…) throw` is. */
function mayNeverRun(site: Node, env: Env): boolean {
  if (site.type !== 'CallExpression' || !isListener(site, env)) return false;
  const isForError = /^(console|crash|pageerror|requestfailed|weberror)$/.test(literalText(site.arguments[0]) ?? '');
  return !isForError && !isInNewPromise(site);
}

export function assertsOnEveryPath(fn: FunctionValue, file: SourceFile, options: AssertionOptions): boolean {
  const answers = new Map<BoundFunction, boolean>();
  function check(bound: BoundFunction, depth: number): boolean {
    const known = answers.get(bound);
    if (known !== undefined || depth > MAX_CALL_DEPTH || !bound.fn.node.body) return known ?? true;
    answers.set(bound, true);
    const asserting = sitesOf(bound.fn.node).filter(
      (site) =>
        isSkip(site, bound.env) ||
        (site.type === 'ThrowStatement' && !tryAround(site) && !isRethrow(site)) ||
        (!mayNeverRun(site, bound.env) &&
          !isHollow(verdictAt([site], bound.env, file, options, true)) &&
          effectsAt(site, bound.env).some((effect) => effect.kind !== 'runs' || check(effect.bound(), depth + 1))),
    );
    // A path that ends in a guard's `throw` does not pass either, but the guard checks nothing for the other paths.
    const isCheck = (site: Node): boolean =>
      isCheckOfArguments(bound.fn) || !isHollow(verdictAt([site], bound.env, file, options));
    const checking = asserting.filter((site) => site.type === 'ThrowStatement' && isCheck(site));
    const answer = outcomeOfBody(bound.fn.node.body, asserting, checking) === 'asserts';
    answers.set(bound, answer);
    return answer;
  }
  return check(boundFunctionOf(fn), 0);
}
