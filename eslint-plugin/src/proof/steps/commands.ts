// The commands that statements send, as terms, so that a spec's lines can be proved to do what a method's lines do.
import type { TSESTree } from '@typescript-eslint/utils';
import { ASYNC_MATCHERS, isLocatorStep, LOCATOR_ACTIONS, LOCATOR_BUILDERS } from '../../playwright/api.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, Module, moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import {
  contains,
  enclosingFunction,
  isFunction,
  receiverOf,
  statementsOf,
  unwrap,
  unwrapAwait,
  type Call,
  type FunctionNode,
  type Node,
} from '../../syntax/nodes.js';
import { identifiersIn } from '../../syntax/patterns.js';
import { bindingOf, initializerOf, writesTo, type Binding } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import type { Env } from '../../values/env.js';
import { isQuietToMake } from '../changes/side-effects.js';
import { groundOf } from '../names/constants.js';
import { definitionOf, type Ground } from '../names/definitions.js';
import { expectsBehind, spellOrigin } from '../names/import-origins.js';
import { bodyOfStep } from '../names/step-wrappers.js';
import { declaredMethodOf, termOfMember } from '../terms/member-terms.js';
import { truthOf } from '../terms/operator-terms.js';
import { closureOf } from '../terms/record-terms.js';
import { partsWithin } from '../terms/structure.js';
import { termIn, termOf } from '../terms/term-of.js';
import {
  called,
  formed,
  frameInside,
  frameRunning,
  GIVEN_UP,
  isObjectTerm,
  joinText,
  outermostFrame,
  spell,
  type CallFrame,
  type InstanceTerm,
  type ObjectTerm,
  type Term,
} from '../terms/terms.js';
import { canBeComputedEarly } from './early-values.js';

/**
 * A call, or the form `if` of a test and two lists of commands, or the form `each` of a list and the commands for one item.
 * `isResult` says that the method gives what the command gives.
 */
export type Command = Term & { isResult?: boolean };

/** The key of a hole that stands for each item of a list in turn. */
export const EACH_ITEM = '*';

const MAX_NESTING = 24;
/** What Playwright's reads give. A method that declares another type cannot stand in for them. */
const RESULT_TYPES: [RegExp, string][] = [
  [/^\.(textContent|getAttribute)$/, 'string|null'],
  [/^\.(innerText|innerHTML|inputValue|title)$/, 'string'],
  [/^\.all(InnerTexts|TextContents)$/, 'string[]'],
  [/^\.is[A-Z]/, 'boolean'],
  [/^\.count$/, 'number'],
];

/** `expect(subject).not.toBeVisible()`, taken apart. */
export interface Assertion {
  /** The call of `expect` or `expect.soft`. */
  expectation: Call;
  /** The variable that holds `expect`. */
  expect: Node;
  isSoft: boolean;
  isNegated: boolean;
}

export function assertionIn(call: Call): Assertion | undefined {
  const receiver = ASYNC_MATCHERS.has(calleeName(call)) ? receiverOf(call) : undefined;
  const isNegated = receiver?.type === 'MemberExpression' && nameOf(receiver) === 'not';
  const expectation = isNegated ? receiver.object : receiver;
  if (expectation?.type !== 'CallExpression') return undefined;
  const { callee } = expectation;
  const isSoft = callee.type === 'MemberExpression' && nameOf(callee) === 'soft';
  const expect = isSoft ? callee.object : callee;
  return expect.type === 'Identifier' ? { expectation, expect, isSoft, isNegated } : undefined;
}

/** The call in `await call();`. A call that is awaited through `catch` or `Promise.all` stands for itself. */
export function awaitedCallOf(statement: Node): Call | undefined {
  if (statement.type === 'CallExpression') return statement;
  const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  const call = expression?.type === 'AwaitExpression' ? expression.argument : undefined;
  return call?.type === 'CallExpression' ? call : undefined;
}

/** Whether computing an expression does nothing but build locators, texts and page objects. */
function isQuiet(expression: Node, frame: CallFrame): boolean {
  let isSo = true;
  walk(expression, moduleOf(expression).keys, (node) => {
    if (/^(Await|Assignment|Update|Yield)Expression$/.test(node.type)) isSo = false;
    if (!isSo || !/^(Call|New)Expression$/.test(node.type) || isLocatorStep(calleeName(node as Call))) return isSo;
    const term = termIn(node, frame);
    return (isSo =
      term.kind === 'instance' ? isQuietToMake(term.of, frame.env) : term.kind === 'locator' || !term.mayChange);
  });
  return isSo;
}

