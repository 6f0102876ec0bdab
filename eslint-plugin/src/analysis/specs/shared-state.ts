// Variables that carry something from one test to another.
import type { TSESTree } from '@typescript-eslint/utils';
import { callsWithin, moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, literalText, nameOf } from '../../syntax/names.js';
import {
  accessOn,
  callOf,
  closest,
  contains,
  enclosingFunction,
  endOf,
  isFunction,
  isLoop,
  receiverOf,
  startOf,
  unwrap,
  type Identifier,
  type Node,
} from '../../syntax/nodes.js';
import { identifiersIn } from '../../syntax/patterns.js';
import { bindingOf, referencesTo, writesTo, type Binding } from '../../syntax/scopes.js';
import { evaluate } from '../../values/evaluate.js';
import { isApi } from '../../values/value.js';
import { isPageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { closesWithItsTest, givesNewPage, hasOwnPage, needsOpenPage } from './closed-pages.js';
import { hooksFor } from './group-settings.js';
import { areSerial } from './serial-mode.js';
import { isSkippedOrFailing } from './spared-tests.js';
import { testCallsAround, testCallsIn, testsIn, type TestCall } from './test-calls.js';

interface Access {
  /** `fills` changes a list or object in place. */
  kind: 'reads' | 'writes' | 'fills';
  node: Node;
  /** The property or key that is read or filled, where one is named. */
  part?: string;
  /** When it happens within its test. A write happens after its right side. */
  at: number;
}

/** A variable that ties two tests together: one leaves a value in it, or both use the page in it. */
export interface Sharing {
  kind: 'value' | 'page';
  variable: Identifier;
  /** The tests that depend on one another, the writer first. */
  tests: [TestCall, TestCall];
  /** Whether what is left in it closes with the test that left it, as a page object on that test's `page` does. */
  isClosedByThen?: boolean;
}

const FILLING_METHODS = /^(push|unshift|add|set)$/;
const MAX_HELPER_HOPS = 3;

function accessesAt(node: Identifier, writes: Identifier[]): Access[] {
  const at = startOf(node);
  if (writes.includes(node)) {
    const assignment =
      closest(node, ({ type }) => type === 'AssignmentExpression' || type === 'UpdateExpression') ?? node;
    const write: Access = { kind: 'writes', node, at: endOf(assignment) };
    return 'operator' in assignment && assignment.operator !== '=' ? [{ kind: 'reads', node, at }, write] : [write];
  }
  const access = accessOn(node);
  const call = access && callOf(access);
  if (call) return [{ kind: FILLING_METHODS.test(calleeName(call)) ? 'fills' : 'reads', node, at }];
  const part =
    access && !access.computed ? (access.property as TSESTree.Identifier).name : literalText(access?.property);
  const isAssigned =
    access?.parent.type === 'AssignmentExpression' && access.parent.left === access && access.parent.operator === '=';
  return [{ kind: isAssigned ? 'fills' : 'reads', node, part, at: isAssigned ? endOf(access.parent) : at }];
}

/** The accesses that a test or hook makes, itself or through functions of the same file, in order. */
function accessesOf({ callback }: TestCall, all: Access[], file: SourceFile, helpers: Set<Node>): Access[] {
  const within = (body: Node, hops: number): Access[] => {
    const own = all.filter(({ node }) => contains(body, node));
    const calls =
      helpers.size > 0 && hops < MAX_HELPER_HOPS
        ? callsWithin(body).filter(({ callee }) => callee.type === 'Identifier')
        : [];
    const borrowed = calls.flatMap((call) => {
      const callee = evaluate(call.callee, file.env);
      if (callee.kind !== 'function' || !helpers.has(callee.node) || callee.node === body) return [];
      return within(callee.node, hops + 1).map((access) => ({ ...access, at: endOf(call) }));
    });
    return [...own, ...borrowed].sort((one, other) => one.at - other.at);
  };
  return callback ? within(callback, 0) : [];
}

function isRepeated({ call }: TestCall, variable: Node): boolean {
  const loop = closest(call, (up) => isLoop(up) || (up.type === 'CallExpression' && calleeName(up) === 'forEach'));
  return !!loop && !contains(loop, variable);
}

function supplies(write: Access, read: Access): boolean {
  return write.kind === 'writes' || (write.kind === 'fills' && (!write.part || !read.part || write.part === read.part));
}

/** How a variable declared outside the tests ties two of them together. Serial mode allows all but a page that is closed. */
function sharingOf(variable: Binding, file: SourceFile): Sharing | undefined {
  const { id } = variable;
  const writes = writesTo(variable);
  const all = referencesTo(variable).flatMap((node) => accessesAt(node, writes));
  const isPerTest = ({ node }: Access): boolean => /Each$/.test(testCallsAround(node, file).at(-1)?.path.at(-1) ?? '');
  const once =
    writes.length === 1 ? all.find((access) => access.kind === 'writes' && isOnlyIfUnset(access)) : undefined;
  if (!once && all.every((access) => access.kind === 'reads' || isPerTest(access))) return undefined;
  const isInHelper = ({ node }: Access): boolean =>
    (testCallsAround(node, file).at(-1)?.kind ?? 'describe') === 'describe';
  const helpers = new Set(all.filter(isInHelper).flatMap(({ node }) => outermostHelper(node, id) ?? []));
  const known = new Map<TestCall, Access[]>();
  const made = (testCall: TestCall): Access[] =>
    known.get(testCall) ?? (known.set(testCall, accessesOf(testCall, all, file, helpers)).get(testCall) as Access[]);
  const writtenBy = (test: TestCall, hook: string): Access[] =>
    hooksFor(test, hook, file)
      .filter(({ call }) => moduleOf(call) === file.module)
      .flatMap(made)
      .filter(({ kind }) => kind !== 'reads');

  const uses = testsIn(file)
    .filter((test) => !isSkippedOrFailing(test, file))
    .map((test) => ({ test, accesses: made(test) }))
    .filter(({ accesses }) => accesses.length > 0);
  const isReset = (test: TestCall, read: Access): boolean =>
    [...writtenBy(test, 'beforeEach'), ...writtenBy(test, 'afterEach')].some(
      (write) => write.kind === 'writes' || (write.part && write.part === read.part) || write.part === 'length',
    );
  const inheriting = uses.flatMap(({ test, accesses }) =>
    accesses
      .filter(
        (read) =>
          read.kind === 'reads' &&
          !accesses.some((write) => supplies(write, read) && (write.at <= read.at || isLazyInit(write, read))),
      )
      .filter((read) => !isReset(test, read))
      .map((read) => ({ test, read })),
  );

  const writers = uses.filter(({ accesses }) => accesses.some(({ kind }) => kind !== 'reads'));
  const isClosedFor = (read: Access, writer: TestCall, write: Access | undefined): boolean =>
    !!write &&
    givenBy(write).some((given) => closesWithItsTest(given, file)) &&
    needsOpenPage(read.node, file) &&
    !hasOwnPage(writer, file) &&
    !all.some(({ node }) => node !== write.node && givesNewPage(node, file));
  for (const { test, read } of inheriting) {
    const leaves = (write: Access): boolean => supplies(write, read);
    const writer = writers.findLast((use) => startOf(use.test.call) < startOf(test.call) && use.accesses.some(leaves));
    if (writer && isClosedFor(read, writer.test, writer.accesses.findLast(leaves)))
      return { kind: 'value', variable: id, tests: [writer.test, test], isClosedByThen: true };
  }
  // A `beforeEach` that fills the variable only once leaves the first test's page in it.
  const [first, ...later] = once ? uses.filter(({ test }) => writtenBy(test, 'beforeEach').includes(once)) : [];
  const next = first && later.find(({ accesses }) => accesses.some((read) => isClosedFor(read, first.test, once)));
  if (next) return { kind: 'value', variable: id, tests: [first.test, next.test], isClosedByThen: true };

  const isSerial = areSerial(
    uses.map(({ test }) => test),
    file,
  );
  for (const { test, read } of isSerial ? [] : inheriting) {
    // What `beforeAll` sets, a retry sets again. Only a test that adds to it leaves something that the reader may need.
    const isSetUp = writtenBy(test, 'beforeAll').some((write) => supplies(write, read) && !assignsPlaceholder(write));
    const leaves = (write: Access): boolean => supplies(write, read) && !(isSetUp && assignedBy(write));
    const writer = writers.find(
      (use) => use.test !== test && use.accesses.some(leaves) && !areSerial([use.test, test], file),
    );
    if (!writer) continue;
    const left = writer.accesses.filter(leaves).flatMap(givenBy);
    const isClosedByThen = left.some((value) => closesWithItsTest(value, file));
    return { kind: 'value', variable: id, tests: [writer.test, test], isClosedByThen };
  }

  const value = evaluate(id, file.env);
  if (isSerial || (!isApi(value, 'Page') && !isPageObject(value, file))) return undefined;
  const setUpBy = (test: TestCall): Node | undefined =>
    writtenBy(test, 'beforeAll').findLast(({ kind }) => kind === 'writes')?.node;
  const users = [...new Set(inheriting.map(({ test }) => test))].filter(setUpBy);
  for (const first of users) {
    const second = users.find(
      (other) =>
        (other !== first || isRepeated(first, id)) &&
        setUpBy(other) === setUpBy(first) &&
        !areSerial([first, other], file),
    );
    if (second) return { kind: 'page', variable: id, tests: [first, second] };
  }
  return undefined;
}

/** The right side of the plain assignment that an access is. */
function assignedBy({ node }: Access): Node | undefined {
  const parent = closest(accessOn(node) ?? node, ({ type }) => !/Pattern$|^Property$/.test(type));
  return parent?.type === 'AssignmentExpression' && parent.operator === '=' ? parent.right : undefined;
}

/** What a write or a `push` puts in the variable. */
function givenBy({ node }: Access): Node[] {
  const giver = closest(node, ({ type }) => type === 'AssignmentExpression' || type === 'CallExpression');
  if (giver?.type === 'AssignmentExpression') return [giver.right];
  return giver?.type === 'CallExpression' && receiverOf(giver) === node ? giver.arguments : [];
}

/** `id = ''` or `order = {}` only makes room for what a test will put there. */
function assignsPlaceholder(write: Access): boolean {
  const value = assignedBy(write);
  return !!value && /^(''|""|0|-1|false|null|undefined|\[\]|\{\})$/.test(textOf(unwrap(value)));
}

/** `if (!token) token = …` and `token ??= …` work in any order. */
function isLazyInit(write: Access, read: Access): boolean {
  const { parent } = write.node;
  if (write.node === read.node)
    return parent?.type === 'AssignmentExpression' && /^(\?\?|\|\|)=$/.test(parent.operator);
  return !!closest(write.node, (up) => up.type === 'IfStatement' && contains(up.test, read.node));
}

function isOnlyIfUnset(write: Access): boolean {
  const isGuard = (up: Node): boolean => up.type === 'IfStatement' && textOf(up.test) === `!${textOf(write.node)}`;
  return isLazyInit(write, write) || !!closest(write.node, isGuard);
}

function outermostHelper(node: Node, variable: Node): Node | undefined {
  let helper: Node | undefined;
  for (let fn = enclosingFunction(node); fn && !contains(fn, variable); fn = enclosingFunction(fn)) helper = fn;
  return helper;
}

/** The declarations at the top of a spec and directly in its `describe` callbacks. */
function declarationsOutsideTests(file: SourceFile): TSESTree.VariableDeclaration[] {
  const groups = testCallsIn(file).flatMap(({ kind, callback }) =>
    kind === 'describe' && callback && isFunction(callback) && callback.body?.type === 'BlockStatement'
      ? [callback.body]
      : [],
  );
  return [file.module.program, ...groups]
    .flatMap(({ body }): Node[] => body)
    .map((node) => (node.type === 'ExportNamedDeclaration' && node.declaration) || node)
    .filter((node) => node.type === 'VariableDeclaration');
}

/** The names that are assigned or filled anywhere in a file. Finding all uses of any other is wasted work. */
function changedNamesIn({ module: { outline } }: SourceFile): Set<string | undefined> {
  const filled = outline.calls.flatMap((call) => (FILLING_METHODS.test(calleeName(call)) && receiverOf(call)) || []);
  const assigned = [...outline.memberWrites.values()]
    .flat()
    .map(({ left }) => (left as TSESTree.MemberExpression).object);
  return new Set([...outline.writes.keys(), ...[...filled, ...assigned].map(nameOf)]);
}

export function sharedStateIn(file: SourceFile): Sharing[] {
  if (testsIn(file).length === 0) return [];
  const changed = changedNamesIn(file);
  return declarationsOutsideTests(file)
    .flatMap(({ declarations }) => declarations.flatMap(({ id }) => identifiersIn(id)))
    .flatMap((id) => {
      const variable = changed.has(id.name) ? bindingOf(id) : undefined;
      return (variable?.id === id && sharingOf(variable, file)) || [];
    });
}
