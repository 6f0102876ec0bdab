import type { TSESTree } from '@typescript-eslint/utils';
import { LOCATOR_BUILDERS } from '../../playwright/api.js';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { exportsOf, sourcesOf } from '../../syntax/exports.js';
import { memoize } from '../../syntax/memo.js';
import { callsWithin, moduleOf } from '../../syntax/module.js';
import { calleeName } from '../../syntax/names.js';
import { contains, receiverOf, type Call, type Node } from '../../syntax/nodes.js';
import { bindingsInScope, type Binding } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { memberOf } from '../../values/members.js';
import { isApi, type Value } from '../../values/value.js';
import { bindingValue } from '../../values/variables.js';
import { drivesBrowser, importsOtherTestTool, importsPlaywright } from '../page-objects/playwright-signs.js';
import { isOrMakesPageObject, pageObjectsIn } from '../page-objects/recognition.js';
import { isCoveredBy, type SourceFile } from '../source-file.js';
import { testCallsIn } from './test-calls.js';

const MAX_EXPORTS_OPENED = 20;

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

function isOfSuite(value: Value, file: SourceFile, isNested = false): boolean {
  if (value.kind === 'external') return isPlaywrightPackage(value.source);
  if (value.kind === 'test' || value.kind === 'expect')
    return value.kind === 'test' ? value.certain : value.isPlaywrights;
  if (value.kind === 'namespace' && !isNested) {
    const names = [...exportsOf(value.block).named.keys()].slice(0, MAX_EXPORTS_OPENED);
    return names.some((name) => isOfSuite(memberOf(value, name, file.env), file, true));
  }
  if (isOrMakesPageObject(value, file)) return true;
  // A stateless page object or a flow holds no page, but the file that declares it says what it is for.
  const declared = value.kind === 'instance' ? value.of : value;
  const isCode = declared.kind === 'class' || declared.kind === 'function' || declared.kind === 'object';
  return isCode && findsElements(declared.node, file.env);
}

/** Whether code builds a locator on what can only be a Page. */
function findsElements(code: Node, env: Env): boolean {
  const isBuilder = (call: Call): boolean =>
    LOCATOR_BUILDERS.has(calleeName(call)) && isApi(evaluate(receiverOf(call) ?? call, env), 'Page');
  return !importsOtherTestTool(moduleOf(code)) && callsWithin(code).some(isBuilder);
}

function importsSuiteCode(file: SourceFile): boolean {
  const { module, env } = file;
  if (sourcesOf(module).length === 0) return false;
  return bindingsInScope(module.program)
    .filter(isImported)
    .some((binding) => isOfSuite(bindingValue(binding, env), file));
}

/** Specs, step files, page objects, and modules that find elements, or import Playwright or a page object. */
export const isSuiteCode = memoize((file: SourceFile): boolean => {
  const { module, settings } = file;
  if (isCoveredBy(settings.pageObjects, file)) return true;
  if (importsOtherTestTool(module)) return isSpec(file);
  return (
    importsPlaywright(module) ||
    holdsTestsOrSteps(file) ||
    pageObjectsIn(file).length > 0 ||
    findsElements(module.program, file.env) ||
    importsSuiteCode(file)
  );
});
