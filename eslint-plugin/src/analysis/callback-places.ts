// Where a function runs, judged by what it is handed to.
import { BROWSER_SIDE, MOCK_HANDLERS } from '../playwright/api.js';
import { memoize } from '../syntax/memo.js';
import { bodyOf, moduleOf, type Module } from '../syntax/module.js';
import { calleeName, nameOf } from '../syntax/names.js';
import { closest, isFunction, receiverOf, unwrap, type Node } from '../syntax/nodes.js';
import { bindingOf, initializerOf } from '../syntax/scopes.js';

function functionsHandedTo(isTaker: (name: string) => boolean): (module: Module) => Set<Node> {
  return memoize((module: Module): Set<Node> => {
    const takers = module.outline.calls.filter((call) => isTaker(calleeName(call)));
    const handed = takers.flatMap((call) => call.arguments.map(unwrap));
    return new Set(
      handed.map((node) => {
        const binding = bindingOf(node);
        return binding?.kind === 'function' ? binding.declaration : unwrap(initializerOf(binding) ?? node);
      }),
    );
  });
}

const browserSideFunctions = functionsHandedTo((name) => BROWSER_SIDE.has(name));
const mockHandlers = functionsHandedTo((name) => MOCK_HANDLERS.has(name) || name === 'createServer');

export function runsInBrowser(node: Node): boolean {
  const functions = browserSideFunctions(moduleOf(node));
  return !!closest(node, (up) => isFunction(up) && functions.has(up));
}

/** A handler that is registered in another file is known by what it does with its route. */
function answersRoute(fn: Node): boolean {
  return bodyOf(fn).calls.some((call) => {
    const receiver = receiverOf(call);
    if (!receiver || bindingOf(receiver)?.declaration !== fn) return false;
    return (
      /^(fulfill|continue|fallback)$/.test(calleeName(call)) ||
      (calleeName(call) === 'abort' && nameOf(receiver) === 'route')
    );
  });
}

/** Whether a node is in code that plays the server's part. */
export function runsInMock(node: Node): boolean {
  const functions = mockHandlers(moduleOf(node));
  return !!closest(node, (up) => isFunction(up) && (functions.has(up) || answersRoute(up)));
}
