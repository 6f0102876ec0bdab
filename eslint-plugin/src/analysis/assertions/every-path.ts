import type { TSESTree } from '@typescript-eslint/utils';
import { contains, isLoop, statementsOf, type Node } from '../../syntax/nodes.js';
import type { FunctionValue } from '../../values/value.js';
import { boundFunctionOf, type BoundFunction } from './bound-functions.js';
import { effectsAt, sitesOf } from './effects.js';
import { isHollow, MAX_CALL_DEPTH, verdictAt, type AssertionOptions } from './verdict.js';

/** Every path through a statement asserts, or some path leaves the function without, or some path carries on without. */
type Outcome = 'asserts' | 'leaves' | 'carriesOn';

function eitherOf(outcomes: Outcome[]): Outcome {
  return outcomes.includes('leaves') ? 'leaves' : outcomes.includes('carriesOn') ? 'carriesOn' : 'asserts';
}

/** A loop counts as run at least once, and `if (…) throw` as a check of its condition. */
function outcomeOfBody(body: Node, asserting: Node[]): Outcome {
  const inOrder = (nodes: (Node | null)[]): Outcome => {
    for (const node of nodes) {
      const outcome = node ? outcomeOf(node) : 'carriesOn';
      if (outcome !== 'carriesOn') return outcome;
    }
    return 'carriesOn';
  };
  const isGuard = (node: Node | null): boolean =>
    !!node &&
    statementsOf(node).some((statement) => statement.type === 'ThrowStatement' && asserting.includes(statement));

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

export function assertsOnEveryPath(fn: FunctionValue, options: AssertionOptions): boolean {
  const answers = new Map<BoundFunction, boolean>();
  function check(bound: BoundFunction, depth: number): boolean {
    const known = answers.get(bound);
    if (known !== undefined || depth > MAX_CALL_DEPTH || !bound.fn.node.body) return known ?? true;
    answers.set(bound, true);
    const asserting = sitesOf(bound.fn.node).filter(
      (site) =>
        !isHollow(verdictAt([site], bound.env, options)) &&
        effectsAt(site, bound.env).some((effect) => effect.kind !== 'runs' || check(effect.bound(), depth + 1)),
    );
    const answer = outcomeOfBody(bound.fn.node.body, asserting) === 'asserts';
    answers.set(bound, answer);
    return answer;
  }
  return check(boundFunctionOf(fn), 0);
}
