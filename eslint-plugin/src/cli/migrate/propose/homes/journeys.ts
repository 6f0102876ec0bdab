// Follows each test through its fixtures, hooks and helpers, and notes where it is at each use of a locator.
import type { SourceFile } from '../../../../analysis/index.js';
import { fixturesSetUpFor, groupOf, testCallsIn, type TestCall } from '../../../../analysis/specs/index.js';
import { API_MEMBERS } from '../../../../playwright/api.js';
import { callsWithin, idOfNode, inRunningOrder, moduleOf } from '../../../../syntax/module.js';
import { calleeName, literalText } from '../../../../syntax/names.js';
import { contains, isFunction, type Call, type Node } from '../../../../syntax/nodes.js';
import { argumentsOf, envOfCall } from '../../../../values/calls.js';
import type { Env } from '../../../../values/env.js';
import { evaluate } from '../../../../values/evaluate.js';
import type { Site } from '../../sites/sites.js';
import { addressAt } from '../../suite/addresses.js';
import { groupBy } from '../../tally.js';
import type { DraftClasses } from './draft-classes.js';
import { Tab, type Travels } from './tab.js';
import { usesOf } from './uses.js';

const MAX_DEPTH = 4;
const MAX_CALLS_PER_TEST = 3000;

export function followTests(file: SourceFile, sites: Site[], classes: DraftClasses, travels: Travels): void {
  const used = sites.flatMap((site) => usesOf(site).map((use) => ({ site, use })));
  const byCall = groupBy(used, ({ use }) => use.call);
  let [tab, title, callsLeft] = [new Tab(travels), '', 0];

  function follow(fn: Node, env: Env, callers: Node[] = []): void {
    for (const call of inRunningOrder(callsWithin(fn))) {
      if (callsLeft-- < 0) return;
      const address = addressAt(call, env);
      if (address) tab.reach(address, call, title);
      else if (!byCall.has(call)) followCall(call, env, [...callers, fn]);
      for (const { site, use } of byCall.get(call) ?? []) tab.use(site, use);
    }
  }

  function followCall(call: Call, env: Env, callers: Node[]): void {
    const action = calleeName(call);
    const callee = API_MEMBERS.has(action) && action !== 'goto' ? undefined : evaluate(call.callee, env);
    if (callee?.kind !== 'function') return tab.act({ call, action, value: call.arguments.at(-1) });
    const classId = callee.self?.kind === 'instance' && moduleOf(call) === file.module && idOfNode(callee.self.of.node);
    const known = classId ? classes.knownBy(classId) : undefined;
    if (known && classes.screens.includes(known)) tab.meet(known);
    if (callers.length <= MAX_DEPTH && !callers.includes(callee.node))
      follow(callee.node, envOfCall(callee, argumentsOf(call, env)), callers);
  }

  function run({ callback, call }: TestCall): void {
    const fn = callback && evaluate(callback, file.env);
    title = literalText(call.arguments[0]) ?? '';
    if (fn?.kind === 'function') follow(fn.node, fn.env);
    title = '';
  }

  const all = testCallsIn(file);
  const hooks = all.filter(({ path }) => path.at(-1) === 'beforeEach');
  for (const test of all.filter(({ kind, path }) => kind === 'test' || path.at(-1) === 'beforeAll')) {
    // A test that asks for no fixture goes on where the one before it stopped.
    const [fixtures] = test.callback && isFunction(test.callback) ? test.callback.params : [];
    if (fixtures && (fixtures.type !== 'ObjectPattern' || fixtures.properties.length > 0)) tab = new Tab(travels);
    callsLeft = MAX_CALLS_PER_TEST;
    for (const { fn, env } of fixturesSetUpFor(test, file).reverse()) follow(fn.node, env);
    for (const hook of hooks) if (test.kind === 'test' && contains(groupOf(hook, file), test.call)) run(hook);
    run(test);
  }
}
