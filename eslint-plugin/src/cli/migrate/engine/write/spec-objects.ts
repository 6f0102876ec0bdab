// How a spec comes by each page object that it now needs: as a fixture, in a variable, or made on the spot.
import type { TSESTree } from '@typescript-eslint/utils';
import type { SourceFile } from '../../../../analysis/index.js';
import { memoize } from '../../../../syntax/memo.js';
import { moduleOf, textOf } from '../../../../syntax/module.js';
import { propertyNamed } from '../../../../syntax/names.js';
import { endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { isReference, lookup, type Binding } from '../../../../syntax/scopes.js';
import { walk } from '../../../../syntax/walk.js';
import type { Root } from '../../sites/roots.js';
import { isFactory, type PageClass } from '../locators/layout.js';
import { groupBy } from '../../tally.js';
import { continuesStatement, indentAt, linesAfter, type Edit } from '../../text/edits.js';
import { formatOf } from '../../text/format.js';
import { camelCase, firstFree, isVariableName, variableNameOf, wordsIn } from '../../text/words.js';
import type { FixtureFile } from './fixture-file.js';
import type { Fixtures } from './fixtures.js';
import type { Imports } from './imports.js';

/** One line's need for an object of a class on a page or root. */
export interface Need {
  of: PageClass;
  on: Root;
}

export interface SpecObjects {
  /** The variable for each need. One that has none is made on the spot. */
  names: Map<Need, string>;
  declarations: Edit[];
  /** The fixtures that each test asks for, by its `page` parameter. */
  requests: Map<TSESTree.Property, string[]>;
  /** The needs that fixtures meet, so that the spec no longer names their page. */
  injected: Set<Need>;
  /** The file that each import of `test` is to come from instead. */
  switchedTests: Map<Binding, FixtureFile>;
}

const namesIn = memoize((scope: Node): Set<string> => {
  const names = new Set<string>();
  walk(scope, moduleOf(scope).keys, (node) => {
    if (isReference(node)) names.add(node.name);
    return true;
  });
  return names;
});

function isUnusedIn(scope: Node, name: string): boolean {
  return !namesIn(scope).has(name) && !lookup(name, scope);
}

function candidatesFor({ of, on }: Need): string[] {
  // `createCart` makes a `cart`.
  const noun = isFactory(of) ? of.name.replace(/^(build|create|make|get|use|new|init)(?=\p{Lu})/u, '') : of.name;
  const words = wordsIn(noun);
  const plain = variableNameOf(noun);
  if (of.kind === 'component') return [plain, `${plain}View`, `${plain}Parts`];
  const tab = wordsIn(on.name).filter((word) => word !== 'page' && word.length > 1);
  const ofTab = camelCase([...tab, ...words]);
  return tab.length > 0
    ? [ofTab, plain, `${ofTab}Object`]
    : [plain, camelCase([...wordsIn(textOf(on.node)).slice(-2, -1), ...words]), `${plain}Object`];
}

export function makingCode(of: PageClass, root: string, imports: Imports): string {
  return `${isFactory(of) ? '' : 'new '}${imports.addClass(of)}(${root})`;
}

export function specObjectsFor(needs: Need[], file: SourceFile, fixtures: Fixtures, imports: Imports): SpecObjects {
  const { text } = file.module;
  const { indent, semicolon, eol, isTypeScript } = formatOf(file.module);
  const objects: SpecObjects = {
    names: new Map(),
    declarations: [],
    requests: new Map(),
    injected: new Set(),
    switchedTests: new Map(),
  };
  const owners = new Map<string, string>();
  const lines = new Map<number, { indent: string; lines: string[] }>();

  const ownerOf = ({ of, on }: Need): string => `${of.file} ${of.name} ${textOf(on.node)}`;
  const isFreeFor =
    (need: Need, scope: Node) =>
    (name: string): boolean =>
      isVariableName(name) &&
      (owners.get(name) ?? ownerOf(need)) === ownerOf(need) &&
      name !== need.of.name &&
      isUnusedIn(scope, name);
  const assign = (all: Need[], name: string): void => {
    for (const need of all) objects.names.set(need, name);
    owners.set(name, ownerOf(all[0] as Need));
  };
  const declare = (at: number, depth: string, line: string): void => {
    lines.set(at, {
      indent: depth,
      lines: [...(lines.get(at)?.lines ?? []), line + (continuesStatement(text, at) ? ';' : semicolon)],
    });
  };
  const declareAfter = (statement: Node, line: string): void =>
    declare(endOf(statement), indentAt(text, startOf(statement)), line);
  const making = ({ of, on }: Need): string => makingCode(of, textOf(on.node), imports);

  function inject(all: Need[]): boolean {
    const [need] = all as [Need];
    const { fixture: page, binding } = need.on;
    const fixture = page && binding && fixtures.fixtureFor(need.of, need.on, file);
    // A test that asks for it already, and cannot use it as it is, cannot ask twice.
    if (!page || !binding || !fixture || propertyNamed(page.parent, fixture.name)) return false;
    const isFree = (name: string): boolean => isVariableName(name) && isUnusedIn(binding.scope, name);
    const name = firstFree([fixture.name, `${fixture.name}Object`], isFree);
    assign(all, name);
    for (const each of all) objects.injected.add(each);
    objects.requests.set(page, [
      ...(objects.requests.get(page) ?? []),
      name === fixture.name ? name : `${fixture.name}: ${name}`,
    ]);
    if (fixture.switches) objects.switchedTests.set(fixture.switches.binding, fixture.switches.to);
    return true;
  }

  function share(all: Need[]): boolean {
    const [need] = all as [Need];
    const { shared, binding } = need.on;
    if (!shared || !binding) return false;
    const name = firstFree(candidatesFor(need), isFreeFor(need, binding.scope));
    assign(all, name);
    const maker = imports.addClass(need.of);
    const type = isFactory(need.of) ? `ReturnType<typeof ${maker}>` : maker;
    declareAfter(shared.declaration, `let ${name}${isTypeScript ? `: ${type}` : ''}`);
    declareAfter(shared.assignment, `${name} = ${making(need)}`);
    return true;
  }

  function keep(all: Need[]): void {
    const [need] = all as [Need];
    const { lifetime } = need.on;
    if (!lifetime || (all.length === 1 && (need.of.kind === 'component' || lifetime.block.body.length === 1))) return;
    const name = firstFree(candidatesFor(need), isFreeFor(need, lifetime.block));
    const { block, after } = lifetime;
    const line = `const ${name} = ${making(need)}`;
    assign(all, name);
    const [outer, inner] = [indentAt(text, startOf(block)), indentAt(text, startOf(block.body[0] ?? block))];
    if (after) declareAfter(after, line);
    else declare(startOf(block) + 1, inner === outer ? outer + indent : inner, line);
  }

  const groups = [...groupBy(needs, ownerOf).values()].flatMap((sameName) => [
    ...groupBy(sameName, ({ on }) => on.binding).values(),
  ]);
  // Fixtures have their names for the whole suite, so they choose first.
  for (const all of groups.filter((group) => !inject(group))) {
    const lasting = all.filter(({ on }) => on.lifetime);
    if (lasting.length > 0 && share(lasting)) continue;
    for (const inBlock of groupBy(lasting, ({ on }) => on.lifetime?.after ?? on.lifetime?.block).values())
      keep(inBlock);
  }
  objects.declarations = [...lines].map(([at, added]) => linesAfter(text, at, added.lines, added.indent, eol));
  return objects;
}
