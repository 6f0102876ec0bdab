// Finds the steps and the locators of specs that the suite's page objects have already.
import { runsInBrowser, type SourceFile } from '../../../../analysis/index.js';
import { isInSpecPageObject } from '../../../../analysis/specs/index.js';
import { referencesOf } from '../../../../proof/changes/references.js';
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
  contains,
  enclosingFunction,
  endOf,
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
import { blocksIn, canBeRewritten, losesNoComment } from '../actions/statements.js';
import type { CallSite } from '../methods/calls.js';
import type { Round } from '../methods/round.js';
import { Objects, patternsIn, type Offered } from './candidates.js';

/** Some code, and all that fits it. */
interface Option {
  replaced: Node[];
  matches: Match[];
  /** For `page.click(selector)`, what follows the member. */
  action?: Pick<CallSite, 'args'> & { code: string };
}

export interface Tie {
  replaced: Node[];
  offers: Offered[];
}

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
      ...groupBy(methodsAt(block, from, index, env), ({ replaced }) => replaced.length).values(),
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
    const action = { code: `${lead}.${verbOf(command)}(${after}`, args: rest.map((node) => ({ code: '', node })) };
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
  const isPlain = matches.every(({ pattern }) => pattern.hops.flatMap(parametersOf).length === 0);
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

function findIn(file: SourceFile, round: Round, only?: Node[]): Tie[] {
  const [{ index }, objects, { env }] = [patternsIn(round.bench), new Objects(file, round), file];
  const open = new Set<Option>();
  /** Each node that is spoken for, and each that lies around one. */
  const [claimed, around] = [new Set<Node>(), new Set<Node>()];
  const pathOf = (node: Node): Node[] => (node.parent ? [node, ...pathOf(node.parent)] : []);
  const isTaken = (node: Node): boolean => around.has(node) || pathOf(node).some((up) => claimed.has(up));
  const claim = (option: Option): boolean => {
    const { replaced, matches } = option;
    const isFree =
      matches.length > 0 && replaced.every((node) => round.isFree(node) && !isTaken(node) && losesNoComment(node));
    const offers = isFree ? objects.offersFor(matches) : [];
    // A lone step whose locator is best left to a member is not the method's.
    if (offers.length === 0 || (matches[0]?.pattern.isMethod && !offers.some(({ match }) => match.pattern.isMethod)))
      return false;
    // A tie between classes that the test does not use gives way to the shorter methods of one that it does.
    const isStrange = offers.length > 1 && offers[0]?.distance === undefined && !objects.plainestOf(offers);
    const isOfOwnObject = (other: Option): boolean =>
      replaced.includes(other.replaced[0] as Node) &&
      objects.offersFor(other.matches).some(({ distance, match }) => distance !== undefined && match.pattern.isMethod);
    if (isStrange && replaced.length > 1 && runs.some(isOfOwnObject)) return false;
    for (const node of replaced) [claimed.add(node), pathOf(node).forEach((up) => around.add(up))];
    if (offers.length === 1) settle(option, offers[0] as Offered);
    else open.add(option);
    return true;
  };
  const settle = (option: Option, offer: Offered): void => {
    const {
      match: { pattern },
      call,
      receiver,
      known,
    } = offer;
    open.delete(option);
    objects.noteUse(offer);
    if (option.matches[0]?.pattern.isMethod && !pattern.isMethod)
      return void option.replaced.forEach((node) => [claimed.delete(node), around.delete(node)]);
    const args = [...call.passed.map((node) => ({ code: '', node })), ...(option.action?.args ?? [])];
    const home = round.classes.knownBy(pattern.owner) ?? known;
    const code = call.code + (option.action?.code ?? '');
    round.add({
      home,
      name: pattern.member.name,
      sites: [{ file, receiver, args, replaced: option.replaced, known: { code, isMethod: pattern.isMethod } }],
    });
  };
  const isWanted = (node?: Node): boolean => !!node && (only?.some((fn) => fn === enclosingFunction(node)) ?? true);
  const runs = runsIn(
    stepBlocksIn(file).filter(([first]) => isWanted(first)),
    index,
    file,
  );
  const takesLocators = !only && round.bench.first.withheld?.has(file.module.path);
  const sites = !takesLocators
    ? []
    : locatorSitesIn(file).sites.sort(
        (one, other) => startOf(one.call) - startOf(other.call) || endOf(other.call) - endOf(one.call),
      );
  const chains = sites.map((site) => optionsFor(site, index, !!round.bench.first.createsNothing));
  const claimChain = (options: Option[]): boolean =>
    options.some((option) => {
      const [node] = option.replaced as [Node];
      const variable = pathOf(node).find(
        (up) => up.type === 'VariableDeclarator' && enclosingFunction(up) === enclosingFunction(node),
      );
      const binding = variable?.type === 'VariableDeclarator' ? bindingOf(variable.id) : undefined;
      // A variable may go with its uses, so what it holds waits for the next round.
      if (
        binding &&
        referencesOf(binding).some(
          (use) => isTaken(use) && ![...open].some(({ replaced }) => replaced.some((code) => contains(code, use))),
        )
      )
        return true;
      const uses = option.matches.length > 0 ? aliasUsesOf(option, file) : undefined;
      const inlined = uses?.filter((use) =>
        claim({ replaced: [use], matches: locatorsLike(termOf(use, env), use, index) }),
      );
      return !!inlined?.length || claim(option);
    });

  // What fits one member only shows which objects a test uses, and that may settle the rest or bring more in reach.
  for (const mayFallBack of [false, true]) {
    runs.forEach(claim);
    chains.forEach(claimChain);
    for (const option of open) {
      const offers = objects.offersFor(option.matches);
      const chosen = offers.length === 1 ? offers[0] : mayFallBack ? objects.plainestOf(offers) : undefined;
      if (chosen) settle(option, chosen);
    }
  }
  return [...open].map(({ replaced, matches }) => ({ replaced, offers: objects.offersFor(matches) }));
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
