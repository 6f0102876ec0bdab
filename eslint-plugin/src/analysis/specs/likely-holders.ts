// Most selectors of a spec have no member. Likely values and patterns show that cheaply, so that only the rest needs a proof.
import type { FileVersion } from '../../modules/file-versions.js';
import { modulesLoadedBy } from '../../proof/changes/side-effects.js';
import { anyArgument, anyInstanceOf } from '../../proof/members/offers.js';
import { literalOfFactory } from '../../proof/names/factories.js';
import { indexOf, patternsOf } from '../../proof/reuse/patterns.js';
import type { PatternIndex } from '../../proof/reuse/search.js';
import type { ObjectTerm } from '../../proof/terms/terms.js';
import { sourceOfImport } from '../../syntax/imports.js';
import type { Member } from '../../syntax/members.js';
import { memoize, remembered } from '../../syntax/memo.js';
import { Module, moduleOf } from '../../syntax/module.js';
import { contains, enclosingFunction, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { fixtureDeclarationsOf } from '../../values/fixtures.js';
import type { TestValue, Value } from '../../values/value.js';

/** Of more fixtures than this, only those are opened whose class has the selector's text in its file. */
const MAX_OPENED_UNSEEN = 12;

/** A class's patterns last until a file changes that it loads. */
const kept = memoize<Node, { index?: PatternIndex; versions?: [string, FileVersion][] }>(() => ({}));
const checkedIn = memoize<Env, Map<Node, PatternIndex>>(() => new Map());

function anyObjectLike(likely: Value, env: Env): ObjectTerm | undefined {
  if (likely.kind === 'instance') return anyInstanceOf(likely.of);
  const factory = likely.kind === 'object' ? enclosingFunction(likely.node) : undefined;
  const node = factory && literalOfFactory(factory, env);
  return node && { kind: 'record', node, factory, code: '<self>', argument: anyArgument };
}

/** The fixed parts of each template in a file, if they are long enough to tell. */
const templatesIn = memoize(({ text }: Module): string[][] =>
  (text.match(/`[^`\n]*\$\{[^`\n]*`/g) ?? [])
    .map((template) => template.slice(1, -1).split(/\$\{[^}]*\}/))
    .filter((parts) => /\p{L}{3}/u.test(parts.join())),
);

const loadedIn = memoize<Env, Map<Module, Module[]>>(() => new Map());

/** Gives nothing for an object whose files lack the text by which a chain knows its element, and a template for it. */
export function patternsFor(likely: Value, text: string | undefined, env: Env): PatternIndex | undefined {
  const self = anyObjectLike(likely, env);
  const node = self?.kind === 'instance' ? self.of.node : self?.node;
  if (!self || !node) return undefined;
  const modules = remembered(loadedIn(env), moduleOf(node), () => [...modulesLoadedBy(moduleOf(node), env).values()]);
  const isFilledIn = (parts: string[]): boolean =>
    !!text?.startsWith(parts[0] ?? '') && parts.every((part) => text.includes(part));
  if (text && !modules.some((module) => module.text.includes(text) || templatesIn(module).some(isFilledIn)))
    return undefined;
  return remembered(checkedIn(env), node, () => {
    const [known, { versions }] = [kept(node), env.session.neighbours];
    if (known.index && versions.match(known.versions ?? [])) return known.index;
    known.versions = modules.map(({ path }) => [path, versions.of(path)]);
    return (known.index = indexOf(patternsOf(self, env)));
  });
}

/** The modules of the classes that a fixture makes. */
const sourcesMadeBy = memoize(({ declaration }: Member): string[] =>
  moduleOf(declaration).outline.news.flatMap((made) => {
    const binding = contains(declaration, made) && bindingOf(made.callee);
    return (binding && sourceOfImport(binding)) || [];
  }),
);

const declarationsOf = memoize((test: TestValue): Member[] => fixtureDeclarationsOf(test));

/** The fixtures of a `test` that may lead to a locator with this text. */
export function fixturesFor(text: string | undefined, test: TestValue, { session }: Env): Member[] {
  const all = declarationsOf(test);
  if (all.filter((fixture) => sourcesMadeBy(fixture).length > 0).length <= MAX_OPENED_UNSEEN) return all;
  return all.filter((fixture) =>
    sourcesMadeBy(fixture).some((source) => session.neighbours.quotedBy(moduleOf(fixture.key), source).has(text)),
  );
}
