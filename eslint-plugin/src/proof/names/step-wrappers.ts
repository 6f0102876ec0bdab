// A `test.step` around some lines names them in the report, and sends the browser nothing.
import { Module, moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, hasOnlyOptions } from '../../syntax/names.js';
import {
  chainRoot,
  contains,
  enclosingFunction,
  isFunction,
  receiverOf,
  soleExpression,
  statementsOf,
  unwrap,
  expressionOf,
  type Call,
  type FunctionNode,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, writesTo } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { asTest } from '../../values/fixtures.js';
import { definitionOf, type Ground } from './definitions.js';

const MAKES_A_TITLE =
  /^(String|charAt|join|map|replace|replaceAll|slice|stringify|toLowerCase|toString|toUpperCase|trim)$/;

/** The function that `test.step(title, …)` runs. A time limit would make the step do more. */
export function bodyOfStep(call: Call, env: Env): FunctionNode | undefined {
  const [, body, options] = call.arguments;
  const isStep = calleeName(call) === 'step' && asTest(evaluate(call.callee, env))?.path.join() === 'step';
  const isPlain = !options || hasOnlyOptions(options, /^box$/);
  return isStep && isPlain && body && isFunction(body) && body.params.length === 0 ? body : undefined;
}

/** Whether a call is `original.call(this, ...args)`, with the method and the arguments that the decorator was given. */
function handsOn(call: Node | undefined, wrapper: FunctionNode): boolean {
  const [rest, ...more] = wrapper.params.filter((param) => param.type !== 'Identifier' || param.name !== 'this');
  if (call?.type !== 'CallExpression' || rest?.type !== 'RestElement' || more.length > 0) return false;
  const name = textOf(rest.argument).replace(/:.*/s, '');
  const given = `${calleeName(call)}(${call.arguments.map((node) => textOf(unwrap(node))).join()})`;
  const original = bindingOf(unwrap(receiverOf(call) ?? call));
  const isOriginal =
    !!original && enclosingFunction(original.id) === enclosingFunction(wrapper) && writesTo(original).length === 0;
  return isOriginal && [`call(this,...${name})`, `apply(this,${name})`].includes(given);
}

/** Whether a decorator, as `@step` or `@step('Sign in')`, does nothing but run its method in a `test.step`. */
export function onlyMakesStep(decorator: Node, ground: Ground): boolean {
  const fn = definitionOf(decorator.type === 'CallExpression' ? decorator.callee : decorator, ground);
  if (!fn || fn instanceof Module || !isFunction(fn)) return false;
  const { outline, keys } = moduleOf(fn);
  const step = outline.calls.find((call) => contains(fn, call) && bodyOfStep(call, ground.env));
  const [body, wrapper] = step ? [bodyOfStep(step, ground.env), enclosingFunction(step)] : [];
  const last = wrapper?.body && statementsOf(wrapper.body).at(-1);
  const inner = body && soleExpression(body);
  if (!last || expressionOf(last) !== step || !handsOn(inner, wrapper)) return false;
  let isPlain = true;
  walk(fn, keys, (node) => {
    const isCallOfOwn =
      node.type === 'CallExpression' && node !== step && node !== inner && !MAKES_A_TITLE.test(calleeName(node));
    // The older kind of decorator sets `descriptor.value`.
    const isWrite =
      node.type === 'AssignmentExpression' &&
      (node.right !== wrapper || bindingOf(chainRoot(node.left))?.kind !== 'parameter');
    // One that forgets to return or to await its step lets the test run on.
    const isDropped = node.type === 'ExpressionStatement' && (node.expression === step || node.expression === inner);
    const isControl = /^(If|Try|Throw|Switch|For\w*|\w*While)Statement$|^(New|Update)Expression$/.test(node.type);
    return (isPlain &&= !isCallOfOwn && !isWrite && !isDropped && !isControl);
  });
  return isPlain;
}
