// Rewrites one spec.
import type { SourceFile } from '../../../../analysis/index.js';
import { referencesOf } from '../../../../proof/changes/references.js';
import { linksOf, termAlong, type Link } from '../../../../proof/members/offers.js';
import { groundOf } from '../../../../proof/names/constants.js';
import { textOf } from '../../../../syntax/module.js';
import { contains, endOf, startOf, type Node } from '../../../../syntax/nodes.js';
import { lookup, type Binding } from '../../../../syntax/scopes.js';
import type { AtHand } from '../../sites/objects-at-hand.js';
import type { Site } from '../../sites/sites.js';
import { variablesOf } from '../../sites/steps.js';
import { groupBy } from '../../tally.js';
import { applyEdits, removal, type Edit } from '../../text/edits.js';
import { formatOf, quoted } from '../../text/format.js';
import type { Catalogue } from '../catalogue.js';
import { isNewMember, type Move, type NewMember, type PageClass } from '../locators/layout.js';
import type { MovableSpec } from '../locators/movable.js';
import { aliasFor } from './aliases.js';
import type { FixtureFile } from './fixture-file.js';
import { dropping, requesting } from './fixture-parameters.js';
import type { Fixtures } from './fixtures.js';
import { Imports, type Conventions } from './imports.js';
import { rejoining } from './rejoin.js';
import { makingCode, specObjectsFor, type Need, type SpecObjects } from './spec-objects.js';
import { isOwnName, removalsOf } from './spent-names.js';

/** Where a rewritten locator ended up, for the check. It holds any that are nested in it. */
export interface Rewritten {
  sites: [Site, ...Site[]];
  replaced: Node;
  start: number;
  end: number;
  /** Whether it needs a new object of a class that is not proved to be harmless to make. */
  makesUnproven?: boolean;
}

export interface SpecContext extends Conventions {
  fixtures: Fixtures;
  catalogue: Catalogue;
}

function isMemberOf({ term }: AtHand, link: Link, { env }: SourceFile): boolean {
  const isIt = ({ member, owner }: Link): boolean => member.name === link.member.name && owner === link.owner;
  return term.kind === 'instance' && linksOf(term.of).some(isIt) && !termAlong(term, [link], groundOf(env)).mayChange;
}

/** An object that the spec names already, or the need for one. */
function startOfMove({ start, path, site, on }: Move, catalogue: Catalogue): Node | Need {
  if (start && 'type' in start) return start;
  const of: PageClass = start ?? (path[0] as NewMember).owner;
  const atHand = of.known && of.kind === 'page' ? catalogue.instanceAtHand({ ...site, root: on }, of.known) : undefined;
  // A subclass may have a member of its own under the same name.
  const [first] = path;
  const isSame = atHand && (!first || isNewMember(first) || isMemberOf(atHand, first, site.file));
  return isSame ? atHand.node : { of, on };
}

function mayActWhenMade(start: Node | Need | undefined): boolean {
  return !!start && 'of' in start && !!start.of.known && !start.of.known.madeFrom;
}

function replacedBy({ site, hasFirst }: Move): Node {
  return (hasFirst && site.first) || site.call;
}

/** An action keeps all that follows its selector. */
function endOfReplaced(move: Move, text: string): number {
  const { call, twin } = move.site;
  if (!twin) return endOf(replacedBy(move));
  const [selector, next] = call.arguments as [Node, Node?];
  const rest = text.slice(endOf(selector), endOf(call));
  return endOf(selector) + (next ? /^\s*,[ \t]*/ : /^\s*,?\s*/).exec(rest)![0].length;
}

function linkCode(link: Link | NewMember, passed: string[], scope: () => string): string {
  if (!isNewMember(link)) {
    const { name, kind, fn } = link.member;
    return kind === 'method' ? `.${name}(${passed.splice(0, fn?.params.length).join(', ')})` : `.${name}`;
  }
  const args = [
    ...(link.origin.kind === 'parameter' ? [scope()] : []),
    ...passed.splice(0, variablesOf(link.steps).length),
  ];
  return `.${link.name}${args.length > 0 ? `(${args.join(', ')})` : ''}`;
}

export function switchTestImport(test: Binding, to: FixtureFile, imports: Imports): void {
  const expect = lookup('expect', test.id);
  const isBeside = expect && expect.id.parent.parent === test.id.parent.parent && textOf(expect.id.parent) === 'expect';
  // A new file hands on the `expect` that stood beside its base.
  if (isBeside && to.base) to.exportsExpect = true;
  const moved = isBeside && to.exportsExpect ? [expect, test] : [test];
  for (const binding of moved.sort((one, other) => startOf(one.id) - startOf(other.id)))
    imports.redirect(binding, to.file, binding === test ? 'test' : 'expect');
}

