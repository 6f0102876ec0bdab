// Turns a match into a call, and proves it: written out again with these arguments, it must give the spec's own terms.
import { moduleOf, nodesWithin, textOf } from '../../syntax/module.js';
import { nameOf } from '../../syntax/names.js';
import { contains, enclosingFunction, type Node } from '../../syntax/nodes.js';
import { bindingOf, isReference, lookup } from '../../syntax/scopes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isQuietToMake } from '../changes/side-effects.js';
import type { Ground } from '../names/definitions.js';
import { held, isList } from '../steps/commands.js';
import { canBeComputedEarly } from '../steps/early-values.js';
import { areSame, partsWithin, structureOf } from '../terms/structure.js';
import { termOf } from '../terms/term-of.js';
import {
  constantOf,
  formed,
  isObjectTerm,
  isUndefined,
  joinText,
  piecesOf,
  spell,
  spellObject,
  UNDEFINED,
  type ObjectTerm,
  type Term,
} from '../terms/terms.js';
import type { Filling } from './matching.js';
import { accepts, literalsOf, typesOf, typesTakenAt, type Evidence } from './parameter-types.js';
import { follow, parametersOf, placeOf, type Pattern } from './patterns.js';

export interface Match {
  pattern: Pattern;
  /** The statements that it covers, or one expression. The last may be an awaited call whose result is used. */
  replaced: Node[];
  terms: Term[];
  /** Each way to fill the holes. */
  fillings: Filling[];
}

export interface ProvedCall {
  /** What follows the object: `.row('Atlas').delete()`. */
  code: string;
  /** The spec's own expressions that it passes. */
  passed: Node[];
  args: Term[];
}

/** What the holes below a parameter add up to: a value, a list of those of a loop, or an object of those that are read. */
function argumentAt(path: string[], filling: Filling): Term {
  const within = [...filling.values()].filter((entry) => path.every((key, at) => entry.path[at] === key));
  const own = within.find((entry) => entry.path.length === path.length);
  const keys = [...new Set(within.flatMap((entry) => entry.path[path.length] ?? []))];
  if (keys.length === 0 || (own && !own.isWish)) return own?.term ?? UNDEFINED;
  const entries = keys.map((key): [string, Term] => [key, argumentAt([...path, key], filling)]);
  if (keys.every((key) => /^\d+$/.test(key)))
    return formed(
      'ArrayExpression',
      entries.map(([, item]) => item),
    );
  return spellObject(entries.filter(([, value]) => !isUndefined(value)));
}

/** Other ways to pass the same, the plainest first: nothing, `user` for `{ name: user.name }`, fewer keys, 3 for '3', `${id}` for `id`. */
function plainerThan(term: Term, { env }: Ground): Term[] {
  const isDroppable = ({ node, constant, kind }: Term): boolean =>
    !node ||
    kind === 'locator' ||
    (!!constant && node.type === 'Literal') ||
    (kind === 'other' && evaluate(node, env).kind === 'api');
  const entries = term.node && term.node.type !== 'ObjectExpression' ? [] : [...(term.entries ?? [])];
  const objects = entries.map(([key, { node }]) =>
    node?.type === 'MemberExpression' && nameOf(node) === key ? node.object : undefined,
  );
  const [whole] = objects.every((object) => object && textOf(object) === textOf(objects[0] as Node)) ? objects : [];
  const asNumber = (value: Term): Term[] =>
    typeof value.constant?.value === 'string' && /^(0|[1-9]\d{0,9})$/.test(value.constant.value) && isDroppable(value)
      ? [constantOf(Number(value.constant.value))]
      : [];
  const withEntry = (key: string, value?: Term): Term =>
    spellObject(
      entries.flatMap(([name, old]): [string, Term][] => (name !== key ? [[name, old]] : value ? [[name, value]] : [])),
    );
  return [
    ...(!isUndefined(term) &&
    (entries.length > 0 ? entries.every(([, value]) => isDroppable(value)) : isDroppable(term))
      ? [UNDEFINED]
      : []),
    ...(whole ? [termOf(whole, env)] : []),
    ...entries.flatMap(([key, value]) => [
      ...(isDroppable(value) ? [withEntry(key)] : []),
      ...asNumber(value).map((number) => withEntry(key, number)),
    ]),
    ...asNumber(term),
    ...(entries.length > 1
      ? [spellObject(entries.map(([key, value]) => [key, asNumber(value)[0] ?? value]))].filter(
          (all) => structureOf(all) !== structureOf(term),
        )
      : []),
    ...(term.kind === 'other' && term.node && !term.entries ? [joinText([term])] : []),
  ];
}

/** Spells arguments at one place of a spec, with the spec's own expressions wherever it has them. */
class Writer {
  readonly passed: Node[] = [];

  constructor(
    private readonly replaced: Node[],
    private readonly ground: Ground,
  ) {}

