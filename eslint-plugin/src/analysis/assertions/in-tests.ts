import { calleeName } from '../../syntax/names.js';
import { endOf, startOf, type Node } from '../../syntax/nodes.js';
import { evaluate } from '../../values/evaluate.js';
import type { FixtureDefinition } from '../../values/fixtures.js';
import type { SourceFile } from '../source-file.js';
import { fixturesSetUpFor } from '../specs/fixtures.js';
import { hooksFor } from '../specs/group-settings.js';
import type { TestCall } from '../specs/test-calls.js';
import { sitesOf } from './effects.js';
import { assertsOnEveryPath } from './every-path.js';
import { endsOnIdleWait } from './idle-waits.js';
import { endsOnWait } from './order-of-steps.js';
import { isHollow, verdictAt, type AssertionOptions, type Verdict } from './verdict.js';

export interface TestOptions {
  /** `'last'` counts a wait for a condition only after the test's last action. */
  allowWaits: boolean | 'last';
}

function verdictOfCallback(
  { call, callback, env: given }: TestCall,
  file: SourceFile,
  options: AssertionOptions,
): Verdict {
  const env = given ?? file.env;
  return callback && evaluate(callback, env).kind === 'function'
    ? verdictAt([call], env, file, options)
    : { kind: 'unknown' };
}

/** What a fixture does after `use`, or in a listener, checks the test as an `afterEach` would. */
function checksAfterUse({ fn, env, uses: [use] }: FixtureDefinition, file: SourceFile): boolean {
  const isListener = (site: Node): boolean => site.type === 'CallExpression' && /^(on|once)$/.test(calleeName(site));
  const later = sitesOf(fn.node).filter((site) => (use && startOf(site) >= endOf(use)) || isListener(site));
  return verdictAt(later, env, file, { allowWaits: false }).kind === 'asserts';
}

/** Whether a hook or a fixture checks the test when its own body has run. */
function isCheckedAfterwards(test: TestCall, file: SourceFile, options: AssertionOptions): boolean {
  return (
    hooksFor(test, 'afterEach', file).some((hook) => !isHollow(verdictOfCallback(hook, file, options))) ||
    fixturesSetUpFor(test, file).some((fixture) => checksAfterUse(fixture, file))
  );
}

function endsOnRealWait(test: TestCall, file: SourceFile): boolean {
  if (!endsOnWait([test.call], file.env)) return false;
  const calls = [...hooksFor(test, 'beforeEach', file), test].map(({ call }) => call);
  return !endsOnIdleWait(calls, file.env);
}

/** Whether a test can fail on a check: its own, or one in a hook or fixture that runs after it. */
export function verdictOfTest(test: TestCall, file: SourceFile, { allowWaits }: TestOptions): Verdict {
  const options = { allowWaits: allowWaits === true };
  const own = verdictOfCallback(test, file, options);
  if (!isHollow(own)) return own;
  const isChecked = (allowWaits === 'last' && endsOnRealWait(test, file)) || isCheckedAfterwards(test, file, options);
  return isChecked ? { kind: 'asserts' } : own;
}

export function checksOnEveryPath(test: TestCall, file: SourceFile, { allowWaits }: TestOptions): boolean {
  const fn = test.callback && evaluate(test.callback, file.env);
  const options = { allowWaits: allowWaits === 'last' ? endsOnRealWait(test, file) : allowWaits };
  return (
    fn?.kind !== 'function' ||
    assertsOnEveryPath(fn, file, options) ||
    isCheckedAfterwards(test, file, { allowWaits: allowWaits === true })
  );
}