/** Whether a statement only gives a name to a locator, which is the same whenever it is built. */
export function namesLocator(statement: Node, env: Env): boolean {
  if (statement.type !== 'VariableDeclaration' || !/^(const|let)$/.test(statement.kind)) return false;
  return statement.declarations.every(({ id, init }) => {
    const mayBe =
      init && initializerOf(bindingOf(id)) === init && /^(Identifier|(Member|Call)Expression)$/.test(unwrap(init).type);
    const term = mayBe && termOf(init, env);
    return !!term && term.kind === 'locator' && !term.mayChange && isQuiet(init, outermostFrame(env));
  });
}

export function methodBehind(self: InstanceTerm, name: string, env: Env): FunctionNode | undefined {
  return declaredMethodOf(self, name, groundOf(env));
}

export function isList({ form }: Term): boolean {
  return form?.head === 'ArrayExpression';
}

/** A list that is written in the call is new each time, and has the same items. */
function isSteady(term: Term): boolean {
  const parts = isList(term) ? term.form?.parts : term.entries && [...term.entries.values()];
  return !term.mayChange || !!parts?.every(isSteady);
}

/** An argument as the method sees it: computed once, before its first step. */
export function held(term: Term): Term {
  if (isObjectTerm(term) || term.hole) return term;
  const entries = term.entries && new Map([...term.entries].map(([key, value]) => [key, held(value)]));
  const parts =
    term.kind === 'text' &&
    !term.form &&
    joinText(term.parts.map((part) => (typeof part === 'string' ? part : held(part))));
  const form = isList(term) ? { head: 'ArrayExpression', parts: term.form?.parts.map(held) ?? [] } : term.form;
  return { ...term, ...parts, form, entries, mayChange: false, isHeld: true } as Term;
}

/** Whether a body has a line that is no step whatever it is given. That spares the work on the lines before it. */
const doesMore = memoize((body: Node): boolean =>
  statementsOf(body).some((statement) =>
    statement.type === 'VariableDeclaration'
      ? statement.declarations.some(({ init }) => init?.type === 'AwaitExpression')
      : /^(Try|For|ForIn|While|DoWhile)Statement$/.test(statement.type),
  ),
);

function commandsOfBody(fn: FunctionNode, frame: CallFrame): Command[] {
  if (!fn.body || fn.generator || doesMore(fn.body) || frame.depth > MAX_NESTING) return [GIVEN_UP];
  const commands =
    fn.body.type === 'BlockStatement' ? commandsIn(fn.body.body, frame) : commandsReturned(fn.body, frame);
  const declared = fn.returnType && textOf(fn.returnType).replace(/\s/g, '');
  const isTypedSo = ({ form }: Term): boolean =>
    RESULT_TYPES.some(([verb, type]) => verb.test(form?.head ?? '') && declared === `:Promise<${type}>`);
  return commands.map((command) => (!declared || isTypedSo(command) ? command : withoutResult(command)));
}

function withoutResult(command: Command): Command {
  return command.isResult ? { ...command, isResult: false } : command;
}

/** What a call of one of the suite's own functions sends, if all of it is known. */
function commandsInside(
  fn: FunctionNode | undefined,
  self: InstanceTerm | undefined,
  args: Term[],
  from: CallFrame,
  outer?: CallFrame,
): Command[] | undefined {
  const given = args.map(held);
  const commands = fn && commandsOfBody(fn, { ...frameInside(from, self, (index) => given[index]), fn, outer });
  return commands?.includes(GIVEN_UP) ? undefined : commands;
}

function commandsOfMember(self: ObjectTerm, name: string, args: Term[], frame: CallFrame): Command[] | undefined {
  if (self.mayChange) return undefined;
  if (self.kind === 'instance') return commandsInside(declaredMethodOf(self, name, frame), self, args, frame);
  const { fn, outer } = closureOf(self, name, frame) ?? {};
  return commandsInside(fn, undefined, args, frame, outer);
}

