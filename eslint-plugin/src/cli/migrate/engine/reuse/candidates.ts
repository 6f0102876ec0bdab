// The objects on which a spec could call a member that fits: those that it has, and those that it can be given.
import type { SourceFile } from '../../../../analysis/index.js';
import { referencesOf } from '../../../../proof/changes/references.js';
import { objectsAtHandFor } from '../../../../proof/members/objects-at-hand.js';
import { idOfObject } from '../../../../proof/members/offers.js';
import { groundOf } from '../../../../proof/names/constants.js';
import { provedCall, type Match } from '../../../../proof/reuse/calls.js';
import { rootIn } from '../../../../proof/reuse/matching.js';
import { indexOf, patternsOf, Says, type Pattern } from '../../../../proof/reuse/patterns.js';
import {
  best,
  distanceOf,
  distanceTo,
  LATER,
  likeliest,
  locatorsLike,
  mayBeMeant,
  methodsAt,
  partOf,
  routineOf,
  type Candidate,
  type PatternIndex,
} from '../../../../proof/reuse/search.js';
import { structureOf } from '../../../../proof/terms/structure.js';
import { termOf } from '../../../../proof/terms/term-of.js';
import type { ObjectTerm } from '../../../../proof/terms/terms.js';
import { memoize, remembered } from '../../../../syntax/memo.js';
import { callsWithin, idOfNode, moduleOf } from '../../../../syntax/module.js';
import { closest, startOf, type Call, type Identifier, type Node } from '../../../../syntax/nodes.js';
import { append } from '../../../../syntax/outline.js';
import { bindingOf, lookup } from '../../../../syntax/scopes.js';
import { describeRoot } from '../../sites/roots.js';
import type { KnownClass } from '../../suite/known-classes.js';
import type { Suite } from '../../suite/survey.js';
import { blocksIn } from '../actions/statements.js';
import type { Receiver } from '../methods/calls.js';
import { canBeGiven } from '../methods/receivers.js';
import type { Round } from '../methods/round.js';
import type { Workbench } from '../workbench.js';

export interface Offered extends Candidate {
  receiver: Receiver;
  known: KnownClass;
  /** The object of which `object` may be a part. */
  whole: string;
}

const indexed = memoize<KnownClass[], { all?: Pattern[]; index?: PatternIndex }>(() => ({}));

/** Those of all the suite's classes and factories. They last for as long as no class changes. */
export function patternsIn(bench: Workbench): { all: Pattern[]; index: PatternIndex } {
  const { classes, factories } = bench.suite;
  const kept = indexed(classes);
  const all = (kept.all ??= [...classes, ...factories].flatMap(({ self, module }) =>
    patternsOf(self, bench.open(module.path, module).env),
  ));
  return { all, index: (kept.index ??= indexOf(all)) };
}

const screensFound = memoize<Suite, { byClass?: Map<string, Set<string>> }>(() => ({}));

/** The addresses at which the traces show steps or locators that only one class has, by that class's name. */
function screensOfClasses(bench: Workbench): Map<string, Set<string>> {
  const { specs, traced, withheld } = bench.first;
  const kept = screensFound(bench.first);
  if (kept.byClass) return kept.byClass;
  const [byClass, { index }] = [new Map<string, Set<string>>(), patternsIn(bench)];
  const note = (call: Call | undefined, matches: Match[]): void => {
    const [name, ...more] = new Set(
      matches.flatMap(({ pattern }) => (pattern.says >= Says.Part ? pattern.ownerName : [])),
    );
    for (const address of (call && name && more.length === 0 && traced?.addressesOf(call)) || [])
      remembered(byClass, name as string, () => new Set<string>()).add(address);
  };
  for (const { file, sites } of specs) {
    const { env, module } = file;
    const like = (call: Call): Match[] => locatorsLike(termOf(call, env), call, index, true);
    const stepsOf = new Map<Node | undefined, Match[]>();
    for (const block of blocksIn(file))
      for (const [at, statement] of block.entries()) stepsOf.set(statement, methodsAt(block, at, index, groundOf(env)));
    for (const { call } of [...sites, ...(withheld?.get(module.path) ?? [])])
      note(call, [...like(call), ...(stepsOf.get(closest(call, (up) => stepsOf.has(up))) ?? [])]);
  }
  return (kept.byClass = byClass);
}

/** The name by which a line can give an object the page that a match is on. */
function pageFor({ fillings: [filling], replaced }: Match, { env, module }: SourceFile): Identifier | undefined {
  const [root, use] = [rootIn(filling), replaced.at(-1) as Node];
  const usual = lookup('page', use);
  const names = [root?.node, usual && referencesOf(usual).find((name) => !name.typeAnnotation)];
  return names
    .filter((node) => node?.type === 'Identifier')
    .find(
      (name) =>
        moduleOf(name) === module &&
        lookup(name.name, use) === bindingOf(name) &&
        !!root &&
        structureOf(termOf(name, env)) === structureOf(root),
    );
}

/** Finds the objects for the matches of one spec, and remembers which of them its tests have come to use. */
export class Objects {
  private readonly used = new Map<Node, Map<string, number[]>>();
  private readonly proved = new Map<Match, Map<string, Offered | undefined>>();

  constructor(
    private readonly file: SourceFile,
    private readonly round: Round,
  ) {}

  private usesIn(use: Node): Map<string, number[]> {
    return remembered(this.used, routineOf(use, this.file.env), () => new Map<string, number[]>());
  }

  noteUse({ object, whole, known, match: { replaced } }: Offered): void {
    for (const key of new Set([object, whole, known.id]))
      append(this.usesIn(replaced[0] as Node), key, startOf(replaced[0] as Node));
  }

