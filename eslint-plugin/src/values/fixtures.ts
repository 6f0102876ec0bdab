import { isCucumberPackage, isOtherTestTool, isPlaywrightPackage } from '../playwright/packages.js';
import type { Member } from '../syntax/members.js';
import { memoize } from '../syntax/memo.js';
import { callsWithin, moduleOf } from '../syntax/module.js';
import { calleeName, keyName } from '../syntax/names.js';
import { invocationTaking, isFunction, receiverOf, wrapped, type Call, type FunctionNode } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scopes.js';
import {
  allMembersOf,
  attachmentsByHelpersOf,
  attachmentsTo,
  variablesGivenMembersIn,
  withAttached,
  type Attachment,
} from './attachments.js';
import { argumentsOf, envOfCall } from './calls.js';
import type { Env } from './env.js';
import { evaluate } from './evaluate.js';
import { BASE_TEST } from './externals.js';
import { join } from './join.js';
import { memberOf, membersOfObject } from './members.js';
import { preferTraced, typeValue } from './types.js';
import {
  awaited,
  GLOBAL,
  isApi,
  isGlobal,
  isOpaque,
  once,
  promiseOf,
  UNKNOWN,
  UNREADABLE,
  type ApiValue,
  type FunctionValue,
  type TestValue,
  type Value,
} from './value.js';

/** The tab that Playwright opens for a test. */
const FIXTURE_PAGE: ApiValue = { kind: 'api', type: 'Page' };

const BUILT_IN = new Map<string, Value>([
  ['page', FIXTURE_PAGE],
  ['context', { kind: 'api', type: 'BrowserContext' }],
  ['browser', { kind: 'api', type: 'Browser' }],
  ['playwright', { kind: 'external', source: 'playwright', path: [] }],
  ['request', { kind: 'external', source: 'playwright', path: ['request', '()'] }],
  ['mount', { kind: 'signature', result: () => promiseOf(() => ({ kind: 'api', type: 'Locator' })) }],
]);
const UNCERTAIN_TEST: TestValue = { kind: 'test', layers: [], path: [], certain: false };
const TEST_MEMBERS =
  /^(only|skip|fixme|fail|slow|describe|serial|parallel|configure|step|extend|(before|after)(Each|All))$/;

/** The value as a `test` function: Playwright's, or one from unread code that may be. */
export function asTest(value: Value): TestValue | undefined {
  if (value.kind === 'test') return value;
  if (value.kind === 'unreadable') return UNCERTAIN_TEST;
  if (value.kind !== 'external') return undefined;
  const { source, path } = value;
  if (isPlaywrightPackage(source))
    return path.every((name) => TEST_MEMBERS.test(name)) ? { ...BASE_TEST, path } : undefined;
  if (source === GLOBAL || isOtherTestTool(source) || isCucumberPackage(source)) return undefined;
  const members = path.slice(path.findLastIndex((name) => !TEST_MEMBERS.test(name)) + 1);
  const isExport = path.length - members.length <= 1 || path.at(-members.length - 1) === '()';
  return isExport ? { ...UNCERTAIN_TEST, path: members } : undefined;
}

export function extendedTest(extend: Value, call: Call, env: Env): Value {
  const test = asTest(extend);
  return test ? { ...test, path: [], layers: [...test.layers, { call, env }] } : UNKNOWN;
}

export function mergedTests(call: Call, env: Env): TestValue {
  const tests = call.arguments.flatMap((argument) => asTest(evaluate(argument, env)) ?? []);
  return { ...BASE_TEST, layers: [...new Set(tests.flatMap(({ layers }) => layers))] };
}

/** The fixtures that a function receives when it is written inside `test.extend({ … })` or `test.use({ … })`. */
export function fixturesForDefinition(fn: FunctionNode, env: Env): Value | undefined {
  const call = extendCallOf(fn);
  const test = call && evaluate(calleeName(call) === 'use' ? (receiverOf(call) ?? call) : call, env);
  return test?.kind === 'test' ? { kind: 'fixtures', test } : undefined;
}

/** The `extend` or `use` call in which a function defines a fixture. */
export function extendCallOf(fn: FunctionNode): Call | undefined {
  const { parent } = wrapped(fn);
  const property = parent?.type === 'ArrayExpression' ? parent.parent : parent;
  if (property?.type !== 'Property' || keyName(property.key, property.computed) === undefined) return undefined;
  const call = invocationTaking(property.parent);
  return call?.type === 'CallExpression' && /^(extend|use)$/.test(calleeName(call)) && receiverOf(call)
    ? call
    : undefined;
}

export interface FixtureDefinition {
  fn: FunctionValue;
  env: Env;
  /** The calls of its second parameter, which run the test. */
  uses: Call[];
  /** What its first parameter holds. */
  fixtures: Extract<Value, { kind: 'fixtures' }>;
}

