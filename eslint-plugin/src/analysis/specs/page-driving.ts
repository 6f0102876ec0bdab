// Where a test operates the browser itself.
import { LOCATOR_ACTIONS, PAGE_DRIVERS } from '../../playwright/api.js';
import { callsWithin } from '../../syntax/module.js';
import { calleeName, nameOf } from '../../syntax/names.js';
import { closest, isFunction, receiverOf, unwrap, type Call, type Node } from '../../syntax/nodes.js';
import { evaluate } from '../../values/evaluate.js';
import { extendCallOf } from '../../values/fixtures.js';
import { isApi } from '../../values/value.js';
import { runsInBrowser } from '../callback-places.js';
import { chainOf, selectorUseAt } from '../selectors/uses.js';
import type { SourceFile } from '../source-file.js';
import { isInSpecPageObject } from './file-roles.js';

/** `page.goto` in `page.goto()`, and `page.keyboard` in `page.keyboard.press()`. */
function driverOf(call: Call, { env }: SourceFile): Node | undefined {
  const callee = unwrap(call.callee);
  if (callee.type !== 'MemberExpression') return undefined;
  const driver = PAGE_DRIVERS.has(calleeName(call)) ? callee : unwrap(callee.object);
  const isDriver = driver.type === 'MemberExpression' && PAGE_DRIVERS.has(nameOf(driver) ?? '');
  return isDriver && isApi(evaluate(driver.object, env), 'Page') ? driver : undefined;
}

/** An action on a locator that the spec did not build itself: that one is the selector rule's. */
function isLocatorAction(call: Call, { env }: SourceFile): boolean {
  const receiver = receiverOf(call);
  if (!receiver || !LOCATOR_ACTIONS.has(calleeName(call)) || !isApi(evaluate(receiver, env), 'Locator')) return false;
  return !callsWithin(receiver).some((inner) => selectorUseAt(inner, env));
}

export interface Driving {
  kind: 'rawPage' | 'locatorAction';
  call: Call;
  /** `page.goto`, `page.keyboard` or `cart.button.click`. */
  member: Node;
  /** The code that is part of the same mistake. A query in the callback of `evaluate` is. */
  parts: Node[];
}

/** Fixtures and page objects that are written in a spec may drive the page. */
export function drivingIn(file: SourceFile, withLocatorActions: boolean): Driving[] {
  return file.module.outline.calls.flatMap((call): Driving[] => {
    const driver = driverOf(call, file);
    if (!driver && !(withLocatorActions && isLocatorAction(call, file))) return [];
    if (isInSpecPageObject(call, file) || closest(call, (up) => isFunction(up) && !!extendCallOf(up))) return [];
    const parts = [chainOf(call), ...callsWithin(call).filter((inner) => runsInBrowser(inner))];
    return [{ kind: driver ? 'rawPage' : 'locatorAction', call, member: driver ?? call.callee, parts }];
  });
}
