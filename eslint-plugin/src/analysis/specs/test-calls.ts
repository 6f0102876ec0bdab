import { isCucumberPackage } from '../../playwright/packages.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName, literalText, nameOf, propertyNamed } from '../../syntax/names.js';
import { chainRoot, contains, isFunction, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import { argumentsOf, envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { asTest } from '../../values/fixtures.js';
import type { TestValue } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';

/** A call of `test` or one of its members, or the definition of a BDD step. */
export interface TestCall {
  /** A `modifier` is `test.skip()` and its kin with no test of their own. */
  kind: 'test' | 'describe' | 'hook' | 'configure' | 'modifier' | 'step';
  call: Call;
  /** `['describe', 'serial']` for `test.describe.serial(…)`. */
  path: string[];
  /** Absent for a cucumber-js step. */
  test?: TestValue;
  /** The last argument. */
  callback?: Node;
  /** For one that a helper makes: the environment of that helper's call. */
  env?: Env;
}

const NEEDS_NO_TITLE = /^(describe|serial|parallel|only|configure|skip|fixme|fail|(before|after)(Each|All))$/;
const STEP_KEYWORDS = /^(Given|When|Then|Step|defineStep|Before|After)$/;
export const NOT_RUN = new Set(['skip', 'fixme', 'fail']);
const MAX_WRAPPERS = 3;

function isTitle(node: Node | undefined): boolean {
  return !!node && !isFunction(node) && node.type !== 'ObjectExpression' && node.type !== 'ArrayExpression';
}

/** A cheap look at the syntax, which spares most calls from being resolved. */
export function mayBeTestCall(call: Call): boolean {
  const first = call.arguments[0];
  const last = call.arguments.length > 1 ? call.arguments.at(-1) : undefined;
  const takesCallback = last && (isFunction(unwrap(last)) || (isNamedCallback(last) && isWrittenText(first)));
  if (!(takesCallback && isTitle(first)) && !NEEDS_NO_TITLE.test(calleeName(call))) return false;
  return /^(dropped|returned)$/.test(useOfResult(call)) && chainRoot(call).type === 'Identifier';
}

function isNamedCallback({ type }: Node): boolean {
  return type === 'Identifier' || type === 'CallExpression';
}

function isWrittenText(node: Node | undefined): boolean {
  return node?.type === 'TemplateLiteral' || literalText(node) !== undefined;
}

function kindOf(path: string[], call: Call): TestCall['kind'] | undefined {
  const last = path.at(-1) ?? '';
  if (path[0] === 'createBdd') return STEP_KEYWORDS.test(last) ? 'step' : undefined;
  if (last === 'configure') return 'configure';
  if (path[0] === 'describe') return 'describe';
  if (/^(before|after)/.test(last)) return 'hook';
  if (!path.every((name) => /^(only|skip|fixme|fail)$/.test(name))) return undefined;
  const callback = call.arguments.length > 1 ? call.arguments.at(-1) : undefined;
  const declares = callback && (path.length === 0 || isFunction(unwrap(callback)) || isWrittenText(call.arguments[0]));
  return declares ? 'test' : path.length > 0 ? 'modifier' : undefined;
}

export function classify(call: Call, env: Env, wrappers = 0): TestCall | undefined {
  const callee = evaluate(call.callee, env);
  const callback = call.arguments.at(-1);
  if (callee.kind === 'external' && isCucumberPackage(callee.source)) {
    return STEP_KEYWORDS.test(callee.path.at(-1) ?? '') ? { kind: 'step', call, path: [], callback } : undefined;
  }
  if (callee.kind === 'function' && wrappers < MAX_WRAPPERS) {
    const inside = envOfCall(callee, argumentsOf(call, env));
    const inner = callsWithin(callee.node)
      .filter((candidate) => candidate.arguments.length > 1 && /^(dropped|returned)$/.test(useOfResult(candidate)))
      .filter((candidate) => mayBeTestCall(candidate) || candidate.arguments.every(({ type }) => type !== 'Literal'));
    for (const candidate of inner.slice(0, 8)) {
      const found = classify(candidate, inside, wrappers + 1);
      if (found?.test?.certain && /^(test|describe|step)$/.test(found.kind)) return { ...found, call, callback };
    }
  }
  const test = asTest(callee);
  if (!test) return undefined;
  const path = callee.kind === 'unreadable' ? writtenPath(call.callee) : test.path;
  const kind = kindOf(path, call);
  return kind && { kind, call, path, test, callback };
}

function writtenPath(callee: Node): string[] {
  return callee.type === 'MemberExpression' ? [...writtenPath(callee.object), nameOf(callee) ?? ''] : [];
}

function takesBrowserFixture({ callback }: TestCall): boolean {
  const fixtures = callback && isFunction(callback) ? callback.params[0] : undefined;
  return (
    fixtures?.type === 'ObjectPattern' && ['page', 'context', 'browser'].some((name) => propertyNamed(fixtures, name))
  );
}

/** The file's tests, groups, hooks and steps, in source order. */
export const testCallsIn = memoize(({ module, env }: SourceFile): TestCall[] => {
  const found: TestCall[] = [];
  let running: Node | undefined;
  for (const call of module.outline.calls) {
    const isInsideTest = running && contains(running, call);
    if ((isInsideTest && !NOT_RUN.has(calleeName(call))) || !mayBeTestCall(call)) continue;
    const testCall = classify(call, env);
    if (!testCall) continue;
    found.push(testCall);
    if (testCall.kind !== 'describe' && !isInsideTest && testCall.test?.certain) running = testCall.callback;
  }
  // A `test` from unread code is Playwright's if it is ever asked for a browser.
  const rootName = ({ call }: TestCall): string | undefined => nameOf(chainRoot(call));
  const proven = new Set(found.filter(takesBrowserFixture).map(rootName));
  return found.filter((testCall) => testCall.test?.certain !== false || proven.has(rootName(testCall)));
});

export function testsIn(file: SourceFile): TestCall[] {
  return testCallsIn(file).filter(({ kind }) => kind === 'test');
}

const testCallsByNode = memoize(
  (file: SourceFile) => new Map<Node, TestCall>(testCallsIn(file).map((testCall) => [testCall.call, testCall])),
);

/** The tests, groups and hooks that a node is written in, outermost first. */
export function testCallsAround(node: Node, file: SourceFile): TestCall[] {
  const byNode = testCallsByNode(file);
  const around: TestCall[] = [];
  for (let up = node.parent; up; up = up.parent) {
    const testCall = up.type === 'CallExpression' && byNode.get(up);
    if (testCall) around.unshift(testCall);
  }
  return around;
}

/** The `describe` callback that a call stands in, or the whole file. */
export function groupOf({ call }: TestCall, file: SourceFile): Node {
  const group = testCallsAround(call, file).findLast(
    ({ kind, callback }) => kind === 'describe' && callback && contains(callback, call),
  );
  return group?.callback ?? file.module.program;
}
