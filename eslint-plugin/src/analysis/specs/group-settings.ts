// Hooks and `configure` calls, which apply to a group of tests whether the spec makes them itself or through a helper.
import { memoize } from '../../syntax/memo.js';
import { bodyOf, callsWithin } from '../../syntax/module.js';
import { contains, endOf, startOf, type Call, type Node } from '../../syntax/nodes.js';
import { useOfResult } from '../../syntax/result-use.js';
import { argumentsOf, envOfCall } from '../../values/calls.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import type { SourceFile } from '../source-file.js';
import { classify, groupOf, mayBeTestCall, testCallsIn, type TestCall } from './test-calls.js';

export interface GroupSetting {
  made: TestCall;
  /** The `describe` callback or the file that it applies to. */
  group: Node;
}

const MAX_HELPER_DEPTH = 3;

function madeByHelper(call: Call, env: Env, depth = 0): TestCall[] {
  const helper = evaluate(call.callee, env);
  if (helper.kind !== 'function' || helper.node.async || depth >= MAX_HELPER_DEPTH) return [];
  const inside = envOfCall(helper, argumentsOf(call, env));
  const made: TestCall[] = [];
  let skippedUntil = 0;
  for (const inner of callsWithin(helper.node)) {
    if (startOf(inner) < skippedUntil || !/^(dropped|returned)$/.test(useOfResult(inner))) continue;
    const found = mayBeTestCall(inner) ? classify(inner, inside) : undefined;
    if (!found) made.push(...madeByHelper(inner, inside, depth + 1));
    else if (found.kind === 'hook' || found.kind === 'configure') made.push({ ...found, env: inside });
    if (found && found.kind !== 'describe') skippedUntil = endOf(inner);
  }
  return made;
}

/** The calls that run while Playwright loads the file, other than those of `test` itself, each with its group. */
export const helperCallsIn = memoize((file: SourceFile): { call: Call; group: Node }[] => {
  const testCalls = new Map(testCallsIn(file).map((testCall) => [testCall.call, testCall]));
  const groups = testCallsIn(file).flatMap(({ kind, callback }) => (kind === 'describe' && callback) || []);
  return [file.module.program, ...groups].flatMap((group) =>
    bodyOf(group).calls.flatMap((call) => {
      const testCall = testCalls.get(call);
      // A wrapper of `describe` may configure the group that it makes.
      if (testCall)
        return testCall.kind === 'describe' && testCall.callback ? [{ call, group: testCall.callback }] : [];
      return useOfResult(call) === 'dropped' ? [{ call, group }] : [];
    }),
  );
});

export const groupSettingsIn = memoize((file: SourceFile): GroupSetting[] => [
  ...testCallsIn(file).flatMap((made) =>
    made.kind === 'hook' || made.kind === 'configure' ? [{ made, group: groupOf(made, file) }] : [],
  ),
  ...helperCallsIn(file).flatMap(({ call, group }) => madeByHelper(call, file.env).map((made) => ({ made, group }))),
]);

/** The hooks of one kind that run around a test. */
export function hooksFor(test: TestCall, name: string, file: SourceFile): TestCall[] {
  return groupSettingsIn(file)
    .filter(({ made, group }) => made.kind === 'hook' && made.path.at(-1) === name && contains(group, test.call))
    .map(({ made }) => made);
}
