// The commands that statements send, spelled so that a spec's lines can be proved to do what a method's lines do.
import { API_MEMBERS, ASYNC_MATCHERS, isLocatorStep } from '../../playwright/api.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import { receiverOf, statementsOf, unwrap, type Call, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { bindingOf, initializerOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { groundOf } from '../names/constants.js';
import { expectsBehind, spellOrigin } from '../names/import-origins.js';
import { declaredMethodOf, termOfMember } from '../terms/member-terms.js';
import { termIn, termOf } from '../terms/term-of.js';
import {
  frameInside,
  GIVEN_UP,
  outermostFrame,
  PART_END,
  PART_START,
  spell,
  type CallFrame,
  type InstanceTerm,
  type Term,
} from '../terms/terms.js';

const MAX_NESTING = 4;
const NUMBER_IN_TEXT = new RegExp(`${PART_START}(\\d+)${PART_END}`, 'g');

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

function namesLocatorIn(statement: Node, frame: CallFrame): boolean {
  if (statement.type !== 'VariableDeclaration' || !/^(const|let)$/.test(statement.kind)) return false;
  const isQuiet = (call: Call): boolean => isLocatorStep(calleeName(call)) || termIn(call, frame).kind === 'locator';
  return statement.declarations.every(({ id, init }) => {
    const mayBe =
      init && initializerOf(bindingOf(id)) === init && /^(Identifier|(Member|Call)Expression)$/.test(unwrap(init).type);
    const term = mayBe && termIn(init, frame);
    return !!term && term.kind === 'locator' && !term.mayChange && callsWithin(statement).every(isQuiet);
  });
}

/** Whether a statement only gives a name to a locator, which is the same whenever it is built. */
export function namesLocator(statement: Node, env: Env): boolean {
  return namesLocatorIn(statement, outermostFrame(env));
}

export function methodBehind(self: InstanceTerm, name: string, env: Env): FunctionNode | undefined {
  return declaredMethodOf(self, name, groundOf(env));
}

/** Playwright sends `first()` as `nth(0)`, and takes `undefined` or `{}` for options that are left out. */
function inOneSpelling(command: string): string[] | undefined {
  if (command.includes(spell(GIVEN_UP))) return undefined;
  return [
    command
      .replace(/("(?:\\.|[^"\\])*")|\.first\(\)/g, (_, text?: string) => text ?? '.nth(0)')
      .replace(NUMBER_IN_TEXT, '$1')
      .replace(/(,|(?<=\())undefined\)$/, ')')
      .replace(/(?<=\.(click|dblclick|hover|tap|check|uncheck|waitFor|toBe\w+)\()\{\}\)$/, ')'),
  ];
}

function commandsOfCall(call: Call, frame: CallFrame, nesting: number): string[] | undefined {
  const [name, receiver, assertion] = [calleeName(call), receiverOf(call), assertionIn(call)];
  if (!receiver || call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const list = ({ arguments: given }: Call): string => given.map((node) => spell(termIn(node, frame))).join();
  if (assertion) {
    const { expect, expectation, isSoft, isNegated } = assertion;
    const origin = expectsBehind(bindingOf(expect), name, frame.env).at(-1);
    const start = origin && `${spellOrigin(origin)}${isSoft ? '.soft' : ''}(${list(expectation)})`;
    return start ? inOneSpelling(`${start}${isNegated ? '.not' : ''}.${name}(${list(call)})`) : undefined;
  }
  const object = termIn(receiver, frame);
  if (object.kind !== 'instance') {
    const isPlaywrights = object.kind !== 'record' && API_MEMBERS.has(name) && !isLocatorStep(name);
    return isPlaywrights ? inOneSpelling(spell(termIn(call, frame))) : undefined;
  }
  const args = call.arguments.map((node) => termIn(node, frame));
  const isSteady = ![object, ...args].some(({ mayChange }) => mayChange);
  const inside = isSteady ? commandsInside(object, name, args, frame, nesting + 1) : undefined;
  return inside ?? inOneSpelling(`${spell(object)}.${name}(${list(call)})`);
}

/** What runs of `if (options?.flag) step;`, where the call gives no options or that flag alone. */
function takenBranchOf(statement: Node, frame: CallFrame): Node | undefined {
  if (statement.type !== 'IfStatement' || statement.alternate) return statement;
  const test = unwrap(statement.test);
  if (test.type !== 'MemberExpression' || !test.optional || test.computed) return statement;
  const options = spell(termIn(test.object, frame));
  if (options === 'undefined') return undefined;
  return options === `{${nameOf(test)}:true}` ? statement.consequent : statement;
}

function commandsInside(
  self: InstanceTerm,
  name: string,
  args: Term[],
  outer: CallFrame,
  nesting: number,
): string[] | undefined {
  const fn = nesting > MAX_NESTING ? undefined : methodBehind(self, name, outer.env);
  if (!fn?.body) return undefined;
  const frame = { ...frameInside(outer, self, (index) => args[index]), fn };
  const statements = statementsOf(fn.body);
  const commands: string[] = [];
  for (const written of statements) {
    const statement = takenBranchOf(written, frame);
    if (!statement || namesLocatorIn(statement, frame)) continue;
    const result = statement.type === 'ReturnStatement' ? statement.argument : statement;
    const last = statement === statements.at(-1) && result ? unwrap(result) : undefined;
    const returned = last?.type === 'AwaitExpression' ? last.argument : last;
    const call = awaitedCallOf(statement) ?? (returned?.type === 'CallExpression' ? returned : undefined);
    const own = call && commandsOfCall(call, frame, nesting);
    if (!own) return undefined;
    commands.push(...own);
  }
  return commands.length > 0 ? commands : undefined;
}

/** What `await call();` sends. Gives nothing for any other statement. */
export function commandsOf(statement: Node, env: Env): string[] | undefined {
  const call = awaitedCallOf(statement);
  return call && commandsOfCall(call, outermostFrame(env), 0);
}

/** What a method sends, if it does nothing but wait for one command after another. */
export function commandsOfMethod(self: InstanceTerm, name: string, args: Term[], env: Env): string[] | undefined {
  return commandsInside(self, name, args, outermostFrame(env), 0);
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
