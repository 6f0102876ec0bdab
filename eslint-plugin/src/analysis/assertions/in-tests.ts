import { objectMembers } from '../../syntax/members.js';
import { keyName, propertyNamed } from '../../syntax/names.js';
import { endOf, isFunction, startOf, unwrap } from '../../syntax/nodes.js';
import { argumentsOf } from '../../values/calls.js';
import { evaluate } from '../../values/evaluate.js';
import { fixtureDefinition } from '../../values/fixtures.js';
import type { TestValue } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { hooksFor, type TestCall } from '../tests/test-calls.js';
import { sitesOf } from './effects.js';
import { plainlyAsserts } from './expectations.js';
import { isHollow, verdictAt, type AssertionOptions, type Verdict } from './verdict.js';

function automaticFixtures({ layers }: TestValue): string[] {
  return layers.flatMap(({ call, env }) => {
    const definitions = argumentsOf(call, env)(0);
    if (definitions?.kind !== 'object') return [];
    return [...objectMembers(definitions.node).values()].flatMap(({ name, assigned: [definition] }) => {
      const tuple = definition && unwrap(definition);
      return tuple?.type === 'ArrayExpression' && propertyNamed(tuple.elements[1] ?? undefined, 'auto') ? [name] : [];
    });
  });
}

/** A fixture that asserts after `use` checks the test as an `afterEach` would. */
function isCheckedByFixture({ test, callback }: TestCall, options: AssertionOptions): boolean {
  if (!test) return false;
  const pattern = callback && isFunction(callback) ? callback.params[0] : undefined;
  const properties = pattern?.type === 'ObjectPattern' ? pattern.properties : [];
  const taken = properties.flatMap((property) => (property.type === 'Property' && keyName(property.key)) || []);
  return [...taken, ...automaticFixtures(test)].some((name) => {
    const definition = fixtureDefinition(test, name);
    const [use] = definition?.uses ?? [];
    if (!definition || !use) return false;
    const teardown = sitesOf(definition.fn.node).filter((site) => startOf(site) >= endOf(use));
    return verdictAt(teardown, definition.env, options).kind === 'asserts';
  });
}

/** Whether a test can fail on an assertion: its own, or one in a hook or fixture that runs after it. */
export function verdictOfTest(test: TestCall, file: SourceFile, options: AssertionOptions): Verdict {
  const verdictOfCall = ({ call, callback }: TestCall): Verdict =>
    callback && evaluate(callback, file.env).kind === 'function'
      ? verdictAt([call], file.env, options)
      : { kind: 'unknown' };
  if (test.callback && isFunction(test.callback) && plainlyAsserts(test.callback)) return { kind: 'asserts' };
  const own = verdictOfCall(test);
  if (!isHollow(own)) return own;
  const isCheckedAfter = hooksFor(test, 'afterEach', file).some((hook) => !isHollow(verdictOfCall(hook)));
  return isCheckedAfter || isCheckedByFixture(test, options) ? { kind: 'asserts' } : own;
}
