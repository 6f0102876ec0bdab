// A test's `page` closes with that test, in serial mode too.
import { calleeName, nameOf, propertyNamed } from '../../syntax/names.js';
import { accessOn, callOf, invocationTaking, receiverOf, type Node } from '../../syntax/nodes.js';
import { initialValueOf } from '../../syntax/constants.js';
import { evaluate } from '../../values/evaluate.js';
import { fixtureDefinition, isFixtureOfOneTest } from '../../values/fixtures.js';
import { memberOf } from '../../values/members.js';
import { isApi, optionsOf, type Value } from '../../values/value.js';
import { isPageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import type { TestCall } from './test-calls.js';

const MAX_DEPTH = 5;

function isOnTestPage(value: Value, file: SourceFile, depth = 0): boolean {
  if (value.kind === 'api' && value.built) return isOnTestPage(value.built.from, file);
  if ((value.kind !== 'instance' && value.kind !== 'object') || depth > MAX_DEPTH) return isFixtureOfOneTest(value);
  // An object that a helper returns may be plain data, whatever the helper was given.
  const args = value.kind === 'instance' ? value.args : isPageObject(value, file) ? value.env.args : undefined;
  const held = [memberOf(value, 'page', file.env), ...[0, 1, 2].flatMap((at) => args?.(at) ?? [])];
  return held.some((part) => isOnTestPage(part, file, depth + 1));
}

/** The parts of an expression that its value holds on to. */
function heldBy(node: Node, value: Value): (Node | null | undefined)[] {
  switch (node.type) {
    case 'CallExpression':
      if (/^(newPage|waitForEvent)$/.test(calleeName(node))) return [receiverOf(node)];
      return value.kind === 'unreadable' ? node.arguments : [];
    case 'NewExpression':
      return node.arguments;
    case 'ObjectExpression':
      return node.properties.map((part) => (part.type === 'Property' ? part.value : part.argument));
    case 'ArrayExpression':
      return node.elements;
    default:
      return [];
  }
}

/** Whether an expression is or holds a fixture such as `page`, a tab of it, or a locator or page object on one. */
export function closesWithItsTest(expression: Node, file: SourceFile, depth = 0): boolean {
  const value = evaluate(expression, file.env);
  if (optionsOf(value).every((option) => isOnTestPage(option, file))) return true;
  const parts = depth < MAX_DEPTH ? heldBy(initialValueOf(expression), value) : [];
  return parts.some((part) => !!part && closesWithItsTest(part, file, depth + 1));
}

/** Whether the project gives a test a `page` or a `context` of its own making, which it may keep open. */
export function hasOwnPage({ call }: TestCall, { env }: SourceFile): boolean {
  const test = evaluate(call.callee, env);
  if (test.kind !== 'test' || !test.certain) return true;
  return ['page', 'context'].some((name) => {
    const own = fixtureDefinition(test, name);
    return !!own && !propertyNamed(own.fn.node.params[0], name);
  });
}

/** Whether a read of such a variable fails once the page is closed. One of plain data, such as `cart.orderId`, does not. */
export function needsOpenPage(read: Node, file: SourceFile): boolean {
  let end = read;
  for (let access = accessOn(end); access; access = accessOn(end)) end = access;
  const call = callOf(end);
  const taker = call ?? invocationTaking(end);
  const value = evaluate(end, file.env);
  if (!taker || /^(close|isClosed|url)$/.test(nameOf(end) ?? '')) return false;
  if (!call) return value.kind === 'api' || isPageObject(value, file);
  const isOfPage = value.kind === 'function' ? !!value.self && isPageObject(value.self, file) : value.kind === 'method';
  const result = evaluate(call, file.env);
  return isOfPage && (result.kind === 'promise' || isApi(result, 'Locator'));
}

/** `cart.page = page` or `cart.moveTo(page)`. */
export function givesNewPage(use: Node, file: SourceFile): boolean {
  const access = accessOn(use);
  const given =
    access?.parent.type === 'AssignmentExpression' ? [access.parent.right] : access && callOf(access)?.arguments;
  return !!given?.some((node) => isApi(evaluate(node, file.env), 'Page'));
}
