// The `test.extend({ … })` calls through which a spec can get page objects.
import type { TSESTree } from '@typescript-eslint/utils';
import type { SourceFile } from '../../../analysis/index.js';
import { isPageObject } from '../../../analysis/page-objects/index.js';
import { groundOf } from '../../../proof/names/constants.js';
import { entriesIn } from '../../../proof/names/fixtures.js';
import { idOfObject } from '../../../proof/members/offers.js';
import { termOf } from '../../../proof/terms/term-of.js';
import { isObjectTerm, spell } from '../../../proof/terms/terms.js';
import { objectMembers, type Member } from '../../../syntax/members.js';
import { callsWithin, idOfNode, textOf, type Module } from '../../../syntax/module.js';
import { calleeName, keyName } from '../../../syntax/names.js';
import { contains, statementsOf, type Call } from '../../../syntax/nodes.js';
import { bindingOf } from '../../../syntax/scopes.js';
import { evaluate } from '../../../values/evaluate.js';
import { EXPECT } from '../../../values/externals.js';
import { exportFrom } from '../../../values/imports.js';
import type { Value } from '../../../values/value.js';

/** A fixture that only makes a page object from another fixture, which is a page. */
export interface PlainFixture {
  name: string;
  classId: string;
  page: string;
}

export interface FixtureSet {
  id: string;
  call: Call;
  module: Module;
  definitions: TSESTree.ObjectExpression;
  plain: PlainFixture[];
  /** How many of its fixtures give a page object in any way. */
  pageObjects: number;
  /** Whether it extends Playwright's own `test` with nothing but plain fixtures, so that any spec can use it. */
  isHarmless: boolean;
  /** Its own, and those of the sets that it extends. */
  names: string[];
  /** Whether its module exports it as `test`, and Playwright's own `expect` beside it. */
  exportsTest: boolean;
  exportsExpect: boolean;
}

/** `async ({ page }, use) => { await use(new Cart(page)); }`, with or without a variable between. */
function plainFixtureIn({ fn, name }: Member, { env }: SourceFile): PlainFixture | [] {
  const [fixtures, use] = fn?.params ?? [];
  const [asked, ...others] = fixtures?.type === 'ObjectPattern' ? fixtures.properties : [];
  if (!fn?.body || asked?.type !== 'Property' || others.length > 0) return [];
  const [call, ...more] = callsWithin(fn).filter((inner) => termOf(inner, env).kind !== 'record');
  const [given] = call?.arguments ?? [];
  if (!call || !given || more.length > 0 || bindingOf(call.callee)?.id !== use) return [];
  const term = termOf(given, env);
  const root = isObjectTerm(term) && !term.argument(1) ? term.argument(0) : undefined;
  const isOnPage = isObjectTerm(term) && root && spell(root) === spell(termOf(asked.value, env));
  const isAll = statementsOf(fn.body).length === (given.type === 'Identifier' ? 2 : 1);
  return isOnPage && isAll ? { name, classId: idOfObject(term), page: keyName(asked.key) ?? textOf(asked) } : [];
}

/** The names that an `extend` call defines, with `undefined` for those that cannot be read. */
export function namesDefinedBy(call: Call, { env }: SourceFile): (string | undefined)[] {
  return entriesIn(call.arguments[0], groundOf(env)).map((entry) => entry && keyName(entry.key, entry.computed));
}

export function fixtureSetsIn(file: SourceFile): FixtureSet[] {
  const { module, env } = file;
  return module.outline.calls.flatMap((call) => {
    const [definitions] = call.arguments;
    const test = calleeName(call) === 'extend' ? evaluate(call, env) : undefined;
    if (test?.kind !== 'test' || definitions?.type !== 'ObjectExpression') return [];
    if (!test.certain && !/\btest\b/.test(module.text)) return [];
    const plain = [...objectMembers(definitions).values()].flatMap((member) => plainFixtureIn(member, file));
    const made = module.outline.news.filter(
      (node) => contains(definitions, node) && isPageObject(evaluate(node, env), file),
    );
    const exported = (name: string): Value =>
      exportFrom({ kind: 'namespace', block: module.program, module, env }, name, env, 'value');
    return {
      id: idOfNode(call),
      call,
      module,
      definitions,
      plain,
      isHarmless: test.certain && test.layers.length === 1 && plain.length === definitions.properties.length,
      pageObjects: made.length,
      names: test.layers.flatMap((layer) => namesDefinedBy(layer.call, file)).filter((name) => name !== undefined),
      exportsTest: exported('test') === test,
      exportsExpect: exported('expect') === EXPECT && !/expect\.(extend|configure)|mergeExpects/i.test(module.text),
    };
  });
}
