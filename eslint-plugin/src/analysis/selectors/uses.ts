import {
  isLocatorStep,
  LOCATOR_BUILDERS,
  LOCATOR_REFINERS,
  PAGE_SELECTOR_METHODS,
  takesSelectorFirst,
} from '../../playwright/api.js';
import { isOtherTestTool } from '../../playwright/packages.js';
import { memoize } from '../../syntax/memo.js';
import { calleeName } from '../../syntax/names.js';
import {
  accessOn,
  callOf,
  invocationTaking,
  receiverOf,
  startOf,
  wrapped,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { exactText, isApi, isOpaque, type Value } from '../../values/value.js';
import { runsInBrowser } from '../callback-places.js';
import type { SourceFile } from '../source-file.js';

/** A call that finds elements by a selector. */
export interface SelectorUse {
  call: Call;
  method: string;
  /** A `builder` makes a locator, an `action` takes the selector first, a `query` runs in the browser. */
  kind: 'builder' | 'action' | 'query';
  receiver: Value;
  argument: Node;
}

const DOM_QUERIES = new Set([
  'closest',
  'getElementById',
  'getElementsByClassName',
  'getElementsByName',
  'getElementsByTagName',
  'querySelector',
  'querySelectorAll',
]);
const ONLY_FOR_PAGES = /^(waitForSelector|\$\$?eval)$/;

export function selectorUseAt(call: Call, env: Env): SelectorUse | undefined {
  const method = calleeName(call);
  const mayBeUse = LOCATOR_BUILDERS.has(method) || PAGE_SELECTOR_METHODS.has(method) || DOM_QUERIES.has(method);
  return mayBeUse ? resolveUse(call, method, env) : undefined;
}

function resolveUse(call: Call, method: string, env: Env): SelectorUse | undefined {
  const argument = call.arguments[0];
  const object = receiverOf(call);
  if (!argument || !object) return undefined;
  const use = (kind: SelectorUse['kind']): SelectorUse => ({
    call,
    method,
    kind,
    argument,
    receiver: evaluate(object, env),
  });

  if (LOCATOR_BUILDERS.has(method)) {
    const made = evaluate(call, env);
    if (made.kind !== 'api' || made.built?.call !== call) return undefined;
    const composes = method === 'locator' && argument.type !== 'Literal' && isApi(evaluate(argument, env), 'Locator');
    return composes ? undefined : use('builder');
  }
  if (PAGE_SELECTOR_METHODS.has(method)) {
    if (argument.type === 'ObjectExpression') return undefined;
    const receiver = evaluate(object, env);
    if (receiver.kind === 'api') return takesSelectorFirst(receiver.type, method) ? use('action') : undefined;
    const isOtherTools = receiver.kind === 'external' && isOtherTestTool(receiver.source);
    return isOpaque(receiver) && !isOtherTools && ONLY_FOR_PAGES.test(method) ? use('action') : undefined;
  }
  return runsInBrowser(call) ? use('query') : undefined;
}

/** Whether the argument is CSS, XPath or a selector engine's syntax, rather than a role, a label or a test id. */
export function takesRawSelector({ method }: SelectorUse): boolean {
  return !/^(getBy|getElement)/.test(method);
}

/** The locator-making call that takes this expression, as in `.or(other)` or `.filter({ has: other })`. */
export function composerOf(expression: Node): Call | undefined {
  const { parent } = wrapped(expression);
  const taker = invocationTaking(parent?.type === 'Property' ? parent.parent : expression);
  const name = taker ? calleeName(taker) : '';
  return taker?.type === 'CallExpression' && isLocatorStep(name) ? taker : undefined;
}

/** A builder, then each `first()`, `filter()` or other call that makes a locator of the one before. */
export function refinementsOf(builder: Call): Call[] {
  const access = accessOn(builder);
  const next = access && callOf(access);
  return [builder, ...(next && LOCATOR_REFINERS.has(calleeName(next)) ? refinementsOf(next) : [])];
}

export function endOfLocator(builder: Call): Node {
  return wrapped(refinementsOf(builder).at(-1) ?? builder);
}

/** The last call in a row of calls on one another's results. */
export function endOfCalls(start: Node): Node {
  let end = start;
  for (;;) {
    const { parent } = wrapped(end);
    const access = accessOn(parent?.type === 'AwaitExpression' ? parent : end);
    if (!access) return end;
    end = callOf(access) ?? access;
  }
}

/** The whole expression that a selector is part of. It stands for the chain. */
export function chainOf(call: Node): Node {
  const end = endOfCalls(call);
  const { parent } = wrapped(end);
  const isBrowserCallback = parent?.type === 'ArrowFunctionExpression' && runsInBrowser(end);
  const outer = isBrowserCallback ? invocationTaking(parent) : composerOf(end);
  return outer ? chainOf(outer) : end;
}

/** Groups uses by chain, each group in the order in which its calls run. */
export function byChain(uses: SelectorUse[]): SelectorUse[][] {
  const chains = new Map<Node, SelectorUse[]>();
  for (const use of uses) append(chains, chainOf(use.call), use);
  return [...chains.values()].map((chain) =>
    chain.sort((one, other) => startOf(one.argument) - startOf(other.argument)),
  );
}

export const selectorUsesIn = memoize(({ module, env }: SourceFile): SelectorUse[] =>
  module.outline.calls.map((call) => selectorUseAt(call, env)).filter((use) => use !== undefined),
);

/** The selector's text, where it is known before the test runs. */
export function selectorTextOf({ argument }: SelectorUse, { env }: SourceFile): string | undefined {
  return exactText(evaluate(argument, env));
}
