// Finds the members that fit some lines of a spec, and settles which of them the spec means.
import { API_MEMBERS, ASYNC_MATCHERS } from '../../playwright/api.js';
import { memoize, remembered } from '../../syntax/memo.js';
import { moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, literalText, nameOf, wordsOf } from '../../syntax/names.js';
import {
  accessOn,
  callOf,
  closest,
  contains,
  endOf,
  isFunction,
  receiverOf,
  startOf,
  type Call,
  type Node,
} from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { bindingOf } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { referencesOf } from '../changes/references.js';
import { isQuietToMake } from '../changes/side-effects.js';
import type { Ground } from '../names/definitions.js';
import { roleOfCallback, statementGiving } from '../names/set-before.js';
import { awaitedCallOf, commandsOf, namesLocator, type Command } from '../steps/commands.js';
import { canBeComputedEarly } from '../steps/early-values.js';
import { structureOf } from '../terms/structure.js';
import { termIn, termOf } from '../terms/term-of.js';
import { isObjectTerm, outermostFrame, type Term } from '../terms/terms.js';
import type { Match, ProvedCall } from './calls.js';
import { fit, fitCommands, type Filling } from './matching.js';
import { delegates, parametersOf, Says, type Pattern } from './patterns.js';

export type PatternIndex = (first: Term) => Pattern[];

/** A call that could stand for some lines, on one object. */
export interface Candidate {
  match: Match;
  call: ProvedCall;
  /** The same for all candidates on one object. */
  object: string;
  /** How far away the test uses that object. Absent if it has none yet. */
  distance?: number;
}

const MAX_WAYS = 40;
/** Words for any step. A name that has no other is as true of one element as of the next. */
const PLAIN_WORDS =
  /^(assert|by|check|expect|field|for|go|is|navigate|on|open|page|select|should|the|to|verify|visit|with)$/;
/** A use that comes later counts for less than any that came before. */
export const LATER = 1e9;

const commandsKnown = memoize<Env, Map<Node, Command[] | undefined>>(() => new Map());

export function commandsAt(node: Node, ground: Ground): Command[] | undefined {
  return remembered(commandsKnown(ground.env), node, () => commandsOf(node, ground));
}

/** The call in `const total = await call();`, which can be the last step of a method that returns its result. */
function readIn(statement: Node): Call | undefined {
  const [only, ...more] = statement.type === 'VariableDeclaration' ? statement.declarations : [];
  const value = more.length === 0 && only?.init?.type === 'AwaitExpression' ? only.init.argument : undefined;
  return value?.type === 'CallExpression' ? value : undefined;
}

/** Whether a statement is a step of Playwright's own, and no call of a page object or a helper. */
export function isRawStep(statement: Node, { env, code }: Ground): boolean {
  const call = awaitedCallOf(statement);
  if (!call) return statement.type === 'IfStatement';
  const [name, receiver] = [calleeName(call), receiverOf(call)];
  return (
    !!receiver &&
    (API_MEMBERS.has(name) || ASYNC_MATCHERS.has(name) || name === 'all') &&
    !isObjectTerm(termIn(receiver, outermostFrame(env, code)))
  );
}

/** Whether a statement only gives names to things, so that the steps before it may as well come after it. */
export function onlyNames(statement: Node, env: Env): boolean {
  if (statement.type !== 'VariableDeclaration') return false;
  const isQuiet = (init: Node): boolean => {
    const term = init.type === 'NewExpression' ? termOf(init, env) : undefined;
    if (init.type !== 'NewExpression' || term?.kind !== 'instance') return canBeComputedEarly(init, env);
    return isQuietToMake(term.of, env) && init.arguments.every((given) => canBeComputedEarly(given, env));
  };
  const isPlain =
    /^(const|let)$/.test(statement.kind) &&
    statement.declarations.every(({ id, init }) => id.type === 'Identifier' && (!init || isQuiet(init)));
  return isPlain || namesLocator(statement, env);
}

function firstWays<Way>(ways: Iterable<Way>): Way[] {
  const found: Way[] = [];
  for (const way of ways) if (found.push(way) >= MAX_WAYS) break;
  return found;
}

