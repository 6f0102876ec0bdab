// Finds the steps and the locators of specs that the suite's page objects have already.
import { runsInBrowser, type SourceFile } from '../../../../analysis/index.js';
import { isInSpecPageObject } from '../../../../analysis/specs/index.js';
import { referencesOf } from '../../../../proof/changes/references.js';
import { groundOf } from '../../../../proof/names/constants.js';
import type { Match } from '../../../../proof/reuse/calls.js';
import { parametersOf } from '../../../../proof/reuse/patterns.js';
import { locatorsLike, methodsAt, onlyNames, type PatternIndex } from '../../../../proof/reuse/search.js';
import { namesLocator } from '../../../../proof/steps/commands.js';
import { formOf, partsWithin, verbOf } from '../../../../proof/terms/structure.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import type { Term } from '../../../../proof/terms/terms.js';
import { memoize } from '../../../../syntax/memo.js';
import type { Module } from '../../../../syntax/module.js';
import {
  closest,
  enclosingFunction,
  endOf,
  isFunction,
  receiverOf,
  startOf,
  type Call,
  type Node,
} from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import { stepAfter } from '../../sites/chains.js';
import { locatorSitesIn, type Site } from '../../sites/sites.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import { blocksIn, canBeRewritten } from '../actions/statements.js';
import type { Round } from '../methods/round.js';
import { patternsIn } from './candidates.js';
import { Claims, type Option, type Tie } from './claims.js';

/** The ties of a spec in which nothing more was found, with the classes that it was searched for. */
const searched = memoize<Module, { classes?: KnownClass[]; ties: Tie[] }>(() => ({ ties: [] }));

/** The statements of each block, and each awaited call whose result is used. */
export function stepBlocksIn(file: SourceFile): Node[][] {
  const isRead = (call: Call): boolean =>
    call.parent.type === 'AwaitExpression' &&
    call.parent.parent.type !== 'ExpressionStatement' &&
    !runsInBrowser(call) &&
    !isInSpecPageObject(call, file);
  const blocks = blocksIn(file).map((block) => block.filter((statement) => !onlyNames(statement, file.env)));
  return [...blocks, ...file.module.outline.calls.filter(isRead).map((call) => [call])];
}

/** The runs of steps that fit a method, the longest first. The member that has a lone step's locator is its rival. */
function runsIn(blocks: Node[][], index: PatternIndex, { env }: SourceFile): Option[] {
  const found = blocks.flatMap((block) =>
    block.flatMap((_, from) => [
      ...groupBy(methodsAt(block, from, index, groundOf(env)), ({ replaced }) => replaced.length).values(),
    ]),
  );
  found.sort(([one], [other]) => (other?.terms.length ?? 0) - (one?.terms.length ?? 0));
  return found.map((matches) => {
    const { replaced, terms } = matches[0] as Match;
    const subject =
      terms.length === 1 ? partsWithin(terms[0] as Term).find(({ kind }) => kind === 'locator') : undefined;
    return { replaced, matches: [...matches, ...(subject ? locatorsLike(subject, replaced[0] as Node, index) : [])] };
  });
}

/** `page.click(selector)` becomes the member with `first()`, or else the member and then `first()`. */
function optionsForAction({ call, file }: Site, index: PatternIndex): Option[] {
  const command = termOf(call, file.env);
  const [first] = formOf(command)?.parts ?? [];
  if (first?.kind !== 'locator') return [];
  const [selector, ...rest] = call.arguments as [Node, ...Node[]];
  const after = file.module.text
    .slice(endOf(selector), endOf(call))
    .replace(rest.length > 0 ? /^\s*,[ \t]*/ : /^\s*,?\s*/, '');
  const ways: [Term | undefined, string][] = [
    [first, ''],
    [verbOf(first) === 'nth' ? formOf(first)?.parts[0] : undefined, '.first()'],
  ];
  return ways.flatMap(([term, lead]) => {
    const action = { code: `${lead}.${verbOf(command)}(${after}`, passed: rest };
    return term ? { replaced: [call], matches: locatorsLike(term, call, index), action } : [];
  });
}

