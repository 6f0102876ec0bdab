// What in the way that a locator is written keeps it from being moved.
import { isLocatorStep } from '../../../playwright/api.js';
import { moduleOf } from '../../../syntax/module.js';
import { calleeName } from '../../../syntax/names.js';
import { endOf, startOf, type Call, type Node } from '../../../syntax/nodes.js';
import { walk } from '../../../syntax/walk.js';
import { variablesOf, type Step } from './steps.js';

export type Obstacle =
  'in-browser' | 'handed-to-helper' | 'no-twin' | 'computed-selector' | 'comment' | 'unusual-call' | 'never-used';

/** Whether a comment lies between the start of a call and `end`, outside the nodes whose text is kept. */
function losesComment(call: Call, end: number, kept: Node[]): boolean {
  const { text, keys } = moduleOf(call);
  const skipped: Node[] = [];
  walk(call, keys, (node) => {
    const isSkipped = kept.includes(node) || node.type === 'Literal' || node.type === 'TemplateElement';
    if (isSkipped && startOf(node) < end) skipped.push(node);
    return !isSkipped;
  });
  skipped.sort((one, other) => startOf(one) - startOf(other));
  const gapEnds = [...skipped.map(startOf), end];
  return [startOf(call), ...skipped.map(endOf)].some((from, at) => /\/[/*]/.test(text.slice(from, gapEnds[at])));
}

function isUnusual(call: Call): boolean {
  const { callee } = call;
  const isPlainAccess = callee.type === 'MemberExpression' && !callee.optional && callee.object.type !== 'Super';
  return (
    !isPlainAccess ||
    call.optional ||
    !!call.typeArguments ||
    call.arguments.some(({ type }) => type === 'SpreadElement')
  );
}

/** `a?.b.locator(…)` is skipped as a whole when `a` is missing. */
function isOptional(node: Node): boolean {
  if (node.type === 'MemberExpression') return node.optional || isOptional(node.object);
  if (node.type === 'TSNonNullExpression') return isOptional(node.expression);
  return node.type === 'CallExpression' && (node.optional || isOptional(node.callee));
}

export function obstacleTo(start: Node, calls: Call[], steps: Step[]): Obstacle | undefined {
  const last = calls.at(-1);
  if (!last) return undefined;
  if (isOptional(start) || calls.some(isUnusual)) return 'unusual-call';
  const isStep = isLocatorStep(calleeName(last));
  // An action keeps all that follows its selector.
  const end = isStep ? endOf(last) : endOf(last.arguments[0] as Node);
  if (!isStep && !/^\s*(,|\)$)/.test(moduleOf(last).text.slice(end, endOf(last)))) return 'unusual-call';
  return losesComment(last, end, [start, ...variablesOf(steps).map(({ node }) => node)]) ? 'comment' : undefined;
}