function matchesOf(patterns: Pattern[], fitting: (pattern: Pattern) => Omit<Match, 'pattern'>[]): Match[] {
  const known = new Map<string, Omit<Match, 'pattern'>[]>();
  return patterns.flatMap((pattern) =>
    remembered(known, pattern.key, () => fitting(pattern)).map((match) => ({ ...match, pattern })),
  );
}

/** The methods that fit the statements of a block from one on. */
export function methodsAt(
  block: Node[],
  from: number,
  index: PatternIndex,
  ground: Ground,
  skips?: (statement: Node) => boolean,
): Match[] {
  let next = from;
  const [nodes, terms, ends] = [[] as Node[], [] as Term[], [] as number[]];
  const spec = (at: number): Term | undefined => {
    while (terms.length <= at) {
      while (block[next] && skips?.(block[next] as Node)) next++;
      const statement = nodes.at(-1)?.type === 'CallExpression' ? undefined : block[next];
      const node = statement && ((nodes.length > 0 && readIn(statement)) || statement);
      const commands = node && commandsAt(node, ground);
      if (!commands) return undefined;
      next++;
      nodes.push(node);
      ends.push(terms.push(...commands));
    }
    return terms[at];
  };
  const fitting = ({ terms: wanted }: Pattern): Omit<Match, 'pattern'>[] => {
    const byLength = new Map<number, Filling[]>();
    for (const [end, { filling }] of firstWays(fitCommands(wanted, spec, 0, { filling: new Map() }))) {
      const length = ends.indexOf(end) + 1;
      // One call of a page object is as its author wanted it. That of a helper may give way to a method.
      const isOfHelper = awaitedCallOf(nodes[0] as Node)?.callee.type === 'Identifier';
      if (length > 1 || (length === 1 && (isOfHelper || isRawStep(nodes[0] as Node, ground))))
        append(byLength, length, filling);
    }
    return [...byLength].map(([length, fillings]) => ({
      fillings,
      replaced: nodes.slice(0, length),
      terms: terms.slice(0, ends[length - 1]),
    }));
  };
  const first = spec(0);
  return matchesOf(first ? index(first).filter(({ isMethod, isPublic }) => isMethod && isPublic) : [], fitting);
}

/** The members that fit a locator, which `node` builds or acts on. */
export function locatorsLike(term: Term, node: Node, index: PatternIndex, takesPrivate = false): Match[] {
  const patterns =
    term.kind === 'locator'
      ? index(term).filter(({ isMethod, isPublic }) => !isMethod && (isPublic || takesPrivate))
      : [];
  return matchesOf(patterns, ({ terms: [wanted = term] }) => {
    const fillings = firstWays(fit(wanted, term, { filling: new Map() })).map(({ filling }) => filling);
    return fillings.length > 0 ? [{ fillings, replaced: [node], terms: [term] }] : [];
  });
}

/** The test or hook that a line runs in, or else its outermost function. */
export function routineOf(node: Node, env: Env): Node {
  const isRoutine = (up: Node): boolean =>
    isFunction(up) && (up.type === 'FunctionDeclaration' || !!roleOfCallback(up, env));
  return closest(node, isRoutine) ?? moduleOf(node).program;
}

export function distanceTo(use: Node, offsets: number[]): number {
  return Math.min(4 * LATER, ...offsets.map((at) => (at < endOf(use) ? Math.max(startOf(use) - at, 0) : LATER + at)));
}

/** The members that lead to the part of an object which has a pattern's member. */
export function partOf({ hops }: Pattern): string[] {
  return hops.slice(0, -1).map(({ name }) => name);
}