/** The whole chain first. Only a run that may create nothing takes a member for the start of one. */
function optionsFor(site: Site, index: PatternIndex, takesStart: boolean): Option[] {
  if (site.twin) return optionsForAction(site, index);
  const chain: Node[] = [site.call];
  for (let next = stepAfter(site.call); next; next = stepAfter(next)) chain.unshift(next);
  for (let start = receiverOf(site.call); takesStart && start?.type === 'CallExpression'; start = receiverOf(start))
    chain.push(start);
  return chain.map((node) => ({ replaced: [node], matches: locatorsLike(termOf(node, site.file.env), node, index) }));
}

/** The uses of `const save = …`, which would only rename a member. */
function aliasUsesOf({ replaced: [node], matches }: Option, { env }: SourceFile): Node[] | undefined {
  const binding = node?.parent?.type === 'VariableDeclarator' ? bindingOf(node.parent.id) : undefined;
  const uses = binding ? referencesOf(binding) : [];
  const isAlone = binding?.declaration.type === 'VariableDeclaration' && binding.declaration.declarations.length === 1;
  const isPlain = matches.length > 0 && matches.every(({ pattern }) => pattern.hops.flatMap(parametersOf).length === 0);
  const canBeNamed = (use: Node): boolean =>
    /^(Member|Call)Expression$/.test(use.parent?.type ?? '') && !runsInBrowser(use);
  return isAlone &&
    isPlain &&
    uses.length > 0 &&
    uses.every(canBeNamed) &&
    enclosingFunction(binding.id) &&
    namesLocator(binding.declaration, env) &&
    canBeRewritten(binding.declaration)
    ? uses
    : undefined;
}

/** The uses of the variable that a locator is built for. */
function usesOfVariableFor(node: Node): Node[] {
  const holder = closest(node, (up) => up.type === 'VariableDeclarator' || isFunction(up));
  const binding =
    holder?.type === 'VariableDeclarator' && holder.init?.type !== 'AwaitExpression' ? bindingOf(holder.id) : undefined;
  return binding ? referencesOf(binding) : [];
}

function findIn(file: SourceFile, round: Round, only?: Node[]): Tie[] {
  const [{ index }, { withheld, createsNothing = false }] = [patternsIn(round.bench), round.bench.first];
  const isWanted = ([first]: Node[]): boolean =>
    !!first && (only?.some((fn) => fn === enclosingFunction(first)) ?? true);
  const runs = runsIn(stepBlocksIn(file).filter(isWanted), index, file);
  const sites = !only && withheld?.has(file.module.path) ? locatorSitesIn(file).sites : [];
  sites.sort((one, other) => startOf(one.call) - startOf(other.call) || endOf(other.call) - endOf(one.call));
  const chains = sites.map((site) => ({
    options: optionsFor(site, index, createsNothing),
    uses: usesOfVariableFor(site.call),
  }));
  const claims = new Claims(file, round, runs);

  const ties = claims.settling(() => {
    for (const run of runs) claims.claim(run);
    for (const { options, uses } of chains) if (uses.length === 0) options.some((option) => claims.claim(option));
  });
  // A variable goes with its last use, so what it holds waits for a round in which none of them changes.
  const inVariables = claims.settling(() => {
    for (const { options, uses } of chains.toReversed()) {
      if (uses.length === 0 || uses.some((use) => claims.isSpokenFor(use, ties))) continue;
      options.some((option) => {
        const inlined = aliasUsesOf(option, file)?.filter((use) =>
          claims.claim({ replaced: [use], matches: locatorsLike(termOf(use, file.env), use, index) }),
        );
        return !!inlined?.length || claims.claim(option);
      });
    }
  });
  return [...ties, ...inVariables];
}

/** Looks through all specs, or through the bodies of some of their functions. Gives the lines that fit several members. */
export function findKnownSteps(round: Round, only?: { file: SourceFile; fn: Node }[]): Tie[] {
  const { classes, factories } = round.bench.suite;
  if (only?.length === 0 || classes.length + factories.length === 0) return [];
  if (only)
    return [...groupBy(only, ({ file }) => file)].flatMap(([file, own]) =>
      findIn(
        file,
        round,
        own.map(({ fn }) => fn),
      ),
    );
  return round.specs.flatMap((file) => {
    const [kept, count] = [searched(file.module), round.proposals.length];
    if (kept.classes === classes) return kept.ties;
    const ties = findIn(file, round);
    if (round.proposals.length === count && !round.isRestricted) Object.assign(kept, { classes, ties });
    return ties;
  });
}
