// The terms of operators. Inside a method they are worked out as far as its arguments decide them.
import type { TSESTree } from '@typescript-eslint/utils';
import { termIn } from './term-of.js';
import { constantOf, formed, joinText, type CallFrame, type Term } from './terms.js';

type Operation =
  TSESTree.UnaryExpression | TSESTree.BinaryExpression | TSESTree.LogicalExpression | TSESTree.ConditionalExpression;

const ARITHMETIC: Record<string, (left: number, right: number) => number | boolean> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '>': (left, right) => left > right,
};

/** Gives nothing where only a run could tell. */
export function truthOf(term: Term): boolean | undefined {
  if (term.mayChange || term.hole) return undefined;
  if (term.constant) return !!term.constant.value;
  if (term.kind === 'text')
    return (
      term.parts.some((part) => (typeof part === 'string' ? part : part.kind === 'text' && truthOf(part))) || undefined
    );
  return (
    term.kind !== 'other' || !!term.entries || /^(RegExp|ArrayExpression)$/.test(term.form?.head ?? '') || undefined
  );
}

function isNullish(term: Term): boolean | undefined {
  if (term.constant) return term.constant.value == null;
  return !term.mayChange && (term.isDefined || term.kind === 'text' || truthOf(term)) ? false : undefined;
}

function areEqual(left: Term, right: Term, isLoose: boolean): boolean | undefined {
  const [one, other] = [isNullish(left), isNullish(right)];
  if (one === undefined || other === undefined) return undefined;
  if (one !== other || (one && isLoose)) return one === other;
  return left.constant && right.constant && !isLoose ? left.constant.value === right.constant.value : undefined;
}

function computed(operator: string, left: Term, right: Term): unknown {
  const [one, other] = [left.constant?.value, right.constant?.value];
  if (!/^[=!]==?$/.test(operator))
    return typeof one === 'number' && typeof other === 'number' ? ARITHMETIC[operator]?.(one, other) : undefined;
  const isEqual = areEqual(left, right, operator.length === 2);
  return isEqual === undefined ? undefined : isEqual === operator.startsWith('=');
}

export function termOfOperation(node: Operation, frame: CallFrame): Term {
  // A spec's own conditions are its author's to keep.
  const truthIn = (term: Term): boolean | undefined => (frame.fn ? truthOf(term) : undefined);
  if (node.type === 'ConditionalExpression') {
    const [test, arms] = [termIn(node.test, frame), [node.consequent, node.alternate] as const];
    const truth = truthIn(test);
    if (truth !== undefined) return termIn(arms[truth ? 0 : 1], frame);
    return formed('?:', [test, ...arms.map((arm) => termIn(arm, frame))], frame.fn ? undefined : true);
  }
  if (node.type === 'UnaryExpression') {
    const operand = termIn(node.argument, frame);
    const value = operand.constant?.value;
    if (node.operator === '-' && typeof value === 'number') return constantOf(-value);
    const truth = node.operator === '!' ? truthIn(operand) : undefined;
    return truth === undefined ? formed(node.operator, [operand]) : constantOf(!truth);
  }
  const [{ operator }, left, right] = [node, termIn(node.left, frame), termIn(node.right, frame)];
  if (operator === '+' && (left.kind === 'text' || right.kind === 'text')) return joinText([left, right]);
  if (node.type === 'LogicalExpression' && frame.fn) {
    // `timeout ?? 5000` is a default by other means, and a hole may be any value.
    if (left.hole && operator !== '&&') return left;
    const goesOn = operator === '??' ? isNullish(left) : truthOf(left);
    if (goesOn !== undefined) return goesOn === (operator !== '||') ? right : left;
  }
  const value = computed(operator, left, right);
  return value === undefined
    ? formed(operator, [left, right], frame.fn && !/^in/.test(operator) ? undefined : true)
    : constantOf(value);
}
