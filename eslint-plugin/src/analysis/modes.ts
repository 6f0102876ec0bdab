// Whether tests run in serial mode.
import type { TSESTree } from '@typescript-eslint/utils';
import { literalText, propertyNamed } from '../syntax/names.js';
import { contains, type Node } from '../syntax/nodes.js';
import type { SourceFile } from './source-file.js';
import { groupOf, testCallsAround, testCallsIn, type TestCall } from './tests.js';

function modeCalls(file: SourceFile): { configure: TestCall; mode: TSESTree.Property | undefined }[] {
  return testCallsIn(file)
    .filter(({ kind }) => kind === 'configure')
    .map((configure) => ({ configure, mode: propertyNamed(configure.call.arguments[0], 'mode') }));
}

/** The `mode` that a group sets for itself. */
export function modeOf(group: Node, file: SourceFile): TSESTree.Property | undefined {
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
export function commonGroup([one, other]: [TestCall, TestCall], file: SourceFile): Node {
  const around = testCallsAround(one.call, file).findLast(
    ({ kind, call }) => kind === 'describe' && contains(call, other.call),
  );
  return around?.callback ?? file.module.program;
}

/** Playwright refuses a parallel group inside a serial one. */
export function canBeSerial(group: Node, file: SourceFile): boolean {
  return !testCallsIn(file).some(({ kind, call, path, callback }) => {
    if (kind !== 'describe' || !callback || !(callback === group || contains(group, call))) return false;
    const mode = callback === group ? undefined : modeOf(callback, file);
    return path.includes('parallel') || (!!mode && literalText(mode.value) !== 'serial');
  });
}
