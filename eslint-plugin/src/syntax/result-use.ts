import { calleeName, nameOf } from './names.js';
import { accessOn, callOf, closest, invocationTaking, receiverOf, wrapped, type Call, type Node } from './nodes.js';
import { bindingOf, referencesTo } from './scopes.js';

/** What the code around an expression does with its result. In `cart.open();` it is dropped. */
export type ResultUse = 'awaited' | 'returned' | 'dropped' | 'voided' | 'condition' | 'stored' | 'used';

/** The outermost expression that may hand on this one's result: through `?:`, `&&`, `,` and casts. */
function carrierOf(expression: Node): Node {
  const node = wrapped(expression);
  const { parent } = node;
  const handsOn =
    (parent?.type === 'ConditionalExpression' && parent.test !== node) ||
    (parent?.type === 'LogicalExpression' && parent.right === node) ||
    (parent?.type === 'SequenceExpression' && parent.expressions.at(-1) === node);
  return handsOn ? carrierOf(parent) : node;
}

export function useOfResult(expression: Node): ResultUse {
  const node = expression.parent?.type === 'AwaitExpression' ? expression : carrierOf(expression);
  const { parent } = node;
  switch (parent?.type) {
    case 'AwaitExpression':
      return 'awaited';
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return 'returned';
    case 'ExpressionStatement':
    case 'SequenceExpression':
      return 'dropped';
    case 'UnaryExpression':
      return parent.operator === 'void' ? 'voided' : parent.operator === '!' ? 'condition' : 'used';
    case 'LogicalExpression':
      return parent.operator === '??' ? 'used' : 'condition';
    case 'ForStatement':
      return parent.test === node ? 'condition' : 'dropped';
    case 'ConditionalExpression':
    case 'DoWhileStatement':
    case 'IfStatement':
    case 'WhileStatement':
      return 'condition';
    case 'ArrayExpression':
      return isListThrownAway(parent) ? 'dropped' : 'used';
    case 'VariableDeclarator':
      return 'stored';
    default:
      return 'used';
  }
}

/** Where the variable that an expression is stored in is read. */
export function readsOfStored(expression: Node): Node[] | undefined {
  const declarator = carrierOf(expression).parent;
  const binding = declarator?.type === 'VariableDeclarator' ? bindingOf(declarator.id) : undefined;
  return binding && referencesTo(binding);
}

/** The same, also where the variable is declared earlier and assigned here. */
export function readsOfKept(expression: Node): Node[] | undefined {
  const { parent } = wrapped(expression);
  const assigned = parent?.type === 'AssignmentExpression' ? bindingOf(parent.left) : undefined;
  return assigned ? referencesTo(assigned) : readsOfStored(expression);
}

/** A promise with the `.then`, `.catch` and `Promise.all` calls that it flows through, innermost first. */
export function promiseChain(promise: Node): { links: Call[]; end: Node } {
  const links: Call[] = [];
  let end = promise;
  for (let link = nextLink(end); link; link = nextLink(end)) links.push((end = link));
  return { links, end };
}

/** Whether a promise is awaited or returned, at once or at the end of its chain. */
export function isWaitedFor(promise: Node): boolean {
  return /^(awaited|returned)$/.test(useOfResult(promiseChain(promise).end));
}

export function isInNewPromise(node: Node): boolean {
  return !!closest(node, (up) => up.type === 'NewExpression' && calleeName(up) === 'Promise');
}

function nextLink(promise: Node): Call | undefined {
  if (promise.parent?.type === 'AwaitExpression') return undefined;
  const node = carrierOf(promise);
  const access = accessOn(node);
  if (access) return /^(then|catch|finally)$/.test(nameOf(access) ?? '') ? callOf(access) : undefined;
  const taker = invocationTaking(node.parent?.type === 'ArrayExpression' ? node.parent : node);
  const receiver = taker && receiverOf(taker);
  const combines = receiver && nameOf(receiver) === 'Promise' && /^(all|allSettled|any|race)$/.test(calleeName(taker));
  return combines && taker.type === 'CallExpression' ? taker : undefined;
}

/** Whether a list, such as the one that a `map` makes, is never looked at. Awaiting a list waits for nothing in it. */
export function isListThrownAway(list: Node): boolean {
  const { parent } = wrapped(list);
  return useOfResult(parent?.type === 'AwaitExpression' ? parent : list) === 'dropped';
}