  private offer(match: Match, self: ObjectTerm, whole: string, receiver: Receiver): Offered | [] {
    const [known, first, part] = [
      this.round.classes.knownBy(match.pattern.of) as KnownClass,
      match.replaced[0] as Node,
      partOf(match.pattern),
    ];
    const object = [whole, ...part].join('.');
    const offered = remembered(
      remembered(this.proved, match, () => new Map<string, Offered | undefined>()),
      whole,
      () => {
        const call = provedCall(match, self, groundOf(this.file.env));
        const distance = 'node' in receiver ? distanceOf(receiver.node, part, first, this.file.env) : undefined;
        return call && mayBeMeant({ match, call, object })
          ? { match, call, object, whole, receiver, known, distance }
          : undefined;
      },
    );
    const uses = this.usesIn(first);
    if (!offered || !uses.has(whole)) return offered ?? [];
    return { ...offered, distance: Math.min(offered.distance ?? Infinity, distanceTo(first, uses.get(object) ?? [])) };
  }

  private atHand(matches: Match[]): Offered[] {
    const { env } = this.file;
    const use = matches[0]?.replaced.at(-1) as Node;
    return objectsAtHandFor(use, groundOf(env)).flatMap(({ node, term }) => {
      const code = (node as Identifier).name;
      const own = matches.filter(({ pattern }) => pattern.of === idOfObject(term));
      return own.flatMap((match) => this.offer(match, term, code, { code, node }));
    });
  }

  /** One click on any link is no reason to bring a class into a test. */
  private toMake(matches: Match[], isInUse: boolean): Offered[] {
    const uses = this.usesIn(matches[0]?.replaced[0] as Node);
    return matches
      .filter(({ pattern }) => (isInUse ? uses.has(pattern.of) : pattern.says >= Says.Part))
      .flatMap((match) => {
        const [known, page] = [this.round.classes.knownBy(match.pattern.of), pageFor(match, this.file)];
        const object = `new ${known?.id} ${page?.name}`;
        if (!known || !page || (isInUse && !uses.has(object)) || !canBeGiven(known, page, this.file)) return [];
        // A base class stands for no screen.
        if (!isInUse && /^Base|Base$|^Abstract/.test(known.name) && this.round.classes.isExtended(known)) return [];
        if (!describeRoot(page, match.replaced[0] as Node, this.file).isPage) return [];
        const root = termOf(page, this.file.env);
        const self = { ...known.self, code: object, argument: (at: number) => (at === 0 ? root : undefined) };
        return this.offer(match, self, object, { of: known, page });
      });
  }

  private isOnScreen({ known, match: { replaced, pattern } }: Offered): boolean {
    const { bench } = this.round;
    const calls = callsWithin(replaced[0] as Node).concat(replaced.filter((node) => node.type === 'CallExpression'));
    const step = closest(replaced[0] as Node, (up) => up.type === 'AwaitExpression')?.argument;
    return [...calls, ...(step?.type === 'CallExpression' ? [step] : [])].some((now) => {
      const call = bench.originalOf(this.file, now) ?? now;
      const own = screensOfClasses(bench).get(pattern.ownerName);
      return own
        ? bench.first.traced?.addressesOf(call).some((address) => own.has(address))
        : bench.first.traced?.isOnScreen(known, call);
    });
  }

  /** Whether the test has checked for a new address since it last used the object. */
  private hasMovedOn({ distance = 0, match: { replaced } }: Offered): boolean {
    const at = startOf(replaced[0] as Node);
    return distance < LATER && /\.(toHaveURL|waitForURL)\(/.test(this.file.module.text.slice(at - distance, at));
  }

  /** The likeliest calls for matches of the same lines. An object that the test has comes before a new one. */
  offersFor(matches: Match[]): Offered[] {
    const had = [...this.atHand(matches), ...this.toMake(matches, true)];
    const [nearest] = had.length > 1 ? likeliest(had) : had;
    const isTraced = !!this.round.bench.first.traced;
    if (nearest && (nearest.distance === 0 || !(isTraced || this.hasMovedOn(nearest)))) return likeliest(had);
    const isNew = ({ match }: Offered): boolean =>
      !had.some((other) => other.match.pattern.member === match.pattern.member);
    const others = this.toMake(matches, false).filter(isNew);
    const seen =
      isTraced && had.length + others.length > 1 ? [...had, ...others].filter((offer) => this.isOnScreen(offer)) : [];
    if (seen.length > 0 || !nearest) return likeliest(seen.length > 0 ? seen : others);
    const rivals = others.filter(({ match }) => match.pattern.says >= nearest.match.pattern.says);
    return [...likeliest(had), ...(this.hasMovedOn(nearest) ? rivals : [])];
  }

  /** Of several ways to one member, that by a fixture, then the shortest, then that by the class which declares it. */
  plainestOf(offers: Offered[]): Offered | undefined {
    // Where members may be added, a tied locator would only get one more.
    if (!this.round.bench.first.createsNothing && offers.every(({ match }) => !match.pattern.isMethod))
      return best(offers, ({ match }) => match.pattern.hops.length)[0];
    if (new Set(offers.map(({ match }) => idOfNode(match.pattern.member.declaration))).size > 1) return undefined;
    const { fixtureSets } = this.round.bench.suite;
    const [first, ...more] = best(
      offers,
      ({ known }) => !fixtureSets.some(({ plain }) => plain.some(({ classId }) => classId === known.id)),
      ({ match }) => match.pattern.hops.length,
      ({ known, match }) => !known.declares.includes(match.pattern.member.name),
    );
    // Nothing says on which of the pages that inherit a member the test is.
    return more.length === 0 || first?.distance !== undefined ? first : undefined;
  }
}