/** How far from a line its test uses a variable, or a part of it. Objects that are made one after another are all made at one place. */
export function distanceOf(name: Node, part: string[], use: Node, env: Env): number {
  const [routine, binding] = [routineOf(use, env), bindingOf(name)];
  const given = statementGiving(name);
  const siblings = given?.parent?.type === 'BlockStatement' && contains(routine, given) ? given.parent.body : [];
  const next = siblings
    .slice(siblings.findIndex((node) => node === given))
    .find((node) => !/^[^=(]*=\s*new\s/.test(textOf(node)));
  const leadsTo = (node: Node, [first, ...rest]: string[]): boolean => {
    const access = accessOn(callOf(node) ?? node);
    return !!access && (first === undefined || (nameOf(access) === first && leadsTo(access, rest)));
  };
  const all = (binding ? referencesOf(binding) : []).filter((node) => contains(routine, node) && leadsTo(node, []));
  const own = all.filter((node) => leadsTo(node, part)).map(startOf);
  const ofWhole = distanceTo(use, [...all.map(startOf), ...(next ? [startOf(next) - 1] : [])]);
  return part.length === 0 ? ofWhole : own.length > 0 ? distanceTo(use, own) : 2 * LATER + ofWhole;
}

/** `selectProduct(name)` clicks any link, but is true only of one that holds the test's data. `clickLink(name)` is true of all. */
export function mayBeMeant({ match: { pattern, replaced, terms }, call }: Candidate): boolean {
  const helper = replaced.length === 1 ? awaitedCallOf(replaced[0] as Node)?.callee : undefined;
  if (helper?.type === 'Identifier' && pattern.isMethod && (delegates(pattern) || pattern.says === Says.Nothing))
    return false;
  if (pattern.says > Says.Nothing || !pattern.isMethod) return true;
  const listsItsTexts = pattern.hops.flatMap(parametersOf).some((param) => /:\s*['"]/.test(textOf(param)));
  if (listsItsTexts && replaced.length === 1 && call.args.length === 1) return true;
  const known = new Set(
    wordsOf(
      [
        ...terms.map(structureOf).map((text) => text.replace(/@[^:]*| of [^(]*/g, '')),
        ...pattern.hops.flatMap(parametersOf).map(textOf),
      ].join(' '),
    ),
  );
  if (wordsOf(pattern.member.name).every((word) => known.has(word) || PLAIN_WORDS.test(word))) return true;
  const { calls } = moduleOf(replaced[0] as Node).outline;
  const isTyped = (text: unknown): boolean =>
    calls.some(
      (other) =>
        !/^(getBy|to[A-Z]|locator|filter)/.test(calleeName(other)) &&
        !contains(replaced[0] as Node, other) &&
        other.arguments.some((given) => literalText(given) === text),
    );
  return call.args.some(
    ({ node, constant }) =>
      (node && node.type !== 'Literal' && node.type !== 'ObjectExpression') ||
      (typeof constant?.value === 'string' && isTyped(constant.value)),
  );
}

export function best<Item>(items: Item[], ...costs: ((item: Item) => number | boolean)[]): Item[] {
  return costs.reduce((left, cost) => {
    const least = Math.min(...left.map((item) => Number(cost(item))));
    return left.filter((item) => Number(cost(item)) === least);
  }, items);
}

/** The candidates that are left once all that speaks for one is weighed. More than one member among them is a tie. */
export function likeliest<Item extends Candidate>(candidates: Item[]): Item[] {
  const near = best(
    candidates,
    ({ distance }) => distance !== 0,
    ({ distance }) => distance === undefined,
    ({ match }) => -match.pattern.says,
    ({ distance }) => distance ?? 0,
  );
  const hasMethod = (object: string): boolean =>
    near.some((other) => other.object === object && other.match.pattern.isMethod);
  const own = near.filter(({ match, object }) => match.pattern.isMethod || !hasMethod(object));
  const isOneObject = own.every(({ object }) => object === own[0]?.object);
  const isMixed = new Set(own.map(({ match }) => match.pattern.isMethod)).size > 1;
  const plainest = best(
    own,
    ({ match }) => isOneObject && match.pattern.hops.length,
    ({ call }) => !isMixed && call.args.length,
    ({ match }) => match.pattern.isMethod && delegates(match.pattern),
  );
  // Two names for one locator of one object say the same.
  return isOneObject && !plainest[0]?.match.pattern.isMethod ? plainest.slice(0, 1) : plainest;
}