/** The commands of a call of a method or a helper. A spec's own helpers stay as they are. */
function commandsOfOwnCall(call: Call, frame: CallFrame): Command[] | undefined {
  const [receiver, name, { self, env }] = [receiverOf(call), calleeName(call), frame];
  const object = receiver && receiver.type !== 'Super' ? termIn(receiver, frame) : undefined;
  // A receiver that acts as it is computed would not be computed at all once a call stands for this one.
  if (object && (object.kind === 'locator' || !isQuiet(receiver as Node, frame))) return undefined;
  const args = call.arguments.map((node) => termIn(node, frame));
  if (!args.every((term, at) => isSteady(term) || (!frame.fn && canBeComputedEarly(call.arguments[at] as Node, env))))
    return undefined;
  if (object && isObjectTerm(object)) return commandsOfMember(object, name, args, frame);
  if (receiver?.type === 'Super')
    return self && commandsInside(declaredMethodOf(self, name, frame, receiver), self, args, frame);
  const fn = definitionOf(call.callee, frame);
  if (!fn || fn instanceof Module || !isFunction(fn) || (!frame.fn && moduleOf(fn) === moduleOf(call)))
    return undefined;
  const around = enclosingFunction(fn);
  const outer = around && frameRunning(around, frame);
  return around && !outer ? undefined : commandsInside(fn, undefined, args, frame, outer);
}

function commandsOfCall(call: Call, frame: CallFrame): Command[] {
  const [name, receiver, assertion] = [calleeName(call), receiverOf(call), assertionIn(call)];
  if (call.arguments.some(({ type }) => type === 'SpreadElement')) return [GIVEN_UP];
  const list = ({ arguments: given }: Call): Term[] => given.map((node) => termIn(node, frame));
  if (assertion) {
    const { expect, expectation, isSoft, isNegated } = assertion;
    const origin = expectsBehind(bindingOf(expect), name, frame.env).at(-1);
    const head = origin && `${isNegated ? 'not ' : ''}${isSoft ? 'soft ' : ''}${spellOrigin(origin)}`;
    return [head ? called(formed(head, list(expectation)), name, list(call)) : GIVEN_UP];
  }
  const step = frame.fn && bodyOfStep(call, frame.env);
  if (step) return commandsOfBody(step, frame);
  const isOnLocator =
    receiver?.type === 'CallExpression' && LOCATOR_BUILDERS.has(calleeName(receiver)) && LOCATOR_ACTIONS.has(name);
  return (!isOnLocator && commandsOfOwnCall(call, frame)) || [{ ...termIn(call, frame), isResult: true }];
}

function commandsReturned(result: Node | null, frame: CallFrame): Command[] {
  if (!result || isQuiet(result, frame)) return [];
  const call = unwrapAwait(result);
  // A cast gives the result another type.
  const isCast = call !== result && (result.type !== 'AwaitExpression' || result.argument !== call);
  return call.type !== 'CallExpression'
    ? [GIVEN_UP]
    : commandsOfCall(call, frame).map((command) => (isCast ? withoutResult(command) : command));
}

function mayReturn(statement: Node): boolean {
  return bodyOf(enclosingFunction(statement) as Node).others.some(
    (node) => node.type === 'ReturnStatement' && contains(statement, node),
  );
}

function commandsOfLoop({ left, right, body }: TSESTree.ForOfStatement, frame: CallFrame): Command[] {
  const [list, variable] = [
    termIn(right, frame),
    left.type === 'VariableDeclaration' && left.kind === 'const' && left.declarations[0]?.id,
  ];
  if (!variable || variable.type !== 'Identifier' || mayReturn(body)) return [GIVEN_UP];
  const round = (item: Term): Command[] =>
    commandsIn([body], { ...frame, locals: new Map(frame.locals).set(bindingOf(variable), item) });
  if (list.hole) return [formed('each', [list, formed(';', round({ ...list, hole: [...list.hole, EACH_ITEM] }))])];
  return isList(list) && isSteady(list) ? (list.form?.parts ?? []).map(held).flatMap(round) : [GIVEN_UP];
}

function commandsOfStatement(statement: Node, frame: CallFrame): Command[] {
  const call = awaitedCallOf(statement);
  if (call)
    return commandsOfCall(call, frame).map((command) => (call === statement ? command : withoutResult(command)));
  if (!frame.fn) return [GIVEN_UP];
  if (statement.type === 'ForOfStatement' && !statement.await) return commandsOfLoop(statement, frame);
  const logged =
    statement.type === 'ExpressionStatement' && statement.expression.type === 'CallExpression'
      ? statement.expression
      : undefined;
  if (logged && /^console\.\w+$/.test(textOf(logged.callee)))
    return logged.arguments.every((given) => isQuiet(given, frame)) ? [] : [GIVEN_UP];
  // A local is followed where it is used, and is no value at all there unless it is steady.
  const isNaming =
    statement.type === 'VariableDeclaration' &&
    /^(const|let)$/.test(statement.kind) &&
    statement.declarations.every(
      ({ id, init }) =>
        init &&
        isQuiet(init, frame) &&
        identifiersIn(id).every((name) => writesTo(bindingOf(name) as Binding).length === 0),
    );
  return isNaming ? [] : [GIVEN_UP];
}

