// What in the way that a locator is written keeps it from being moved.
import type { SourceFile } from '../../../analysis/index.js';
import { isLocatorStep } from '../../../playwright/api.js';
import type { Twin } from '../../../proof/terms/first-match.js';
import { isWrapped } from '../../../proof/changes/overrides.js';
import { takesFirst } from '../../../proof/terms/selector-endings.js';
import { isQuietToImport } from '../../../proof/changes/side-effects.js';
import { suiteCodeOf } from '../../../proof/changes/suite-code.js';
import { joinText } from '../../../proof/terms/terms.js';
import { sourceOfImport } from '../../../syntax/imports.js';
import { moduleOf } from '../../../syntax/module.js';
import { calleeName } from '../../../syntax/names.js';
import { endOf, type Call, type Node } from '../../../syntax/nodes.js';
import { hasCommentIn } from '../text/comments.js';
import { leavesOf, termOfArgument, variablesOf, type Argument, type Step } from './steps.js';

export type Obstacle =
  | 'in-browser'
  | 'handed-to-helper'
  | 'no-twin'
  | 'first-match'
  | 'wrapped-method'
  | 'noisy-import'
  | 'computed-selector'
  | 'comment'
  | 'unusual-call'
  | 'never-used';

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
  return hasCommentIn(last, end, [start, ...variablesOf(steps).map(({ node }) => node)]) ? 'comment' : undefined;
}

/** The page object would import the table in the spec's place, and bring what that does to other specs. */
export function obstacleInImports(steps: Step[], { module, env }: SourceFile): Obstacle | undefined {
  const isNoisy = (leaf: Argument): boolean => {
    const from = leaf.kind === 'imported' && env.session.neighbours.import(module, sourceOfImport(leaf.binding) ?? '');
    return typeof from === 'object' && !isQuietToImport(from, env);
  };
  return leavesOf(steps.flatMap(({ args }) => args)).some(isNoisy) ? 'noisy-import' : undefined;
}

/** What keeps `page.click(selector)` from becoming `page.locator(selector).first().click()`. */
export function obstacleToTwin(call: Call, twin: Twin, { args }: Step, { env }: SourceFile): Obstacle | undefined {
  const methods = [calleeName(call), twin.method, 'locator', 'first'];
  if (methods.some((method) => isWrapped(method, suiteCodeOf(env)))) return 'wrapped-method';
  const isNumber = (leaf: Argument): boolean => leaf.kind === 'variable' && leaf.types.join() === 'number';
  const selector = joinText(
    leavesOf(args).map((leaf) => (isNumber(leaf) || leaf.kind === 'literal' ? '0' : termOfArgument(leaf))),
  );
  return !twin.takesFirst || (selector.kind === 'text' && takesFirst(selector.text)) ? undefined : 'first-match';
}
