// Whether tests run in serial mode.
import type { TSESTree } from '@typescript-eslint/utils';
import { literalText, propertyNamed } from '../../syntax/names.js';
import { chainRoot, contains, endOf, isFunction, startOf, statementsOf, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import type { SourceFile } from '../source-file.js';
import { groupOf, testCallsAround, testCallsIn, type TestCall } from './test-calls.js';

function modeCalls(file: SourceFile): { configure: TestCall; mode: TSESTree.Property | undefined }[] {
  return testCallsIn(file)
    .filter(({ kind }) => kind === 'configure')
    .map((configure) => ({ configure, mode: propertyNamed(configure.call.arguments[0], 'mode') }));
}

/** The `mode` that a group sets for itself. */
function modeOf(group: Node, file: SourceFile): TSESTree.Property | undefined {
  return modeCalls(file).findLast(({ configure, mode }) => mode && groupOf(configure, file) === group)?.mode;
}

/** A mode that is worked out at run time may be serial. */
export function areSerial(tests: TestCall[], file: SourceFile): boolean {
  const holdsAll = (node: Node): boolean => tests.every(({ call }) => contains(node, call));
  if (testCallsIn(file).some(({ path, call }) => path.includes('serial') && holdsAll(call))) return true;
  return modeCalls(file).some(({ configure, mode }) => {
    const maySetSerial = mode
      ? !/^(parallel|default)$/.test(literalText(mode.value) ?? '')
      : configure.call.arguments[0]?.type !== 'ObjectExpression';
    return maySetSerial && holdsAll(groupOf(configure, file));
  });
}

/** The innermost `describe` callback that holds both tests, or the whole file. */
function commonGroup([one, other]: [TestCall, TestCall], file: SourceFile): Node {
  const around = testCallsAround(one.call, file).findLast(
    ({ kind, call }) => kind === 'describe' && contains(call, other.call),
  );
  return around?.callback ?? file.module.program;
}

/** Playwright refuses a parallel group inside a serial one. */
function canBeSerial(group: Node, file: SourceFile): boolean {
  return !testCallsIn(file).some(({ kind, call, path, callback }) => {
    if (kind !== 'describe' || !callback || !(callback === group || contains(group, call))) return false;
    const mode = callback === group ? undefined : modeOf(callback, file);
    return path.includes('parallel') || (!!mode && literalText(mode.value) !== 'serial');
  });
}

/** The `mode` to change, or else the statement before which `test` can be asked to set one. */
export type SerialPlace = { mode: Node } | { before: Node; test: Node };

export function placeForSerialMode(tests: [TestCall, TestCall], file: SourceFile): SerialPlace | undefined {
  const group = commonGroup(tests, file);
  if (!canBeSerial(group, file)) return undefined;
  const own = modeOf(group, file);
  if (own) return { mode: own.value };
  const test = chainRoot(tests[0].call);
  const body = isFunction(group) ? group.body : group;
  if (evaluate(test, file.env).kind !== 'test' || (body?.type !== 'BlockStatement' && body?.type !== 'Program'))
    return undefined;
  // A file that extends `test` itself may call the base one before that.
  const declaration = bindingOf(test)?.declaration;
  const definedAt = declaration?.type === 'VariableDeclaration' ? endOf(declaration) : 0;
  const before = statementsOf(body).find(
    (statement) => startOf(statement) >= definedAt && testCallsIn(file).some(({ call }) => contains(statement, call)),
  );
  return before && { before, test };
}
