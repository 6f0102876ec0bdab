import type { TSESTree } from '@typescript-eslint/utils';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { sourcesOf } from '../../syntax/exports.js';
import { memoize } from '../../syntax/memo.js';
import { contains, type Node } from '../../syntax/nodes.js';
import { bindingsInScope, type Binding } from '../../syntax/scopes.js';
import { bindingValue } from '../../values/variables.js';
import { drivesBrowser, importsOtherTestTool, importsPlaywright } from '../page-objects/playwright-signs.js';
import { pageObjectsIn } from '../page-objects/recognition.js';
import { isCoveredBy, type SourceFile } from '../source-file.js';
import { testCallsIn } from './test-calls.js';

export const isSpec = memoize(
  (file: SourceFile): boolean =>
    isCoveredBy(file.settings.specs, file) ||
    testCallsIn(file).some(({ kind }) => kind === 'test' || kind === 'describe'),
);

/** A step file of playwright-bdd, or one of cucumber-js that drives Playwright. */
const isStepFile = memoize((file: SourceFile): boolean => {
  const steps = testCallsIn(file).filter(({ kind }) => kind === 'step');
  if (steps.length === 0 || importsOtherTestTool(file.module)) return false;
  const { module, env } = file;
  return (
    steps.some(({ test }) => test) ||
    importsPlaywright(module) ||
    module.outline.calls.some((call) => drivesBrowser(call, env))
  );
});

/** Specs and step files. */
export function holdsTestsOrSteps(file: SourceFile): boolean {
  return isSpec(file) || isStepFile(file);
}

/** A helper that only hands back a few locators is still the spec's own code. */
export const pageObjectsInSpec = memoize((file: SourceFile) =>
  pageObjectsIn(file).filter(
    ({ self, members }) => self.kind === 'instance' || [...members.values()].some(({ kind }) => kind === 'method'),
  ),
);

export function isInSpecPageObject(node: Node, file: SourceFile): boolean {
  return pageObjectsInSpec(file).some(({ declaration }) => contains(declaration, node));
}

function isImported({ kind, declaration }: Binding): boolean {
  if (kind !== 'variable') return kind === 'import';
  const { declarations } = declaration as TSESTree.VariableDeclaration;
  return declarations.some(
    ({ init }) => init?.type === 'CallExpression' && 'name' in init.callee && init.callee.name === 'require',
  );
}

function importsPlaywrightIndirectly({ module, env }: SourceFile): boolean {
  if (sourcesOf(module).length === 0) return false;
  return bindingsInScope(module.program)
    .filter(isImported)
    .some((binding) => {
      const value = bindingValue(binding, env);
      if (value.kind === 'external') return isPlaywrightPackage(value.source);
      return (value.kind === 'test' && value.certain) || (value.kind === 'expect' && value.isPlaywrights);
    });
}

/** Specs, step files, page objects, and modules that import Playwright. */
export const isSuiteCode = memoize((file: SourceFile): boolean => {
  const { module, settings } = file;
  if (isCoveredBy(settings.pageObjects, file)) return true;
  if (importsOtherTestTool(module)) return isSpec(file);
  return (
    importsPlaywright(module) ||
    holdsTestsOrSteps(file) ||
    pageObjectsIn(file).length > 0 ||
    importsPlaywrightIndirectly(file)
  );
});
