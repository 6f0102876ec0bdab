// The `test.extend({ … })` calls through which a spec can get page objects.
import type { TSESTree } from '@typescript-eslint/utils';
import type { SourceFile } from '../../../analysis/index.js';
import { isPageObject } from '../../../analysis/page-objects/index.js';
import { isPlaywrightPackage } from '../../../playwright/packages.js';
import { idOfObject } from '../../../proof/offers.js';
import { termOf } from '../../../proof/term-of.js';
import { isObjectTerm, TEST_PAGE } from '../../../proof/terms.js';
import { objectMembers, type Member } from '../../../syntax/members.js';
import { callsWithin, idOfNode, textOf, type Module } from '../../../syntax/module.js';
import { calleeName } from '../../../syntax/names.js';
import { chainRoot, contains, statementsOf, type Call, type Node } from '../../../syntax/nodes.js';
import { bindingOf, type Binding } from '../../../syntax/scopes.js';
import { evaluate } from '../../../values/evaluate.js';
import { EXPECT } from '../../../values/externals.js';
import { exportFrom } from '../../../values/imports.js';
import type { TestValue, Value } from '../../../values/value.js';
import { runnersIn } from './lifetimes.js';
import type { Root } from './roots.js';
import { sourceOfImport } from './steps.js';

export interface FixtureSet {
  id: string;
  call: Call;
  module: Module;
  definitions: TSESTree.ObjectExpression;
  /** The fixtures that only make a page object from `page`, by the id of its class. */
  plain: Map<string, string>;
  /** How many of its fixtures give a page object in any way. */
  pageObjects: number;
  /** Whether it extends Playwright's own `test` with nothing but plain fixtures, so that any spec can use it. */
  isHarmless: boolean;
  names: string[];
  /** Whether its module exports it as `test`, and Playwright's own `expect` beside it. */
  exportsTest: boolean;
  exportsExpect: boolean;
}

/** The `test` that a site runs under. */
export interface TestInUse {
  /** The ids of the sets that it was built with. */
  sets: string[];
  /** The names that those define, each as often as it is defined. */
  names: string[];
  /** Its variable, where that is imported straight from Playwright. */
  imported?: Binding;
}

/** The class or factory in `async ({ page }, use) => { await use(new Cart(page)); }`, with or without a variable between. */
function plainClassOf({ fn }: Member, file: SourceFile): string | undefined {
  const [fixtures, use] = fn?.params ?? [];
  if (!fn?.body || !fixtures || !/^\{\s*page,?\s*\}$/.test(textOf(fixtures))) return undefined;
  const [call, ...more] = callsWithin(fn).filter((inner) => termOf(inner, file.env).kind !== 'record');
  const [given] = call?.arguments ?? [];
  if (!call || !given || more.length > 0 || bindingOf(call.callee)?.id !== use) return undefined;
  const term = termOf(given, file.env);
  const isOnPage = isObjectTerm(term) && term.argument(0) === TEST_PAGE && !term.argument(1);
  const statements = given.type === 'Identifier' ? 2 : 1;
  return isOnPage && statementsOf(fn.body).length === statements ? idOfObject(term) : undefined;
}

export function fixtureSetsIn(file: SourceFile): FixtureSet[] {
  const { module, env } = file;
  return module.outline.calls.flatMap((call) => {
    const [definitions] = call.arguments;
    const test = calleeName(call) === 'extend' ? evaluate(call, env) : undefined;
    if (test?.kind !== 'test' || !test.certain || definitions?.type !== 'ObjectExpression') return [];
    const plain = new Map<string, string>();
    for (const member of objectMembers(definitions).values()) {
      const classId = plainClassOf(member, file);
      if (classId) plain.set(classId, member.name);
    }
    const made = module.outline.news.filter(
      (node) => contains(definitions, node) && isPageObject(evaluate(node, env), file),
    );
    const isHarmless = test.layers.length === 1 && plain.size === definitions.properties.length;
    const exported = (name: string): Value =>
      exportFrom({ kind: 'namespace', block: module.program, module, env }, name, env, 'value');
    return {
      id: idOfNode(call),
      call,
      module,
      definitions,
      plain,
      isHarmless,
      pageObjects: made.length,
      names: [...objectMembers(definitions).keys()],
      exportsTest: exported('test') === test,
      exportsExpect: exported('expect') === EXPECT && !/expect\.(extend|configure)|mergeExpects/i.test(module.text),
    };
  });
}

function namesIn({ call, env }: TestValue['layers'][number]): string[] {
  const given = call.arguments[0] && evaluate(call.arguments[0], env);
  return given?.kind === 'object' ? [...objectMembers(given.node).keys()] : [];
}

export function testInUseAt(root: Root, file: SourceFile): TestInUse | undefined {
  const runner = root.fixture && runnersIn(file).get(root.binding?.scope);
  if (!runner?.test) return undefined;
  const { layers } = runner.test;
  const head: Node = chainRoot(runner.call);
  const binding = bindingOf(head);
  const isDirect = binding && layers.length === 0 && isPlaywrightPackage(sourceOfImport(binding) ?? '');
  const isPlain = isDirect && /^(@playwright|playwright)\/test$/.test(sourceOfImport(binding) ?? '');
  return {
    sets: layers.map(({ call }) => idOfNode(call)),
    names: layers.flatMap(namesIn),
    imported:
      isPlain && binding.id.name === 'test' && /^(ImportSpecifier|Property)$/.test(binding.id.parent.type)
        ? binding
        : undefined,
  };
}
