// Where the `expect` that a new assertion needs comes from.
import { dependenciesOf } from '../../modules/manifests.js';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { sourcesOf } from '../../syntax/exports.js';
import type { Module } from '../../syntax/module.js';
import type { Node } from '../../syntax/nodes.js';
import { lookup } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { variableValue } from '../../values/variables.js';
import { importsOtherTestTool } from '../page-objects/playwright-signs.js';
import { versionsOf, type SourceFile } from '../source-file.js';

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
