// The page-object classes and factories that a suite already has, and the locators that each gives.
import type { SourceFile } from '../../../analysis/index.js';
import { pageObjectsIn } from '../../../analysis/page-objects/index.js';
import { areFieldsListed, namesAssignedTo, takesAnyMember } from '../../../proof/changes/overrides.js';
import { referencesOf } from '../../../proof/changes/references.js';
import { isQuietToMake } from '../../../proof/changes/side-effects.js';
import { suiteCodeOf, type SuiteCode } from '../../../proof/changes/suite-code.js';
import {
  anyArgument,
  anyInstanceOf,
  idOfObject,
  linksOf,
  offersOf,
  ROOT,
  type Link,
  type Offer,
} from '../../../proof/members/offers.js';
import { groundOf } from '../../../proof/names/constants.js';
import { literalOfFactory } from '../../../proof/names/factories.js';
import { termOfMember } from '../../../proof/terms/member-terms.js';
import { outermostFrame, spell, type ObjectTerm, type RecordTerm } from '../../../proof/terms/terms.js';
import { exportsOf } from '../../../syntax/exports.js';
import { classMembers } from '../../../syntax/members.js';
import { idOfNode, moduleOf, textOf, type Module } from '../../../syntax/module.js';
import { declaredName, keyName } from '../../../syntax/names.js';
import {
  enclosingFunction,
  unwrap,
  type ClassNode,
  type FunctionNode,
  type Identifier,
  type Node,
} from '../../../syntax/nodes.js';
import { bindingOf } from '../../../syntax/scopes.js';
import { lineageOf } from '../../../values/classes.js';
import { evaluate } from '../../../values/evaluate.js';
import { declaredType, typeValue } from '../../../values/types.js';
import { isApi, type ClassValue } from '../../../values/value.js';

export interface KnownClass {
  id: string;
  name: string;
  /** A factory has none. It is called where a class would be made with `new`, and is never added to. */
  node?: ClassNode;
  module: Module;
  /** Its own id, then those of its ancestors. */
  lineage: string[];
  /** `whole` is `module.exports = Class`. */
  exported?: 'named' | 'default' | 'whole';
  /** What `new` needs, where that is all that it needs and it has no side effect. */
  madeFrom?: 'Page' | 'Locator';
  /** The member that holds the page or root, for code inside the class. */
  rootMember?: string;
  /** The same member, unless its type allows more than a Page, which has no `goto` or `keyboard` then. */
  pageMember?: string;
  /** Whether that member is a public `root`. */
  hasPublicRoot: boolean;
  /** Whether it mostly holds other page objects. */
  isManager: boolean;
  /** Whether it is known in full, so that a new member can neither clash with another nor break a type. */
  takesMembers: boolean;
  /** Whether a new member may be a field. Where the fields are looped over, it has to be a getter. */
  takesFields: boolean;
  /** The names of its members, inherited ones and those given from outside included. */
  names: string[];
  /** Those that it declares itself. */
  declares: string[];
  offers: Offer[];
  /** Any object of it. */
  self: ObjectTerm;
}

type CanImport = (module: Module) => boolean;

const MIN_MANAGED = 3;

