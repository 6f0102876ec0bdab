// The assertion that can stand in for a check or a wait, and the `expect` that it needs.
import { dependenciesOf } from '../../modules/manifests.js';
import { soleOption } from '../../modules/playwright-config.js';
import { INSTANT_READS, STATE_CHECKS } from '../../playwright/api.js';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { sourcesOf } from '../../syntax/exports.js';
import { textOf, type Module } from '../../syntax/module.js';
import { calleeName, hasOnlyOptions, literalText, propertyNamed } from '../../syntax/names.js';
import { wrapped, type Call, type Node } from '../../syntax/nodes.js';
import { promiseChain, useOfResult } from '../../syntax/result-use.js';
import { lookup } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isApi } from '../../values/value.js';
import { variableValue } from '../../values/variables.js';
import { importsOtherTestTool } from '../page-objects/playwright-signs.js';
import { versionsOf, type SourceFile } from '../source-file.js';

/** A check or a wait that a web-first assertion can stand in for. */
export interface WebFirstTwin {
  /** `toBeVisible` or `not.toBeAttached`. */
  matcher: string;
  /** The first argument of `page.isVisible(selector)`. */
  selector?: Node;
  /** The `timeout: …` that gives the matcher the time that the call had. */
  timeout?: string;
}

const STATE_MATCHERS = new Map([
  ['visible', 'toBeVisible'],
  ['hidden', 'toBeHidden'],
  ['attached', 'toBeAttached'],
  ['detached', 'not.toBeAttached'],
]);

/** For `await locator.isVisible()`, `await page.isVisible(selector)` and `await locator.waitFor()` as statements. */
export function webFirstTwinOf(call: Call, file: SourceFile): WebFirstTwin | undefined {
  const { callee } = call;
  const method = calleeName(call);
  if (method !== 'waitFor' && !STATE_CHECKS.has(method)) return undefined;
  if (callee.type !== 'MemberExpression' || callee.computed || wrapped(call) !== call) return undefined;
  const statement = call.parent.type === 'AwaitExpression' ? call.parent : call;
  if (useOfResult(statement) !== 'dropped' || promiseChain(call).links.length > 0) return undefined;

  const receiver = evaluate(callee.object, file.env);
  const selector = isApi(receiver, 'Page', 'Frame') ? call.arguments[0] : undefined;
  if (selector ? selector.type === 'SpreadElement' : !isApi(receiver, 'Locator')) return undefined;
  const options = call.arguments[selector ? 1 : 0];
  if (!hasOnlyOptions(options, /^(state|timeout)$/)) return undefined;
  const state = propertyNamed(options, 'state');
  const matcher =
    method === 'waitFor'
      ? STATE_MATCHERS.get(state ? (literalText(state.value) ?? '') : 'visible')
      : STATE_CHECKS.get(method);
  if (matcher === undefined) return undefined;
  // These two ignore a timeout. The others wait for their element for as long as an action would, which by default has no limit.
  if (INSTANT_READS.has(method)) return { matcher, selector };
  const given = propertyNamed(options, 'timeout');
  if (given) return { matcher, selector, timeout: textOf(given) };
  const limit = file.module.text.includes('setDefaultTimeout')
    ? undefined
    : soleOption(file.module.path, 'actionTimeout', 0, versionsOf(file));
  return typeof limit === 'number' ? { matcher, selector, timeout: `timeout: ${limit}` } : undefined;
}

/** What the name `expect` means at a node. */
export function meaningOfExpectAt(node: Node, { module, env }: SourceFile): 'playwright' | 'other' | 'undeclared' {
  if (!lookup('expect', node)) return 'undeclared';
  const isPlaywrights = variableValue('expect', node, env).kind === 'expect' && !importsOtherTestTool(module);
  return isPlaywrights ? 'playwright' : 'other';
}

const HAS_EXPECT = /^(@playwright\/(test|experimental-ct-[\w-]+)|playwright\/test)$/;
const MAX_IMPORT_HOPS = 2;

function packagesImportedBy(module: Module, env: Env, hops = 0): string[] {
  const own = sourcesOf(module).filter(isPlaywrightPackage);
  if (own.some((source) => HAS_EXPECT.test(source)) || hops >= MAX_IMPORT_HOPS) return own;
  const neighbours = sourcesOf(module).map((source) => env.session.neighbours.import(module, source));
  return [
    ...own,
    ...neighbours.flatMap((neighbour) =>
      typeof neighbour === 'string' ? [] : packagesImportedBy(neighbour, env, hops + 1),
    ),
  ];
}

/** The package that this suite takes `expect` from. A second copy of Playwright's runner would refuse to load. */
export function packageOfExpect(file: SourceFile): string | undefined {
  const packages = [
    ...packagesImportedBy(file.module, file.env),
    ...dependenciesOf(file.module.path, versionsOf(file)).filter(isPlaywrightPackage),
  ];
  if (packages.length === 0) return '@playwright/test';
  return (
    packages.find((source) => HAS_EXPECT.test(source)) ??
    (packages.includes('playwright') ? 'playwright/test' : undefined)
  );
}