/** Each case runs on to its `break`, and then the statements after the switch do. */
function commandsOfSwitch(
  { discriminant, cases }: TSESTree.SwitchStatement,
  after: Node[],
  frame: CallFrame,
): Command[] {
  const from = (at: number): Command[] => {
    const all = at < 0 ? [] : cases.slice(at).flatMap(({ consequent }) => consequent.flatMap(statementsOf));
    const end = all.findIndex((node) => node.type === 'BreakStatement' && !node.label);
    return commandsIn([...(end < 0 ? all : all.slice(0, end)), ...after], frame);
  };
  const value = termIn(discriminant, frame);
  const tests = cases.map(({ test }) => test && termIn(test, frame));
  const otherwise = (): Command[] => from(tests.indexOf(null));
  if (tests.some((test) => test && !test.constant) || !(value.constant ?? value.hole)) return [GIVEN_UP];
  const taken = tests.findIndex((test) => test && test.constant?.value === value.constant?.value);
  if (value.constant) return taken < 0 ? otherwise() : from(taken);
  return tests.reduceRight(
    (others, test, at) =>
      test ? [formed('if', [formed('===', [value, test]), formed(';', from(at)), formed(';', others)])] : others,
    otherwise(),
  );
}

function commandsIn(statements: Node[], frame: CallFrame): Command[] {
  const commands: Command[] = [];
  for (const [at, statement] of statements.entries()) {
    const rest = statements.slice(at + 1);
    if (statement.type === 'BlockStatement') return [...commands, ...commandsIn([...statement.body, ...rest], frame)];
    if (statement.type === 'ReturnStatement' && frame.fn)
      return [...commands, ...commandsReturned(statement.argument, frame)];
    if (statement.type === 'SwitchStatement' && frame.fn)
      return [...commands, ...commandsOfSwitch(statement, rest, frame)];
    if (statement.type !== 'IfStatement') {
      commands.push(...commandsOfStatement(statement, frame));
      if (commands.at(-1) === GIVEN_UP) return commands;
      continue;
    }
    const test = termIn(statement.test, frame);
    const [truth, takesRest] = [frame.fn && truthOf(test), !!frame.fn && mayReturn(statement)];
    const arm = (taken: Node | null): Command[] =>
      commandsIn([...(taken ? [taken] : []), ...(takesRest ? rest : [])], frame);
    if (truth !== undefined) commands.push(...arm(truth ? statement.consequent : statement.alternate));
    else
      commands.push(
        formed('if', [test, ...[statement.consequent, statement.alternate].map((taken) => formed(';', arm(taken)))]),
      );
    if (takesRest) break;
  }
  return commands;
}

/** What `await call();` sends, or an `if` around such lines. Gives nothing for any other statement of a spec. */
export function commandsOf(statement: Node, { env, code }: Ground): Command[] | undefined {
  const commands = commandsIn([statement], outermostFrame(env, code));
  return commands.length > 0 && !commands.flatMap(partsWithin).includes(GIVEN_UP) ? commands : undefined;
}

/** What a method sends, if it does nothing but wait for one command after another. */
export function commandsOfMethod(
  self: ObjectTerm,
  name: string,
  args: Term[],
  { env, code }: Ground,
): Command[] | undefined {
  return commandsOfMember(self, name, args, outermostFrame(env, code));
}

/** A member of an object: read, or called when `args` are given. */
export function memberTerm(self: InstanceTerm, name: string, args: Term[] | undefined, env: Env): Term {
  return termOfMember(self, name, args, outermostFrame(env));
}

/** Whether a member of an object always holds what an expression of the spec gives. */
export function holdsSame(self: InstanceTerm, member: string, expression: Node, env: Env): boolean {
  const [held, given] = [memberTerm(self, member, undefined, env), termOf(expression, env)];
  return !held.mayChange && !given.mayChange && spell(held) === spell(given);
}
