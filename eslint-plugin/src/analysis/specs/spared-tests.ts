// Tests that need not check anything.
import { initialValueOf } from '../../syntax/constants.js';
import { memoize } from '../../syntax/memo.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import {
  chainRoot,
  contains,
  isFunction,
  receiverOf,
  soleExpression,
  unwrap,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import type { SourceFile } from '../source-file.js';
import { groupOf, NOT_RUN, testCallsAround, testCallsIn, type TestCall } from './test-calls.js';

/** `testInfo.skip()` or `test.info().skip()`. */
function isModifierOfTestInfo(call: Call, around: TestCall | undefined, { env }: SourceFile): boolean {
  const info = unwrap(initializerOf(bindingOf(receiverOf(call) ?? call)) ?? receiverOf(call) ?? call);
  if (info.type === 'CallExpression') return calleeName(info) === 'info' && evaluate(info.callee, env).kind === 'test';
  return (
    !!around?.callback && isFunction(around.callback) && bindingOf(info)?.id === (around.callback.params[1] ?? null)
  );
}

/** What a modifier applies to, if it always does: its test or group, or from a `before` hook the hook's group. */
function modifiedBy(call: Call, file: SourceFile): Node | undefined {
  const [condition] = call.arguments;
  const written = condition && (isFunction(condition) ? soleExpression(condition) : initialValueOf(condition));
  if (condition && !(written?.type === 'Literal' && written.value)) return undefined;
  const statement = call.parent.type === 'AwaitExpression' ? call.parent.parent : call.parent;
  const block = isFunction(statement) ? statement.body : statement.parent;
  if (block?.type === 'Program') return block;
  const around = testCallsAround(call, file).at(-1);
  if (!around || block?.parent !== around.callback) return undefined;
  return around.kind === 'hook' && /^before/.test(around.path.at(-1) ?? '') ? groupOf(around, file) : around.call;
}

/** The tests and groups that are skipped, marked to be fixed, or expected to fail. */
const skippedOrFailingIn = memoize((file: SourceFile): Node[] => {
  const marked = testCallsIn(file).filter(({ path }) => path.some((name) => NOT_RUN.has(name)));
  const byTestInfo = file.module.outline.calls.filter(
    (call) => NOT_RUN.has(calleeName(call)) && isModifierOfTestInfo(call, testCallsAround(call, file).at(-1), file),
  );
  return [
    ...marked.flatMap(({ kind, call }) => (kind === 'modifier' ? (modifiedBy(call, file) ?? []) : call)),
    ...byTestInfo.flatMap((call) => modifiedBy(call, file) ?? []),
  ];
});

export function isSkippedOrFailing({ call }: TestCall, file: SourceFile): boolean {
  return skippedOrFailingIn(file).some((excused) => contains(excused, call));
}

const SETUP_FILE = /(?:[\\/._-](?:setup|teardown)|Setup|Teardown)\.[cm]?[jt]sx?$|\.(?:setup|teardown)\.[^\\/]+$/;
/** Playwright's test agents write this file, to open the page that they explore from. */
const SEED_FILE = /[\\/]seed\.spec\.[cm]?[jt]s$/;
const isSetupFile = memoize(
  ({ module }: SourceFile): boolean => SETUP_FILE.test(module.path) || SEED_FILE.test(module.path),
);

/** A step of a setup or teardown project, which prepares the tests and need not check anything. */
export function isSetup({ call }: TestCall, file: SourceFile): boolean {
  return isSetupFile(file) || /^(setup|teardown)$/i.test(nameOf(chainRoot(call)) ?? '');
}