function definitionOf(fn: FunctionValue, test: TestValue, name: string, layer: number): FixtureDefinition {
  const overridden = { name, test: { ...test, layers: test.layers.slice(0, layer) } };
  const fixtures: FixtureDefinition['fixtures'] = { kind: 'fixtures', test, overridden };
  const env = envOfCall(fn, (index) => (index === 0 ? fixtures : UNKNOWN));
  const use = fn.node.params[1];
  const uses = callsWithin(fn.node).filter(({ callee }) => use && bindingOf(callee)?.id === use);
  return { fn, env, uses, fixtures };
}

const fixturesOf = memoize<TestValue['layers'], Map<string, Value>>(() => new Map());

function declaredIn({ call, env }: TestValue['layers'][number], name: string): Value {
  const declared = memberOf(argumentsOf(call, env)(0) ?? UNKNOWN, name, env);
  // `[definition, { scope: 'worker' }]`
  return declared.kind === 'array' ? declared.element(0) : declared;
}

export function fixtureDefinition(test: TestValue, name: string): FixtureDefinition | undefined {
  const layer = test.layers.findLastIndex((candidate) => declaredIn(candidate, name).kind === 'function');
  const fn = layer < 0 ? undefined : declaredIn(test.layers[layer] as TestValue['layers'][number], name);
  return fn?.kind === 'function' ? definitionOf(fn, test, name, layer) : undefined;
}

/** The fixtures that the project has added to a `test`, as each `extend` call declares them. */
export function fixtureDeclarationsOf({ layers }: TestValue): Member[] {
  return layers.flatMap(({ call, env }) => {
    const definitions = argumentsOf(call, env)(0);
    return definitions?.kind === 'object' ? [...membersOfObject(definitions).values()] : [];
  });
}

/** What the fixtures of one `extend` call write onto the `page` that they take. */
function attachedByLayer({ call, env }: TestValue['layers'][number]): Attachment[] {
  return variablesGivenMembersIn(moduleOf(call)).flatMap((variable) => {
    const { id, declaration } = variable;
    const isOfLayer = id.name === 'page' && isFunction(declaration) && extendCallOf(declaration) === call;
    return isOfLayer ? attachmentsTo(variable, env) : [];
  });
}

/** What the project's own `page` fixture adds to Playwright's, by its code and then by its type. */
function attachedByOverride(test: TestValue): Attachment[] {
  const definition = fixtureDefinition(test, 'page');
  if (!definition) return [];
  const { fn, env, uses } = definition;
  const provided = uses.map((use) => awaited(argumentsOf(use, env)(0) ?? UNKNOWN));
  return [
    ...[...provided, declaredFixture(test, 'page')].flatMap((value) => {
      if (value.kind === 'api') return value.attachments ?? [];
      return value.kind === 'shape' || value.kind === 'instance' ? allMembersOf(value, env) : [];
    }),
    ...attachmentsByHelpersOf(fn.node, env),
  ];
}

function pageFixtureOf(test: TestValue): Value {
  const compute = (): Value =>
    withAttached(FIXTURE_PAGE, [...attachedByOverride(test), ...test.layers.flatMap(attachedByLayer)]);
  const page = once(fixturesOf(test.layers), 'page', compute, FIXTURE_PAGE);
  return page.kind === 'api' ? page : FIXTURE_PAGE;
}

export function isFixturePage(value: Value): boolean {
  return value.kind === 'api' && (value.bare ?? value) === FIXTURE_PAGE;
}

/** The `page`, `context` and `request` that Playwright opens for one test, and closes after it. */
export function isFixtureOfOneTest(value: Value): boolean {
  return isFixturePage(value) || value === BUILT_IN.get('context') || value === BUILT_IN.get('request');
}

export function fixtureValue(test: TestValue, name: string): Value {
  if (test.layers.length === 0) return BUILT_IN.get(name) ?? UNKNOWN;
  if (name === 'page') return pageFixtureOf(test);
  return once(fixturesOf(test.layers), name, () => {
    const definition = fixtureDefinition(test, name);
    const provided = definition?.uses.map((use) => argumentsOf(use, definition.env)(0) ?? UNKNOWN) ?? [];
    const value = preferTraced(awaited(join(provided)), () => declaredFixture(test, name));
    return isOpaque(value) ? (BUILT_IN.get(name) ?? value) : value;
  });
}

/** What the type arguments of `extend`, or a plain default value, say of a fixture. */
function declaredFixture(test: TestValue, name: string): Value {
  for (const layer of test.layers.toReversed()) {
    const { call, env } = layer;
    for (const type of call.typeArguments?.params ?? []) {
      const value = memberOf(typeValue(type, env), name, env);
      if (!isOpaque(value) && !(isApi(value, 'Page') && value.guessed)) return value;
    }
    if (declaredIn(layer, name).kind === 'unreadable') return UNREADABLE;
  }
  return test.layers.some(isComputed) ? UNREADABLE : UNKNOWN;
}

/** `extend(Object.fromEntries(…))` may define any fixture. */
function isComputed({ call, env }: TestValue['layers'][number]): boolean {
  const given = argumentsOf(call, env)(0);
  if (given?.kind !== 'object') return given?.kind === 'unknown' || (!!given && isGlobal(given));
  return given.node.properties.some(
    (property) => property.type === 'SpreadElement' && evaluate(property.argument, given.env).kind !== 'object',
  );
}