function parameterEdits(spec: MovableSpec, starts: Map<Move, Node | Need>, objects: SpecObjects): Edit[] {
  const { module } = spec.file;
  const all = [...starts].filter(([{ on }]) => on.fixture);
  return [...groupBy(all, ([{ on }]) => on.fixture)].flatMap(([page, own]) => {
    const binding = own[0]?.[0].on.binding;
    if (!page || !binding) return [];
    const isStillMadeFrom = own.some(([, start]) => 'of' in start && !objects.injected.has(start));
    const gone = new Set([...own.map(([{ on }]) => on.node), ...spec.spent.references]);
    const isUsed = isStillMadeFrom || referencesOf(binding).some((use) => !gone.has(use) && !isOwnName(use, binding));
    const names = objects.requests.get(page);
    if (names) return requesting(page, names, isUsed, module);
    return isUsed
      ? []
      : dropping(page, new Set(own.flatMap(([, start]) => ('type' in start ? textOf(start) : []))), module);
  });
}

export function rewriteSpec(
  spec: MovableSpec,
  moves: Move[],
  context: SpecContext,
): { text: string; rewritten: Rewritten[] } {
  const { module } = spec.file;
  const { text } = module;
  const imports = new Imports(module.path, formatOf(module), context, module);
  const ordered = moves.toSorted(
    (one, other) => startOf(one.site.call) - startOf(other.site.call) || endOf(other.site.call) - endOf(one.site.call),
  );
  const starts = new Map(ordered.map((move) => [move, startOfMove(move, context.catalogue)]));
  const objects = specObjectsFor(
    [...starts.values()].filter((start) => 'of' in start),
    spec.file,
    context.fixtures,
    imports,
  );

  /** The edits for the moves in a list that no other move of the list holds. */
  function outermost(list: Move[]): { move: Move; nested: Move[]; edit: Edit; length: number }[] {
    const found: { move: Move; nested: Move[] }[] = [];
    for (const move of list) {
      const outer = found.findLast(({ move: other }) => startOf(move.site.call) < endOfReplaced(other, text));
      if (outer && outer === found.at(-1)) outer.nested.push(move);
      else found.push({ move, nested: [] });
    }
    return found.map(({ move, nested }) => {
      const { call, twin } = move.site;
      const code = locatorCode(move, nested);
      const edit = {
        start: startOf(call),
        end: endOfReplaced(move, text),
        text: twin ? `${code}.${twin.method}(` : code,
      };
      return { move, nested, edit, length: code.length };
    });
  }

  function locatorCode(move: Move, nested: Move[]): string {
    const copy = (node: Node): string => {
      const inner = outermost(nested.filter(({ site }) => contains(node, site.call)));
      const shifted = inner.map(({ edit }) => ({
        ...edit,
        start: edit.start - startOf(node),
        end: edit.end - startOf(node),
      }));
      const code = applyEdits(textOf(node), shifted).text;
      return node.type === 'SequenceExpression' ? `(${code})` : code;
    };
    const { site, path, hasFirst } = move;
    const start = starts.get(move) as Node | Need;
    const object =
      'type' in start
        ? start.type === 'Identifier'
          ? start.name
          : textOf(start)
        : (objects.names.get(start) ?? makingCode(start.of, copy(start.on.node), imports));
    const passed = variablesOf(site.steps).map(({ node, text: part }) =>
      part === undefined ? copy(node) : quoted(part, formatOf(module)),
    );
    const last = path.at(-1) as Link | NewMember;
    const members = path.map((link) => linkCode(link, passed, () => copy(site.root.node))).join('');
    return (
      object +
      members +
      (isNewMember(last) && last.component ? '.root' : '') +
      (site.twin?.takesFirst && !hasFirst ? '.first()' : '')
    );
  }

  const removals: Edit[] = [];
  const rewrites = outermost(ordered).flatMap((rewrite) => {
    const { move, edit, nested } = rewrite;
    const object =
      nested.length === 0 ? /^[\p{ID_Continue}$]+(?=(\.[\p{ID_Continue}$]+)+$)/u.exec(edit.text)?.[0] : undefined;
    const alias = object === undefined ? undefined : aliasFor(move.site, replacedBy(move), object, spec);
    if (!alias) return [{ ...rewrite, node: move.site.call as Node, offset: 0 }];
    removals.push(removal(text, alias.declaration));
    return alias.uses.map((use) => {
      const key = use.parent.type === 'Property' && use.parent.shorthand ? `${use.name}: ` : '';
      return {
        ...rewrite,
        node: use,
        offset: key.length,
        edit: { start: startOf(use), end: endOf(use), text: key + edit.text },
      };
    });
  });
  removals.push(...removalsOf(spec.spent, module, imports));
  for (const [test, to] of objects.switchedTests) switchTestImport(test, to, imports);
  const edited = applyEdits(text, [
    ...rewrites.map(({ edit }) => edit),
    ...rejoining(text, new Map(rewrites.map(({ node, edit }) => [node, edit]))),
    ...objects.declarations,
    ...parameterEdits(spec, starts, objects),
    ...removals,
    ...imports.edits(),
  ]);
  const rewritten = rewrites.map(({ move, nested, edit, length, offset }): Rewritten => {
    const start = (edited.offsets.get(edit) as number) + offset;
    return {
      sites: [move.site, ...nested.map(({ site }) => site)],
      replaced: replacedBy(move),
      start,
      end: start + length,
      makesUnproven: [move, ...nested].some((each) => mayActWhenMade(starts.get(each))),
    };
  });
  return { text: edited.text, rewritten };
}
