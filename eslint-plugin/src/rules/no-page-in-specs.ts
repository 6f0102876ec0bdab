import { runsInBrowser } from '../analysis/callbacks.js';
import { likelyPageObject } from '../analysis/reach.js';
import { holdsScenarios, isInSpecPageObject } from '../analysis/roles.js';
import { chainOf, selectorUseAt } from '../analysis/selectors/uses.js';
import type { SourceFile } from '../analysis/source-file.js';
import { evaluate } from '../analysis/values/evaluate.js';
import { extendCallOf } from '../analysis/values/fixtures.js';
import { isApi } from '../analysis/values/value.js';
import { LOCATOR_ACTIONS, PAGE_DRIVERS } from '../playwright/api.js';
import { callsWithin } from '../syntax/module.js';
import { calleeName, calleeNameNode, nameOf } from '../syntax/names.js';
import { closest, isFunction, receiverOf, unwrap, type Call, type Node } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { listOption } from './support/options.js';
import { codeOf, pageObjectPhrase } from './support/wording.js';

type Options = [{ allow: string[]; locatorActions: boolean }];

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

export default createRule<Options, 'rawPage' | 'locatorAction'>({
  name: 'no-page-in-specs',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow driving a raw Page in specs', preset: 'strict' },
    schema: [
      {
        type: 'object',
        properties: {
          allow: listOption('Members that specs may use, such as `goto` or `keyboard`.'),
          locatorActions: { type: 'boolean', description: "Also report actions on a page object's locators." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [], locatorActions: false }],
    messages: {
      rawPage:
        '`{{code}}` drives the browser from the spec, so the test tells how instead of what. Move this into a method of {{home}}.',
      locatorAction:
        '`{{code}}` operates an element from the spec, so the test tells how instead of what. Move this into a method of {{home}}.',
    },
  },
  create(context, [{ allow, locatorActions }]) {
    return inspect(context, function* (file) {
      for (const call of holdsScenarios(file) ? file.module.outline.calls : []) {
        const driver = driverOf(call, file);
        if (!driver && !(locatorActions && isLocatorAction(call, file))) continue;
        if (isInSpecPageObject(call, file)) continue;
        if (
          allow.includes(nameOf(driver ?? call.callee) ?? '') ||
          closest(call, (up) => isFunction(up) && !!extendCallOf(up))
        )
          continue;
        yield {
          node: driver?.type === 'MemberExpression' ? driver.property : calleeNameNode(call),
          messageId: driver ? 'rawPage' : 'locatorAction',
          data: { code: codeOf(driver ?? call.callee), home: pageObjectPhrase(likelyPageObject(call, file)) },
          // A query in the callback of `evaluate` is the same mistake. A selector in the argument of `goto` is another.
          about: [chainOf(call), ...callsWithin(call).filter((inner) => runsInBrowser(inner))],
        };
      }
    });
  },
});
