// Reads each test as the row of things that its user does, through its fixtures, hooks and helpers.
import type { SourceFile } from '../../../../analysis/index.js';
import { fixturesSetUpFor, groupOf, testCallsIn, type TestCall } from '../../../../analysis/specs/index.js';
import { API_MEMBERS } from '../../../../playwright/api.js';
import { memoize } from '../../../../syntax/memo.js';
import { callsWithin, idOfNode, moduleOf } from '../../../../syntax/module.js';
import { calleeName, literalText } from '../../../../syntax/names.js';
import { contains, endOf, isFunction, receiverOf, type Call, type Node } from '../../../../syntax/nodes.js';
import { bindingOf, initializerOf, type Binding } from '../../../../syntax/scopes.js';
import { argumentsOf, envOfCall } from '../../../../values/calls.js';
import type { Env } from '../../../../values/env.js';
import { evaluate } from '../../../../values/evaluate.js';
import type { FunctionValue } from '../../../../values/value.js';
import { groupBy } from '../../tally.js';
import { addressAt, mayNavigate, type Address } from '../../suite/addresses.js';
import { routineAround } from '../../sites/lifetimes.js';
import type { Site } from '../../sites/sites.js';
import { usesOf, type Use } from './uses.js';

/** `tab` is the variable of a second tab or a popup, and `title` that of the test, in its own body. */
export type Event = { tab?: Binding } & (
  | { kind: 'address'; address: Address; call: Call; title: string }
  | { kind: 'use'; site: Site; use: Use }
  /** A click or a key press on something that is not among the sites, as in a helper of another file. */
  | { kind: 'click'; key?: string }
  /** A call of one of the suite's own functions, or of a method of the class with this id. */
  | { kind: 'call'; name: string; classId?: string }
);

export interface Journey {
  file: SourceFile;
  events: Event[];
}

const MAX_DEPTH = 5;
const MAX_EVENTS = 1000;
const CLICKS = /^(click|press|tap|goBack)$/;

function tabOf(page: Node | undefined): Binding | undefined {
  const binding = page && bindingOf(page);
  const isOwn =
    binding?.kind === 'variable' && binding.id.name !== 'page' && initializerOf(binding)?.type !== 'MemberExpression';
  return isOwn ? binding : undefined;
}

function functionCalledBy(call: Call, env: Env): FunctionValue | undefined {
  const isPlaywrights = API_MEMBERS.has(calleeName(call)) && !/^(goto|click|fill)$/.test(calleeName(call));
  const callee = isPlaywrights ? undefined : evaluate(call.callee, env);
  return callee?.kind === 'function' ? callee : undefined;
}

const verdictOn = memoize<Node, { navigates?: boolean }>(() => ({}));

/** Spares the walk the many helpers that never name an address. */
function navigates({ node, env }: FunctionValue, depth: number): boolean {
  const verdict = verdictOn(node);
  if (verdict.navigates !== undefined || depth > MAX_DEPTH) return !!verdict.navigates;
  verdict.navigates = false;
  const calls = callsWithin(node);
  const leadsOn = (call: Call): boolean => {
    const inner = functionCalledBy(call, env.root);
    return !!inner && navigates(inner, depth + 1);
  };
  return (verdict.navigates = calls.some(mayNavigate) || calls.some(leadsOn));
}

/** The calls that a function makes, in the order in which they end. A helper that it only declares is left out. */
const callsRunBy = memoize((fn: Node): Call[] => {
  const isDeclared = (node: Node): boolean =>
    node.type === 'FunctionDeclaration' || node.parent?.type === 'VariableDeclarator';
  const runs = (call: Call): boolean => {
    for (let up: Node = call; up !== fn && up.parent; up = up.parent)
      if (isFunction(up) && isDeclared(up)) return false;
    return true;
  };
  return callsWithin(fn)
    .filter(runs)
    .sort((one, other) => endOf(one) - endOf(other));
});

export function journeysIn(file: SourceFile, sites: Site[]): Journey[] {
  const uses = groupBy(
    sites.flatMap((site) => usesOf(site).map((use) => ({ site, use }))),
    ({ use }) => use.call,
  );
  const unmet = new Set(sites);
  let title = '';

  function walk(fn: Node, env: Env, events: Event[], within: Node[] = []): void {
    for (const call of callsRunBy(fn)) {
      if (events.length > MAX_EVENTS) return;
      for (const { site, use } of uses.get(call) ?? []) {
        events.push({ kind: 'use', site, use, tab: site.root.isPage ? tabOf(site.root.node) : undefined });
        unmet.delete(site);
      }
      const address = addressAt(call, env);
      const receiver = receiverOf(call);
      const page = receiver?.type === 'CallExpression' ? receiver.arguments[0] : receiver;
      if (address) events.push({ kind: 'address', address, call, title, tab: tabOf(page) });
      const callee = address ? undefined : functionCalledBy(call, env);
      if (!callee && !uses.has(call) && CLICKS.test(calleeName(call)))
        events.push({ kind: 'click', key: literalText(call.arguments.at(-1)) });
      if (!callee || within.length >= MAX_DEPTH || within.includes(callee.node)) continue;
      const classId = callee.self?.kind === 'instance' ? idOfNode(callee.self.of.node) : undefined;
      const isBeside = moduleOf(callee.node) === file.module;
      if (moduleOf(call) === file.module && !isBeside) events.push({ kind: 'call', name: calleeName(call), classId });
      if (isBeside || navigates(callee, 0))
        walk(callee.node, envOfCall(callee, argumentsOf(call, env)), events, [...within, fn]);
    }
  }

  function run({ callback }: TestCall, events: Event[]): void {
    const fn = callback && evaluate(callback, file.env);
    if (fn?.kind === 'function') walk(fn.node, fn.env, events);
  }

  const all = testCallsIn(file);
  const journeys: Journey[] = [];
  const begun = new Set<TestCall>();
  for (const test of all.filter(({ kind }) => kind === 'test')) {
    const { callback, call } = test;
    const hooks = all.filter((hook) => /^before/.test(hook.path.at(-1) ?? '') && contains(groupOf(hook, file), call));
    // A test that asks for no fixture goes on where the one before it stopped.
    const [fixtures] = callback && isFunction(callback) ? callback.params : [];
    const goesOn = !fixtures || (fixtures.type === 'ObjectPattern' && fixtures.properties.length === 0);
    const previous = goesOn ? journeys.at(-1) : undefined;
    const events = previous && previous.events.length < MAX_EVENTS / 2 ? previous.events : [];
    if (events !== previous?.events) journeys.push({ file, events });
    for (const { fn, env } of fixturesSetUpFor(test, file).reverse()) if (navigates(fn, 0)) walk(fn.node, env, events);
    for (const hook of hooks) {
      if (hook.path.at(-1) === 'beforeEach' || (goesOn && !begun.has(hook))) run(hook, events);
      if (goesOn) begun.add(hook);
    }
    title = literalText(call.arguments[0]) ?? '';
    run(test, events);
    title = '';
  }
  // What no test reaches: a BDD step, a hook that cleans up, a helper that is only exported.
  for (const site of unmet) {
    const routine = routineAround(site.call, file);
    const events: Event[] = [];
    if (routine) walk(routine, file.env, events);
    if (unmet.has(site)) events.push({ kind: 'use', site, use: usesOf(site)[0] as Use });
    journeys.push({ file, events });
  }
  return journeys;
}
