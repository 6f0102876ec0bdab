// The page-object classes that a suite already has, and the locators that each gives.
import { exportsOf } from '../../syntax/exports.js';
import { classMembers, type Member } from '../../syntax/members.js';
import { moduleOf, textOf, type Module } from '../../syntax/module.js';
import { declaredName, keyName } from '../../syntax/names.js';
import { startOf, unwrap, type ClassNode, type Identifier, type Node } from '../../syntax/nodes.js';
import { bindingOf } from '../../syntax/scopes.js';
import { lineageOf } from '../../values/classes.js';
import type { Env } from '../../values/env.js';
import { evaluate } from '../../values/evaluate.js';
import { isApi, type ClassValue } from '../../values/value.js';
import { pageObjectsIn } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { isQuietToImport, isQuietToMake } from './side-effects.js';
import { other, outermostFrame, spell, type InstanceTerm } from './terms.js';
import { traceMember } from './trace-members.js';
import { referencesOf } from './variables.js';

/** One member on the way to a locator: `cart`, `getCart()` or `row(title)`. */
export interface Link {
  member: Member;
  /** The id of the class that declares it. */
  owner: string;
}

/** A locator that an instance gives, as `manager.getCart().total` does. */
export interface Offer {
  links: Link[];
  /** Its steps, spelled as `keyOf` spells those of a spec. */
  key: string;
  /** Whether it starts from the first argument of the constructor. */
  isOnRoot: boolean;
}

export interface KnownClass {
  id: string;
  name: string;
  node: ClassNode;
  module: Module;
  /** Its own id, then those of its ancestors. */
  lineage: string[];
  /** `whole` is `module.exports = Class`. */
  exported?: 'named' | 'default' | 'whole';
  /** What `new` needs, where that is all that it needs and it has no side effect. */
  madeFrom?: 'Page' | 'Locator';
  /** The member that holds the page or root, for code inside the class. */
  rootMember?: string;
  /** Whether that member is a public `root`. */
  hasPublicRoot: boolean;
  /** Whether it mostly holds other page objects. */
  isManager: boolean;
  /** The names of its members, inherited ones included. */
  names: string[];
  /** Those that it declares itself. */
  declares: string[];
  offers: Offer[];
}

const MAX_LINKS = 3;
const MIN_MANAGED = 3;
const ROOT = other('<root>');
const NUMBERED = /<value (\d+)>/g;

export function idOfClass(node: ClassNode): string {
  return `${moduleOf(node).path}:${startOf(node)}`;
}

function linksOf(of: ClassValue): Link[] {
  const links = new Map<string, Link>();
  for (const { node } of lineageOf(of).classes) {
    for (const [name, member] of classMembers(node).instance) {
      if (!links.has(name)) links.set(name, { member, owner: idOfClass(node) });
    }
  }
  return [...links.values()];
}

function offersOf(self: InstanceTerm, before: Link[], env: Env): Offer[] {
  return linksOf(self.of).flatMap((link): Offer[] => {
    const { name, kind, fn, isPublic } = link.member;
    const params = kind === 'method' ? fn?.params : undefined;
    if (!/^[\p{ID_Start}$][\p{ID_Continue}$]*$/u.test(name)) return [];
    if (params?.some(({ type }) => type !== 'Identifier')) return [];
    const term = traceMember(
      self,
      name,
      params?.map((_, index) => other(`<value ${index}>`)),
      outermostFrame(env),
    );
    const links = [...before, link];
    if (term.mayChange) return [];
    if (term.kind === 'instance') {
      return isPublic && !params?.length && links.length < MAX_LINKS ? offersOf(term, links, env) : [];
    }
    const key = term.kind === 'locator' ? term.steps.join('') : '';
    // Only where each parameter is used once, and in order, do a spec's variable parts fit them.
    const order = [...key.matchAll(NUMBERED)].map(([, index]) => index);
    if (term.kind !== 'locator' || order.join() !== [...(params ?? []).keys()].join()) return [];
    return [{ links, key: key.replace(NUMBERED, '<value>'), isOnRoot: term.root === spell(ROOT) }];
  });
}