function exportOf(node: Node, name: string): KnownClass['exported'] {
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

function constructorOf(of: ClassValue): FunctionNode | undefined {
  return lineageOf(of)
    .classes.map(({ node }) => classMembers(node).construct)
    .find(Boolean);
}

function rootTypeOf(of: ClassValue, file: SourceFile): KnownClass['madeFrom'] {
  const construct = constructorOf(of);
  const access = construct?.parent.type === 'MethodDefinition' ? construct.parent.accessibility : undefined;
  return construct && (access ?? 'public') === 'public' ? rootTakenBy(construct, file) : undefined;
}

function rootTakenBy({ params }: FunctionNode, { env }: SourceFile): KnownClass['madeFrom'] {
  const [first, ...rest] = params.map((node) => ('parameter' in node ? node.parameter : node));
  const isOptional = (node: Node): boolean =>
    node.type === 'AssignmentPattern' || (node.type === 'Identifier' && (node.optional || isOnlyAskedFor(node)));
  if (first?.type !== 'Identifier' || !rest.every(isOptional)) return undefined;
  const value = evaluate(first, env);
  if (isApi(value, 'Page', 'Locator')) return value.type;
  return first.name === 'root' && !first.typeAnnotation ? 'Locator' : undefined;
}

/** Whether the suite has a type that must list every member of the class, or an interface that adds some. */
function isTypedByMembers(name: string, module: Module, code: SuiteCode): boolean {
  const typing = new RegExp(
    `\\b(keyof|implements|satisfies|interface)\\s+(\\w+,\\s*)*${name.replaceAll('$', '\\$')}\\b`,
  );
  return [module, ...code.importersOf(module)].some(({ text }) => typing.test(text));
}

function isTypedAsPage({ member: { declaration } }: Link, of: ClassValue, { env }: SourceFile): boolean {
  const [parameter] = constructorOf(of)?.params ?? [];
  const field = declaration.type === 'PropertyDefinition' ? declaration.typeAnnotation : undefined;
  const types = [typeValue(field, env), ...(parameter ? [declaredType(parameter, env)] : [])];
  return types.every((type) => type.kind !== 'api' || type.type === 'Page');
}

function describeClass(of: ClassValue, file: SourceFile, canImport: CanImport): KnownClass {
  const code = suiteCodeOf(file.env);
  const { node } = of;
  const [id, name, links] = [idOfNode(node), declaredName(node)?.text ?? '', linksOf(of)];
  const self = anyInstanceOf(of);

  const held = links.map((link) => ({
    ...link,
    term: termOfMember(self, link.member.name, undefined, outermostFrame(file.env)),
  }));
  const isVisible = ({ member: { name: key, declaration }, owner }: Link): boolean =>
    owner === id ||
    !(key.startsWith('#') || ('accessibility' in declaration && declaration.accessibility === 'private'));
  const root = held.find((link) => spell(link.term) === spell(ROOT) && !link.term.mayChange && isVisible(link));
  const exported = exportOf(node, name);
  const canBeMade = exported && !node.abstract && isQuietToMake(of, file.env) && canImport(file.module);
  const countOf = (kind: string): number => held.filter(({ term }) => term.kind === kind).length;
  return {
    id,
    name,
    node,
    module: file.module,
    lineage: lineageOf(of).classes.map((ancestor) => idOfNode(ancestor.node)),
    exported,
    madeFrom: canBeMade ? rootTypeOf(of, file) : undefined,
    rootMember: root?.member.name,
    pageMember: root && isTypedAsPage(root, of, file) ? root.member.name : undefined,
    hasPublicRoot: root?.member.name === 'root' && root.member.isPublic,
    isManager:
      /(Manager|Factory|App|AppPage)$/.test(name) || countOf('instance') >= Math.max(MIN_MANAGED, countOf('locator')),
    takesMembers: !lineageOf(of).beyond && !takesAnyMember(of, code) && !isTypedByMembers(name, file.module, code),
    takesFields: !areFieldsListed(of, code),
    names: [...links.map(({ member }) => member.name), ...namesAssignedTo(of, code)],
    declares: [...classMembers(node).instance.keys()],
    offers: offersOf(self, groundOf(file.env)),
    self,
  };
}

export function knownClassesIn(file: SourceFile, canImport: CanImport): KnownClass[] {
  return pageObjectsIn(file).flatMap(({ self, declaration }) =>
    self.kind === 'instance' && declaredName(declaration) ? describeClass(self.of, file, canImport) : [],
  );
}

export function knownFactoriesIn(file: SourceFile, canImport: CanImport): KnownClass[] {
  const { module, env } = file;
  return module.outline.functions.flatMap((factory): KnownClass[] => {
    const name = enclosingFunction(factory) ? undefined : declaredName(factory)?.text;
    const literal = name && literalOfFactory(factory, env);
    if (!literal) return [];
    const record: RecordTerm = { kind: 'record', node: literal, factory, code: '<self>', argument: anyArgument };
    const [id, exported, offers] = [idOfObject(record), exportOf(factory, name), offersOf(record, groundOf(env))];
    if (offers.length === 0) return [];
    const madeFrom = exported && canImport(module) ? rootTakenBy(factory, file) : undefined;
    const closed = {
      hasPublicRoot: false,
      isManager: false,
      takesMembers: false,
      takesFields: false,
      names: [],
      declares: [],
    };
    return [{ ...closed, id, name, module, lineage: [id], exported, madeFrom, offers, self: record }];
  });
}
