// Page objects that a test does not use yet, but could: the parts of a manager, and fixtures that it has not asked for.
import { isQuietToMake } from '../../proof/side-effects.js';
import { requiredSource } from '../../syntax/exports.js';
import { classMembers, type Member } from '../../syntax/members.js';
import { memoize } from '../../syntax/memo.js';
import { bodyOf, callsWithin, moduleOf, returnedBy } from '../../syntax/module.js';
import { keyName, nameOf, propertyNamed } from '../../syntax/names.js';
import {
  closest,
  contains,
  isFunction,
  unwrap,
  type Call,
  type ClassNode,
  type FunctionNode,
  type Node,
} from '../../syntax/nodes.js';
import { bindingOf, lookup } from '../../syntax/scopes.js';
import { returnValue } from '../../values/calls.js';
import { lineageOf } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { fixtureDeclarationsOf, fixtureDefinition, fixtureValue } from '../../values/fixtures.js';
import { memberOf, membersOfObject } from '../../values/members.js';
import { UNKNOWN, type TestValue } from '../../values/value.js';
import { isPageObject, nameOfPageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { holdersInScope, type InScope } from './in-scope.js';
import { testCallsAround } from './test-calls.js';

/** Of more candidates than this, only those are opened whose file has the selector's text. */
const MAX_OPENED_UNSEEN = 12;
const MAX_MANAGER_DEPTH = 2;

/** Where each page object that a member makes is imported from. */
const sourcesMadeBy = memoize(({ declaration, assigned }: Member): string[] =>
  moduleOf(declaration).outline.news.flatMap((made) => {
    const binding = [declaration, ...assigned].some((code) => contains(code, made))
      ? bindingOf(made.callee)
      : undefined;
    const { parent } = binding?.declaration ?? {};
    if (parent?.type === 'ImportDeclaration') return parent.source.value;
    const declarator = binding && closest(binding.id, (up) => up.type === 'VariableDeclarator');
    return (declarator && callsWithin(declarator).map(requiredSource)[0]) ?? [];
  }),
);

const makersAmong = memoize((members: Member[]): Member[] =>
  members.filter((member) => sourcesMadeBy(member).length > 0),
);

function worthOpening(members: Member[], selector: string | undefined, { session }: Env): Member[] {
  const makers = makersAmong(members);
  if (makers.length <= MAX_OPENED_UNSEEN) return members;
  const hasText = (member: Member): boolean =>
    sourcesMadeBy(member).some((source) => session.neighbours.quotedBy(moduleOf(member.key), source).has(selector));
  return selector === undefined ? [] : makers.filter(hasText);
}

/** Whether a function does nothing but make page objects that do nothing themselves, and hand them on. */
function onlyMakes(fn: FunctionNode, env: Env, handOver: Call[] = []): boolean {
  const isQuiet = (other: Node): boolean => {
    const made = other.type === 'NewExpression' ? evaluate(other.callee, env) : undefined;
    return made ? made.kind === 'class' && isQuietToMake(made, env) : other.type !== 'ThrowStatement';
  };
  return callsWithin(fn).every((call) => handOver.includes(call)) && bodyOf(fn).others.every(isQuiet);
}

/** The fields that a class fills with `new`, and the getters and methods that hand out one of those or a new one. */
const managedBy = memoize((owner: ClassNode): Member[] => {
  const members = classMembers(owner).instance;
  const makes = (member: Member | undefined): boolean =>
    !!member?.assigned.some((value) => unwrap(value).type === 'NewExpression');
  const handsOut = (returned: Node): boolean =>
    /^(New|Assignment)Expression$/.test(unwrap(returned).type) || makes(members.get(nameOf(returned) ?? ''));
  return [...members.values()].filter((member) => {
    const { fn, name } = member;
    if (!/^[\p{ID_Start}$]/u.test(name)) return false;
    return fn ? !fn.async && fn.params.length === 0 && returnedBy(fn).some(handsOut) : makes(member);
  });
});

const membersOf = memoize((self: InScope['self']): Member[] =>
  self.kind === 'instance'
    ? lineageOf(self.of).classes.flatMap(({ node }) => managedBy(node))
    : [...membersOfObject(self).values()],
);

type Part = Pick<InScope, 'self' | 'name' | 'code'>;

const partsFound = memoize<InScope['self'], Map<Member, Part | undefined>>(() => new Map());

/** The page object that a member gives, with the code that reads it. */
function partGivenBy(member: Member, self: InScope['self'], file: SourceFile): Part | undefined {
  if (!member.isPublic || (member.fn && !onlyMakes(member.fn, file.env))) return undefined;
  const value = memberOf(self, member.name, file.env);
  const part = value.kind === 'function' ? returnValue(value, () => undefined) : value;
  if ((part.kind !== 'instance' && part.kind !== 'object') || part === self || !isPageObject(part, file))
    return undefined;
  return { self: part, name: nameOfPageObject(part), code: `.${member.name}${value.kind === 'function' ? '()' : ''}` };
}

function partsOf(holder: Omit<InScope, 'name'>, selector: string | undefined, file: SourceFile, depth = 1): InScope[] {
  const known = partsFound(holder.self);
  return worthOpening(membersOf(holder.self), selector, file.env).flatMap((member): InScope[] => {
    if (!known.has(member)) known.set(member, partGivenBy(member, holder.self, file));
    const part = known.get(member);
    if (!part) return [];
    const found = { ...holder, ...part, code: holder.code + part.code };
    return [found, ...(depth < MAX_MANAGER_DEPTH ? partsOf(found, selector, file, depth + 1) : [])];
  });
}

/** Asking for a fixture runs it, so it must do nothing but make page objects from the page. */
function isHarmless(test: TestValue, name: string, depth = 0): boolean {
  const definition = name === 'page' ? undefined : fixtureDefinition(test, name);
  if (!definition) return name === 'page';
  const { fn, env, uses } = definition;
  const [taken] = fn.node.params;
  const isNeedMet = (property: Node): boolean =>
    property.type === 'Property' && isHarmless(test, keyName(property.key) ?? '', depth + 1);
  return (
    depth < MAX_MANAGER_DEPTH &&
    taken?.type === 'ObjectPattern' &&
    onlyMakes(fn.node, env, uses) &&
    taken.properties.every(isNeedMet)
  );
}

const fixturesOf = memoize((test: TestValue) => ({
  all: fixtureDeclarationsOf(test),
  isHarmless: memoize(({ name }: Member) => isHarmless(test, name)),
}));

function fixturesToAskFor(node: Node, selector: string | undefined, file: SourceFile): InScope[] {
  const { test, callback, kind, path } = testCallsAround(node, file).at(-1) ?? {};
  const pattern = callback && isFunction(callback) ? callback.params[0] : undefined;
  const askAfter = pattern?.type === 'ObjectPattern' ? pattern.properties.at(-1) : undefined;
  if (!test || !callback || askAfter?.type !== 'Property' || !(kind === 'test' || /Each$/.test(path?.at(-1) ?? '')))
    return [];
  return worthOpening(fixturesOf(test).all, selector, file.env)
    .filter(fixturesOf(test).isHarmless)
    .flatMap(({ name }): InScope[] => {
      const isFree =
        /^[\p{ID_Start}_][\p{ID_Continue}]*$/u.test(name) && !lookup(name, node) && !propertyNamed(pattern, name);
      const self = isFree ? fixtureValue(test, name) : UNKNOWN;
      if (self.kind !== 'instance' && self.kind !== 'object') return [];
      const holder = { code: name, self, readyAt: 0, fixture: { name, askAfter } };
      return [
        ...(isPageObject(self, file) ? [{ ...holder, name: nameOfPageObject(self) }] : []),
        ...partsOf(holder, selector, file),
      ];
    });
}

/** Those that need the smallest edit come first. `selector` is the text that is being looked for. */
export function pageObjectsWithinReach(node: Node, selector: string | undefined, file: SourceFile): InScope[] {
  return [
    ...holdersInScope(node, file).flatMap((holder) => partsOf(holder, selector, file)),
    ...fixturesToAskFor(node, selector, file),
  ];
}
