// Most selectors of a spec have no member. Likely values and patterns show that cheaply, so that only the rest needs a proof.
import type { FileVersion } from '../../modules/file-versions.js';
import { modulesLoadedBy } from '../../proof/changes/side-effects.js';
import { anyArgument, anyInstanceOf } from '../../proof/members/offers.js';
import { literalOfFactory } from '../../proof/names/factories.js';
import { indexOf, patternsOf, type Hop, type Pattern } from '../../proof/reuse/patterns.js';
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
import { namesLeadingTo } from './names-near-text.js';

/** Of more fixtures than this, only those are opened whose class has the selector's text in its file. */
const MAX_OPENED_UNSEEN = 12;

interface Known {
  patterns: Pattern[];
  index: PatternIndex;
  /** The ways to the async methods that have no pattern yet. Those cost most, and few of them are ever needed. */
  unread: Hop[][];
  versions: [string, FileVersion][];
}

/** A class's patterns last until a file changes that it loads. */
const kept = memoize<Node, { known?: Known }>(() => ({}));
const checkedIn = memoize<Env, Map<Node, Known>>(() => new Map());
const namesFor = memoize<Known, Map<string, Set<string>>>(() => new Map());

const isAsync = (hops: Hop[]): boolean => !!hops.at(-1)?.fn?.async;

const wayOf = (hops: Hop[]): string => hops.map(({ name }) => `${name}.`).join('');

function anyObjectLike(likely: Value, env: Env): ObjectTerm | undefined {
  if (likely.kind === 'instance') return anyInstanceOf(likely.of);
  const factory = likely.kind === 'object' ? enclosingFunction(likely.node) : undefined;
  const node = factory && literalOfFactory(factory, env);
  return node && { kind: 'record', node, factory, code: '<self>', argument: anyArgument };
}

/** The fixed parts of each template in a file, if they are long enough to tell. */
const templatesIn = memoize(({ text }: Module): { at: number; parts: string[] }[] =>
  [...text.matchAll(/`[^`\n]*\$\{[^`\n]*`/g)]
    .map(({ 0: template, index }) => ({ at: index, parts: template.slice(1, -1).split(/\$\{[^}]*\}/) }))
    .filter(({ parts }) => /\p{L}{3}/u.test(parts.join())),
);

/** Where a file has a text, or a template that could give it. */
function offsetsOf(whole: string, module: Module): number[] {
  // Another file may escape a quote in another way.
  const text = whole.split(/['"\\]/).reduce((one, other) => (other.length > one.length ? other : one));
  const offsets = templatesIn(module).flatMap(({ at, parts }) =>
    whole.startsWith(parts[0] ?? '') && parts.every((part) => whole.includes(part)) ? at : [],
  );
  for (let at = text ? module.text.indexOf(text) : -1; at >= 0; at = module.text.indexOf(text, at + 1)) {
    const [before, after] = [module.text.charAt(at - 1), module.text.charAt(at + text.length)];
    // A word such as `input` counts only as a text of its own, and a call only where it is given no text.
    const fits = text.endsWith('(')
      ? !/['"/]/.test(after)
      : !/^\w+$/.test(text) || /^['"`/\\]{2}$/.test(before + after);
    if (fits) offsets.push(at);
  }
  return offsets;
}

const loadedIn = memoize<Env, Map<Module, Module[]>>(() => new Map());

/** Gives nothing for an object whose files lack the text by which a chain knows its element, and a template for it. */
export function patternsFor(likely: Value, text: string | undefined, env: Env): PatternIndex | undefined {
  const self = anyObjectLike(likely, env);
  const node = self?.kind === 'instance' ? self.of.node : self?.node;
  if (!self || !node) return undefined;
  const modules = remembered(loadedIn(env), moduleOf(node), () => [...modulesLoadedBy(moduleOf(node), env).values()]);
  if (text && !modules.some((module) => offsetsOf(text, module).length > 0)) return undefined;
  const known = remembered(checkedIn(env), node, () => {
    const [own, { versions }] = [kept(node), env.session.neighbours];
    if (own.known && versions.match(own.known.versions)) return own.known;
    const unread: Hop[][] = [];
    const patterns = patternsOf(self, env, (hops) => !isAsync(hops) || !unread.push(hops));
    return (own.known = {
      patterns,
      unread,
      index: indexOf(patterns),
      versions: modules.map(({ path }) => [path, versions.of(path)]),
    });
  });
  const names =
    text && remembered(namesFor(known), text, () => namesLeadingTo((module) => offsetsOf(text, module), modules));
  const isWanted = (hops: Hop[]): boolean => !names || !isAsync(hops) || names.has(hops.at(-1)?.name ?? '');
  const wanted = known.unread.filter(isWanted).map(wayOf);
  if (wanted.length > 0) {
    const read = patternsOf(self, env, (hops) => wanted.some((way) => way.startsWith(wayOf(hops))));
    known.patterns.push(...read.filter(({ hops }) => wanted.includes(wayOf(hops))));
    known.unread = known.unread.filter((hops) => !isWanted(hops));
    known.index = indexOf(known.patterns);
  }
  // What was read for other texts, and in which order, must not show in the answer.
  const rankOf = ({ hops }: Pattern): string =>
    isAsync(hops) ? wayOf(hops) : String(known.patterns.findIndex((own) => own.hops === hops)).padStart(9);
  return (term) =>
    known
      .index(term)
      .filter(({ hops }) => isWanted(hops))
      .sort((one, other) => (rankOf(one) < rankOf(other) ? -1 : 1));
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