function exportOf(node: ClassNode, name: string): KnownClass['exported'] {
  const { named, whole } = exportsOf(moduleOf(node).program);
  const isIt = (given: Node): boolean => unwrap(given) === node || textOf(given) === name;
  const holds = (key: string): boolean => {
    const entry = named.get(key);
    return entry?.kind === 'local' ? entry.name === name : entry?.kind === 'expression' && isIt(entry.node);
  };
  if (holds(name)) return 'named';
  if (holds('default')) return 'default';
  if (whole?.type !== 'ObjectExpression') return whole && isIt(whole) ? 'whole' : undefined;
  const isListed = whole.properties.some(
    (property) => property.type === 'Property' && keyName(property.key) === name && isIt(property.value),
  );
  return isListed ? 'named' : undefined;
}

/** Untyped code shows that it can do without a parameter by reading it as `options?.name` only. */
function isOnlyAskedFor(id: Identifier): boolean {
  const binding = id.typeAnnotation ? undefined : bindingOf(id);
  return (
    !!binding && referencesOf(binding).every(({ parent }) => parent.type === 'MemberExpression' && parent.optional)
  );
}

function rootTypeOf(of: ClassValue, { env }: SourceFile): KnownClass['madeFrom'] {
  const construct = lineageOf(of)
    .classes.map(({ node }) => classMembers(node).construct)
    .find(Boolean);
  const [first, ...rest] = (construct?.params ?? []).map((node) => ('parameter' in node ? node.parameter : node));
  const isOptional = (node: Node): boolean =>
    node.type === 'AssignmentPattern' || (node.type === 'Identifier' && (node.optional || isOnlyAskedFor(node)));
  const access = construct?.parent.type === 'MethodDefinition' ? construct.parent.accessibility : undefined;
  if (first?.type !== 'Identifier' || !rest.every(isOptional) || (access ?? 'public') !== 'public') return undefined;
  const value = evaluate(first, env);
  if (isApi(value, 'Page', 'Locator')) return value.type;
  return first.name === 'root' && !first.typeAnnotation ? 'Locator' : undefined;
}

function describeClass(of: ClassValue, file: SourceFile): KnownClass {
  const { node } = of;
  const [id, name, links] = [idOfClass(node), declaredName(node)?.text ?? '', linksOf(of)];
  const argument: InstanceTerm['argument'] = (index) => (index === 0 ? ROOT : other(`<argument ${index}>`));
  const self: InstanceTerm = { kind: 'instance', of, code: '<self>', argument };

  const held = links.map((link) => ({
    ...link,
    term: traceMember(self, link.member.name, undefined, outermostFrame(file.env)),
  }));
  const isVisible = ({ member: { name: key, declaration }, owner }: Link): boolean =>
    owner === id ||
    !(key.startsWith('#') || ('accessibility' in declaration && declaration.accessibility === 'private'));
  const root = held.find((link) => spell(link.term) === spell(ROOT) && !link.term.mayChange && isVisible(link));
  const exported = exportOf(node, name);
  const canBeMade = exported && !node.abstract && isQuietToMake(of, file.env) && isQuietToImport(file.module, file.env);
  const countOf = (kind: string): number => held.filter(({ term }) => term.kind === kind).length;
  return {
    id,
    name,
    node,
    module: file.module,
    lineage: lineageOf(of).classes.map((ancestor) => idOfClass(ancestor.node)),
    exported,
    madeFrom: canBeMade ? rootTypeOf(of, file) : undefined,
    rootMember: root?.member.name,
    hasPublicRoot: root?.member.name === 'root' && root.member.isPublic,
    isManager:
      /(Manager|Factory|App|AppPage)$/.test(name) || countOf('instance') >= Math.max(MIN_MANAGED, countOf('locator')),
    names: links.map(({ member }) => member.name),
    declares: [...classMembers(node).instance.keys()],
    offers: offersOf(self, [], file.env),
  };
}

export function knownClassesIn(file: SourceFile): KnownClass[] {
  return pageObjectsIn(file).flatMap(({ self, declaration }) =>
    self.kind === 'instance' && declaredName(declaration) ? describeClass(self.of, file) : [],
  );
}
