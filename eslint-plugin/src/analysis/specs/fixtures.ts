// The fixtures that Playwright sets up for a test.
import { initialValueOf, isLiteral } from '../../syntax/constants.js';
import { keyName, propertyNamed } from '../../syntax/names.js';
import { isFunction, unwrap, type Node } from '../../syntax/nodes.js';
import { evaluate } from '../../values/evaluate.js';
import { fixtureDeclarationsOf, fixtureDefinition, type FixtureDefinition } from '../../values/fixtures.js';
import type { TestValue } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { hooksFor } from './group-settings.js';
import type { TestCall } from './test-calls.js';

const BUILT_IN_NEEDS = new Map([
  ['page', 'context'],
  ['context', 'browser'],
]);

function namesTakenBy(fn: Node | undefined): string[] {
  const pattern = fn && isFunction(fn) ? fn.params[0] : undefined;
  const properties = pattern?.type === 'ObjectPattern' ? pattern.properties : [];
  return properties.flatMap((property) => (property.type === 'Property' && keyName(property.key)) || []);
}

function automaticFixturesOf(test: TestValue): string[] {
  return fixtureDeclarationsOf(test).flatMap(({ name, assigned: [definition] }) => {
    const tuple = definition && unwrap(definition);
    const options = tuple?.type === 'ArrayExpression' ? tuple.elements[1] : undefined;
    const auto = propertyNamed(options ? initialValueOf(options) : undefined, 'auto');
    return auto && !isLiteral(auto.value, false) ? [name] : [];
  });
}

/** The automatic ones, those that the test or its hooks ask for, and all that these depend on. */
export function fixturesSetUpFor(testCall: TestCall, file: SourceFile): FixtureDefinition[] {
  const found = new Map<Node, FixtureDefinition>();
  function setUp(test: TestValue, name: string): void {
    const definition = fixtureDefinition(test, name);
    const builtIn = BUILT_IN_NEEDS.get(name);
    if (!definition && builtIn) setUp(test, builtIn);
    if (!definition || found.has(definition.fn.node)) return;
    found.set(definition.fn.node, definition);
    const { overridden } = definition.fixtures;
    for (const needed of namesTakenBy(definition.fn.node))
      setUp(needed === name && overridden ? overridden.test : test, needed);
  }
  const hooks = [...hooksFor(testCall, 'beforeEach', file), ...hooksFor(testCall, 'afterEach', file)];
  for (const { test, callback, env = file.env } of [testCall, ...hooks]) {
    const fn = callback && evaluate(callback, env);
    if (!test) continue;
    for (const name of [...automaticFixturesOf(test), ...namesTakenBy(fn?.kind === 'function' ? fn.node : undefined)])
      setUp(test, name);
  }
  return [...found.values()];
}
