// Which definition of a fixture a callback is sure to get.
import type { TSESTree } from '@typescript-eslint/utils';
import { keyName } from '../../syntax/names.js';
import { invocationTaking, isFunction, unwrap, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { writesTo, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { fixtureDefinition, type FixtureDefinition } from '../../values/fixtures.js';
import { parameterValue } from '../../values/parameters.js';
import type { TestValue } from '../../values/value.js';
import { definitionOf, isLiteralObject, type Ground } from './definitions.js';
import { literalOfFactory } from './factories.js';
import { roleOfCallback } from './set-before.js';
import { isQuietToRun } from '../changes/side-effects.js';
import type { SuiteCode } from '../changes/suite-code.js';

/** A fixture as one callback asks for it. */
export interface Request {
  name: string;
  test: TestValue;
  callback: FunctionNode;
}

const MAX_SPREADS = 5;
const MAX_NEEDS = 2;

/** The fixture that a variable of `async ({ page: tab }) => …` stands for. */
export function requestBehind(binding: Binding, env: Env): Request | undefined {
  const { kind, id, scope } = binding;
  const { parent } = id;
  if (kind !== 'parameter' || parent.type !== 'Property' || !isFunction(scope) || writesTo(binding).length > 0)
    return undefined;
  const name = keyName(parent.key, parent.computed);
  const given = scope.params[0] === parent.parent ? parameterValue(scope, 0, env) : undefined;
  return name !== undefined && given?.kind === 'fixtures' ? { name, test: given.test, callback: scope } : undefined;
}

/** The entries of an object and of those spread into it, in order. `undefined` stands for any that cannot be read. */
export function entriesIn(object: Node | undefined, ground: Ground, depth = 0): (TSESTree.Property | undefined)[] {
  const literal = object && depth < MAX_SPREADS ? definitionOf(object, ground) : undefined;
  if (!isLiteralObject(literal)) return [undefined];
  return literal.properties.flatMap((entry) => {
    if (entry.type === 'SpreadElement') return entriesIn(entry.argument, ground, depth + 1);
    return keyName(entry.key, entry.computed) === undefined ? undefined : entry;
  });
}

/** Whether the running test may be built with more than the `test` that the callback was given to. */
function servesOtherTests({ callback }: Request, env: Env): boolean {
  const call = invocationTaking(callback);
  return !call || evaluate(call.callee, env).kind !== 'test' || roleOfCallback(callback, env) !== 'test';
}

export function timesDefined(name: string, code: SuiteCode): number {
  const defined = code.digests(({ fixtures }) => fixtures.includes(name)).flatMap(({ fixtures }) => fixtures);
  return defined.filter((other) => other === name).length;
}

/** Gives nothing where `test.use`, a later `extend` or another `test` may put something else in its place. */
export function soleDefinitionOf(request: Request, ground: Ground): FixtureDefinition | undefined {
  const { name, test } = request;
  const { env, code } = ground;
  const definition = fixtureDefinition(test, name);
  const entries = definition ? test.layers.flatMap(({ call }) => entriesIn(call.arguments[0], ground)) : [];
  const at = entries.findLastIndex((entry) => !entry || keyName(entry.key, entry.computed) === name);
  const written = entries[at] && unwrap(entries[at].value);
  const given =
    written && definitionOf(written.type === 'ArrayExpression' ? (written.elements[0] ?? written) : written, ground);
  if (!definition || given !== definition.fn.node || !code.isComplete) return undefined;
  if (timesDefined(name, code) <= 1) return definition;
  const isChosen = code.digests(({ chosenFixtures }) => chosenFixtures.includes(name)).length > 0;
  return isChosen || servesOtherTests(request, env) ? undefined : definition;
}

/** Asking for a fixture runs it, so it must do nothing but make page objects from the page. */
export function isQuietToSetUp(request: Request, ground: Ground, depth = 0): boolean {
  if (request.name === 'page') return true;
  const definition = depth < MAX_NEEDS ? soleDefinitionOf(request, ground) : undefined;
  if (!definition) return false;
  const { fn, uses } = definition;
  const [taken] = fn.node.params;
  const isNeedMet = (entry: Node): boolean =>
    entry.type === 'Property' && isQuietToSetUp({ ...request, name: keyName(entry.key) ?? '' }, ground, depth + 1);
  const isQuietCall = (call: Call): boolean => {
    const callee = evaluate(call.callee, ground.env);
    return callee.kind === 'function' && !!literalOfFactory(callee.node, ground.env);
  };
  return (
    taken?.type === 'ObjectPattern' &&
    isQuietToRun(fn.node, ground.env, (call) => uses.includes(call) || isQuietCall(call)) &&
    taken.properties.every(isNeedMet)
  );
}
