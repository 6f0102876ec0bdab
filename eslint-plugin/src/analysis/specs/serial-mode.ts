// Whether tests run in serial mode.
import { memoize } from '../../syntax/memo.js';
import { propertyNamed } from '../../syntax/names.js';
import {
  chainRoot,
  contains,
  endOf,
  isFunction,
  startOf,
  statementsOf,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf, membersOfObject } from '../../values/members.js';
import { exactText, GLOBAL, UNKNOWN, type Value } from '../../values/value.js';
import type { SourceFile } from '../source-file.js';
import { groupSettingsIn, helperCallsIn } from './group-settings.js';
import { testCallsAround, testCallsIn, type TestCall } from './test-calls.js';

interface Mode {
  group: Node;
  /** Absent where it is worked out at run time, and may be serial. */
  name?: string;
  /** Its text, where that stands in the spec's own `configure` call. */
  literal?: Node;
}

/** The modes that are set, directly, through a spread or through a helper. */
const modesIn = memoize((file: SourceFile): Mode[] =>
  groupSettingsIn(file).flatMap(({ made: { kind, call, env }, group }): Mode[] => {
    const [argument] = kind === 'configure' ? call.arguments : [];
    if (!argument) return [];
    const options = evaluate(argument, env ?? file.env);
    const isKnown = (object: Value): boolean =>
      object.kind === 'object' &&
      object.node.properties.every(
        (property) => property.type === 'Property' || evaluate(property.argument, object.env).kind === 'object',
      );
    if (!isKnown(options)) return [{ group }];
    if (options.kind !== 'object' || !membersOfObject(options).has('mode')) return [];
    const written = env ? undefined : propertyNamed(argument, 'mode')?.value;
    const mode = memberOf(options, 'mode', file.env);
    const isInPlace = written && mode.kind === 'string' && mode.sources.length === 1 && mode.sources[0] === written;
    return [{ group, name: exactText(mode), literal: isInPlace ? written : undefined }];
  }),
);

export function areSerial(tests: TestCall[], file: SourceFile): boolean {
  const holdsAll = (node: Node): boolean => tests.every(({ call }) => contains(node, call));
  if (testCallsIn(file).some(({ path, call }) => path.includes('serial') && holdsAll(call))) return true;
  if (modesIn(file).some(({ name = 'serial', group }) => name === 'serial' && holdsAll(group))) return true;
  return helperCallsIn(file).some(
    ({ call, group }) =>
      holdsAll(group) && !call.arguments.some(isFunction) && evaluate(call.callee, file.env).kind === 'unreadable',
  );
}

/** The innermost `describe` callback that holds both tests, or the whole file. */
function commonGroup([one, other]: [TestCall, TestCall], file: SourceFile): Node {
  const around = testCallsAround(one.call, file).findLast(
    ({ kind, call }) => kind === 'describe' && contains(call, other.call),
  );
  return around?.callback ?? file.module.program;
}

/** Playwright refuses a parallel group inside a serial one, and a second mode for one group, which a package may have set. */
function canBeSerial(group: Node, file: SourceFile): boolean {
  const isParallel = ({ path, call, callback }: TestCall): boolean =>
    path.includes('parallel') && (callback === group || contains(group, call));
  const isInTheWay = (mode: Mode): boolean =>
    mode.group === group ? !mode.literal : contains(group, mode.group) && mode.name !== 'serial';
  const mayConfigure = ({ call, group: own }: { call: Call; group: Node }): boolean => {
    const callee = own === group ? evaluate(call.callee, file.env) : UNKNOWN;
    const isTool = callee.kind === 'external' && (callee.source === GLOBAL || /^(dotenv|fs|path)/.test(callee.source));
    return callee.kind === 'external' && !isTool && !call.arguments.some(isFunction);
  };
  return (
    !testCallsIn(file).some(isParallel) && !modesIn(file).some(isInTheWay) && !helperCallsIn(file).some(mayConfigure)
  );
}

/** The `mode` to change, or else the statement before which `test` can be asked to set one. */
export type SerialPlace = { mode: Node } | { before: Node; test: Node };

export function placeForSerialMode(tests: [TestCall, TestCall], file: SourceFile): SerialPlace | undefined {
  const group = commonGroup(tests, file);
  if (!canBeSerial(group, file)) return undefined;
  const mode = modesIn(file).find((set) => set.group === group)?.literal;
  if (mode) return { mode };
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
