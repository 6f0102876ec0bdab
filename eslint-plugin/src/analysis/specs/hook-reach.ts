// Playwright gives a hook its fixtures from the `test` of whichever test is running.
import { memoize } from '../../syntax/memo.js';
import { callsWithin } from '../../syntax/module.js';
import { chainRoot, contains, type Call } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import { isBuiltin } from 'node:module';
import { evaluate } from '../../values/evaluate.js';
import { asTest } from '../../values/fixtures.js';
import { GLOBAL } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { classify, groupOf, mayBeTestCall, testCallsAround, testCallsIn, type TestCall } from './test-calls.js';

const MAX_HELPERS = 3;

/** Whether a call may declare tests that are not written in this file. */
function mayDeclareTests(call: Call, file: SourceFile, depth = 0): boolean {
  const callee = evaluate(call.callee, file.env);
  if (callee.kind === 'function') {
    const declares = (inner: Call): boolean =>
      (mayBeTestCall(inner) && classify(inner, file.env)?.kind === 'test') ||
      (useOfResult(inner) === 'dropped' && mayDeclareTests(inner, file, depth + 1));
    return depth >= MAX_HELPERS || callsWithin(callee.node).some(declares);
  }
  const isGivenTest = call.arguments.some((argument) => evaluate(argument, file.env).kind === 'test');
  if (callee.kind === 'external') return callee.source !== GLOBAL && !isBuiltin(callee.source) && isGivenTest;
  return callee.kind === 'unreadable' || (isGivenTest && !asTest(callee));
}

/** The calls that run while the file is loaded, and that may declare tests elsewhere. */
const hiddenTestsIn = memoize((file: SourceFile): Call[] => {
  const known = new Set(testCallsIn(file).map(({ call }) => call));
  const runsOnLoad = (call: Call): boolean => testCallsAround(call, file).every(({ kind }) => kind === 'describe');
  const isCandidate = (call: Call): boolean =>
    !known.has(call) && useOfResult(call) === 'dropped' && chainRoot(call).type === 'Identifier' && runsOnLoad(call);
  const named = testCallsIn(file).filter(
    ({ kind, callback }) => kind === 'describe' && !callback?.type.includes('Function'),
  );
  return [
    ...named.map(({ call }) => call),
    ...file.module.outline.calls.filter((call) => isCandidate(call) && mayDeclareTests(call, file)),
  ];
});

/** A test itself, or the tests that a `beforeEach` or `afterEach` runs for. Gives nothing if they are not all in sight. */
export function testsRunWith(runner: TestCall, file: SourceFile): TestCall[] | undefined {
  if (runner.kind === 'test') return [runner];
  if (runner.kind !== 'hook' || !/Each$/.test(runner.path.at(-1) ?? '')) return undefined;
  const group = groupOf(runner, file);
  if (hiddenTestsIn(file).some((call) => contains(group, call))) return undefined;
  return testCallsIn(file).filter(({ kind, call }) => kind === 'test' && contains(group, call));
}
