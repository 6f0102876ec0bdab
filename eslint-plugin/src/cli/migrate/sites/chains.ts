// Rows of calls that each make a locator from the one before.
import type { SourceFile } from '../../../analysis/index.js';
import { isLocatorStep } from '../../../playwright/api.js';
import { calleeName } from '../../../syntax/names.js';
import { accessOn, callOf, receiverOf, type Call, type Node } from '../../../syntax/nodes.js';
import { evaluate } from '../../../values/evaluate.js';

function isStep(node: Node): node is Call {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false;
  return isLocatorStep(calleeName(node));
}

export function stepAfter(call: Call): Call | undefined {
  const access = accessOn(call);
  const next = access?.object === call ? callOf(access) : undefined;
  return next && isStep(next) ? next : undefined;
}

/** The steps that end in `end`, first to last, and what they start from. */
export function chainTo(end: Node, { env }: SourceFile): { start: Node; calls: Call[] } {
  const calls: Call[] = [];
  let start = end;
  // A page object may have a `locator` or `first` of its own.
  while (isStep(start) && !/^(instance|object|array)$/.test(evaluate(receiverOf(start) as Node, env).kind)) {
    calls.unshift(start);
    start = receiverOf(start) as Node;
  }
  return { start, calls };
}
