// A test's `page` closes with that test, in serial mode too.
import { nameOf, propertyNamed } from '../../syntax/names.js';
import { accessOn, callOf, invocationTaking, receiverOf, type Node } from '../../syntax/nodes.js';
import { initialValueOf } from '../../syntax/constants.js';
import { evaluate } from '../../values/evaluate.js';
import { fixtureDefinition, isPageOrContextFixture } from '../../values/fixtures.js';
import { memberOf } from '../../values/members.js';
import { isApi, optionsOf, UNKNOWN, type Value } from '../../values/value.js';
import { isPageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import type { TestCall } from './test-calls.js';

function isOnTestPage(value: Value, file: SourceFile): boolean {
  if (value.kind === 'api') return value.built ? isOnTestPage(value.built.from, file) : isPageOrContextFixture(value);
  if (value.kind !== 'instance' && value.kind !== 'object') return false;
  const given = value.kind === 'instance' ? value.args?.(0) : value.env.args?.(0);
  return [given ?? UNKNOWN, memberOf(value, 'page', file.env)].some(
    (page) => page.kind === 'api' && isOnTestPage(page, file),
  );
}

/** Whether an expression is the `page` or `context` fixture, a tab of theirs, or a locator or page object on one. */
export function closesWithItsTest(expression: Node, file: SourceFile): boolean {
  const value = evaluate(expression, file.env);
  if (value.kind !== 'api' && !isPageObject(value, file)) return false;
  if (optionsOf(value).every((option) => isOnTestPage(option, file))) return true;
  const node = initialValueOf(expression);
  if (node.type === 'NewExpression') return !!node.arguments[0] && closesWithItsTest(node.arguments[0], file);
  const opener =
    node.type === 'CallExpression' && /^(newPage|waitForEvent)$/.test(nameOf(node.callee) ?? '') && receiverOf(node);
  return !!opener && isPageOrContextFixture(evaluate(opener, file.env));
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
  const result = evaluate(call, file.env);
  return result.kind === 'promise' || isApi(result, 'Locator');
}

/** `cart.page = page` or `cart.moveTo(page)`. */
export function givesNewPage(use: Node, file: SourceFile): boolean {
  const access = accessOn(use);
  const given =
    access?.parent.type === 'AssignmentExpression' ? [access.parent.right] : access && callOf(access)?.arguments;
  return !!given?.some((node) => isApi(evaluate(node, file.env), 'Page'));
}