  /** An expression from a declaration, or from inside a callback, must mean the same where the call is. */
  private canPass({ node, mayChange }: Term): boolean {
    const use = this.replaced.at(-1) as Node;
    if (!node || moduleOf(node) !== moduleOf(use)) return false;
    const isInPlace =
      this.replaced.some((code) => contains(code, node)) && enclosingFunction(node) === enclosingFunction(use);
    const names = nodesWithin(node)
      .filter(isReference)
      .filter((name) => !contains(node, bindingOf(name)?.id ?? use));
    return (
      names.every((name) => lookup(name.name, use) === bindingOf(name)) &&
      (isInPlace || (!mayChange && canBeComputedEarly(node, this.ground.env)))
    );
  }

  private quoted(text: string): string {
    const mark = /\bfrom\s*(")|require\((")/.test(moduleOf(this.replaced[0] as Node).text) ? '"' : "'";
    const escaped = JSON.stringify(text).slice(1, -1);
    return mark === '"' || text.includes("'") ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"')}'`;
  }

  /** A page or a locator is no argument: the call would keep no selector out of the spec. */
  codeOf(term: Term): string | undefined {
    const { node, constant, entries } = term;
    if (term.kind === 'locator' || isObjectTerm(term) || (node && evaluate(node, this.ground.env).kind === 'api'))
      return undefined;
    if (node && this.canPass(term))
      return this.passed.push(node) && node.type === 'SequenceExpression' ? `(${textOf(node)})` : textOf(node);
    if (constant) return typeof constant.value === 'string' ? this.quoted(constant.value) : spell(term);
    const all = (codes: (string | undefined)[], join: (parts: string[]) => string): string | undefined =>
      codes.every((code) => code !== undefined) ? join(codes) : undefined;
    if (isList(term))
      return all(term.form?.parts.map((part) => this.codeOf(part)) ?? [], (items) => `[${items.join(', ')}]`);
    if (entries) {
      const entryOf = ([key, value]: [string, Term], code = this.codeOf(value)): string | undefined =>
        code && (code === key ? key : `${/^[a-z_$][\w$]*$/i.test(key) ? key : this.quoted(key)}: ${code}`);
      return all(
        [...entries].map((entry) => entryOf(entry)),
        (parts) => (parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}'),
      );
    }
    if (term.kind !== 'text' || term.form) return undefined;
    const pieceOf = (
      piece: string | Term,
      code = typeof piece === 'string' ? undefined : this.codeOf(piece),
    ): string | undefined =>
      typeof piece === 'string'
        ? JSON.stringify(piece)
            .slice(1, -1)
            .replace(/\\"|[`$]/g, (sign) => (sign === '\\"' ? '"' : `\\${sign}`))
        : code && `\${${code}}`;
    return all(
      piecesOf(term).map((piece) => pieceOf(piece)),
      (pieces) => `\`${pieces.join('')}\``,
    );
  }
}

/** Arguments are computed before the first step. One that could tell must be used once, in that step, and stand alone. */
function keepsOrder({ replaced, terms }: Match, passed: Node[], { env }: Ground): boolean {
  const isGuarded = (node: Node): boolean =>
    replaced.some((code) => code.type === 'IfStatement' && contains(code, node) && !contains(code.test, node));
  const [late, ...more] = passed.filter(
    (node) =>
      !canBeComputedEarly(node, env) ||
      (isGuarded(node) && nodesWithin(node).some(({ type }) => type === 'MemberExpression')),
  );
  if (!late) return true;
  const term = termOf(late, env);
  const uses = terms.map((each) => partsWithin(each).filter((part) => structureOf(part) === structureOf(term)).length);
  const areOthersFixed = passed.every((node) => node === late || !termOf(node, env).mayChange);
  const isInFirst = contains(replaced[0] as Node, late) && !isGuarded(late) && uses[0] === 1;
  return more.length === 0 && isInFirst && areOthersFixed && uses.slice(1).every((count) => count === 0);
}

/** Whether the code that goes does nothing but send its commands: it awaits nothing else, and makes no object that acts. */
function losesNothing({ replaced }: Match, passed: Node[], { env }: Ground): boolean {
  return replaced
    .flatMap((code) => nodesWithin(code, passed))
    .every((node) => {
      if (!/^(New|Call|Await)Expression$/.test(node.type)) return !/^(Assignment|Update)Expression$/.test(node.type);
      const isStep =
        node.parent?.type === 'ExpressionStatement' ||
        (node.parent?.parent?.type === 'ExpressionStatement' && node.parent.type === 'AwaitExpression');
      const term = isStep ? undefined : termOf(node, env);
      return (
        !term ||
        (node.type === 'AwaitExpression'
          ? term.form?.head === 'await' && !isObjectTerm(term)
          : term.kind !== 'instance' || isQuietToMake(term.of, env))
      );
    });
}

/** What the spec's own use of an expression in these lines shows about its type. */
export function typesTakenIn(lines: Node[]): Evidence {
  const namesakesOf = (node: Node): Node[] =>
    lines
      .flatMap((code) => nodesWithin(code))
      .filter((other) => other.type === node.type && textOf(other) === textOf(node));
  return (node) =>
    namesakesOf(node)
      .map(typesTakenAt)
      .filter((types) => !!types)
      .sort((one, other) => one.length - other.length)[0];
}

/** An argument with what its type says, which may decide an `if (note !== undefined)`. */
export function passedAs(term: Term, env: Env, evidence: Evidence): Term {
  if (isObjectTerm(term) || term.constant) return term;
  const entries =
    term.entries && new Map([...term.entries].map(([key, value]) => [key, passedAs(value, env, evidence)]));
  return {
    ...held(term),
    entries,
    isDefined: typesOf(term, env, evidence)?.every((type) => !/^(null|undefined)$/.test(type)),
  };
}

function provedWith(filling: Filling, match: Match, self: ObjectTerm, ground: Ground): ProvedCall | undefined {
  const {
    pattern: { hops, isMethod },
    replaced,
    terms,
  } = match;
  const [use, { env }] = [replaced.at(-1) as Node, ground];
  const evidence = typesTakenIn(replaced);
  const slots = hops.flatMap((hop, at) =>
    parametersOf(hop).map((param, index) => ({ at, param, term: argumentAt([placeOf(param, at, index)], filling) })),
  );
  const argumentsOf = (hop: number): Term[] => {
    const given = slots
      .filter(({ at }) => at === hop)
      .flatMap(({ param, term }) =>
        param.type !== 'RestElement' ? [term] : isList(term) ? (term.form?.parts ?? []) : [],
      );
    const needed =
      slots
        .filter(({ at }) => at === hop)
        .findLastIndex(({ param }) => param.type === 'Identifier' && !param.optional && !!param.typeAnnotation) + 1;
    return given.slice(0, Math.max(given.findLastIndex((term) => !isUndefined(term)) + 1, needed));
  };
  const holds = (): boolean => {
    const sent = follow(
      self,
      hops,
      hops.map((_, at) => argumentsOf(at).map((term) => passedAs(term, env, evidence))),
      isMethod,
      ground,
    );
    const needsResult = use.type === 'CallExpression' && isMethod && use.parent.type === 'AwaitExpression';
    return areSame(sent, terms) && (isMethod ? !needsResult || !!sent?.at(-1)?.isResult : !sent?.[0]?.mayChange);
  };
  // `if (by === 'cash') return` says only what the argument is not.
  for (const slot of slots.filter(({ term }) => isUndefined(term))) {
    const choices = literalsOf(slot.param, env).filter((term) => (slot.term = term) && holds());
    slot.term = choices.length === 1 ? (choices[0] as Term) : UNDEFINED;
  }
  if (!holds()) return undefined;
  // The pieces of an object that is passed whole are read no later than they were.
  const pieces = new Writer(replaced, ground);
  for (const slot of slots.toReversed()) {
    pieces.codeOf(slot.term);
    const isAccepted = (term: Term): boolean =>
      (slot.param.type === 'RestElement' && isUndefined(term)) || accepts(slot.param, term, use, env, evidence);
    for (let before: Term | undefined; before !== slot.term;) {
      const current = (before = slot.term);
      const isBetter = (term: Term): boolean =>
        (slot.term = term) &&
        ((typeof term.constant?.value !== 'number' &&
          term.kind !== 'text' &&
          term.entries?.size !== (current.entries?.size ?? -1)) ||
          !!term.node ||
          !isAccepted(current)) &&
        (isAccepted(term) ||
          (!!term.entries && !term.node && !isAccepted(current) && term.entries.size < (current.entries?.size ?? 0))) &&
        holds();
      slot.term = plainerThan(current, ground).find(isBetter) ?? current;
    }
    if (!isAccepted(slot.term)) return undefined;
  }
  const writer = new Writer(replaced, ground);
  const lists = hops.map((_, at) => argumentsOf(at).map((term) => writer.codeOf(term)));
  if (lists.flat().includes(undefined) || ![pieces, writer].every(({ passed }) => keepsOrder(match, passed, ground)))
    return undefined;
  const code = hops.map(({ name, fn }, at) => `.${name}${fn ? `(${lists[at]?.join(', ')})` : ''}`).join('');
  return losesNothing(match, writer.passed, ground)
    ? { code, passed: writer.passed, args: hops.flatMap((_, at) => argumentsOf(at)) }
    : undefined;
}

/** Of several ways to cut a text into arguments, the one that passes most of the spec's own expressions. */
export function provedCall(match: Match, self: ObjectTerm, ground: Ground): ProvedCall | undefined {
  const ownIn = (filling: Filling): number => [...filling.values()].filter(({ term }) => term.node).length;
  for (const filling of match.fillings.toSorted((one, other) => ownIn(other) - ownIn(one))) {
    const call = provedWith(filling, match, self, ground);
    if (call) return call;
  }
  return undefined;
}
