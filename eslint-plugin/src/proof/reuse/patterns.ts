// What the members of a page object send or locate, with holes for their parameters. A pattern finds candidates, and proves nothing.
import { API_MEMBERS, LOCATOR_BUILDERS } from '../../playwright/api.js';
import type { Member } from '../../syntax/members.js';
import { moduleOf, textOf } from '../../syntax/module.js';
import { calleeName, declaredName } from '../../syntax/names.js';
import { soleExpression, startOf, type FunctionNode, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import type { Env } from '../../values/env.js';
import { isQuietToMake } from '../changes/side-effects.js';
import { SuiteCode } from '../changes/suite-code.js';
import { idOfObject, linksOf } from '../members/offers.js';
import type { Ground } from '../names/definitions.js';
import { commandsOfMethod, type Command } from '../steps/commands.js';
import { termOfMember } from '../terms/member-terms.js';
import { closureOf, entriesOfRecord } from '../terms/record-terms.js';
import { entriesOf, formOf, partsWithin, structureOf, verbOf } from '../terms/structure.js';
import { termOfKey } from '../terms/term-of.js';
import {
  GIVEN_UP,
  isObjectTerm,
  other,
  outermostFrame,
  piecesOf,
  type CallFrame,
  type ObjectTerm,
  type Term,
} from '../terms/terms.js';

/** One member on the way, as `row(name)` and `delete()` are in `list.row(name).delete()`. It has `fn` if it is called. */
export interface Hop {
  name: string;
  fn?: FunctionNode;
}

/** How well a pattern tells its element from others: by any text, by a bare role or tag, by a text with a hole, by a fixed one. */
export const Says = { Nothing: 0, Kind: 1, Part: 2, All: 3 };

export interface Pattern {
  /** The id of the class or factory that the hops start from. */
  of: string;
  hops: Hop[];
  /** The last member, the id of the class that declares it, and the name of the class whose object has it. */
  member: Member;
  owner: string;
  ownerName: string;
  /** The commands of a method, or the one locator of another member. */
  terms: Command[];
  isMethod: boolean;
  isPublic: boolean;
  says: number;
  /** Equal for patterns that fit the same lines alike, as those of an inherited member do. */
  key: string;
}

/** The hole for the page or locator that an object is made from. */
export const ROOT_HOLE = 'root';

const MAX_HOPS = 4;
const SELECTOR_SYNTAX = /\[[\w-]+[*^$~|]?=|^[\w:-]+=|:[\w-]+\(|\/\/|@[\w-]+=/g;

export function parametersOf({ fn }: Hop): Node[] {
  return fn?.params.filter((param) => param.type !== 'Identifier' || param.name !== 'this') ?? [];
}

export function placeOf(param: Node, hop: number, index: number): string {
  return `${param.type === 'RestElement' ? '...' : ''}${hop}:${index}`;
}

function holesFor(hop: Hop, at: number): Term[] {
  return parametersOf(hop).map((param, index) => ({
    ...other(/[\p{ID_Continue}$]+/u.exec(textOf(param))?.[0] ?? ''),
    hole: [placeOf(param, at, index)],
    isHeld: true,
  }));
}

/** The last word goes to a method's commands, or to any other member's value. */
export function follow(
  self: Term,
  hops: Hop[],
  args: Term[][],
  isMethod: boolean,
  ground: Ground,
): Command[] | undefined {
  const frame = outermostFrame(ground.env, ground.code);
  const take = (from: Term, { name, fn }: Hop, at: number): Term =>
    !fn ? termOfKey(from, name, frame) : isObjectTerm(from) ? termOfMember(from, name, args[at], frame) : GIVEN_UP;
  const end = (isMethod ? hops.slice(0, -1) : hops).reduce(take, self);
  if (!isMethod) return [end];
  return isObjectTerm(end) ? commandsOfMethod(end, hops.at(-1)?.name ?? '', args.at(-1) ?? [], ground) : undefined;
}

/** How much the texts of one call say: those of a selector, an address or a label. */
function saidBy(term: Term): number {
  const [verb, args = []] = [verbOf(term), formOf(term)?.parts.slice(1)];
  if (!LOCATOR_BUILDERS.has(verb) && !/^(filter|goto|waitForURL|toHaveURL)$/.test(verb)) return Says.Nothing;
  const parts = (verb === 'getByRole' ? args.slice(1) : args).flatMap(partsWithin);
  const fixed = parts
    .flatMap((part) => (part.kind === 'text' ? piecesOf(part) : []))
    .filter((piece) => typeof piece === 'string');
  const words = fixed
    .map((text) => (verb === 'locator' ? text.replace(SELECTOR_SYNTAX, '').replace(/^[a-z\d]+\b/, '') : text))
    .join(' ');
  const hasHole = args.flatMap(partsWithin).some(({ hole }) => hole);
  if (/[\p{L}\d]{2}/u.test(words) || (!hasHole && verb !== 'locator' && words !== ''))
    return hasHole ? Says.Part : Says.All;
  return hasHole ? Says.Nothing : Says.Kind;
}

/** A member that is told which element to use fits every line, and keeps no selector out of a spec. */
function takesSelector(term: Term): boolean {
  const [, selector] = formOf(term)?.parts ?? [];
  const isAllHole = !!selector && piecesOf(selector).every((piece) => typeof piece !== 'string' && piece.hole);
  return isAllHole && /^(locator|frameLocator|getByTestId)$/.test(verbOf(term));
}

function isDeprecated({ declaration }: Member): boolean {
  const before = moduleOf(declaration).text.slice(0, startOf(declaration)).trimEnd();
  return before.endsWith('*/') && before.slice(before.lastIndexOf('/*')).includes('@deprecated');
}

/** Whether a method only hands its work to another one. */
export function delegates({ hops }: Pattern): boolean {
  const { fn } = hops.at(-1) as Hop;
  const only = fn && soleExpression(fn);
  return only?.type === 'CallExpression' && !API_MEMBERS.has(calleeName(only)) && !/^to[A-Z]/.test(calleeName(only));
}

/** All that an object of this class or factory offers, itself and through its parts. `takes` can leave members out. */
export function patternsOf(like: ObjectTerm, env: Env, takes: (hops: Hop[]) => boolean = () => true): Pattern[] {
  // Nothing overrides anything in no code, so a pattern is the same for every spec, and no file has to be searched.
  const ground = { env, code: new SuiteCode(env, () => []) };
  const frame = (): CallFrame => outermostFrame(env, ground.code);
  const argument = (index: number): Term => ({
    ...other(index ? 'option' : 'page'),
    hole: [index ? `made ${index}` : ROOT_HOLE],
    isHeld: index > 0,
  });
  const start = { ...like, code: 'this', argument, mayBeSubclass: false, mayChange: false } as ObjectTerm;
  const patterns: Pattern[] = [];

  function visit(self: ObjectTerm, before: Hop[], seen: string[]): void {
    const ownerName = declaredName(self.kind === 'instance' ? self.of.node : self.factory)?.text ?? '';
    const members =
      self.kind === 'instance'
        ? linksOf(self.of)
        : [...entriesOfRecord(self, frame()).values()].map(({ member }) => ({ member, owner: idOfObject(self) }));
    for (const { member, owner } of members) {
      const { name, kind, isPublic } = member;
      if (!/^[\p{ID_Start}$_#][\p{ID_Continue}$]*$/u.test(name) || isDeprecated(member)) continue;
      const fn =
        self.kind === 'record' ? closureOf(self, name, frame())?.fn : kind === 'method' ? member.fn : undefined;
      const [hops, holes] = [[...before, { name, fn }], holesFor({ name, fn }, before.length)];
      if (!takes(hops)) continue;
      const add = (terms: Command[], isMethod: boolean, way = hops): void => {
        const parts = terms.flatMap(partsWithin);
        const says = Math.max(...parts.map(saidBy), terms.length > 1 ? Says.Kind : Says.Nothing);
        const key = `${terms.map(structureOf).join()} ${parts.flatMap(({ hole, rest }) => hole ?? rest?.hole ?? []).join()}`;
        if (!parts.some(takesSelector))
          patterns.push({
            of: idOfObject(like),
            hops: way,
            member,
            owner,
            ownerName,
            terms,
            isMethod,
            isPublic,
            says,
            key,
          });
      };
      const take = (term: Term, way: Hop[]): void => {
        if (term.mayChange) return;
        if (term.kind === 'locator' || verbOf(term) === '?:') add([term], false, way);
        else if (!isPublic || way.length >= MAX_HOPS) return;
        else if (!isObjectTerm(term)) {
          for (const [key] of entriesOf(term))
            if (/^[a-z]\w*$/i.test(key)) take(termOfKey(term, key, frame()), [...way, { name: key }]);
        } else if (
          !seen.includes(idOfObject(term)) &&
          (!member.fn || term.kind === 'record' || isQuietToMake(term.of, env))
        )
          visit(term, way, [...seen, idOfObject(term)]);
      };
      const commands = fn && commandsOfMethod(self, name, holes, ground);
      if (commands?.length) add(commands, true);
      else if (!fn?.async) take(follow(self, [{ name, fn }], [holes], false, ground)?.[0] ?? GIVEN_UP, hops);
    }
  }
  visit(start, [], [idOfObject(start)]);
  return patterns;
}

/** The fixed start of each text in a term, which is all of a constant one. */
function startsIn(term: Term): string[] {
  return partsWithin(term).flatMap((part) => {
    const pieces = part.kind === 'text' ? piecesOf(part) : [];
    const end = pieces.findIndex((piece) => typeof piece !== 'string');
    return (end < 0 ? pieces : pieces.slice(0, end)).join('') || [];
  });
}

/** Finds the few patterns that may start with a term, by its verb and by the rarest text that they must have. */
export function indexOf(patterns: Pattern[]): (term: Term) => Pattern[] {
  const [buckets, counts, lengths] = [new Map<string, Pattern[]>(), new Map<string, number>(), new Set([0])];
  const firstOf = ({ terms }: Pattern): Term => terms[0] as Term;
  for (const start of patterns.map(firstOf).flatMap(startsIn)) counts.set(start, (counts.get(start) ?? 0) + 1);
  for (const pattern of patterns) {
    const hasChoice = partsWithin(firstOf(pattern)).some((part) => /^(if|each|\?:)$/.test(verbOf(part)));
    const [rarest = ''] = startsIn(firstOf(pattern)).sort(
      (one, other) => (counts.get(one) ?? 0) - (counts.get(other) ?? 0),
    );
    lengths.add(rarest.length);
    append(buckets, hasChoice ? '' : `${verbOf(firstOf(pattern))} ${rarest}`, pattern);
  }
  return (term) => {
    const starts = new Set(
      ['', ...startsIn(term)].flatMap((text) => [...lengths].map((length) => text.slice(0, length))),
    );
    return ['', ...[...starts].map((start) => `${verbOf(term)} ${start}`)].flatMap((key) => buckets.get(key) ?? []);
  };
}
